//! The teaching grammars of `grammars/`, embedded in the binary.

#[derive(Clone, Copy, Debug)]
pub(crate) struct Bundled {
    pub name: &'static str,
    pub text: &'static str,
}

macro_rules! bundle {
    ($($name:literal)*) => {
        &[$(Bundled { name: $name, text: include_str!(concat!("../../grammars/", $name, ".txt")) }),*]
    };
}

pub(crate) const BUNDLED: &[Bundled] = bundle!(
    "arithmetic" "expr-ll1" "expr-lr" "expr-left-recursive" "expr-ambiguous" "expr-precedence"
    "expr-tight-minus" "expr-ebnf" "dangling-else" "dangling-else-factored" "matched-else"
    "brackets" "anbn" "palindromes" "json" "statements" "nullable-chain" "indirect-left-recursion"
    "lr0-not-ll1" "slr-not-lr0" "ll1-not-slr" "lalr-not-slr" "lr1-not-lalr" "ll1-not-lalr"
);

pub(crate) const ARITHMETIC: Bundled = BUNDLED[0];

pub(crate) fn bundled(name: &str) -> Option<Bundled> {
    BUNDLED.iter().copied().find(|bundled| bundled.name == name)
}

impl Bundled {
    /// The comment on the first line.
    pub(crate) fn summary(self) -> &'static str {
        self.text
            .lines()
            .next()
            .unwrap_or_default()
            .trim_start_matches("# ")
    }
}
