//! Gives the rules their terminals and their lexer, at either level.

use super::expression::{
    Count, Definition, Expression, Kind, Rules, Set, members, reached, set_of,
};
use super::level::Words;
use super::regular::{Patterns, spells};
use super::{alphabet, tree, usual};
use crate::base::diagnostic::Span;
use crate::base::text::contains;
use crate::notation::draft::{Draft, Start};
use crate::notation::options::Notation;
use rustc_hash::FxHashSet;

/// Each class of characters is a terminal, and nothing is skipped.
pub(super) fn of_characters(mut rules: Rules, draft: &mut Draft<'_>) {
    let mut sets = Vec::new();
    let defined: FxHashSet<String> = rules.keys().cloned().collect();
    for definition in rules.values_mut() {
        definition.body.rewrite(&mut |part| match &part.kind {
            Kind::Set(set) => sets.push(set.clone()),
            Kind::Text(text) => {
                let singles = text.chars().map(|c| set_of([c]));
                sets.extend(singles.clone());
                let singles = singles.map(|set| Kind::Set(set).at(part.span));
                *part = Expression::sequence(singles.collect(), part.span);
            }
            // A gap must not pass for the character of its name.
            Kind::Name(gap) | Kind::Prose(gap)
                if gap.chars().count() < 2 && !defined.contains(gap) =>
            {
                part.kind = Kind::Prose(format!("<{gap}>"));
            }
            _ => {}
        });
    }
    let classes = alphabet::classes(sets);
    let names: Vec<String> = classes.iter().map(alphabet::name).collect();
    let firsts: Vec<char> = classes.iter().map(alphabet::first).collect();
    let spelling = |set: &Set| {
        let position = |c: char| firsts.partition_point(|&first| first < c);
        let inside = set.iter().flat_map(|range| {
            (position(range.start())..firsts.len()).take_while(|&at| firsts[at] <= range.end())
        });
        inside.map(|at| names[at].clone()).collect()
    };
    tree::build(&rules, &spelling, draft);
    for (class, name) in classes.iter().zip(&names) {
        draft.declare_token(Some(name.clone()), alphabet::regex(class), Span::default());
    }
    draft.declarations.is_lexer_complete = true;
}

/// Lets white space stand before the input and after each word.
pub(super) fn allow_blanks(rules: &mut Rules, words: &Words, start: &str, draft: &mut Draft<'_>) {
    let fresh = |stem: &str| {
        let mut name = stem.to_owned();
        while rules.contains_key(&name) {
            name.push('_');
        }
        name
    };
    let blanks = fresh("blanks");
    let input = fresh("input");
    let span = rules[start].span;
    for (_, definition) in rules
        .iter_mut()
        .filter(|(name, _)| !words.lexical.contains(*name))
    {
        definition.body.rewrite(&mut |part| {
            let is_word = matches!(part.kind, Kind::Text(_) | Kind::Set(_))
                || part.name().is_some_and(|name| words.lexical.contains(name));
            if is_word {
                let after = Kind::Name(blanks.clone()).at(part.span);
                *part = Expression::sequence(vec![part.clone(), after], part.span);
            }
        });
    }
    let whole = [&*blanks, start].map(|name| Kind::Name(name.to_owned()).at(span));
    let blank = Kind::Set(set_of([' ', '\t', '\r', '\n'])).at(span);
    let added = [
        (input.clone(), Expression::sequence(whole.into(), span)),
        (blanks, blank.repeated(Count::ANY)),
    ];
    for (name, body) in added {
        rules.insert(
            name,
            Definition {
                span,
                body,
                is_declared_token: false,
            },
        );
    }
    draft.start = Some(Start::new(input, span));
}

/// The rules that spell words become token rules, and white space is skipped.
pub(super) fn of_tokens(
    mut rules: Rules,
    words: &Words,
    patterns: &Patterns<'_>,
    notation: Notation,
    draft: &mut Draft<'_>,
) {
    let mut tokens = words.spelt.clone();
    // A word that is spelt like a token's name stands for that token, so identifiers come last.
    let mut supplied = words.supplied.clone();
    supplied.sort_by_key(|name| usual::is_identifier(name));
    tokens.extend(supplied);
    for name in &tokens {
        let regex = match usual::regex(name).filter(|_| words.supplied.contains(name)) {
            Some(regex) if usual::is_identifier(name) => regex,
            Some(regex) => format!("{regex}|{}", regex_syntax::escape(name)),
            None => patterns
                .get(name)
                .map_or_else(String::new, |pattern| pattern.regex.clone()),
        };
        let span = rules
            .get(name)
            .map_or(Span::default(), |definition| definition.span);
        draft.declare_token(Some(name.clone()), regex, span);
    }
    // Rules that only list tokens, such as C's `preprocessing-token`, go with those that they list.
    let is_idle =
        |name: &str| words.lexical.contains(name) && !tokens.iter().any(|token| token == name);
    let start = draft.start_name().unwrap_or_default().to_owned();
    let used = reached(&rules, [&*start]);
    let lists_parts =
        |name: &String| !used.contains(&**name) && rules[name].body.names().any(is_idle);
    let dropped: FxHashSet<String> = rules
        .keys()
        .filter(|name| lists_parts(name))
        .cloned()
        .collect();
    rules.retain(|name, _| !words.lexical.contains(name) && !dropped.contains(name));
    let mut signs = Set::empty();
    let mut has_slashes = false;
    for definition in rules.values_mut() {
        definition.body.rewrite(&mut |part| match &part.kind {
            // A lexer matches no empty token.
            Kind::Name(name)
                if words.spelt.contains(name)
                    && patterns.get(name).is_some_and(|token| token.is_nullable) =>
            {
                *part = part.clone().repeated(Count::OPTIONAL);
            }
            Kind::Set(set) if spells(set) && members(set).nth(256).is_some() => {
                let name = alphabet::name(set);
                draft.declare_token(Some(name.clone()), alphabet::regex(set), part.span);
                part.kind = Kind::Text(name);
            }
            Kind::Text(text) => {
                if tokens.is_empty() {
                    draft.declarations.declare_keyword(text);
                }
                signs.union(&set_of(text.chars().take(1)));
                has_slashes |= text.starts_with("//") || text.starts_with("/*");
            }
            _ => {}
        });
    }
    let is_end = |name: &str| name == "ENDMARKER";
    if !rules.contains_key("ENDMARKER") && rules.values().any(|rule| rule.body.names().any(is_end))
    {
        draft.declarations.generator.end_token = Some("ENDMARKER".to_owned());
    }
    let is_rdf = tokens
        .iter()
        .any(|token| token == "IRIREF" || token == "IRI_REF");
    let comment = match notation {
        Notation::Annex | Notation::Go if !has_slashes => Some(usual::C_COMMENT),
        _ if (notation == Notation::Python || is_rdf) && !contains(&signs, '#') => {
            Some(usual::HASH_COMMENT)
        }
        _ => None,
    };
    if let Some(comment) = comment.filter(|_| !tokens.is_empty()) {
        draft.declare_token(None, comment.to_owned(), Span::default());
    }
    tree::build(
        &rules,
        &|set| members(set).map(String::from).collect(),
        draft,
    );
}
