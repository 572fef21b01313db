//! The syntax tree: the union of all dialects, as written.
//!
//! The parser has already refused whatever its notation lacks, and still builds
//! the node, so later phases never ask which dialect a construct came from. After
//! a syntax error the tree holds `Error` nodes, or lacks the faulty part. Its depth
//! is bounded by the limit on nesting: `else if` and operator chains are flat.

use super::token::Tokens;
use super::{Damage, Switches};
use crate::dialect::{Construct, Mode};
use crate::source::{Span, Symbol};

/// One use or declaration of an identifier.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Name {
    /// What to compare: in lower case, and cut to the dialect's significant length.
    pub symbol: Symbol,
    /// What to show: the identifier as it is written here.
    pub spelling: Symbol,
    pub span: Span,
}

/// One source file with the files that it includes.
#[derive(Debug)]
pub(crate) struct Module {
    pub kind: ModuleKind,
    pub switches: Switches,
    /// What `{$mode}` asked for.
    pub mode: Option<&'static Mode>,
    /// The libraries that `{$linklib}` names.
    pub libraries: Vec<Text>,
    /// The files that `{$L}` names.
    pub objects: Vec<Text>,
    /// Where syntax errors have left the tree unreliable.
    pub damage: Damage,
    /// What the tree was read from, for tools that need every word and comment.
    pub tokens: Tokens,
    pub span: Span,
}

impl Module {
    /// Whether its notation, in its mode, has a construct.
    pub fn has(&self, construct: Construct) -> bool {
        self.tokens.constructs.contains(construct)
    }
}

#[derive(Debug)]
pub(crate) enum ModuleKind {
    Program(Program),
    Unit(Unit),
}

