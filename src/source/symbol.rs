//! Interned names: one word to copy, one instruction to compare.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::{LazyLock, Mutex, PoisonError};

use rustc_hash::{FxBuildHasher, FxHashMap};

/// A string that is kept once for the life of the process.
///
/// Its hash and order depend on the text alone, so tables of symbols are walked
/// in the same order in every run.
#[derive(Clone, Copy)]
pub(crate) struct Symbol(&'static Entry);

struct Entry {
    text: Box<str>,
    hash: u64,
}

static TABLE: LazyLock<Mutex<FxHashMap<&'static str, Symbol>>> = LazyLock::new(Mutex::default);

impl Symbol {
    /// The symbol for exactly this text.
    pub fn intern(text: &str) -> Symbol {
        let mut table = TABLE.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&symbol) = table.get(text) {
            return symbol;
        }
        let hash = FxBuildHasher.hash_one(text);
        let entry: &'static Entry = Box::leak(Box::new(Entry { text: text.into(), hash }));
        table.insert(&entry.text, Symbol(entry));
        Symbol(entry)
    }

    /// The symbol for this text in lower case, which is how names are compared.
    pub fn folded(text: &str) -> Symbol {
        Symbol::intern(&text.to_lowercase())
    }

    /// This symbol cut to its first `length` characters.
    pub fn truncated(self, length: usize) -> Symbol {
        match self.as_str().char_indices().nth(length) {
            Some((cut, _)) => Symbol::intern(&self.as_str()[..cut]),
            None => self,
        }
    }

    pub fn as_str(self) -> &'static str {
        &self.0.text
    }
}

impl PartialEq for Symbol {
    fn eq(&self, other: &Symbol) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Symbol {}

impl PartialEq<&str> for Symbol {
    fn eq(&self, text: &&str) -> bool {
        self.as_str() == *text
    }
}

impl Hash for Symbol {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl Ord for Symbol {
    fn cmp(&self, other: &Symbol) -> Ordering {
        self.as_str().cmp(other.as_str())
    }
}

impl PartialOrd for Symbol {
    fn partial_cmp(&self, other: &Symbol) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.as_str(), f)
    }
}
