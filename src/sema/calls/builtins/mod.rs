//! The routines that the checker itself knows, most of which become operators or assignments.

mod arrays;
mod control;
mod files;
mod memory;
mod numbers;
mod ordinals;
mod strings;

use std::fmt;

use super::{Argument, Outcome};
use crate::diagnostic::Diagnostic;
use crate::dialect::Builtin;
use crate::sema::Checker;
use crate::sema::codes::BAD_BUILTIN_ARGUMENT;
use crate::sema::wording::wrong_count;
use crate::source::Span;
use crate::syntax::ast;
use crate::typed::*;

pub(crate) struct Call<'e> {
    pub name: ast::Name,
    pub arguments: Vec<Argument<'e>>,
    pub span: Span,
}

/// A call less its arguments.
#[derive(Clone, Copy)]
struct Site {
    name: ast::Name,
    span: Span,
}

/// The routine's name in backquotes.
impl fmt::Display for Site {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}`", self.name.spelling)
    }
}

impl Checker<'_> {
    /// Within this module `None` stands for a call whose mistake has been reported.
    pub fn builtin(&mut self, builtin: Builtin, call: Call) -> Outcome {
        use Builtin::*;
        let site = Site { name: call.name, span: call.span };
        let value = |value: Option<Expression>| {
            value.map(|value| Outcome::Value(Expression { span: site.span, ..value }))
        };
        let statements = |statements: Option<Vec<Statement>>| statements.map(Outcome::Statements);
        let outcome = match builtin {
            Abs | Sqr | Sqrt | Sin | Cos | Exp | Ln | Arctan | Trunc | Round | Float => value(
                self.values(call).and_then(|[number]| self.numeric_function(builtin, number, site)),
            ),
            Ord | LongOrd | Chr | Succ | Pred | Odd => {
                value(self.values(call).and_then(|[it]| self.ordinal_function(builtin, it, site)))
            }
            Inc | Dec => statements(self.increment(builtin == Inc, call, site)),
            Include | Exclude => statements(self.inclusion(builtin == Include, call, site)),
            Low | High => value(self.extreme(builtin == High, call, site)),

            Reset => statements(self.reset(call, site)),
            Rewrite | Get | Put | Eof | Eoln | Page => {
                value(self.file_operation(builtin, call, site))
            }
            Read | Readln => statements(self.read(builtin == Readln, call, site)),
            Write | Writeln => statements(self.write(builtin == Writeln, call, site)),

            New | NewOrNil => self.allocation(builtin == NewOrNil, call, site),
            Dispose | DisposeAndClear | DisposeFromHere => {
                statements(self.disposal(builtin, call, site))
            }
            Pack | Unpack => value(self.transfer(builtin == Pack, call, site)),
            SizeOf => value(self.size_of(call, site).map(|size| self.as_size(size))),
            Addr => value(self.values(call).map(|[place]| self.address_of(place, site.span))),
            Assigned => {
                value(self.values(call).and_then(|[reference]| self.assigned(reference, site)))
            }
            ToPointer => {
                value(self.values(call).and_then(|[address]| self.pointer_from(address, site)))
            }

            Length => value(self.values(call).and_then(|[sequence]| self.length(sequence, site))),
            SetLength => value(self.set_length(call, site)),
            Concat => value(self.concat(call, site)),
            Copy => value(self.slice(call, site)),
            Insert => statements(self.insertion(call, site)),
            Delete => statements(self.deletion(call, site)),
            Default => {
                value(self.specimen(call).and_then(|specimen| self.default_value(specimen, site)))
            }
            WriteStr => statements(self.write_string(call, site)),
            Str => statements(self.str(call, site)),
            Val => statements(self.val(call, site)),

            Break | Continue => statements(self.loop_exit(builtin == Break, call, site)),
            Exit => statements(self.exit(call, site)),
            ExitRoutine => statements(self.exit_routine(call, site)),
        };
        outcome.unwrap_or_else(|| Outcome::Value(self.error_at(site.span)))
    }

    /// Checks the number of arguments, which may have field widths.
    fn require_count(
        &mut self,
        call: &Call,
        wanted: std::ops::RangeInclusive<usize>,
    ) -> Option<()> {
        if wanted.contains(&call.arguments.len()) {
            return Some(());
        }
        self.report(wrong_count(
            format_args!("`{}`", call.name.spelling),
            wanted,
            call.arguments.len(),
            call.span,
        ));
        None
    }

    fn plain_arguments<'e>(
        &mut self,
        call: Call<'e>,
        wanted: std::ops::RangeInclusive<usize>,
    ) -> Option<std::vec::IntoIter<Argument<'e>>> {
        self.refuse_formats(&call.arguments);
        self.require_count(&call, wanted)?;
        Some(call.arguments.into_iter())
    }

    /// The values of a call that takes just so many.
    pub fn values<const N: usize>(&mut self, call: Call) -> Option<[Expression; N]> {
        let arguments = self.plain_arguments(call, N..=N)?;
        self.sound_values(arguments)?.try_into().ok()
    }

    fn sound_value(&mut self, argument: Argument) -> Option<Expression> {
        let value = self.evaluate(argument.operand);
        (!self.types.is_error(value.ty)).then_some(value)
    }

    fn sound_values<'e>(
        &mut self,
        arguments: impl Iterator<Item = Argument<'e>>,
    ) -> Option<Vec<Expression>> {
        let values: Vec<_> = arguments.map(|argument| self.sound_value(argument)).collect();
        values.into_iter().collect()
    }

    /// An argument that the routine stores into.
    fn changed_variable(&mut self, argument: Argument, site: Site) -> Option<Expression> {
        let place = self.designated(argument, site)?;
        self.require_assignable(&place, site).then_some(place)
    }

    /// An argument that is written as a variable access.
    fn designated(&mut self, argument: Argument, site: Site) -> Option<Expression> {
        let place = self.designator(argument, site);
        self.require_variable(&place, site).then_some(place)
    }

    /// Reports an argument that is not what is `wanted`, as in "a number".
    fn unsuitable<T>(&mut self, value: &Expression, wanted: &str, site: Site) -> Option<T> {
        let message = format!("{} needs {wanted}, not {}", site, self.types.quoted(value.ty));
        let diagnostic = Diagnostic::new(BAD_BUILTIN_ARGUMENT, value.span, message)
            .detail(site.name.symbol.as_str());
        self.report(self.showing_type(diagnostic, value.ty));
        None
    }

    fn require_integer(&mut self, value: Expression, site: Site) -> Option<Expression> {
        if self.types.is_integer(value.ty) {
            Some(value)
        } else {
            self.unsuitable(&value, "an integer", site)
        }
    }

    fn integer_argument(&mut self, argument: Argument, site: Site) -> Option<Expression> {
        self.sound_value(argument).and_then(|value| self.require_integer(value, site))
    }

    fn intrinsic(
        &self,
        intrinsic: Intrinsic,
        operands: Vec<Expression>,
        ty: TypeId,
        span: Span,
    ) -> Expression {
        self.node(ExpressionKind::Intrinsic(intrinsic, operands), ty, span)
    }

    /// An intrinsic with no result, as a statement.
    fn perform(&self, intrinsic: Intrinsic, operands: Vec<Expression>, span: Span) -> Statement {
        self.action(
            StatementKind::Evaluate(self.intrinsic(intrinsic, operands, self.standard.void, span)),
            span,
        )
    }
}
