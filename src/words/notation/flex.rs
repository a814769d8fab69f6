//! The words for what is found in a flex file, and in the bison file beside it.

use crate::base::diagnostic::Diagnostic;
use crate::grammar::Effect;
use crate::notation::problem::{
    Assumption, BisonProblem, Doubt, FlexFault, FlexProblem, PatternFault,
};
use crate::words::phrase::{code, count, list};

pub(super) fn diagnostic(problem: &FlexProblem) -> Diagnostic {
    match problem {
        FlexProblem::Found { file } => Diagnostic::note(
            "found-lexer",
            format!("took the tokens from {file} (overrule: --lexer FILE, or --lexer none)"),
        ),
        FlexProblem::Fault(kind) => fault(kind),
        FlexProblem::Assumed { doubt, actions } => assumed(doubt, actions),
        FlexProblem::EntryCode => Diagnostic::warning(
            "skipped-lexer-code",
            "this code runs before each token, and is not followed",
        ),
        FlexProblem::Wrapper => Diagnostic::warning(
            "skipped-lexer-code",
            "the parser gets its tokens from this function, which is not followed",
        )
        .hint("here they come straight from the lexer's rules, so a verdict may differ"),
        FlexProblem::Hook(name) => Diagnostic::warning(
            "skipped-lexer-code",
            format!("the macro {name} may change the tokens, and is not followed"),
        ),
        FlexProblem::PatternsOfLex => Diagnostic::warning(
            "skipped-lexer-option",
            "this option is not followed: patterns are read as flex reads them, not as lex does",
        )
        .hint("parentheses make the two agree, as in (ab){2} and ({NAME})+"),
        FlexProblem::NeverEntered(mode) => Diagnostic::warning(
            "skipped-lexer-code",
            format!("no action enters the start condition {mode}, so its rules never apply here"),
        )
        .hint("a BEGIN in the parser or in main is not followed"),
        FlexProblem::Unreturned(terminals) => Diagnostic::note(
            "token-never-returned",
            format!(
                "as the lexer is read here, it never returns {}",
                list(terminals.iter().map(|terminal| code(terminal)), "or")
            ),
        ),
        FlexProblem::FirstMatch => Diagnostic::warning(
            "first-match",
            "jison takes the first token rule that matches, but here the longest match wins",
        )
        .hint("the two agree if no rule matches only the start of what a later one matches"),
        FlexProblem::Bison(problem) => bison(problem),
    }
}

/// The fault of a lexer that nobody asked for.
pub(super) fn not_used(file: &str, mut cause: Diagnostic) -> Diagnostic {
    cause.message = format!("{file} is not used as the lexer: {}", cause.message);
    cause.code = "unused-lexer";
    cause
}

fn bison(problem: &BisonProblem) -> Diagnostic {
    match problem {
        BisonProblem::GlrParser { has_precedence } => {
            let note = Diagnostic::note(
                "glr-parser",
                "%glr-parser: if the LALR(1) table has conflicts, `parse` follows all their \
                 sides with Earley's parser",
            );
            match has_precedence {
                true => note.hint(
                    "unlike bison's, that parser ignores precedence: it may accept what \
                     %nonassoc forbids, and draw a tree that bison would not build",
                ),
                false => note,
            }
        }
        BisonProblem::Verdicts(macros) => Diagnostic::note(
            "skipped-verdict",
            format!(
                "actions are not run, so {} can make the real parser's verdict differ",
                list(macros, "and")
            ),
        ),
        BisonProblem::TableKind(kind) => Diagnostic::note(
            "lr-type",
            format!("with `%define lr.type {kind}`, bison's parser decides as LR(1) does"),
        )
        .hint("--method lr1 has the conflicts that remain; lalr may have more"),
        BisonProblem::EmptyString => Diagnostic::warning(
            "empty-literal",
            "to bison `\"\"` is a token, which no lexer returns",
        )
        .hint("write %empty for an empty right side"),
        BisonProblem::NotEmpty => Diagnostic::error(
            "malformed-rule",
            "this alternative has %empty and symbols too",
        )
        .hint("remove %empty, or put a `|` between them"),
        BisonProblem::SecondPrec => {
            Diagnostic::error("malformed-rule", "this alternative already has a %prec")
                .hint("remove one of the two")
        }
    }
}

fn fault(fault: &FlexFault) -> Diagnostic {
    let error = |message: &str| Diagnostic::error("malformed-lexer", message);
    match fault {
        FlexFault::NoRules => error("this lexer has no rules").hint("they stand after a line `%%`"),
        FlexFault::NoTokens => error("no action of this lexer returns a token of the grammar")
            .hint("an action looks like this: [0-9]+ { return NUMBER; }"),
        FlexFault::NoDefinition => error("expected a name and its pattern, or a line with `%`")
            .hint("put code between %{ and %}, and the rules after a line `%%`"),
        FlexFault::NoAction => error("this rule has no action").hint("add one in braces"),
        FlexFault::UnclosedComment => error("this comment is never closed").hint("end it with */"),
        FlexFault::UnknownDirective(name) => error(&format!("%{name} is not read in a lexer"))
            .hint("those that are read are %option, %s, %x, %top and %{"),
        FlexFault::UnknownCondition(name) => error(&format!(
            "the start condition {} is not declared",
            code(name)
        ))
        .hint(format!("add `%x {name}` or `%s {name}` above the rules")),
        FlexFault::Pattern(fault) => pattern(fault),
    }
}

