//! Tells the files of CUP, Menhir and lark from others.

use super::draft::Draft;
use super::foreign::sign::Sign;
use super::options::Notation;
use crate::notation::problem::CourseToolProblem;

type Mark = Sign<()>;

static CUP_DECLARATION: Mark = Sign::new(
    (),
    "terminal",
    r"(^|;)[ \t]*non *terminal\s+[\w$.]+[^;:=]*;(?s:.*)::=",
);

static MENHIR_ONLY: Mark = Sign::new(
    (),
    "%%",
    r"^(%(inline|public) +[%a-z]|%start *<[^\n]*> *\w|let +\w+ *:=|\(\*[ *]|(%\{)? *open +[A-Z][\w.]* *(;;|%\})? *$)",
);

/// In ocamlyacc each start symbol has a type, and each alternative an action.
static TYPED_START: Mark = Sign::new(
    (),
    "%start",
    r"^%type *<(?s:.*)^%%(?s:.*)\w\s*:\s*\|[^;]*\{",
);

static C_OR_JAVA: Mark = Sign::new(
    (),
    "",
    r"\$\$|^\s*#\s*include|^%(union|define|code|\{\s*import)",
);

static LARK_ONLY: Mark = Sign::new(
    (),
    ":",
    r#"^(%import +\.?\w+ *[.(]|%ignore +["/A-Z_]|%declare +[A-Z_]|[?!][a-z_]\w*(\.\d+)? *:)"#,
);

static LARK_START: Mark = Sign::new((), "start", r"^start *:[^:=]");

static LARK_TERMINAL: Mark = Sign::new(
    (),
    "start",
    r#"^_?[A-Z][A-Z_0-9]*(\.\d+)? *: *(/\S|")[^\n]*[^;\s] *$|"[^\n]* -> [a-z_]+ *$"#,
);

/// The tool that `text` is for. A doubtful choice is noted in the draft.
pub(super) fn detect(text: &str, extension: &str, draft: &mut Draft<'_>) -> Option<Notation> {
    let has_sections = text.contains("%%") && text.lines().any(|line| line.starts_with("%%"));
    match extension {
        "mly" | "fsy" if text.contains("%%") => return Some(Notation::Menhir),
        "cup" if text.contains("terminal") => return Some(Notation::Cup),
        "lark" => return Some(Notation::Lark),
        _ => {}
    }
    if has_sections {
        if C_OR_JAVA.is_in(text) && !text.contains("\n%start <") {
            return None;
        }
        if MENHIR_ONLY.is_in(text) && (text.contains("%token") || text.contains("%public")) {
            return Some(Notation::Menhir);
        }
        let is_likely = !matches!(extension, "y" | "yy" | "ypp") && TYPED_START.is_in(text);
        return is_likely.then(|| {
            draft.report(CourseToolProblem::GuessedMenhir.into());
            Notation::Menhir
        });
    }
    if CUP_DECLARATION.is_in(text) {
        return Some(Notation::Cup);
    }
    // Python code that holds a grammar in a string is not one.
    if !text.contains(':') || text.contains("Lark(") {
        return None;
    }
    if LARK_ONLY.is_in(text) {
        return Some(Notation::Lark);
    }
    let is_likely =
        LARK_START.is_in(text) && LARK_TERMINAL.is_in(text) && reads_as_lark(text, draft);
    is_likely.then(|| {
        draft.report(CourseToolProblem::GuessedLark.into());
        Notation::Lark
    })
}

fn reads_as_lark(text: &str, draft: &Draft<'_>) -> bool {
    let mut trial = draft.clone();
    super::lark::read(text, &mut trial);
    !trial.has_errors()
}
