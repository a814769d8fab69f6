//! Readings that could have gone another way.

/// Each variant holds its first example in the file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Guess {
    Garbled { found: String, meant: char },
    Bullet(char),
    Comment { marker: String },
    MarkerIsTerminal { marker: String },
    Remark(String),
    Number(String),
    Probability(String),
    Action(String),
    SkippedLines { lines: Vec<usize>, first: String },
    Arrow(String),
    NoArrow,
    NoRemark(String),
    Root(String),
    Optional { word: String, name: String },
    GluedDigits { digits: String, name: String },
    SecondGrammar { line: usize },
    OneGrammar { line: usize },
    TokenRule(String),
    Letter(String),
    OtherArrow { arrow: String, line: usize },
    SpacedName(String),
    RunTogether { name: String, arrow: String },
    ArrowIsTerminal(String),
    Terminator(char),
    NoTerminator(char),
    Separator(String),
    NoSeparator(String),
    LinesSeparate,
    Continuation(String),
    LeadingBars,
    OpeningBar { name: String },
    BarIsTerminal,
    EscapedBar,
    Commas,
    Compact { word: String, parts: String },
    OneSymbol(String),
    Subscript { word: String, name: String },
    Ebnf,
    SomeEbnf(Vec<String>),
    NoEbnf,
    OptionNotClass(String),
    Range(String),
    Epsilon(String),
    NotEpsilon(String),
    AnglesDropped(String),
    AnglesKept(String),
    BareKeyword(String),
    BareNonterminal(String),
    Start { name: String, line: usize },
    StartAtMarker { name: String, marker: &'static str },
    EndMarker,
    DollarIsTerminal,
    SpacesSkipped,
}

impl Guess {
    /// Whether one note serves for both.
    pub(super) fn is_like(&self, other: &Guess) -> bool {
        use Guess::*;
        match self {
            Garbled { .. } | Comment { .. } | MarkerIsTerminal { .. } | NotEpsilon(_) => {
                self == other
            }
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }
}
