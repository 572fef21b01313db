//! The linker's names for the members of units' interfaces.

/// No Pascal name has it, so no two members share a symbol.
const SEPARATOR: char = '$';

/// Overloads are counted from 0.
pub(crate) fn of_member(unit: &str, name: &str, overload: usize) -> String {
    match overload {
        0 => format!("{unit}{SEPARATOR}{name}"),
        _ => format!("{unit}{SEPARATOR}{name}{SEPARATOR}{}", overload + 1),
    }
}

/// That of the function through which C, or a procedural value, calls a routine.
pub(crate) fn of_gate(member: &str) -> String {
    format!("{member}{SEPARATOR}gate")
}

/// The name that C has for a symbol, if that is a member's. Other members may have the same.
pub(crate) fn for_c(symbol: &str) -> Option<String> {
    symbol.contains(SEPARATOR).then(|| symbol.replace(SEPARATOR, "_"))
}

pub(crate) fn unit_of(member: &str) -> &str {
    member.split(SEPARATOR).next().unwrap_or_default()
}