/// A file name or link name.
#[derive(Clone, Debug)]
pub(crate) struct Text {
    pub value: String,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct Program {
    /// What stands before a Sequential Pascal heading. Its routines have the body `Elsewhere`.
    pub prefix: Vec<Declaration>,
    pub heading: Option<ProgramHeading>,
    pub uses: Vec<UsedUnit>,
    pub block: Block,
}

#[derive(Debug)]
pub(crate) struct ProgramHeading {
    pub name: Name,
    /// `program p(input, output)`
    pub files: Vec<ProgramFile>,
    /// `program p(var param: arglist)`, in Sequential Pascal.
    pub parameters: Vec<ParameterGroup>,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct ProgramFile {
    pub name: Name,
    /// `input+`
    pub segmented: bool,
    /// `input = 'name'`
    pub external_name: Option<Text>,
}

#[derive(Debug)]
pub(crate) struct UsedUnit {
    pub name: Name,
    /// The file that the last `{$U file}` names, or `uses u in 'file'`.
    pub file: Option<Text>,
}

#[derive(Debug)]
pub(crate) struct Unit {
    pub name: Name,
    /// Its routines have the body `Elsewhere`, unless they are external.
    pub interface: UnitPart,
    /// Absent from the interface text that a compiled unit carries.
    pub implementation: Option<UnitPart>,
    /// After `initialization`, or `begin`.
    pub initialization: Option<Compound>,
    pub finalization: Option<Compound>,
    /// The heading and interface as a compiled unit carries them: with includes and
    /// conditions resolved, and the same whatever the comments and layout were.
    pub interface_text: String,
    /// Whether a syntax error may have lost or changed some of what its users need.
    pub is_interface_spoiled: bool,
}

#[derive(Debug)]
pub(crate) struct UnitPart {
    pub uses: Vec<UsedUnit>,
    pub declarations: Vec<Declaration>,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct Block {
    pub declarations: Vec<Declaration>,
    pub body: Compound,
    pub span: Span,
}

/// A whole `label`, `const`, `type`, `var` or `value` part, or one routine.
#[derive(Debug)]
pub(crate) struct Declaration {
    pub kind: DeclarationKind,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) enum DeclarationKind {
    Labels(Vec<Label>),
    Constants(Vec<ConstantDefinition>),
    Types(Vec<TypeDefinition>),
    Variables(Vec<VariableDeclaration>),
    /// The RC8000's `value` part: what variables hold on each entry to the block.
    Values(Vec<ValueDefinition>),
    Routine(Box<Routine>),
}

/// A label is a name too: a number's symbol is its decimal form, so `007` and `7` are one.
pub(crate) type Label = Name;

/// `name = value`, or the typed constant `name: type = value`.
#[derive(Debug)]
pub(crate) struct ConstantDefinition {
    pub name: Name,
    pub ty: Option<Type>,
    /// Always `Initializer::Value` when there is no type.
    pub value: Initializer,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct TypeDefinition {
    pub name: Name,
    pub ty: Type,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct VariableDeclaration {
    pub names: Vec<VariableName>,
    pub ty: Type,
    /// `= value`
    pub initializer: Option<Initializer>,
    /// `absolute variable`
    pub absolute: Option<Expression>,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct VariableName {
    pub name: Name,
    /// `f[in]`, in the Revised Report.
    pub specifier: Option<(FileSpecifier, Span)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FileSpecifier {
    In,
    Ext,
    Out,
    Print,
    Punch,
}

#[derive(Debug)]
pub(crate) struct ValueDefinition {
    pub variable: Name,
    pub value: Initializer,
    pub span: Span,
}

/// The value of a typed constant, an initialised variable or a `value` part.
#[derive(Debug)]
pub(crate) enum Initializer {
    Value(Expression),
    /// `(a, b, c)`: an array, or in a `value` part also a record's fields in order.
    /// `(a)` is a list of one, which for an unstructured type means `a`.
    List(Vec<Initializer>, Span),
    /// `(x: a; y: b)`
    Record(Vec<(Name, Initializer)>, Span),
    /// `<low..high> * value`, as an item of a list.
    Repeat {
        low: Expression,
        high: Expression,
        value: Box<Initializer>,
        span: Span,
    },
    /// `tag: (a, b)`, as an item of a list.
    Variant {
        tag: Expression,
        fields: Vec<Initializer>,
        span: Span,
    },
}

impl Initializer {
    pub fn span(&self) -> Span {
        match self {
            Initializer::Value(value) => value.span,
            Initializer::List(_, span)
            | Initializer::Record(_, span)
            | Initializer::Repeat { span, .. }
            | Initializer::Variant { span, .. } => *span,
        }
    }
}

#[derive(Debug)]
pub(crate) struct Routine {
    /// For an `operator`, which is a function, its usual spelling: `+`, `div`, `not`.
    pub name: Name,
    pub signature: Signature,
    /// The `c` of `operator + (a, b: t) c: t`.
    pub result_name: Option<Name>,
    pub body: RoutineBody,
    /// From `procedure` or `function` to the end of the signature.
    pub heading_span: Span,
    pub span: Span,
}

/// What follows the name in a heading, or the first word of a procedural type.
///
/// A heading that completes a `forward` one may lack both parameters and result.
#[derive(Debug)]
pub(crate) struct Signature {
    pub is_function: bool,
    /// `None` when there are no parentheses.
    pub parameters: Option<Vec<ParameterGroup>>,
    pub result: Option<Box<Type>>,
    /// Those after a routine's heading or a procedural type. A routine parameter has none.
    pub directives: Directives,
    pub span: Span,
}

/// The directives that mean something here; the parser deals with the others.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Directives {
    pub overload: bool,
    pub cdecl: bool,
    pub varargs: bool,
}

#[derive(Debug)]
pub(crate) enum RoutineBody {
    Block(Block),
    Forward(Span),
    External(External),
    /// A bare heading in a unit's interface or a Sequential Pascal prefix.
    Elsewhere,
}

/// `external 'library' name 'symbol'`, or `cexternal`.
#[derive(Debug)]
pub(crate) struct External {
    pub is_cexternal: bool,
    /// A string or the name of a constant, as is `name`.
    pub library: Option<Expression>,
    pub name: Option<Expression>,
}

#[derive(Debug)]
pub(crate) struct ParameterGroup {
    pub names: Vec<Name>,
    pub kind: ParameterKind,
}

#[derive(Debug)]
pub(crate) enum ParameterKind {
    Data {
        mode: ParameterMode,
        /// Sequential Pascal's `univ`.
        universal: bool,
        /// `None` for an untyped parameter. Otherwise `Named`, `String`, `File` with
        /// no component, `ConformantArray` or `OpenArray`.
        ty: Option<Type>,
        default: Option<Expression>,
    },
    /// `procedure p(x: t)`. Before the standard there was no parameter list, and
    /// a group could have several names: `function f, g: real`.
    Routine(Signature),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ParameterMode {
    Value,
    Var,
    /// `const` or `constref`
    Const,
    Out,
}

#[derive(Debug)]
pub(crate) struct Type {
    pub kind: TypeKind,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) enum TypeKind {
    /// `name` or `unit.name`
    Named {
        unit: Option<Name>,
        name: Name,
    },
    /// Each name, with the ordinal number that `name = 5` gives it.
    Enumeration(Vec<(Name, Option<Expression>)>),
    Subrange {
        low: Box<Expression>,
        high: Box<Expression>,
    },
    /// `^t`, where the target is `Named` or `String`.
    Pointer(Box<Type>),
    /// `string` or `string[capacity]`
    String {
        capacity: Option<Box<Expression>>,
    },
    Array {
        packed: bool,
        indices: Vec<Type>,
        element: Box<Type>,
    },
    /// `array of t`, outside a parameter list.
    DynamicArray(Box<Type>),
    /// `array of t`, as the type of a parameter; `None` is `array of const`.
    OpenArray(Option<Box<Type>>),
    /// `array [l..h: t; ...] of e`, where `e` is `Named` or another of these.
    ConformantArray {
        packed: bool,
        bounds: Vec<ConformantBounds>,
        element: Box<Type>,
    },
    Record {
        packed: bool,
        fields: FieldList,
    },
    Set {
        packed: bool,
        base: Box<Type>,
    },
    /// With no component, an untyped file.
    File {
        packed: bool,
        component: Option<Box<Type>>,
    },
    /// `procedure(x: t)` or `function(x: t): r`
    Routine(Signature),
    Error,
}

#[derive(Debug)]
pub(crate) struct ConformantBounds {
    pub low: Name,
    pub high: Name,
    pub ty: Type,
}

#[derive(Debug, Default)]
pub(crate) struct FieldList {
    pub fixed: Vec<FieldGroup>,
    pub variant_part: Option<Box<VariantPart>>,
}

#[derive(Debug)]
pub(crate) struct FieldGroup {
    pub names: Vec<Name>,
    pub ty: Type,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct VariantPart {
    pub tag: Option<Name>,
    pub tag_type: Type,
    pub variants: Vec<Variant>,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct Variant {
    pub labels: Vec<Element>,
    pub fields: FieldList,
    pub span: Span,
}

/// A value or a range of values, as a member of a set or a case label.
#[derive(Debug)]
pub(crate) struct Element {
    pub low: Expression,
    pub high: Option<Expression>,
}

impl Element {
    pub fn span(&self) -> Span {
        self.low.span.to(self.high.as_ref().unwrap_or(&self.low).span)
    }
}

/// A sequence of statements between two brackets, such as `begin` and `end`.
#[derive(Debug)]
pub(crate) struct Compound {
    /// Without the empty statements.
    pub statements: Vec<Statement>,
    /// The closing word.
    pub end: Span,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) enum StatementKind {
    Empty,
    Labelled(Label, Box<Statement>),
    /// `target := value`, or with an operator `target += value`.
    Assignment {
        target: Expression,
        operator: Option<BinaryOperator>,
        value: Expression,
    },
    /// A designator on its own: `p`, `p(x)`, `unit.p(x)`, `table[i](x)`, and so also `exit` and `break`.
    Call(Expression),
    Goto(Label),
    Compound(Compound),
    /// `if a then s else if b then t else u` has two branches.
    If {
        branches: Vec<Branch>,
        otherwise: Option<Box<Statement>>,
    },
    Case(Box<Case>),
    While {
        condition: Expression,
        body: Box<Statement>,
    },
    Repeat {
        body: Compound,
        condition: Expression,
    },
    For(Box<For>),
    With {
        records: Vec<Expression>,
        body: Box<Statement>,
    },
    Error,
}

#[derive(Debug)]
pub(crate) struct Branch {
    /// The word `if`.
    pub keyword: Span,
    pub condition: Expression,
    pub body: Statement,
}

#[derive(Debug)]
pub(crate) struct Case {
    pub selector: Expression,
    pub arms: Vec<CaseArm>,
    /// After `else` or `otherwise`, on either side of `end`.
    pub otherwise: Option<Compound>,
    /// The word `end`.
    pub end: Span,
}

#[derive(Debug)]
pub(crate) struct CaseArm {
    pub labels: Vec<Element>,
    pub body: Statement,
}

#[derive(Debug)]
pub(crate) struct For {
    pub variable: Name,
    pub range: ForRange,
    pub body: Statement,
}

#[derive(Debug)]
pub(crate) enum ForRange {
    Count {
        first: Expression,
        last: Expression,
        downward: bool,
    },
    /// `for x in collection`, which may also be the name of a type.
    In(Expression),
}

#[derive(Debug)]
pub(crate) struct Expression {
    pub kind: ExpressionKind,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) enum ExpressionKind {
    /// The value is not yet checked against the machine's integers.
    Integer {
        value: u64,
        decimal: bool,
    },
    /// `text` is the literal with `e` before its exponent, for machines that round
    /// otherwise than `value` does. `double` tells of SVS Pascal's `D` exponent.
    Real {
        value: f64,
        text: Symbol,
        double: bool,
    },
    /// A character or string, with escapes and `#13` resolved. The bytes are those
    /// of the file, and so may be UTF-8.
    String(Box<[u8]>),
    /// In Sequential Pascal `nil` is a `Name`.
    Nil,
    /// The reserved words `string` and `file` arrive as names too, for `string(p)` and `sizeof(file)`.
    Name(Name),
    /// `record.field` or `unit.name`
    Field(Box<Expression>, Name),
    Index(Box<Expression>, Vec<Expression>),
    /// `pointer^` or `file^`
    Dereference(Box<Expression>),
    /// A call or a cast.
    Call(Box<Expression>, Vec<Argument>),
    /// `@variable`
    Address(Box<Expression>),
    Set(Vec<Element>),
    Parenthesized(Box<Expression>),
    /// The dialect's precedence is applied: a leading sign covers a whole term in
    /// standard Pascal and one factor in `modern`.
    Unary(UnaryOperator, Box<Expression>),
    /// Operators of one precedence, to be applied from left to right. There is at least one.
    Binary(Box<Expression>, Vec<Operation>),
    Error,
}

/// An operator with its right operand.
#[derive(Debug)]
pub(crate) struct Operation {
    pub operator: BinaryOperator,
    pub operator_span: Span,
    pub operand: Expression,
}

#[derive(Debug)]
pub(crate) struct Argument {
    pub value: Expression,
    /// `:width:decimals hex`, which the parser accepts in any call.
    pub format: Option<Box<Format>>,
}

#[derive(Debug)]
pub(crate) struct Format {
    pub width: Option<Expression>,
    pub decimals: Option<Expression>,
    pub hexadecimal: bool,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum UnaryOperator {
    Plus,
    Minus,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BinaryOperator {
    Add,
    Subtract,
    Multiply,
    /// `/`
    Divide,
    /// `**`, which only an `operator` gives a meaning.
    Power,
    Div,
    Mod,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    /// `><`
    SymmetricDifference,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    In,
}

impl BinaryOperator {
    /// The usual way to write the operator.
    pub fn spelling(self) -> &'static str {
        match self {
            BinaryOperator::Add => "+",
            BinaryOperator::Subtract => "-",
            BinaryOperator::Multiply => "*",
            BinaryOperator::Divide => "/",
            BinaryOperator::Power => "**",
            BinaryOperator::Div => "div",
            BinaryOperator::Mod => "mod",
            BinaryOperator::And => "and",
            BinaryOperator::Or => "or",
            BinaryOperator::Xor => "xor",
            BinaryOperator::ShiftLeft => "shl",
            BinaryOperator::ShiftRight => "shr",
            BinaryOperator::SymmetricDifference => "><",
            BinaryOperator::Equal => "=",
            BinaryOperator::NotEqual => "<>",
            BinaryOperator::Less => "<",
            BinaryOperator::LessOrEqual => "<=",
            BinaryOperator::Greater => ">",
            BinaryOperator::GreaterOrEqual => ">=",
            BinaryOperator::In => "in",
        }
    }
}