fn pattern(fault: &PatternFault) -> Diagnostic {
    const QUOTE_IT: &str = "to match the character itself, put \\ before it";
    let error = |message: String| Diagnostic::error("invalid-pattern", message);
    match fault {
        PatternFault::Unclosed(opener) => {
            error(format!("a `{opener}` in this pattern is never closed")).hint(QUOTE_IT)
        }
        PatternFault::Unopened => {
            error("a `)` in this pattern closes nothing".into()).hint(QUOTE_IT)
        }
        PatternFault::LoneBackslash => {
            error("this pattern ends in a lone `\\`".into()).hint(QUOTE_IT)
        }
        PatternFault::NothingToRepeat(mark) => {
            error(format!("a `{mark}` in this pattern has nothing to repeat")).hint(QUOTE_IT)
        }
        PatternFault::InnerContext => {
            error("a `/` may stand only once in a rule, outside parentheses and definitions".into())
                .hint(QUOTE_IT)
        }
        PatternFault::Range(range) => {
            error(format!("{} is not a range of characters", code(range)))
                .hint("put the lower end first, or \\ before the `-`")
        }
        PatternFault::UnknownClass(name) => error(format!("there is no class {}", code(name)))
            .hint("list its characters in brackets"),
        PatternFault::Undefined { name, meant } => {
            error(format!("{} is not defined", code(&format!("{{{name}}}")))).hint(match meant {
                Some(meant) => format!("did you mean {}?", code(meant)),
                None => "define it above the rules".to_owned(),
            })
        }
        PatternFault::Circular(name) => {
            error(format!("the definition of {} uses itself", code(name)))
                .hint("a pattern cannot nest; use a start condition")
        }
        PatternFault::Unsupported(sign) => {
            error(format!("this use of `{sign}` is not read")).hint("write the pattern without it")
        }
    }
}

fn assumed(doubt: &Doubt, actions: &[Assumption]) -> Diagnostic {
    let (what, instead) = match doubt {
        Doubt::Choice => (
            "chooses its token by what only the running program knows".to_owned(),
            "always taken as",
        ),
        Doubt::ModeChoice => (
            "changes the start condition only in some cases, but here always".to_owned(),
            "its match is taken as",
        ),
        Doubt::Indentation => (
            "compares indentation, which is not followed: no block can be indented".to_owned(),
            "taken as",
        ),
        Doubt::Check => (
            "may report an error, which is not checked here".to_owned(),
            "taken as",
        ),
        Doubt::Helper(function) => (
            format!(
                "gives a token to {}, which is defined elsewhere",
                code(function)
            ),
            "taken as",
        ),
        Doubt::UnknownValue(Some(name)) => (
            format!(
                "returns {}, which is no token of the grammar and cannot be followed",
                code(name)
            ),
            "taken as",
        ),
        Doubt::UnknownValue(None) => (
            "returns a value that cannot be followed".to_owned(),
            "taken as",
        ),
        Doubt::Keywords(words) => (
            format!(
                "seems to look its text up among {}",
                count(*words, "keyword")
            ),
            "any other text is taken as",
        ),
        Doubt::AnyCase => (
            "changes the case of letters, so its keywords are taken in any case".to_owned(),
            "any other text is taken as",
        ),
        Doubt::ReadsUntil { closer, nests } => {
            let end = if closer == "\n" {
                "the end of the line".to_owned()
            } else if *nests {
                format!("the matching {}", code(closer))
            } else {
                format!("the first {}", code(closer))
            };
            (
                format!("reads on with input(), it seems up to {end}"),
                "all that is taken as",
            )
        }
        Doubt::Call(call) => (
            format!("has a {} that cannot be followed", shown(call)),
            "without it, taken as",
        ),
        Doubt::Bytes => (
            "has a pattern with bytes inside UTF-8 characters".to_owned(),
            "any byte is let pass there, and the match taken as",
        ),
    };
    let lines = list(actions.iter().map(|action| action.line), "and");
    let subject = match actions {
        [_] => format!("the action on line {lines}"),
        _ => format!("each of the actions on lines {lines}"),
    };
    let is_uniform = actions
        .iter()
        .all(|action| action.effect == actions[0].effect);
    let effects = match doubt {
        Doubt::Check if !is_uniform => "what it returns without one".to_owned(),
        Doubt::Helper(_) if !is_uniform => "that token".to_owned(),
        _ if is_uniform => effect(&actions[0].effect),
        _ => list(actions.iter().map(|action| effect(&action.effect)), "and") + ", in this order",
    };
    Diagnostic::warning(
        "assumed-action",
        format!("{subject} {what}; {instead} {effects}"),
    )
}

fn shown(call: &str) -> String {
    match call.contains(' ') {
        true => call.to_owned(),
        false => format!("use of {}", code(call)),
    }
}

fn effect(effect: &Effect) -> String {
    match effect {
        Effect::Token(terminal) => return code(terminal),
        Effect::FirstCharacter => "its first character",
        Effect::Skip | Effect::Echo => "text to skip",
        Effect::More => "the start of the next token",
        Effect::Stray => "an error",
        Effect::End => "the end of the input",
    }
    .to_owned()
}
