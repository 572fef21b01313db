//! Pascal's names as C and C++ can take them.

use rustc_hash::FxHashSet;

/// The words of C and the macros of its usual headers, and the commonest words of C++.
const RESERVED: &str = "alignas alignof asm auto bool break case catch char class const continue \
    default delete do double else enum errno explicit export extern false float for friend goto if \
    inline int linux long mutable namespace new operator private protected public register restrict \
    return short signed sizeof static stderr stdin stdout struct switch template this throw true try \
    typedef typename typeof union unix unsigned using virtual void volatile while xor";

/// The other words of C++, and those that C has taken from it lately.
const RESERVED_IN_CXX: &str = "and and_eq bitand bitor char16_t char32_t char8_t co_await co_return \
    co_yield compl concept const_cast consteval constexpr constinit decltype dynamic_cast noexcept \
    not not_eq nullptr or or_eq reinterpret_cast requires static_assert static_cast thread_local \
    typeid typeof_unqual wchar_t xor_eq";

/// The types of the usual headers that a name of the form `unit_name` could be.
const TYPES: &str = "clock_t div_t fpos_t int16_t int32_t int64_t int8_t intmax_t intptr_t jmp_buf \
    mode_t off_t pid_t ptrdiff_t size_t ssize_t time_t uint16_t uint32_t uint64_t uint8_t uintmax_t \
    uintptr_t va_list";

/// Defines the macro that [`Scope::field`] uses.
pub(super) const SPELLING_MACRO: &str = "#ifndef PASC_NAME\n\
    #if defined(__cplusplus) || __STDC_VERSION__ > 201710L\n#define PASC_NAME(word) word##_\n\
    #else\n#define PASC_NAME(word) word\n#endif\n#endif\n\n";

fn is_among(words: &str, name: &str) -> bool {
    words.split_whitespace().any(|word| word == name)
}

/// Whether anything but a field can have this name.
pub(super) fn is_usable(name: &str) -> bool {
    ![RESERVED, RESERVED_IN_CXX, TYPES].iter().any(|words| is_among(words, name))
}

/// The fields of one structure, or the parameters of one function.
pub(super) struct Scope<'a> {
    /// What the header declares at its outer level.
    outer: &'a FxHashSet<String>,
    /// The names that Pascal gives here, which one that has to change keeps clear of.
    given: FxHashSet<String>,
    taken: FxHashSet<String>,
}

impl<'a> Scope<'a> {
    pub fn new<'n>(outer: &'a FxHashSet<String>, given: impl Iterator<Item = &'n str>) -> Self {
        Scope { outer, given: given.map(str::to_lowercase).collect(), taken: FxHashSet::default() }
    }

    fn is_free(&self, name: &str) -> bool {
        !self.outer.contains(name) && !self.taken.contains(name)
    }

    /// The name, with as many `_` after it as it takes.
    pub fn declare(&mut self, name: &str) -> String {
        let mut name = name.to_lowercase();
        if !is_usable(&name) || !self.is_free(&name) {
            name = self.made_up(&format!("{name}_"));
        }
        self.taken.insert(name.clone());
        name
    }

    /// A name for what has none in Pascal.
    pub fn made_up(&mut self, name: &str) -> String {
        let mut name = name.to_owned();
        while !is_usable(&name) || !self.is_free(&name) || self.given.contains(&name) {
            name.push('_');
        }
        self.taken.insert(name.clone());
        name
    }

    /// A field keeps its name in C even if C++ must change it.
    pub fn field(&mut self, name: &str) -> String {
        let name = name.to_lowercase();
        let is_cxx_only =
            is_among(RESERVED_IN_CXX, &name) && !self.given.contains(&format!("{name}_"));
        if is_cxx_only { format!("PASC_NAME({name})") } else { self.declare(&name) }
    }
}
