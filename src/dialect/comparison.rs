//! The dialects side by side, as `pasc dialects` prints them.
//!
//! Every cell is worked out from the data that the compiler itself follows.

use pasc_abi::conventions::Booleans;

use super::{ByteOrder, Check, Construct, Dialect, Feature, RealFormat, Storage};

/// A heading, and what stands under it for a dialect.
type Column = (&'static str, fn(&Dialect) -> String);

const NAME: Column = ("dialect", |dialect| dialect.name().into());

/// The columns, in groups that fit a terminal.
const TABLES: [&[Column]; 4] = [
    &[
        ("language", |dialect| dialect.notation.title.into()),
        ("machine", |dialect| dialect.machine.title.into()),
        ("significant characters", significant_characters),
    ],
    &[("integer", integers), ("overflow", overflow), ("real", reals), ("(-7) mod 3", modulus)],
    &[
        ("characters", |dialect| dialect.machine.characters.title.into()),
        ("packed", packed_characters),
        ("set members", set_members),
    ],
    &[
        ("integer, real, Boolean widths", widths),
        ("true", spelling_of_true),
        ("and, or", boolean_evaluation),
        ("no label fits", unmatched_case),
    ],
];

pub(crate) fn comparison() -> String {
    TABLES.map(table).join("\n")
}

fn table(columns: &[Column]) -> String {
    let mut lines = vec![String::new(); 1 + Dialect::ALL.len()];
    for &(heading, cell) in [NAME].iter().chain(columns) {
        let cells: Vec<_> = [heading.into()].into_iter().chain(Dialect::all().map(cell)).collect();
        let width = cells.iter().map(String::len).max().unwrap_or(0);
        for (line, cell) in lines.iter_mut().zip(cells) {
            *line += &format!("{cell:width$}  ");
        }
    }
    lines.iter().flat_map(|line| [line.trim_end(), "\n"]).collect()
}

fn significant_characters(dialect: &Dialect) -> String {
    dialect.notation.significant_length.map_or("all".into(), |length| length.to_string())
}

fn integers(dialect: &Dialect) -> String {
    let (least, greatest) = dialect.machine.integer_range;
    let magnitude = greatest.ilog2() + 1;
    match dialect.machine.word_bits() {
        Some(word) if least == -greatest => format!("{magnitude} bits and sign, in {word}"),
        _ => format!("{} bits", magnitude + 1),
    }
}

fn overflow(dialect: &Dialect) -> String {
    match (dialect.checks.contains(Check::Overflow), dialect.machine.overflow_wraps) {
        (true, _) => "error",
        (false, true) => "wraps",
        (false, false) => "unreported",
    }
    .into()
}

fn reals(dialect: &Dialect) -> String {
    match dialect.machine.real {
        RealFormat::Single => "single".into(),
        RealFormat::Double => "double".into(),
        RealFormat::Rounded(bits) => format!("{bits} bits and sign"),
        RealFormat::PdpDouble => "D format, 56 bits".into(),
    }
}

fn modulus(dialect: &Dialect) -> String {
    if dialect.features().contains(Feature::PositiveModulo) { "2" } else { "-1" }.into()
}

fn packed_characters(dialect: &Dialect) -> String {
    match (dialect.machine.storage, dialect.machine.byte_order) {
        (Storage::Words { bits, character_bits }, _) => {
            format!("{} a word, first highest", bits / character_bits)
        }
        (Storage::Words16, _) => "2 a word, first lowest".into(),
        (_, ByteOrder::Little) => "bytes".into(),
        (_, ByteOrder::Big) => "bytes; numbers big-endian".into(),
    }
}

fn set_members(dialect: &Dialect) -> String {
    if !dialect.notation.has(Construct::Sets) {
        return "no sets".into();
    }
    dialect.machine.set_limit.map_or("any bounds".into(), |limit| format!("0..{limit}"))
}

fn can_write(dialect: &Dialect) -> bool {
    dialect.predeclared().any(|(name, _)| name == "write")
}

fn widths(dialect: &Dialect) -> String {
    match dialect.widths {
        Some(widths) => format!("{}, {}, {}", widths.integer, widths.real, widths.boolean),
        None if can_write(dialect) => "least".into(),
        None => "no write".into(),
    }
}

fn spelling_of_true(dialect: &Dialect) -> String {
    match dialect.conventions.booleans {
        _ if !can_write(dialect) => "-",
        Booleans::Lower => "true",
        Booleans::Upper => "TRUE",
        Booleans::Capitalised => "True",
    }
    .into()
}

fn boolean_evaluation(dialect: &Dialect) -> String {
    if dialect.features().contains(Feature::ShortCircuit) { "stop early" } else { "complete" }
        .into()
}

fn unmatched_case(dialect: &Dialect) -> String {
    if dialect.checks.contains(Check::Case) { "error" } else { "nothing" }.into()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A dialect's cells from all the tables.
    fn cells(name: &str) -> Vec<String> {
        let text = comparison();
        let rows = text.lines().filter_map(|line| line.strip_prefix(&format!("{name} ")));
        let cells = rows.flat_map(|row| row.split("  ")).map(str::trim);
        cells.filter(|cell| !cell.is_empty()).map(String::from).collect()
    }

    #[test]
    fn rows_agree_with_the_manuals() {
        assert_eq!(
            cells("rc8000").join(" | "),
            "RC8000 Pascal | RC8000 | 12 | 24 bits | wraps | 35 bits and sign | -1 | ASCII \
             | 3 a word, first highest | 0..143 | 8, 14, 6 | true | complete | nothing"
        );
        assert_eq!(
            cells("pascal-s").join(" | "),
            "Pascal-S | CDC 6000 | 10 | 48 bits and sign, in 60 | unreported | 48 bits and sign \
             | -1 | display code | 10 a word, first highest | no sets | 10, 22, 10 | TRUE \
             | complete | error"
        );
    }

    #[test]
    fn every_line_fits_a_terminal() {
        assert_eq!(comparison().lines().find(|line| line.len() > 80), None);
    }
}
