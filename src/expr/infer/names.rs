//! What a terminal's spelling alone says about it: `+`, `PLUS` and `mod` are operators in any
//! grammar.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Operand,
    Operator(Family),
    /// A word that says nothing by itself: an operand such as `nombre`, or an operator such as
    /// `avg`.
    Word,
    Letter,
    /// A sign that is more often a marker than an operator, such as `#`.
    Mark,
    Open(Bracket),
    Close(Bracket),
    Comma,
    Question,
    Colon,
    /// What closes a statement, a line or the input.
    End,
    Keyword,
    /// A keyword in `print x` or `var x`, but a name in `print(x)` or `var + 1`.
    Command,
}

/// The operators that are treated alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Family {
    Plus,
    Minus,
    Star,
    Power,
    /// The other operators that only stand between two operands, and that chain: `/`, `and`.
    Chaining,
    Comparison,
    Assignment,
    /// `.` and `->`.
    Member,
    /// Usually before its one operand: `not`, `sin`.
    Before,
    /// Usually after its one operand: `!`, `++`.
    After,
    Other,
}

impl Family {
    pub(super) fn is_usually_unary(self) -> bool {
        matches!(self, Family::Before | Family::After)
    }

    pub(super) fn is_only_binary(self) -> bool {
        use Family::*;
        matches!(self, Chaining | Comparison | Assignment | Member)
    }
}

/// Signs, and words in lower case without underscores.
const SPELLINGS: &[(Kind, &str)] = &[
    (Kind::Operator(Family::Plus), "+ plus add"),
    (Kind::Operator(Family::Minus), "- minus sub subtract"),
    (
        Kind::Operator(Family::Star),
        "* × · times star mul mult multiply asterisk",
    ),
    (
        Kind::Operator(Family::Power),
        "^ ** ↑ pow power caret expop powop",
    ),
    (
        Kind::Operator(Family::Chaining),
        "/ ÷ | && || ∧ ∨ div divide divided slash and or xor mulop multop",
    ),
    (
        Kind::Operator(Family::Comparison),
        "< > <= >= == != <> ≤ ≥ ≠ lt gt le ge leq geq lte gte eq ne neq noteq less greater \
         lessthan greaterthan relop",
    ),
    (
        Kind::Operator(Family::Assignment),
        "= := <- ← += -= *= /= %= assign assignop becomes gets equal equals",
    ),
    (Kind::Operator(Family::Member), "-> dot"),
    (
        Kind::Operator(Family::Before),
        "~ ¬ √ not neg uminus unop odd succ pred sin cos tan log ln exp sqrt abs",
    ),
    (Kind::Operator(Family::After), "! ' ++ -- fact factorial"),
    (
        Kind::Operator(Family::Other),
        "<< >> => <-> <=> // mod modulo rem percent op oper operator binop addop implies iff \
         nand nor shl shr union concat",
    ),
    (Kind::Mark, "# $ @ . _ \\ ` \" §"),
    (Kind::Comma, ", comma sep separator"),
    (Kind::Question, "? question qmark"),
    (Kind::Colon, ": colon"),
    (
        Kind::End,
        "; ;; \\n \\r\\n ⊢ ⊣ semi semicolon eof eol eoi bof soi nl newline cr lf crlf end \
         endmarker endl dollar",
    ),
    (
        Kind::Keyword,
        "if then else elif elsif elseif fi endif while do od done for to until repeat begin \
         switch case of return break continue goto let def procedure lambda λ \
         define quote cond",
    ),
    (
        Kind::Command,
        "print println write writeln read readln input output echo call int float char bool \
         double void real integer boolean var const function",
    ),
];

pub(super) fn kind_of(spelling: &str) -> Kind {
    if spelling.trim().is_empty() {
        return Kind::End;
    }
    let plain = plain_form(spelling);
    if let Some(bracket) = bracket(&plain) {
        return bracket;
    }
    for (kind, spellings) in SPELLINGS {
        if spellings.split(' ').any(|known| known == plain) {
            return *kind;
        }
    }
    let is_quoted = spelling.len() > 2 && spelling.starts_with(['"', '\'']);
    if is_quoted || spelling.starts_with(char::is_numeric) {
        Kind::Operand
    } else if !spelling.contains(char::is_alphanumeric) {
        Kind::Operator(Family::Other)
    } else if spelling.chars().count() == 1 {
        Kind::Letter
    } else {
        Kind::Word
    }
}

/// `T_LEFT_PAREN` becomes `leftparen`.
fn plain_form(spelling: &str) -> String {
    let lower = spelling.to_lowercase();
    if !lower.contains(char::is_alphabetic) {
        return lower;
    }
    let stem = match lower.split_once('_') {
        Some(("t" | "tk" | "tok" | "token" | "op" | "kw" | "key" | "sym", rest)) => rest,
        _ => &lower,
    };
    stem.replace(['_', '-'], "")
}

fn bracket(plain: &str) -> Option<Kind> {
    match plain {
        "(" | "lp" | "open" => return Some(Kind::Open(Bracket::Round)),
        ")" | "rp" | "close" => return Some(Kind::Close(Bracket::Round)),
        "[" => return Some(Kind::Open(Bracket::Square)),
        "]" => return Some(Kind::Close(Bracket::Square)),
        "{" => return Some(Kind::Open(Bracket::Curly)),
        "}" => return Some(Kind::Close(Bracket::Curly)),
        _ => {}
    }
    let beside = |sides: [&str; 4]| {
        sides.into_iter().find_map(|side| {
            match plain.strip_prefix(side).or(plain.strip_suffix(side))? {
                "par" | "paren" | "parens" | "parent" | "parenthesis" => Some(Bracket::Round),
                "bracket" | "brack" | "square" | "sqbr" => Some(Bracket::Square),
                "brace" | "curly" | "curbr" => Some(Bracket::Curly),
                _ => None,
            }
        })
    };
    let open = beside(["left", "open", "l", "o"]).map(Kind::Open);
    open.or(beside(["right", "close", "r", "c"]).map(Kind::Close))
}

/// Whether a terminal is, or is named as, one character of a number or a name.
pub(super) fn is_character(spelling: &str) -> bool {
    let lower = spelling.to_lowercase();
    let mut characters = lower.chars();
    match (characters.next(), characters.next()) {
        (Some(only), None) => only.is_alphanumeric() || matches!(only, '_' | '.'),
        _ => ["digit", "letter", "alpha"]
            .iter()
            .any(|name| lower.contains(name)),
    }
}

/// The operator that two signs of a grammar spell together, as `<` and `=` do.
pub(super) fn compound(first: &str, second: &str) -> Option<Kind> {
    let both = format!("{first}{second}");
    let is_known = |known: &str| known == both && !known.contains(char::is_alphabetic);
    SPELLINGS
        .iter()
        .find(|(_, spellings)| spellings.split(' ').any(is_known))
        .map(|(kind, _)| *kind)
        .filter(|kind| matches!(kind, Kind::Operator(_)) && both != "<-")
}
