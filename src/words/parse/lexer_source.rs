//! Why an input may have failed that has nothing to do with its syntax: it is source text and no
//! lexer was read, or it spells terminals and one was.

use crate::base::diagnostic::Diagnostic;
use crate::grammar::{Grammar, LexerSource};
use crate::lex::Tokens;
use crate::words::phrase::list;

/// For a rejected input.
pub(crate) fn lexer_note(grammar: &Grammar, tokens: &Tokens<'_>) -> Option<Diagnostic> {
    let is_spelt =
        |at: usize| !tokens.is_stray(at) && grammar.text(tokens.terminals[at]) == tokens.lexeme(at);
    let generator = &grammar.declarations().generator;
    match &generator.lexer {
        LexerSource::Own => None,
        LexerSource::Missing => {
            let is_text = |at: usize| !is_spelt(at) && !tokens.lexeme(at).is_empty();
            (0..tokens.end()).any(is_text).then(|| {
                let message = "this grammar's lexer is missing, so an input must spell the names \
                               of its terminals";
                let file = match &generator.other_lexers[..] {
                    [] => "a flex, JFlex or ocamllex file".to_owned(),
                    names => format!("its lexer (perhaps {} beside it)", list(names, "or")),
                };
                Diagnostic::note("no-lexer", message).hint(format!(
                    "to parse source text, name {file} with --lexer FILE"
                ))
            })
        }
        LexerSource::File(file) => {
            let words = || tokens.text.split_whitespace();
            let is_terminal = |word: &&str| grammar.find_terminal(word).is_some();
            let is_name = |word: &&str| word.len() > 1 && word.starts_with(char::is_alphabetic);
            let is_by_names = words().filter(is_terminal).count() * 3 > words().count() * 2
                && words().filter(is_terminal).any(|word| is_name(&word))
                && (0..tokens.end()).filter(|&at| is_spelt(at)).count() < words().count();
            is_by_names.then(|| {
                let message = format!("the input is read as source text, by the lexer in {file}");
                Diagnostic::note("input-is-source-text", message)
                    .hint("to write the names of terminals instead, add --lexer none")
            })
        }
    }
}
