//! The words for what a target cannot take, and for what it reads differently.

use super::phrase::{code, list};
use crate::base::diagnostic::Diagnostic;
use crate::base::text::join;
use crate::export::{ExportRefusal, ExportRemark, LexerFeature};
use crate::grammar::Grammar;
use crate::lex::WordKind;

pub(crate) const ANTLR_NAME_RULE: &str = "use a capital letter, then letters, digits or _";

pub(crate) fn refusal(refusal: ExportRefusal, grammar: &Grammar) -> Diagnostic {
    match refusal {
        ExportRefusal::EmptyLanguage => {
            let message = "the grammar derives no sentence, so there is nothing to parse";
            Diagnostic::error("empty-language", message)
                .hint("add an alternative that ends the recursion")
        }
        ExportRefusal::Lexer(problem) => problem.into(),
        ExportRefusal::RegexWithAnchors(regex) => {
            let message = format!("the regex {} cannot be exported", code(&regex));
            Diagnostic::error("regex-anchor", message)
                .hint("write it without anchors such as ^, $ and \\b")
        }
        ExportRefusal::RecursiveFragment(name) => {
            let message = format!(
                "the fragment {} uses itself, which this target's lexer cannot do",
                code(&name)
            );
            Diagnostic::error("lexer-not-exportable", message)
                .hint("write it with a loop or with modes, or export to antlr")
        }
        ExportRefusal::LexerFeature { feature, regex } => {
            let what = match feature {
                LexerFeature::Modes => "uses modes",
                LexerFeature::Context => "says what must follow it",
                LexerFeature::More => "asks for more text",
                LexerFeature::Stop => "stops the lexer",
                LexerFeature::EndRule => "acts at the end of the input",
                LexerFeature::FirstCharacter => "stands for the first of several characters",
            };
            let message = format!(
                "the token rule {} {what}, which this target's lexer cannot do",
                code(&regex)
            );
            Diagnostic::error("lexer-not-exportable", message).hint(match feature {
                LexerFeature::Context => "write the rule without its context",
                _ => "write the lexer without that, or export to python or rust",
            })
        }
        ExportRefusal::RegexMatchesEmpty(regex) => {
            let message = format!("the regex {} matches the empty text", code(&regex));
            Diagnostic::error("regex-matches-empty", message)
                .hint("make it match at least one character, as with + in place of *")
        }
        ExportRefusal::NeverRead(terminal) => {
            let message = format!("no input is ever read as {}", code(grammar.text(terminal)));
            Diagnostic::error("shadowed-terminal", message)
                .hint("give it a text that no other terminal has")
        }
        ExportRefusal::NotLl1 { cell, productions } => {
            let rivals = productions.iter().map(|&id| grammar.show_production(id));
            let message = format!(
                "the grammar is not LL(1): {cell} holds {}",
                join(rivals, " and ")
            );
            Diagnostic::error("not-ll1", message)
                .hint("recursive descent needs LL(1); try `gramtool transform GRAMMAR --to ll1`")
        }
        ExportRefusal::BisonUndefined(nonterminal) => {
            let message = format!("bison needs a rule for {}", code(grammar.name(nonterminal)));
            Diagnostic::error("missing-rule", message)
                .hint("add one, or drop its uses with `gramtool transform GRAMMAR --to reduced`")
        }
        ExportRefusal::BisonNullCharacter => {
            let message = "bison cannot take a terminal with a null character";
            Diagnostic::error("null-character", message).hint("rename it")
        }
        ExportRefusal::AntlrName(name) => {
            let message = format!("an ANTLR grammar cannot be called {}", code(&name));
            Diagnostic::error("bad-grammar-name", message).hint(ANTLR_NAME_RULE)
        }
        ExportRefusal::AntlrEmptyRecursion(production) => {
            let shown = grammar.show_production(production);
            antlr_left_recursion(&format!(
                "left recursion that may consume nothing, as in {shown}"
            ))
        }
        ExportRefusal::AntlrLeftRecursion(names) => {
            let names = list(names, "and");
            antlr_left_recursion(&format!("the indirect or hidden left recursion of {names}"))
        }
        ExportRefusal::PestLeftRecursion { reduced, cycle } => {
            let message = format!("pest cannot take {}", cycle.explain(&reduced));
            Diagnostic::error("left-recursion", message)
                .hint("remove it with `gramtool transform GRAMMAR --to ll1`")
        }
        ExportRefusal::JflapTooManyVariables => {
            let needed = grammar.nonterminals().len();
            let message = format!("JFLAP has 26 variables, and this grammar needs {needed}");
            Diagnostic::error("too-many-symbols", message).hint("export a smaller grammar")
        }
        ExportRefusal::JflapTooManyTerminals => {
            let needed = grammar.terminals().len();
            let message =
                format!("JFLAP needs one character for each terminal, and {needed} are too many");
            Diagnostic::error("too-many-symbols", message).hint("export a smaller grammar")
        }
        ExportRefusal::JflapNoStartRule => {
            let message = "JFLAP needs a rule for the start symbol";
            Diagnostic::error("missing-rule", message).hint("add one")
        }
    }
}

