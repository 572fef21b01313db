//! The orders of modules that use one another. Modules are numbers here.
//!
//! Both walks keep their own stack, since a chain of units has no limit.

/// What one module uses, in the order of its text.
#[derive(Default)]
pub(super) struct Uses {
    pub interface: Vec<usize>,
    pub implementation: Vec<usize>,
}

impl Uses {
    pub fn all(&self) -> impl Iterator<Item = usize> {
        self.interface.iter().chain(&self.implementation).copied()
    }
}

pub(super) struct InterfaceOrder {
    /// Each module after those that its interface uses, and otherwise as they were given.
    pub modules: Vec<usize>,
    /// Where that cannot be: each module of a cycle uses the next, and the last the first.
    pub cycles: Vec<Vec<usize>>,
}

pub(super) fn of_interfaces(graph: &[Uses], given: &[usize]) -> InterfaceOrder {
    #[derive(Clone, Copy, PartialEq)]
    enum State {
        New,
        Open,
        Placed,
    }
    let mut states = vec![State::New; graph.len()];
    let mut order = InterfaceOrder { modules: Vec::new(), cycles: Vec::new() };
    // Each open module, with the uses that it has left.
    let mut open = vec![(None, given.iter())];
    while let Some((module, uses)) = open.last_mut() {
        match uses.next().map(|&used| (used, states[used])) {
            Some((used, State::New)) => {
                states[used] = State::Open;
                open.push((Some(used), graph[used].interface.iter()));
            }
            Some((used, State::Open)) => {
                let chain = open.iter().filter_map(|(module, _)| *module);
                order.cycles.push(chain.skip_while(|&module| module != used).collect());
            }
            Some((_, State::Placed)) => {}
            None => {
                if let Some(module) = *module {
                    states[module] = State::Placed;
                    order.modules.push(module);
                }
                open.pop();
            }
        }
    }
    order
}

/// The order in which Free Pascal starts the modules that `roots` lead to. Interfaces must not
/// form a cycle.
///
/// A module starts when the first visit to it ends, which is after those to its uses. A visit
/// that comes back to a module while that still waits for its interface's units takes over the
/// rest of its uses.
pub(super) fn of_start(graph: &[Uses], roots: &[usize]) -> Vec<usize> {
    enum Step {
        Visit(usize),
        Implement(usize),
        Start(usize),
    }
    fn visits(modules: &[usize]) -> impl Iterator<Item = Step> {
        modules.iter().rev().map(|&module| Step::Visit(module))
    }
    let (mut is_met, mut has_interface) = (vec![false; graph.len()], vec![false; graph.len()]);
    let mut steps: Vec<Step> = visits(roots).collect();
    let mut order = Vec::new();
    while let Some(step) = steps.pop() {
        match step {
            Step::Visit(module) | Step::Implement(module) if has_interface[module] => {}
            Step::Visit(module) => {
                if !std::mem::replace(&mut is_met[module], true) {
                    steps.push(Step::Start(module));
                }
                steps.push(Step::Implement(module));
                steps.extend(visits(&graph[module].interface));
            }
            Step::Implement(module) => {
                has_interface[module] = true;
                steps.extend(visits(&graph[module].implementation));
            }
            Step::Start(module) => order.push(module),
        }
    }
    order
}
