//! The words for what is wrong in a grammar as people type it.

use crate::base::diagnostic::Diagnostic;
use crate::notation::problem::{EbnfFault, LineFault, PlainProblem};
use crate::words::phrase::code;

pub(super) fn diagnostic(problem: &PlainProblem) -> Diagnostic {
    use PlainProblem::*;
    match problem {
        Line(fault) => line(*fault),
        UnclosedComment => Diagnostic::error("unclosed-comment", "this comment is never closed")
            .hint("end it with */, or write '/*' for the terminal"),
        UnclosedQuote => Diagnostic::error("unclosed-quote", "this quote is never closed")
            .hint("close it on the same line; a quote that is a terminal needs spaces around it"),
        ControlCharacter => Diagnostic::error("control-character", "this is a control character")
            .hint(r"delete it, or write it in quotes as '\u{1b}'"),
        InvalidClass(class) => {
            let message = format!("{} is not a valid character class", code(class));
            Diagnostic::error("invalid-class", message)
                .hint("put its brackets in quotes if they are terminals")
        }
        Ebnf { mark, fault } => ebnf(mark, *fault),
        MissingPrecedenceName => Diagnostic::error("malformed-declaration", "%prec needs a name")
            .hint("write it as: - E %prec NEG"),
        MalformedDeclaration { keyword, form } => {
            let message = format!("this {keyword} line is not understood");
            Diagnostic::error("malformed-declaration", message).hint(format!("write it as: {form}"))
        }
        UnknownDeclaration {
            keyword,
            meant,
            known,
        } => {
            let message = format!("{} is not a declaration", code(keyword));
            let known = known.join(" ");
            Diagnostic::error("unknown-declaration", message).hint(match meant {
                Some(meant) => format!("did you mean {meant}?"),
                None => format!("the declarations are {known}; a yacc file needs its %% line"),
            })
        }
        DeclaredWithRule { name, keyword } => {
            let message = format!("{} has a rule, so {keyword} cannot apply to it", code(name));
            Diagnostic::error("token-with-rule", message)
                .hint("remove either the rule or the declaration")
        }
        NoPrecedence(name) => {
            let message = format!("%prec names {}, which has no precedence", code(name));
            Diagnostic::warning("no-precedence", message)
                .hint("list it on a %left, %right or %nonassoc line")
        }
        UnusedOperator(name) => {
            Diagnostic::warning("unused-operator", format!("no rule uses {}", code(name)))
                .hint("separate the operators of a precedence line by spaces")
        }
        Undefined { name, meant } => {
            let message = format!("{} has no rule, so it is read as a terminal", code(name));
            Diagnostic::warning("undefined-name", message).hint(match meant {
                Some(meant) => format!("did you mean {}? If not, put it in quotes", code(meant)),
                None => "add a rule for it, or put it in quotes".to_owned(),
            })
        }
        LargeSet => {
            let message = "only the printable ASCII characters of this large set are kept";
            Diagnostic::warning("large-set", message)
                .hint("for all of them, declare a terminal with %token NAME /regex/")
        }
        LooksLikeProse => {
            let message = "this looks like prose, but each word is read as a terminal";
            Diagnostic::warning("prose-as-terminals", message)
                .hint("start a comment with //; declare a kind of word with %token NAME /regex/")
        }
        CountingNumbers => {
            let message = "this number and those after it are read as terminals";
            Diagnostic::warning("numbers-as-terminals", message)
                .hint("delete them if they only mark places")
        }
        BareAmongQuoted(mark) => {
            let message = format!("{} has no quotes, but is read as a terminal", code(mark));
            Diagnostic::warning("bare-terminal", message)
                .hint("put it in quotes, as the other terminals are")
        }
        QuotedEpsilon => {
            Diagnostic::warning("quoted-epsilon", "in quotes, ε is read as a terminal")
                .hint("for the empty string, leave out the quotes or give --epsilon ε")
        }
        LiteralDots => Diagnostic::warning("dots-as-terminal", "these dots are read as a terminal")
            .hint("write out the alternatives that they stand for"),
    }
}

fn line(fault: LineFault) -> Diagnostic {
    match fault {
        LineFault::NoLeftSide => Diagnostic::error("no-left-side", "this rule has no left side")
            .hint("put a nonterminal before the arrow"),
        LineFault::LongLeftSide => {
            let hint = "a context-free rule rewrites one nonterminal; write a name with spaces as \
                        <two words>";
            Diagnostic::error("long-left-side", "the left side of a rule must be one name")
                .hint(hint)
        }
        LineFault::OtherArrow => {
            let message = "this line has another arrow than the other rules";
            Diagnostic::error("other-arrow", message).hint("use the same arrow in every rule")
        }
        LineFault::NoRules => {
            let message = "neither this line nor any other is a rule: no arrow was found";
            Diagnostic::error("no-rules", message)
                .hint("write rules as A -> x y | z, or name the file's arrow with --arrow")
        }
        LineFault::NoArrow => {
            let hint = "write it as A -> x y, start it with | to add an alternative, or with # to \
                        make it a comment";
            Diagnostic::error("no-arrow", "this line is not a rule: it has no arrow").hint(hint)
        }
    }
}

fn ebnf(mark: &str, fault: EbnfFault) -> Diagnostic {
    let problem = match fault {
        EbnfFault::Unclosed => "is never closed",
        EbnfFault::Unopened => "closes no bracket",
        EbnfFault::Exception => "excludes strings, which a context-free rule cannot do",
        EbnfFault::NothingToRepeat => "has nothing to repeat",
        EbnfFault::Meaningless => "has no meaning here in EBNF",
    };
    Diagnostic::error("malformed-ebnf", format!("{} {problem}", code(mark))).hint(
        "put it in quotes if it is a terminal, or give --notation bnf if the file is not EBNF",
    )
}