/// For a lexer that nobody asked for, and that the target refuses.
pub(crate) fn lexer_left_out(cause: ExportRefusal, grammar: &Grammar) -> Diagnostic {
    let cause = refusal(cause, grammar).message;
    Diagnostic::warning("unused-lexer", format!("the lexer is left out: {cause}"))
        .hint("the file is written as with --lexer none")
}

fn antlr_left_recursion(what: &str) -> Diagnostic {
    Diagnostic::error("left-recursion", format!("ANTLR cannot take {what}"))
        .hint("remove it with `gramtool transform GRAMMAR --to no-left-recursion`")
}

pub(crate) fn remark(remark: ExportRemark, grammar: &Grammar) -> Diagnostic {
    match remark {
        ExportRemark::Renamed(changes) => {
            let changes = changes
                .iter()
                .map(|change| format!("{} to {}", grammar.show(change.symbol), change.new_name));
            Diagnostic::note("renamed", format!("renamed {}", join(changes, ", ")))
        }
        ExportRemark::UselessLeftOut => Diagnostic::note(
            "useless-left-out",
            "the productions that no sentence uses are left out",
        ),
        ExportRemark::PrecedenceLeftOut => Diagnostic::warning(
            "precedence-left-out",
            "the precedence declarations are left out",
        ),
        ExportRemark::BisonTokensLeftOut => Diagnostic::warning(
            "tokens-left-out",
            "the token regexes are left out, since bison takes its tokens from yylex",
        ),
        ExportRemark::BisonAliasLeftOut { alias, token } => {
            let message = format!(
                "bison cannot take {} as an alias of {}",
                code(&alias),
                code(&token)
            );
            Diagnostic::warning("alias-left-out", message)
        }
        ExportRemark::AntlrRanksByOrder(nonterminal) => {
            let message = format!(
                "ANTLR ranks the operators of {} by their order, \
                 so its trees or verdicts may differ",
                grammar.show(nonterminal)
            );
            Diagnostic::warning("ranked-by-order", message).hint(
                "give every operator %left or %right, and the tokens of one operator one level",
            )
        }
        ExportRemark::AntlrPrecedenceLeftOut(names) => {
            let message = format!(
                "the precedence of {} is left out: \
                 ANTLR has it only for the operators of a left-recursive rule",
                list(names, "and")
            );
            Diagnostic::warning("precedence-left-out", message)
        }
        ExportRemark::AntlrClassLeftOut { class, terminal } => {
            let words = match class {
                WordKind::Name => "names",
                WordKind::Number => "numbers",
            };
            let name = grammar.show(terminal);
            let message = format!("gramtool also reads {words} as {name}, and this lexer does not");
            Diagnostic::warning("lexer-differs", message)
        }
        ExportRemark::PestNotLl1 => {
            let message = "the grammar is not LL(1), \
                so pest's ordered choice may reject some of its sentences";
            Diagnostic::warning("not-ll1", message)
                .hint("`gramtool transform GRAMMAR --to ll1` may give a grammar that is safe")
        }
        ExportRemark::PestShorterMatch(texts) => {
            let message = format!(
                "pest does not seek the longest match, so it may split an input differently at {}",
                list(texts.iter().map(|text| code(text)), "and")
            );
            Diagnostic::warning("lexer-differs", message)
        }
        ExportRemark::BlanksAreTokens => Diagnostic::warning(
            "lexer-differs",
            "gramtool skips a white-space terminal outside strings and comments, \
             and this lexer does not",
        ),
        ExportRemark::ContextLeftOut => Diagnostic::warning(
            "lexer-differs",
            "gramtool chooses this grammar's tokens by what can come next, \
             and this lexer always takes the longest match",
        ),
        ExportRemark::EofNotSupplied(terminal) => {
            let name = grammar.show(terminal);
            let message =
                format!("an input must spell the final {name}, which gramtool would supply");
            Diagnostic::warning("lexer-differs", message)
        }
        ExportRemark::JflapTokensLeftOut => {
            Diagnostic::warning("tokens-left-out", "the token declarations are left out")
        }
    }
}
