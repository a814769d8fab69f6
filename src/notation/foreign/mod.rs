//! Knows the files that are not read, so that each is refused by name and none is misread.

pub(super) mod sign;
mod signs;

use super::draft::Draft;
use super::syntax::ItemKind;
use crate::base::diagnostic::Span;
use crate::notation::problem::{CourseToolProblem, Finding, Foreign, Placed};
use sign::Sign;

/// One sign may stand in a remark. Several do not.
const SEVERAL: usize = 3;

static TYPED_RULE: Sign<()> = Sign::new((), "", r"^[ \t]*(\w+'*|<[^>\n]+>)[ \t]*(-+>|→|::=)");

static PROGRAM_LINE: Sign<()> = Sign::new(
    (),
    "",
    r#"(?x) ^[\ \t]* (
        \#include\ *[<"] | (import|package|using)\ [\w.*\ ]+; | from\ [\w.]+\ import\ | use\ \w+::
      | (def|fn|pub\ fn|func|function)\ \w+\ *\(.*[:{]\ *$
      | (public|private|static)\ [\w\ <>\[\]]+[({] | (int|void)\ \w+\(.*\)\s*\{
      | (let|const|var)\ \w+\ = | return\ [^|\n]*[^\ \n];\ *$ | (printf?|System\.out\.\w+)\(
    )"#,
);

/// What only code holds: a value of yacc's, a call of a method, a new object.
static CODE_IN_BRACES: Sign<()> = Sign::new(
    (),
    "{",
    r"\{[:%]\s|\{[^}\n|]*(\$\$|\$\d|\b\w+(\.|::)\w+\(|\bnew [A-Z]\w*\(|\breturn \w+\(\w+,)",
);

static DIRECTIVE: Sign<()> = Sign::new((), "", r"^(%%|%[{}]|@[a-z]{2}|%[a-z_]+ *\{)");

/// A rule of flex's: a pattern with a class or a name in braces, and then an action.
static FLEX_RULE: Sign<()> = Sign::new(
    (),
    "%%",
    r#"^(<[\w,*]+>)?(\[[^\n]+\]\S*|\{[A-Za-z_][\w-]*\}\S*|\.(\|\\n)?|\\n|"[^\n"]+")[ \t]+(\{|;|return|ECHO|\w+\(|\w+\+\+)"#,
);

static YACC_RULE: Sign<()> = Sign::new((), "%%", r"^(%%)?[ \t]*[A-Za-z_][\w.-]*\s*:[^:]");

/// The ending of a file's name, in lower case.
pub(super) fn extension(file_name: &str) -> String {
    let ending = file_name.rsplit_once('.').map_or("", |(_, ending)| ending);
    ending.to_lowercase()
}

/// A file that has a tool's ending, or that would pass for yacc's or ANTLR's.
pub(super) fn lookalike(text: &str, extension: &str) -> Option<Finding> {
    // A jison file holds a scanner of its own.
    if text.contains("\n/lex") {
        return None;
    }
    by_signs(signs::IN_LOOKALIKES.iter(), text)
        .or_else(|| Some(refusal(signs::of_extension(extension)?, first_line(text))))
        .or_else(|| flex_rules(text, extension))
}

/// A file that no tool's reader has taken.
pub(super) fn other(text: &str, extension: &str) -> Option<Finding> {
    let by_name = || {
        let kind = signs::of_common_extension(extension)?;
        let rules = TYPED_RULE.places(text).count();
        let lines = text.lines().filter(|line| !line.trim().is_empty()).count();
        (rules * SEVERAL < lines).then(|| refusal(kind, first_line(text)))
    };
    let is_program = signs::of_common_extension(extension) == Some(Foreign::Program);
    // In a program, a sign of a PEG is more likely an expression.
    let is_peg = |sign: &&Sign<Foreign>| matches!(sign.meaning, Foreign::Peg(None));
    let signs = signs::IN_OTHERS.iter();
    by_signs(signs.filter(|sign| !(is_program && is_peg(sign))), text).or_else(by_name)
}

/// The net for the rest: what the reader of typed rules made of the text shows that it is none.
pub(super) fn misread(text: &str, draft: &Draft<'_>) -> Option<Finding> {
    let has_marks = text.contains(['{', '(', ';', '%', '@']);
    let is_doubtful = draft.has_errors() || draft.syntax.rules.is_empty();
    if has_marks && text.lines().count() >= SEVERAL {
        if is_doubtful && DIRECTIVE.places(text).count() >= SEVERAL {
            return Some(refusal(Foreign::UnknownTool, DIRECTIVE.place(text)?));
        }
        let code = PROGRAM_LINE.places(text).count();
        if code >= SEVERAL && code > TYPED_RULE.places(text).count() || code > 1 && is_doubtful {
            return Some(refusal(Foreign::Program, PROGRAM_LINE.place(text)?));
        }
    }
    let mut braces: Vec<Span> = (draft.syntax.items())
        .filter(|item| matches!(&item.kind, ItemKind::Terminal(text) if text.starts_with('{')))
        .map(|item| item.span)
        .collect();
    braces.sort();
    braces.first()?;
    let is_misread = |code: &Span| {
        let found = braces.binary_search_by_key(&code.start, |brace| brace.start);
        found.is_ok()
    };
    let code = CODE_IN_BRACES.places(text).find(is_misread)?;
    Some(refusal(Foreign::UnknownTool, code))
}

/// After its first `%%`, a flex file has patterns where a yacc file has rules.
fn flex_rules(text: &str, extension: &str) -> Option<Finding> {
    let start = match text.starts_with("%%") {
        true => 0,
        false => text.find("\n%%")? + 1,
    };
    let end = text[start..]
        .find("\n%%")
        .map_or(text.len(), |at| start + at);
    let rules = &text[start..end];
    let is_named = signs::of_common_extension(extension) == Some(Foreign::Lexer("flex"));
    let pattern = FLEX_RULE.place(rules).map(|place| place.start);
    let is_flex = match YACC_RULE.place(rules) {
        Some(rule) => pattern.is_some_and(|pattern| pattern < rule.start),
        None => is_named || pattern.is_some() || rules.contains("yytext"),
    };
    is_flex.then(|| refusal(Foreign::Lexer("flex"), Span::new(start, start + 2)))
}

fn by_signs(
    mut signs: impl Iterator<Item = &'static Sign<Foreign>>,
    text: &str,
) -> Option<Finding> {
    signs.find_map(|sign| Some(refusal(sign.meaning, sign.place(text)?)))
}

fn refusal(kind: Foreign, place: Span) -> Finding {
    CourseToolProblem::Foreign(kind).at(place)
}

fn first_line(text: &str) -> Span {
    let line = text.trim_start().lines().next();
    line.map_or(Span::default(), |line| Span::of_part(text, line))
}
