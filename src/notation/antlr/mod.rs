//! ANTLR 4 grammars (Parr, "The Definitive ANTLR 4 Reference", chapters 14 and 15).

mod actions;
mod body;
mod channels;
mod characters;
mod checks;
mod commands;
mod ends;
mod imports;
mod model;
mod productions;
mod ranking;
mod regex;
mod settings;
mod syntax;
mod tokens;
mod unicode;
mod vocabulary;

use super::draft::{Draft, Start};
use super::files::LexerFile;
use super::guess::Guess;
use crate::grammar::{LexerSource, TokenRule};
use crate::notation::problem::{AntlrProblem, Placed};
use ends::Ends;
use imports::TokenSource;
use indexmap::IndexSet;
use model::{EOF, Element, Rule, Unit};
use rustc_hash::FxHashSet;
use vocabulary::Vocabulary;

pub(super) fn has_header(text: &str) -> bool {
    syntax::has_header(text)
}

pub(super) fn read(text: &str, draft: &mut Draft<'_>) {
    let mut grammar = syntax::read(text, draft);
    imports::complete(&mut grammar, None, draft);
    if draft.has_errors() {
        return;
    }
    if grammar.parser_rules().next().is_none() && !grammar.rules.is_empty() {
        let parser = imports::parser_beside(&grammar, draft);
        return draft.report(AntlrProblem::OnlyTokenRules { parser }.at(grammar.name.span));
    }
    let source = imports::token_source(&grammar, draft);
    if draft.has_errors() {
        return;
    }
    let lexer = match &source {
        TokenSource::Other(lexer) => lexer,
        TokenSource::Own | TokenSource::Missing => &grammar,
    };
    let vocabulary = Vocabulary::new(&grammar, lexer);
    let mut rules: Vec<&Rule> = grammar.parser_rules().collect();
    if draft.options.lexer != LexerFile::None && !matches!(source, TokenSource::Missing) {
        declare_lexer(&grammar, lexer, &vocabulary, draft);
        rules.extend(lexer.lexer_rules());
    } else {
        draft.declarations.generator.lexer = LexerSource::Missing;
    }
    if draft.declarations.tokens.is_empty() {
        let elements = grammar.parser_rules().flat_map(Rule::elements);
        for text in elements.filter_map(Element::literal) {
            let terminal = vocabulary.of_literal(text);
            draft.declarations.declare_keyword(&terminal);
        }
    }
    checks::skipped_code(&rules, draft);
    checks::undefined_rules(&grammar, draft);
    checks::needless_arguments(&grammar, draft);
    let ends = Ends::new(&grammar);
    let terminals = all_terminals(&grammar, &vocabulary, draft);
    productions::add(&grammar, &vocabulary, &terminals, &ends, draft);
    choose_start(&grammar, &ends, draft);
    let stops_early = draft.start_name().is_some_and(|name| !ends.can_close(name));
    draft.declarations.generator.stops_early = stops_early;
}

fn declare_lexer(grammar: &Unit, lexer: &Unit, vocabulary: &Vocabulary<'_>, draft: &mut Draft<'_>) {
    // A sketch that names tokens and defines none takes their names as input.
    if lexer.lexer_rules().next().is_none() && !vocabulary.named.is_empty() {
        return;
    }
    let is_whole = tokens::declare(lexer, vocabulary, draft);
    draft.declarations.is_lexer_complete = is_whole && !lexer.is_partial;
    if draft.declarations.is_lexer_complete {
        checks::undefined_tokens(grammar, lexer, vocabulary, draft);
    }
}

/// Every terminal that can reach the parser.
fn all_terminals(
    grammar: &Unit,
    vocabulary: &Vocabulary<'_>,
    draft: &Draft<'_>,
) -> IndexSet<String> {
    let made = draft
        .declarations
        .tokens
        .iter()
        .filter_map(TokenRule::terminal);
    let mut terminals: IndexSet<String> = made.map(str::to_owned).collect();
    if !draft.declarations.is_lexer_complete {
        let literals = grammar
            .parser_rules()
            .flat_map(Rule::elements)
            .filter_map(Element::literal);
        terminals.extend(literals.map(|text| vocabulary.of_literal(text)));
        terminals.extend(
            vocabulary
                .named
                .iter()
                .map(|name| vocabulary.of_token(name)),
        );
        terminals.extend(grammar.declared_tokens.iter().cloned());
    }
    terminals.shift_remove(EOF);
    terminals
}

/// ANTLR has no start rule, but one that ends in `EOF` is meant as one.
fn choose_start(grammar: &Unit, ends: &Ends<'_>, draft: &mut Draft<'_>) {
    let elements = grammar.parser_rules().flat_map(Rule::elements);
    let used: FxHashSet<&str> = elements.filter_map(Element::name).collect();
    let is_whole = |rule: &&Rule| !ends.closing(rule).is_empty();
    let Some(first) = grammar.parser_rules().next() else {
        return;
    };
    let is_first_meant = !used.contains(first.name.as_str()) || is_whole(&first);
    if draft.options.start.is_some() || is_first_meant {
        return;
    }
    if let Some(whole) = grammar.parser_rules().find(is_whole) {
        let name = whole.name.clone();
        draft.start = Some(Start::new(&name, whole.place(whole.span)));
        draft.guess(Guess::StartAtMarker { name, marker: EOF });
    }
}
