//! Knows the files that are not read, so that each is refused by name and none is misread.

pub(super) mod sign;
mod signs;
mod typed;

use super::draft::Draft;
use super::syntax::ItemKind;
use crate::base::diagnostic::Span;
use crate::notation::problem::{CourseToolProblem, Finding, Foreign, Placed};
use rustc_hash::FxHashSet;
use sign::Sign;
use typed::Evidence;

pub(super) const YACC_EXTENSIONS: [&str; 3] = ["y", "yy", "ypp"];

/// One sign may stand in a remark. Several do not.
const SEVERAL: usize = 3;

static TYPED_RULE: Sign<()> =
    Sign::new((), "", r"^[ \t]*(\w+'*|<[^>\n]+>)([ \t]+-+>|[ \t]*(→|::=))");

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
    r"\{[^}\n|]*(\$\$|\$\d|\b\w+(\.|::)\w+\(|\bnew [A-Z]\w*\(|\breturn \w+\(\w+,)",
);

static DIRECTIVE: Sign<()> = Sign::new((), "", r"^(%%|%[{}]|@[a-z]{2}|%[a-z_]+ *\{)");

static YACC_PROLOGUE: Sign<()> = Sign::new((), "%", r"^[ \t]*%[{}]");

/// A rule of flex's: a pattern with a class or a name in braces, and then an action.
static FLEX_RULE: Sign<()> = Sign::new(
    (),
    "%%",
    r#"^(<[\w,*]+>)?(\[[^\n]+\]\S*|\{[A-Za-z_][\w-]*\}\S*|\.(\|\\n)?|\\n|"[^\n"]+")[ \t]+(\{|;|return|ECHO|\w+\(|\w+\+\+)"#,
);

static YACC_RULE: Sign<()> = Sign::new(
    (),
    "%%",
    r"^(%%)?[ \t]*[A-Za-z_][\w.-]*(\[\w+\])?\s*(/\*[^*]*\*/\s*)?:[^:]",
);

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
        .or_else(|| Some(by_ending(signs::of_extension(extension)?, text)))
        .or_else(|| flex_rules(text, extension))
}

/// A file that no tool's reader has taken, judged with what the reader of typed rules made of it.
pub(super) fn other(text: &str, extension: &str, draft: &mut Draft<'_>) -> Option<Finding> {
    let typed = Evidence::of(text, draft);
    let named = signs::of_common_extension(extension);
    let mut possible: Vec<&Sign<Foreign>> = signs::CERTAIN.iter().collect();
    if !typed.has_arrows && !typed.has_unordered_choice {
        possible.extend(&signs::WITH_SLASHES);
    }
    if !typed.has_arrows {
        possible.extend(&signs::WITHOUT_ARROWS);
    }
    if named == Some(Foreign::Program) {
        // In a program, a sign of a PEG is more likely an expression.
        possible.retain(|sign| sign.meaning != Foreign::Peg(None));
    }
    if let Some(refusal) = by_signs(possible.into_iter(), text) {
        return Some(refusal);
    }
    if typed.has_arrows {
        // A grammar of Java holds such text rightly, so this cannot be more than a warning.
        let code = code_as_terminals(text, draft)?;
        draft.report(CourseToolProblem::CodeAsTerminals.at(code));
        return None;
    }
    let named = named.filter(|_| !typed.is_mostly_rules);
    (named.map(|kind| by_ending(kind, text)))
        .or_else(|| mostly_code(text, draft, &typed))
        .or_else(|| {
            Some(refusal(
                Foreign::UnknownTool,
                code_as_terminals(text, draft)?,
            ))
        })
}

/// A yacc file whose `%{` or `%%` is malformed holds code too, but is no foreign file.
pub(super) fn is_faulty_yacc(text: &str, extension: &str) -> bool {
    YACC_EXTENSIONS.contains(&extension) && YACC_PROLOGUE.is_in(text)
}

fn mostly_code(text: &str, draft: &Draft<'_>, typed: &Evidence) -> Option<Finding> {
    if !text.contains(['{', '(', ';', '%', '@']) || text.lines().count() < SEVERAL {
        return None;
    }
    let is_unread = draft.has_errors() || draft.syntax.rules.is_empty();
    if is_unread && DIRECTIVE.places(text).count() >= SEVERAL {
        return Some(refusal(Foreign::UnknownTool, DIRECTIVE.place(text)?));
    }
    let code = PROGRAM_LINE.places(text).count();
    let is_program = match is_unread {
        // A mistake in a grammar of a programming language is to be told as that.
        true => code > 1 && code > TYPED_RULE.places(text).count(),
        false => code >= SEVERAL && !typed.is_mostly_rules && !typed.is_woven,
    };
    let place = PROGRAM_LINE.place(text).filter(|_| is_program)?;
    Some(refusal(Foreign::Program, place))
}

/// Code in braces whose brace was read as a terminal.
fn code_as_terminals(text: &str, draft: &Draft<'_>) -> Option<Span> {
    let braces: FxHashSet<_> = (draft.syntax.items())
        .filter(|item| matches!(&item.kind, ItemKind::Terminal(text) if text.starts_with('{')))
        .map(|item| item.span.start)
        .collect();
    if braces.is_empty() {
        return None;
    }
    (CODE_IN_BRACES.places(text)).find(|code| braces.contains(&code.start))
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
    if text[..start].lines().any(|line| line.starts_with("%token")) {
        return None;
    }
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

/// A sign of the same tool, if there is one, is the better place to point at.
fn by_ending(kind: Foreign, text: &str) -> Finding {
    let all = (signs::CERTAIN.iter())
        .chain(&signs::WITH_SLASHES)
        .chain(&signs::WITHOUT_ARROWS);
    if let Some(refusal) = by_signs(all.filter(|sign| sign.meaning == kind), text) {
        return refusal;
    }
    let line = text.trim_start().lines().next();
    let place = line.map_or(Span::default(), |line| Span::of_part(text, line));
    CourseToolProblem::ForeignByEnding(kind).at(place)
}
