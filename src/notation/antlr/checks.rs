//! What is said of a grammar that could be read: names that are misused, and code that is not run.

use super::model::{EOF, ElementKind, Rule, Unit, is_token_name};
use super::vocabulary::Vocabulary;
use crate::base::diagnostic::Span;
use crate::base::text::closest;
use crate::notation::draft::Draft;
use crate::notation::problem::{AntlrProblem, CodeKind};
use rustc_hash::FxHashSet;

pub(super) fn undefined_rules(grammar: &Unit, draft: &mut Draft<'_>) {
    let defined = || grammar.rules.iter().map(|rule| rule.name.as_str());
    let mut known: FxHashSet<&str> = defined().collect();
    for rule in grammar.parser_rules() {
        for element in rule.elements() {
            let name = element.name().filter(|name| !is_token_name(name));
            if let Some(name) = name.filter(|name| known.insert(name)) {
                let problem = AntlrProblem::NoRule {
                    name: name.to_owned(),
                    meant: closest(name, defined()).map(str::to_owned),
                };
                draft.report(rule.finding(problem, element.span));
            }
        }
    }
}

/// Brackets after a rule without parameters were most likely meant as EBNF's or as a set.
pub(super) fn needless_arguments(grammar: &Unit, draft: &mut Draft<'_>) {
    let plain = grammar.parser_rules().filter(|rule| !rule.has_parameters);
    let plain: FxHashSet<&str> = plain.map(|rule| rule.name.as_str()).collect();
    for rule in grammar.parser_rules() {
        for call in rule.calls.iter().filter(|it| plain.contains(&*it.text)) {
            draft.report(rule.finding(AntlrProblem::SquareBrackets, call.span));
        }
    }
}

/// Reports the tokens that the parser rules use, and that a whole lexer neither has nor declares.
pub(super) fn undefined_tokens(
    grammar: &Unit,
    lexer: &Unit,
    vocabulary: &Vocabulary<'_>,
    draft: &mut Draft<'_>,
) {
    let defined = || {
        let declared = grammar.declared_tokens.iter().map(String::as_str);
        vocabulary.defined.iter().copied().chain(declared)
    };
    let choices = lexer.lexer_rules().flat_map(|rule| &rule.choices);
    let commands = choices.flat_map(|choice| &choice.commands);
    let retyped = commands.filter(|command| command.verb() == "type");
    let retyped = retyped.filter_map(|command| command.argument.as_deref());
    let mut names: FxHashSet<&str> = defined().chain(retyped).chain([EOF]).collect();
    let mut literals: FxHashSet<&str> = vocabulary.implicit.iter().copied().collect();
    for rule in grammar.parser_rules() {
        for element in rule.elements() {
            let problem = match &element.kind {
                ElementKind::Name(name) if is_token_name(name) && names.insert(name) => {
                    AntlrProblem::NoTokenRule {
                        name: name.clone(),
                        meant: closest(name, defined()).map(str::to_owned),
                        is_fragment: lexer.lexer_rules().any(|rule| rule.name == *name),
                    }
                }
                ElementKind::Literal(text)
                    if vocabulary.unnamed.contains(text.as_str()) && literals.insert(text) =>
                {
                    AntlrProblem::NoLiteralRule(text.clone())
                }
                _ => continue,
            };
            draft.report(rule.finding(problem, element.span));
        }
    }
}

struct Code<'u> {
    kind: CodeKind,
    rule: &'u Rule,
    span: Span,
}

/// Reports each kind of code once, at its first place.
pub(super) fn skipped_code(rules: &[&Rule], draft: &mut Draft<'_>) {
    let mut pieces = Vec::new();
    for rule in rules {
        let kind = CodeKind::ParserAction;
        pieces.extend(rule.actions.iter().map(|&span| Code { kind, rule, span }));
        for element in rule.elements() {
            let kind = match element.kind {
                ElementKind::Code { is_predicate, .. } => match (rule.is_token(), is_predicate) {
                    (true, true) => CodeKind::LexerPredicate,
                    (true, false) => CodeKind::LexerAction,
                    (false, true) => CodeKind::ParserPredicate,
                    (false, false) => CodeKind::ParserAction,
                },
                _ => continue,
            };
            let span = element.span;
            pieces.push(Code { kind, rule, span });
        }
    }
    pieces.sort_by_key(|code| code.kind);
    for alike in pieces.chunk_by(|left, right| left.kind == right.kind) {
        let Code { kind, rule, span } = alike[0];
        let others = alike.len() - 1;
        let problem = AntlrProblem::SkippedCode { kind, others };
        draft.report(match kind {
            // They change no answer, so nobody needs to look them up.
            CodeKind::ParserAction => problem.into(),
            _ => rule.finding(problem, span),
        });
    }
}
