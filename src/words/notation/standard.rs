//! The words for what is found in a standard's notation.

use crate::base::diagnostic::Diagnostic;
use crate::grammar::show_name;
use crate::notation::Notation;
use crate::notation::problem::StandardProblem;
use crate::words::phrase::{code, count, list};

const GAP: &str = "an input that needs it is rejected, although the standard may allow it";

fn title(notation: Notation) -> &'static str {
    match notation {
        Notation::Abnf => "ABNF",
        Notation::W3c => "W3C's EBNF",
        Notation::Iso => "ISO EBNF",
        Notation::Go => "Wirth's and Go's EBNF",
        Notation::Python => "Python's EBNF",
        _ => "the style of the C and Java standards",
    }
}

fn names(names: &[String]) -> String {
    list(names.iter().map(|name| code(name)), "and")
}

pub(super) fn diagnostic(problem: &StandardProblem) -> Diagnostic {
    use StandardProblem::*;
    let malformed =
        |message: &str, hint: &str| Diagnostic::error("malformed-rule", message).hint(hint);
    match problem {
        Unexpected { found, notation } => malformed(
            &format!(
                "{} has no meaning here in {}",
                code(found),
                title(*notation)
            ),
            "put it in quotes if it is a terminal, or name another notation with --notation",
        ),
        Unclosed(sign) => malformed(
            &format!("this {} is never closed", code(sign)),
            "close it in the same rule, or put it in quotes if it is a terminal",
        ),
        NoRule(notation) => malformed(
            &format!("this line is not a rule of {}", title(*notation)),
            "indent it if it continues the rule above; else delete it, or make it a comment",
        ),
        NoRightSide => malformed(
            "this rule has no right side",
            "write \"\" for the empty string",
        ),
        NoOperand => malformed(
            "a name, a terminal or a group is missing here",
            "a count stands right before what it repeats, and \"\" is the empty string",
        ),
        InvalidValue => malformed(
            "this is not the code of a character",
            "ABNF writes %x41, %x30-39 or %d13.10, and W3C writes #x41",
        ),
        InvalidCount => malformed(
            "this count allows no number",
            "write the least first: 1*3DIGIT",
        ),
        InvalidRange => malformed(
            "this is not a range of characters",
            "write one character at each end, the lower first: \"a\" ... \"z\"",
        ),
        SecondRule(name) => {
            let message = format!(
                "{} has a rule already, so this adds alternatives",
                code(name)
            );
            Diagnostic::warning("second-rule", message).hint("write =/ if that is meant")
        }
        UnappliedException => Diagnostic::warning(
            "unapplied-exception",
            "this exception is left out, so an input that it excludes is accepted",
        )
        .hint(
            "neither side may have nesting, prose or a name without a rule; \
             if they are just very large, raise --limit pattern-size=N",
        ),
        Prose { rules, is_comment } => {
            let means = if *is_comment { "a comment" } else { "prose" };
            let message = format!("{means} stands for a part of {}: {GAP}", names(rules));
            Diagnostic::warning("prose-value", message).hint("replace the words by a rule")
        }
        Undefined {
            names: undefined,
            meant,
        } => {
            let message = format!("no rule defines {}: {GAP}", names(undefined));
            Diagnostic::warning("undefined-name", message).hint(match meant {
                Some(meant) => format!(
                    "did you mean {}? If not, copy its rule from its standard",
                    code(meant)
                ),
                None => "copy its rule from the standard that has it".to_owned(),
            })
        }
        OverlappingTokens([first, second]) => {
            let message = format!(
                "text that both {} and {} match is read as the first, \
                 so a valid input may be rejected",
                code(first),
                code(second)
            );
            Diagnostic::warning("overlapping-tokens", message)
                .hint("use one of them in both places")
        }
        Recognised(notation) => Diagnostic::note(
            "guess-notation",
            format!(
                "read the file as {} (overrule: --notation NAME)",
                title(*notation)
            ),
        ),
        Root(name) => Diagnostic::note(
            "guess-start",
            format!(
                "took {name} as the start symbol, as it leads to the most rules \
                 (overrule: --start SYMBOL)"
            ),
        ),
        Escapes => Diagnostic::note("guess-escapes", "read \\ in quotes as an escape, as in C"),
        MostlyProse => Diagnostic::note(
            "mostly-prose",
            "most of this file is prose, whose figures and code can look like rules: \
             copy only the rules into a file (an RFC often collects them in an appendix)",
        ),
        EndAtQuote(literals) => Diagnostic::note(
            "guess-token-end",
            format!(
                "took the next quote that is not escaped as the end of {}",
                names(literals)
            ),
        ),
        LineEnds => Diagnostic::note(
            "line-ends",
            "`CRLF` is the two characters \\r\\n, so a line that ends in \\n alone \
             does not match it",
        ),
        Semicolons => Diagnostic::note(
            "no-automatic-semicolons",
            "Go supplies a `;` at the end of most lines, but here an input must have each one",
        ),
        ProseAsClass {
            prose,
            class,
            others,
        } => {
            let class = code(&show_name(class, true));
            let mut message = format!("read the words {} as {class}", code(prose));
            if *others > 0 {
                message += &format!(", and {} likewise", count(*others, "other description"));
            }
            Diagnostic::note("guess-prose", message)
        }
        Characters => Diagnostic::note(
            "guess-terminals",
            "an input is read character by character, and no white space is skipped \
             (overrule: --terminals tokens)",
        ),
        SpacedCharacters(overlap) => {
            let reason = match overlap {
                Some(pair) => format!("{} can be the same text", names(pair)),
                None => "longest match cannot tell the words apart".to_owned(),
            };
            let message = format!(
                "as {reason}, an input is read character by character, and blanks may follow \
                 each word (overrule: --terminals characters)"
            );
            Diagnostic::note("guess-terminals", message)
        }
        Octets => Diagnostic::note(
            "values-are-characters",
            "the values 80 to FF are read as Unicode characters, not as the bytes of UTF-8",
        ),
        Tokens(tokens) => Diagnostic::note(
            "guess-terminals",
            format!(
                "read {} as tokens, with white space between them \
                 (overrule: --terminals characters)",
                names(tokens)
            ),
        ),
        Letterwise(words) => Diagnostic::note(
            "guess-terminals",
            format!(
                "read {} letter by letter, so blanks may stand inside a word, and a keyword \
                 may not (overrule: --terminals tokens)",
                names(words)
            ),
        ),
        UsualTokens(tokens) => Diagnostic::note(
            "guess-token-rule",
            format!(
                "the rules do not spell out {}, so the usual spelling \
                 is taken; `show` prints it",
                names(tokens)
            ),
        ),
        TypedByName(tokens) => Diagnostic::note(
            "typed-by-name",
            format!(
                "no rule defines {}, so an input must spell out each such name",
                names(tokens)
            ),
        ),
    }
}
