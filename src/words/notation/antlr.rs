//! The words for what is found in an ANTLR file.

use super::tool::guess_or;
use crate::base::diagnostic::Diagnostic;
use crate::notation::problem::{AntlrProblem, CodeKind, RegexObstacle, Shadowed};
use crate::words::phrase::{code, count, list};

pub(super) fn diagnostic(problem: &AntlrProblem) -> Diagnostic {
    use AntlrProblem::*;
    let error = Diagnostic::error;
    let warning = Diagnostic::warning;
    let fixed = |code: &'static str, message: &str| Diagnostic::error(code, message);
    match problem {
        Version3 => fixed("antlr-3", "this is ANTLR 3, and only ANTLR 4 is read").hint(
            "take out the tree operators ^ and !, the rewrites after ->, the predicates before => \
             and the scopes",
        ),
        LooksLikeVersion3 => {
            let message = "this is ANTLR 3 and has no effect: the file is read as ANTLR 4";
            warning("antlr-3", message.to_owned()).hint(
                "ANTLR 4 hides a token with -> skip, ends a loop early with .*? and gives each \
                 keyword a rule",
            )
        }
        InvalidEscape(escape) => error(
            "invalid-escape",
            format!("{} starts no escape of ANTLR's here", code(escape)),
        )
        .hint(r"there are \n, \r, \t, \b, \f, \\, \u00e9, \u{1f600} and, in a set, \p{Letter}"),
        InvalidRange => fixed("invalid-range", "this is not a range of characters")
            .hint("write it as 'a'..'z' or [a-z], with the lower end first"),
        DoubleQuotes => fixed("unexpected", "ANTLR's literals take single quotes")
            .hint("write 'if', not \"if\""),
        UnendedRule(name) => error(
            "unexpected",
            format!("a `;` is missing before the rule for {}", code(name)),
        )
        .hint("end each rule with ; and write a colon of the language as ':'"),
        ShadowedTokens(tokens) => shadowed_tokens(tokens),
        RangeInParserRule => fixed(
            "invalid-range",
            "a parser rule cannot hold a range of characters",
        )
        .hint("move it to a token rule, whose name starts with a capital"),
        SquareBrackets => fixed(
            "invalid-range",
            "a parser rule cannot hold [ ], except as the arguments of a rule with parameters",
        )
        .hint("write an optional part as ( … )?, and move a set of characters to a token rule"),
        MisplacedAssociativity => warning(
            "skipped-setting",
            "`assoc=right` has no effect here, as in ANTLR since 4.2".to_owned(),
        )
        .hint("put it at the start of the alternative: <assoc=right> e '^' e"),
        WideNegation => fixed(
            "invalid-negation",
            "in a parser rule, `~` takes only single tokens",
        )
        .hint("write ~A or ~(A | 'b')"),
        SecondRule(name) => error("second-rule", format!("{} already has a rule", code(name)))
            .hint("ANTLR allows one rule for a name: join the two with |"),
        OnlyTokenRules { parser } => {
            fixed("no-rules", "this grammar has only token rules").hint(match parser {
                Some(parser) => format!("give its parser grammar, {parser}"),
                None => "give the parser grammar that uses them; it finds this file by its \
                         tokenVocab, or by --lexer"
                    .to_owned(),
            })
        }
        CircularImport(names) => {
            let circle = format!("{} imports {}", names.join(" imports "), names[0]);
            warning(
                "circular-import",
                format!("the imports run in a circle: {circle}"),
            )
            .hint("each file is read once, so this import has no effect")
        }
        MissingImport(file) => warning(
            "skipped-tokens",
            format!("the import is skipped: {file} is not found"),
        )
        .hint("put it in the grammar's folder"),
        MissingLexer(file) => warning(
            "skipped-tokens",
            format!("the lexer grammar {file} is not found"),
        )
        .hint(
            "put it in the grammar's folder, or name it with --lexer FILE; until then, write \
                 each token of an input by its name",
        ),
        NotAntlr(file) => error("not-antlr", format!("{file} is no ANTLR grammar")).hint(
            "it must start with `lexer grammar Name;`, `parser grammar Name;` or `grammar Name;`",
        ),
        NoLexerGrammar(file) => error(
            "not-a-lexer",
            format!("{file} is a parser grammar, so it has no tokens"),
        )
        .hint("name the lexer grammar instead"),
        InnerCommand => fixed(
            "lexer-command",
            "a lexer command cannot stand inside brackets",
        )
        .hint("put it at the end of the rule"),
        CommandOfAlternative => warning(
            "lexer-command",
            "ANTLR refuses a command in a rule with several alternatives; here it holds only for \
             its own"
                .to_owned(),
        )
        .hint("to have it hold for all, put them in brackets: ('a' | 'b') -> skip"),
        LostChannel => warning(
            "lexer-command",
            "the channel is forgotten after this rule's `more` and `popMode`, so the token may \
             reach the parser"
                .to_owned(),
        )
        .hint("set the channel in the rule that ends the token"),
        UnknownType { name, meant } => warning(
            "lexer-command",
            format!("the token {} has no rule and is not declared", code(name)),
        )
        .hint(guess_or(
            meant,
            &format!("declare it with tokens {{ {name} }}"),
        )),
        UnknownCommand { name, meant } => {
            let all = "the commands are skip, more, type(T), channel(C), mode(M), pushMode(M) and \
                       popMode";
            error(
                "lexer-command",
                format!("{} is no lexer command as it stands", code(name)),
            )
            .hint(guess_or(meant, all))
        }
        UnknownMode { name, meant } => {
            error("lexer-command", format!("there is no mode {}", code(name))).hint(guess_or(
                meant,
                &format!("start its rules with `mode {name};`"),
            ))
        }
        UnknownChannel(name) => warning(
            "lexer-command",
            format!(
                "the channel {} is not declared, and is taken as hidden",
                code(name)
            ),
        )
        .hint(format!(
            "write channel(HIDDEN), or declare it with channels {{ {name} }}"
        )),
        NoRule { name, meant } => warning("undefined-name", format!("{} has no rule", code(name)))
            .hint(guess_or(meant, "add a rule for it")),
        NoTokenRule {
            name,
            meant,
            is_fragment,
        } => {
            let hint = match is_fragment {
                true => {
                    "a fragment is only a part of other token rules: take out `fragment`".into()
                }
                false => guess_or(meant, "add a token rule for it"),
            };
            warning(
                "undefined-name",
                format!("the lexer never makes the token {}", code(name)),
            )
            .hint(hint)
        }
        NoLiteralRule(text) => warning(
            "undefined-name",
            format!("the lexer never makes the token {}", code(text)),
        )
        .hint("give the lexer grammar a rule that is just this literal"),
        SkippedRule {
            name,
            reason,
            is_used,
        } => skipped_rule(name, reason, *is_used),
        SkippedCode { kind, others } => skipped_code(*kind, *others),
        LexerCode(name) => warning(
            "skipped-setting",
            format!(
                "the code of {} is not run, so the tokens may not be ANTLR's",
                code(name)
            ),
        ),
    }
}

