//! The values that cases draw their arguments from.

use std::collections::HashMap;

/// How many values a range stands for, and how many strings are made of pieces.
const FROM_A_RANGE: usize = 6;
const FROM_PIECES: usize = 150;
const MOST_PIECES: usize = 7;

/// SplitMix64.
pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ mixed >> 31
    }

    pub fn below(&mut self, limit: usize) -> usize {
        self.bits() as usize % limit
    }

    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }

    fn in_range(&mut self, low: &str, high: &str) -> Option<String> {
        if let (Ok(low), Ok(high)) = (low.parse::<i128>(), high.parse::<i128>()) {
            return Some((low + i128::from(self.bits()) % (high - low + 1)).to_string());
        }
        let (low, high): (f64, f64) = (low.parse().ok()?, high.parse().ok()?);
        let value = low + (high - low) * (self.bits() as f64 / u64::MAX as f64);
        // Few decimals make the ties at which roundings differ.
        let rounded: f64 = format!("{value:.*}", self.pick(&[1, 2, 3, 5, 17])).parse().ok()?;
        // So many digits give one double, whether or not they pass through an extended.
        Some(format!("{:.20e}", rounded.clamp(low, high)))
    }
}

/// Values of one type, or with no type, pieces of source text.
#[derive(PartialEq)]
pub struct Group {
    pub ty: Option<String>,
    pub values: Vec<String>,
}

impl Group {
    /// A real literal is left out, as it would be an `extended` whatever the group's type.
    pub fn has_literals(&self) -> bool {
        !matches!(self.ty.as_deref(), Some("single" | "double" | "extended"))
    }
}

#[derive(Default)]
pub struct Pools {
    pub groups: Vec<Group>,
    /// Each pool's groups.
    members: HashMap<String, Vec<usize>>,
}

impl Pools {
    /// Takes `<name>: TYPE = values`, `<name>: TYPE of pieces` or `<name> = pools and source text`.
    pub fn define(&mut self, definition: &str, random: &mut Random) {
        let (name, rest) = definition[1..].split_once('>').expect("a pool's name ends");
        let (ty, is_joined, items) = match rest.strip_prefix(": ") {
            Some(typed) => {
                let [ty, sign, items] = typed.splitn(3, ' ').collect::<Vec<_>>()[..] else {
                    panic!("<{name}> has no values");
                };
                (Some(ty.to_owned()), sign == "of", items)
            }
            None => (None, false, rest.strip_prefix(" = ").expect("`=` follows a pool's name")),
        };
        let (mut members, mut values) = (Vec::new(), Vec::new());
        for item in items.split(" | ") {
            if let Some(pool) = item.strip_prefix('<').and_then(|item| item.strip_suffix('>')) {
                members.extend(self.groups_of(pool));
            } else if let Some((low, high)) = item.split_once("..")
                && let Some(drawn) = (0..FROM_A_RANGE)
                    .map(|_| random.in_range(low, high))
                    .collect::<Option<Vec<_>>>()
            {
                values.extend(drawn);
            } else {
                values.push(item.to_owned());
            }
        }
        if is_joined {
            let join = |_| {
                let pieces = (0..=random.below(MOST_PIECES)).map(|_| random.pick(&values).as_str());
                pieces.collect::<Vec<_>>().join("+")
            };
            values = (0..FROM_PIECES).map(join).collect();
        }
        if !values.is_empty() {
            members.push(self.groups.len());
            self.groups.push(Group { ty, values });
        }
        self.members.insert(name.to_owned(), members);
    }

    #[track_caller]
    pub fn groups_of(&self, name: &str) -> &[usize] {
        self.members.get(name).unwrap_or_else(|| panic!("there is no pool <{name}>"))
    }
}
