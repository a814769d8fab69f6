//! The other files of a grammar: what it imports, and its lexer grammar.

use super::model::{Kind, Name, Origin, Unit, finding_in};
use super::{actions, syntax};
use crate::base::diagnostic::Span;
use crate::notation::draft::Draft;
use crate::notation::files::{File, LexerFile};
use crate::notation::problem::{AntlrProblem, Finding, Placed};
use rustc_hash::FxHashSet;

/// A file whose imports are being followed.
struct Importer {
    name: String,
    origin: Option<Origin>,
    imports: std::vec::IntoIter<Name>,
}

impl Importer {
    fn new(name: String, unit: &mut Unit, origin: Option<Origin>) -> Importer {
        Importer {
            name,
            origin,
            imports: std::mem::take(&mut unit.imports).into_iter(),
        }
    }

    fn finding(&self, problem: AntlrProblem, span: Span) -> Finding {
        finding_in(self.origin.as_ref(), problem, span)
    }
}

/// Adds what `root` imports, depth first and each file once, as ANTLR does even in a circle. Of the
/// rules with one name, the first is kept. Only a lexer grammar has an `origin`.
pub(super) fn complete(root: &mut Unit, origin: Option<Origin>, draft: &mut Draft<'_>) {
    refuse_second_rules(root, draft);
    let is_lexer = origin.is_some();
    let mut defined: FxHashSet<String> = root.rules.iter().map(|it| it.name.clone()).collect();
    let mut seen = FxHashSet::default();
    let mut path = vec![Importer::new(root.name.text.clone(), root, origin)];
    while let Some(next) = path.last_mut().map(|importer| importer.imports.next()) {
        let (Some(import), Some(importer)) = (next, path.last()) else {
            path.pop();
            continue;
        };
        if let Some(start) = path.iter().position(|open| open.name == import.text) {
            let circle = path[start..].iter().map(|open| open.name.clone()).collect();
            draft.report(importer.finding(AntlrProblem::CircularImport(circle), import.span));
            continue;
        }
        if !seen.insert(import.text.clone()) {
            continue;
        }
        let file_name = format!("{}.g4", import.text);
        let beside_lexer = is_lexer.then(|| draft.beside_lexer(&file_name)).flatten();
        let Some(file) = beside_lexer.or_else(|| draft.beside(&file_name)) else {
            draft.report(importer.finding(AntlrProblem::MissingImport(file_name), import.span));
            root.is_partial = true;
            continue;
        };
        let statement = importer.origin.as_ref().map(|origin| origin.statement);
        let Some((mut unit, origin)) = open(&file, statement.unwrap_or(import.span), draft) else {
            continue;
        };
        refuse_second_rules(&unit, draft);
        path.push(Importer::new(import.text, &mut unit, Some(origin)));
        unit.rules.retain(|rule| defined.insert(rule.name.clone()));
        root.rules.append(&mut unit.rules);
        root.declared_tokens.append(&mut unit.declared_tokens);
        root.channels.append(&mut unit.channels);
        root.modes.append(&mut unit.modes);
    }
    actions::turn_into_commands(root);
}

fn refuse_second_rules(unit: &Unit, draft: &mut Draft<'_>) {
    let mut defined = FxHashSet::default();
    for rule in unit.rules.iter().filter(|rule| !defined.insert(&rule.name)) {
        draft.report(rule.finding(AntlrProblem::SecondRule(rule.name.clone()), rule.span));
    }
}

fn open(file: &File, statement: Span, draft: &mut Draft<'_>) -> Option<(Unit, Origin)> {
    let source = draft.open(file)?;
    if !syntax::has_header(&source.text) {
        draft.report(AntlrProblem::NotAntlr(file.name.clone()).at(statement));
        return None;
    }
    let mut unit = draft.within(&source, |draft| syntax::read(&source.text, draft));
    let origin = Origin { source, statement };
    for rule in &mut unit.rules {
        rule.origin = Some(origin.clone());
    }
    Some((unit, origin))
}

/// Where the token rules of a grammar are.
pub(super) enum TokenSource {
    Own,
    Other(Box<Unit>),
    Missing,
}

pub(super) fn token_source(grammar: &Unit, draft: &mut Draft<'_>) -> TokenSource {
    // A combined grammar takes only the numbers of its tokens from a vocabulary.
    let has_own = grammar.lexer_rules().next().is_some();
    let file = match (&draft.options.lexer, &grammar.vocabulary) {
        (LexerFile::Given(file), _) => file.clone(),
        (_, _) if has_own => return TokenSource::Own,
        (_, None) if grammar.kind == Kind::Combined => return TokenSource::Own,
        (LexerFile::None, _) | (_, None) => return TokenSource::Missing,
        (LexerFile::Beside, Some(vocabulary)) => {
            let stem = vocabulary.text.rsplit('/').next().unwrap_or_default();
            let file_name = format!("{stem}.g4");
            // ANTLR gives the lexer of the combined grammar `Shop` the name `ShopLexer`.
            let combined = || draft.beside(&format!("{}.g4", stem.strip_suffix("Lexer")?));
            let is_other = |file: &File| file.name != draft.file_name;
            match draft
                .beside(&file_name)
                .or_else(|| combined().filter(is_other))
            {
                Some(file) => file,
                None => {
                    draft.report(AntlrProblem::MissingLexer(file_name).at(vocabulary.span));
                    return TokenSource::Missing;
                }
            }
        }
    };
    let statement = grammar.vocabulary.as_ref().unwrap_or(&grammar.name).span;
    let Some((mut lexer, origin)) = open(&file, statement, draft) else {
        return TokenSource::Missing;
    };
    complete(&mut lexer, Some(origin), draft);
    if lexer.kind == Kind::Parser {
        draft.report(AntlrProblem::NoLexerGrammar(file.name).at(statement));
    }
    TokenSource::Other(Box::new(lexer))
}

/// The file that is most likely the parser grammar for this lexer grammar.
pub(super) fn parser_beside(lexer: &Unit, draft: &Draft<'_>) -> Option<String> {
    let stem = lexer.name.text.strip_suffix("Lexer")?;
    let mut names = [format!("{stem}Parser.g4"), format!("{stem}.g4")].into_iter();
    names.find_map(|name| Some(draft.beside(&name)?.name))
}