fn shadowed_tokens(tokens: &[Shadowed]) -> Diagnostic {
    let names = list(tokens.iter().map(|it| code(&it.token)), "or");
    let Shadowed { word, winner, .. } = &tokens[0];
    let word = code(&word.escape_debug().to_string());
    let cause = match winner {
        Some(winner) => format!("{word} is read as {}, whose rule comes first", code(winner)),
        None => format!("an earlier rule takes {word}"),
    };
    let message = format!("the lexer never makes the token {names}: {cause}");
    Diagnostic::warning("shadowed-token", message).hint(
        "of two rules that match the same text the first wins, whatever a predicate says: \
         put the narrower one first",
    )
}

fn skipped_rule(name: &str, reason: &RegexObstacle, is_used: bool) -> Diagnostic {
    let reason = match reason {
        RegexObstacle::UnknownSet(set) => {
            format!("the Unicode property {} is not known", code(set))
        }
        RegexObstacle::MissingRule(rule) => {
            format!("it needs {}, which has no token rule", code(rule))
        }
        RegexObstacle::WideNegation => "it negates more than single characters".to_owned(),
    };
    let message = format!("the token rule {name} is skipped: {reason}");
    let warning = Diagnostic::warning("skipped-tokens", message);
    match is_used {
        true => warning.hint(format!("in an input, write this token as {name}")),
        false => warning,
    }
}

fn skipped_code(kind: CodeKind, others: usize) -> Diagnostic {
    let skipped = |what: &str| match others {
        0 => format!("this {what} is skipped"),
        _ => format!("this {what} and {others} more are skipped"),
    };
    let holds = match others {
        0 => "it always holds",
        _ => "they always hold",
    };
    match kind {
        CodeKind::LexerPredicate => Diagnostic::warning(
            "skipped-predicate",
            format!("{}, so {holds}", skipped("lexer predicate")),
        )
        .hint("the tokens may not be ANTLR's, which may accept an input that is rejected here"),
        CodeKind::ParserPredicate => Diagnostic::warning(
            "skipped-predicate",
            format!("{}, so {holds}", skipped("predicate")),
        ),
        CodeKind::LexerAction => {
            let message = format!(
                "{}, so the tokens may not be ANTLR's",
                skipped("lexer action")
            );
            Diagnostic::warning("skipped-action", message)
        }
        CodeKind::ParserAction => {
            let verb = if others == 0 { "is" } else { "are" };
            let actions = count(others + 1, "parser action");
            Diagnostic::note("skipped-action", format!("{actions} {verb} skipped"))
        }
    }
}
