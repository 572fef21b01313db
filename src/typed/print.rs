//! The typed tree as text, for `--emit ast`: one node a line, indented under its parent.

use std::fmt::Write;

use super::*;

/// Deeper nodes are indented no further, so that the text stays linear in the tree.
const MAX_INDENT: usize = 40;

/// Shows the routines and variables of the user's modules.
pub(crate) fn print(program: &Program) -> String {
    let speller = Speller { types: &program.types, machine: program.machine };
    let mut printer = Printer { program, speller, text: String::new(), depth: 0 };
    for (id, module) in program.modules.iter().filter(|(_, module)| module.origin == Origin::Source)
    {
        printer.node(format!("module {}", module.name), |printer| {
            let is_outer = |variable: &Variable| {
                variable.module == id && variable.owner.is_none() && !variable.span.is_none()
            };
            program
                .variables
                .values()
                .filter(|variable| is_outer(variable))
                .for_each(|variable| printer.variable(variable));
            program
                .routines
                .values()
                .filter(|routine| routine.module == id)
                .for_each(|routine| printer.routine(routine));
        });
    }
    printer.text
}

struct Printer<'a> {
    program: &'a Program,
    speller: Speller<'a>,
    text: String,
    depth: usize,
}

impl Printer<'_> {
    fn node(&mut self, title: impl std::fmt::Display, children: impl FnOnce(&mut Self)) {
        // Writing to a string cannot fail.
        let _ =
            writeln!(self.text, "{:indent$}{title}", "", indent = 2 * self.depth.min(MAX_INDENT));
        self.depth += 1;
        children(self);
        self.depth -= 1;
    }

    fn leaf(&mut self, title: impl std::fmt::Display) {
        self.node(title, |_| {});
    }

    fn name(&self, variable: VariableId) -> String {
        let name = self.program.variables[variable].name;
        if name == "" { variable.to_string() } else { name.to_string() }
    }

    fn variable(&mut self, variable: &Variable) {
        let (name, size) = (variable.name, self.program.types[variable.ty].size);
        self.leaf(format!("var {name}: {}, size {size}", self.speller.ty(variable.ty)));
    }

    fn routine(&mut self, routine: &Routine) {
        let Some(signature) = self.program.types.signature(routine.ty) else { return };
        let parent = routine
            .parent
            .map_or(String::new(), |parent| format!(", in {}", self.program.routines[parent].name));
        self.node(self.speller.heading(routine.name.as_str(), signature) + &parent, |this| {
            let named = routine
                .locals
                .iter()
                .map(|&local| &this.program.variables[local])
                .filter(|local| local.name != "");
            named.for_each(|local| this.variable(local));
            if let Some(body) = &routine.body {
                this.block("begin", &body.statements);
            }
        });
    }

    fn block(&mut self, title: impl std::fmt::Display, statements: &[Statement]) {
        self.node(title, |this| statements.iter().for_each(|statement| this.statement(statement)));
    }

    fn headed<'e>(
        &mut self,
        title: impl std::fmt::Display,
        operands: impl IntoIterator<Item = &'e Expression>,
        rest: impl FnOnce(&mut Self),
    ) {
        self.node(title, |this| {
            operands.into_iter().for_each(|operand| this.expression(operand));
            rest(this);
        });
    }

    fn statement(&mut self, statement: &Statement) {
        match &statement.kind {
            StatementKind::Assign { target, value } => {
                self.headed("assign", [target, value], |_| {})
            }
            StatementKind::Evaluate(call) => self.expression(call),
            StatementKind::Write { file, item } => {
                self.headed("write", std::iter::once(file).chain(item.operands()), |_| {})
            }
            StatementKind::If { arms, otherwise } => {
                for (number, (condition, body)) in arms.iter().enumerate() {
                    self.headed(if number == 0 { "if" } else { "else if" }, [condition], |this| {
                        this.block("then", body)
                    });
                }
                if !otherwise.is_empty() {
                    self.block("else", otherwise);
                }
            }
            StatementKind::Case { selector, arms, otherwise } => {
                self.headed("case", [selector], |this| {
                    for arm in arms {
                        let label = |&(low, high): &(i128, i128)| {
                            if low == high { low.to_string() } else { format!("{low}..{high}") }
                        };
                        this.block(
                            arm.labels.iter().map(label).collect::<Vec<_>>().join(", "),
                            &arm.body,
                        );
                    }
                    otherwise.iter().for_each(|otherwise| this.block("otherwise", otherwise));
                })
            }
            StatementKind::While { condition, body } => {
                self.headed("while", [condition], |this| this.block("do", body))
            }
            StatementKind::Repeat { body, condition } => {
                self.block("repeat", body);
                self.headed("until", [condition], |_| {});
            }
            StatementKind::For(counting) => {
                let title = if counting.downwards { "for downto" } else { "for to" };
                self.headed(title, [&counting.variable, &counting.first, &counting.last], |this| {
                    this.block("do", &counting.body)
                });
            }
            StatementKind::With { alias, variable, body, .. } => {
                self.headed(format!("with {alias}"), [variable], |this| this.block("do", body))
            }
            StatementKind::Label(label) => self.leaf(format!("{label}:")),
            StatementKind::Goto(label) => self.leaf(format!("goto {label}")),
            StatementKind::Break => self.leaf("break"),
            StatementKind::Continue => self.leaf("continue"),
            StatementKind::Return => self.leaf("return"),
        }
    }

    fn expression(&mut self, expression: &Expression) {
        let mut title = self.title(expression);
        if !matches!(self.program.types[expression.ty].kind, TypeKind::Void) {
            title = format!("{title}: {}", self.speller.ty(expression.ty));
        }
        self.node(title, |this| expression.for_each_operand(|operand| this.expression(operand)));
    }

    fn title(&self, expression: &Expression) -> String {
        use ExpressionKind::*;
        let routine = |routine: RoutineId| self.program.routines[routine].name;
        let words = match &expression.kind {
            Constant(constant) => return self.speller.constant(constant, expression.ty),
            &Variable(variable) => return self.name(variable),
            Field { record, field } => {
                let name = self
                    .program
                    .types
                    .record(record.ty)
                    .map_or("", |record| record.fields[*field].name.as_str());
                return format!("field {name}");
            }
            &Routine(id) => return format!("routine {}", routine(id)),
            &Call { callee: Callee::Routine(id) | Callee::Retyped(id, _), .. } => {
                return format!("call {}", routine(id));
            }
            Convert(conversion, _) => format!("convert {conversion:?}"),
            Unary(operator, _) => format!("{operator:?}"),
            Binary { operator, .. } => format!("{operator:?}"),
            Compare { relation, .. } => format!("{relation:?}"),
            SetOperation { operator, .. } => format!("{operator:?}"),
            Intrinsic(intrinsic, _) => format!("{intrinsic:?}"),
            Bound { upper, .. } => if *upper { "upper bound" } else { "lower bound" }.into(),
            ShortCircuit { is_and, .. } => if *is_and { "and then" } else { "or else" }.into(),
            Error => "error".into(),
            Element { .. } => "element".into(),
            Dereference(_) => "dereference".into(),
            Buffer(_) => "buffer".into(),
            Reinterpret(_) => "reinterpret".into(),
            Address(_) => "address".into(),
            Size(_) => "size".into(),
            Concatenate(_) => "concatenate".into(),
            Set(_) => "set".into(),
            In { .. } => "in".into(),
            Array(_) => "array".into(),
            Call { .. } => "call".into(),
            Format(_) => "format".into(),
        };
        words.to_lowercase()
    }
}
