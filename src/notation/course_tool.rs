//! Tells the files of CUP, Menhir and lark from others.

use super::draft::Draft;
use super::foreign::YACC_EXTENSIONS;
use super::foreign::sign::Sign;
use super::options::Notation;
use super::{lark, menhir, yacc};
use crate::notation::problem::CourseToolProblem;

type Mark = Sign<()>;

static CUP_DECLARATION: Mark = Sign::new(
    (),
    "terminal",
    r"(^|;)[ \t]*non *terminal\s+[\w$.]+[^;:=]*;(?s:.*)[\w$/]\s*::=(?s:.*);",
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

static C_STATEMENT: Mark = Sign::new((), ";", r"\); *\}");

static LARK_ONLY: Mark = Sign::new(
    (),
    ":",
    r#"^(%import +\.?\w+ *[.(]|%ignore +["/A-Z_]|%declare +[A-Z_]|[?!][a-z_]\w*(\.\d+)? *:)"#,
);

static LARK_START: Mark = Sign::new((), "start", r"^start *:[^:=]");

/// A terminal with a range or a regex, or an alias. Mere strings mean the same in typed rules.
static LARK_TERMINAL: Mark = Sign::new(
    (),
    "start",
    r#"(?x) ^_?[A-Z][A-Z_0-9]*(\.\d+)?\ *:
              ([^\n]*"\.\."|([^\n]*\ )?/[^\s/][^\n]*/([^\n]*[^;\s])?\ *\r?$)
          | "[^\n]*\ ->\ [a-z_]+\ *\r?$"#,
);

/// The tool that `text` is for. A doubtful choice is noted in the draft.
pub(super) fn detect(text: &str, extension: &str, draft: &mut Draft<'_>) -> Option<Notation> {
    let has_sections = text.contains("%%") && text.lines().any(|line| line.starts_with("%%"));
    match extension {
        "mly" | "fsy" if text.contains("%%") => return Some(Notation::Menhir),
        "cup" if text.contains("terminal") && (text.contains("::=") || !text.contains("->")) => {
            return Some(Notation::Cup);
        }
        "lark" if text.contains(':') => return Some(Notation::Lark),
        _ => {}
    }
    if has_sections {
        if C_OR_JAVA.is_in(text) && !text.contains("\n%start <") {
            return None;
        }
        if MENHIR_ONLY.is_in(text) && (text.contains("%token") || text.contains("%public")) {
            // A comment in a yacc file may show Pascal or OCaml.
            let is_yacc = !reads(menhir::read, text, draft) && reads(yacc::read, text, draft);
            return (!is_yacc).then_some(Notation::Menhir);
        }
        let is_likely = !YACC_EXTENSIONS.contains(&extension)
            && TYPED_START.is_in(text)
            && !C_STATEMENT.is_in(text);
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
        LARK_START.is_in(text) && LARK_TERMINAL.is_in(text) && reads(lark::read, text, draft);
    is_likely.then(|| {
        draft.report(CourseToolProblem::GuessedLark.into());
        Notation::Lark
    })
}

fn reads(reader: fn(&str, &mut Draft<'_>), text: &str, draft: &Draft<'_>) -> bool {
    let mut trial = draft.clone();
    reader(text, &mut trial);
    !trial.has_errors()
}
