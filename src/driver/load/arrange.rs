//! Puts the modules in order once all are found, and sees that they fit together.

use super::order::{self, Uses};
use super::{Loader, prelude_of, staleness};
use crate::diagnostic::Diagnostic;
use crate::driver::codes;
use crate::source::Span;

impl Loader<'_> {
    pub(super) fn uses_of(&self, position: usize) -> Uses {
        let mut uses = Uses::default();
        let module = &self.modules[position];
        uses.interface.extend(prelude_of(module).and_then(|prelude| self.position_of(prelude)));
        for used in &module.uses {
            let part =
                if used.in_interface { &mut uses.interface } else { &mut uses.implementation };
            part.push(used.unit);
        }
        uses
    }

    fn graph(&self) -> Vec<Uses> {
        (0..self.modules.len()).map(|position| self.uses_of(position)).collect()
    }

    /// Reports each cycle of interfaces, and drops the use that closes it.
    fn break_cycles(&mut self) {
        let all: Vec<usize> = (0..self.modules.len()).collect();
        for chain in order::of_interfaces(&self.graph(), &all).cycles {
            let names: Vec<&str> =
                chain.iter().map(|&unit| self.modules[unit].name.as_str()).collect();
            let uses = &mut self.modules[chain[chain.len() - 1]].uses;
            if let Some(closing) = uses.iter().find(|used| used.unit == chain[0]) {
                self.diagnostics.push(cycle(&names, closing.span));
            }
            uses.retain(|used| used.unit != chain[0]);
        }
    }

    /// Puts each module after those that its interface uses. Gives the order in which they start,
    /// and the position of the last root.
    pub(super) fn arrange(&mut self, roots: &[usize]) -> (Vec<usize>, usize) {
        self.break_cycles();
        let graph = self.graph();
        let start_order = order::of_start(&graph, roots);
        let arranged = order::of_interfaces(&graph, &start_order).modules;
        let mut moved_to = vec![0; self.modules.len()];
        for (new, &old) in arranged.iter().enumerate() {
            moved_to[old] = new;
        }
        let mut modules: Vec<_> = self.modules.drain(..).map(Some).collect();
        self.modules = arranged.iter().filter_map(|&old| modules[old].take()).collect();
        let uses = self.modules.iter_mut().flat_map(|module| &mut module.uses);
        uses.chain(&mut self.started).for_each(|used| used.unit = moved_to[used.unit]);
        let principal = roots.last().map_or(0, |&root| moved_to[root]);
        (start_order.into_iter().map(|old| moved_to[old]).collect(), principal)
    }

    pub(super) fn hold_objects_to_their_units(&mut self) {
        staleness::take_fingerprints(&mut self.modules);
        let (modules, started) = (&self.modules, &self.started);
        for module in modules {
            if let Some(object) = &module.compiled {
                self.diagnostics.extend(staleness::changed_interfaces(
                    object,
                    &module.uses,
                    modules,
                ));
            }
        }
        if let Some(program) = &self.linkables.compiled_program {
            self.diagnostics.extend(staleness::changed_interfaces(program, started, modules));
            self.diagnostics.extend(staleness::changed_start(
                program,
                started,
                modules,
                &self.graph(),
            ));
        }
    }
}

/// Each of `names` uses the next, and the last uses the first at `span`.
pub(super) fn cycle(names: &[&str], span: Span) -> Diagnostic {
    let first = names[0];
    let error = Diagnostic::new(codes::UNIT_CYCLE, span, format!("unit `{first}` uses itself"));
    if names.len() == 1 {
        return error.help(format!("remove `{first}` from `uses`"));
    }
    error
        .label("this closes a cycle of interfaces")
        .note(format!("{} uses {first}", names.join(" uses ")))
        .help("move one of these uses to its unit's implementation")
}
