//! Finds places in code that is not run.

use super::word::{Word, next_word, take_group};
use rustc_hash::FxHashSet;

/// A function with none of these does the same for every token.
const BRANCHES: [&str; 6] = ["if", "while", "for", "switch", "goto", "?"];

/// A word, and the part of the code that spells it.
struct Spelt<'t> {
    word: Word,
    text: &'t str,
}

fn spelt_words(mut code: &str) -> impl Iterator<Item = Spelt<'_>> {
    std::iter::from_fn(move || {
        while !code.is_empty() {
            let before = code;
            if let Some(word) = next_word(&mut code) {
                let text = &before[..before.len() - code.len()];
                return Some(Spelt { word, text });
            }
        }
        None
    })
}

/// Each use of one of the names outside comments and literals, as a part of the code.
pub(in crate::notation) fn uses<'t>(code: &'t str, names: &[&str]) -> Vec<&'t str> {
    if !names.iter().any(|name| code.contains(name)) {
        return Vec::new();
    }
    let texts = spelt_words(code).map(|spelt| spelt.text);
    texts.filter(|text| names.contains(text)).collect()
}

/// The name of a hand-written function that the parser calls as `yylex`, unless it only passes
/// the call on.
pub(in crate::notation::flex) fn yylex_wrapper(code: &str) -> Option<&str> {
    if !code.contains("yylex") {
        return None;
    }
    let (words, texts): (Vec<Word>, Vec<&str>) = spelt_words(code)
        .map(|spelt| (spelt.word, spelt.text))
        .unzip();
    let renamings = texts.windows(3).filter(|t| t[..2] == ["define", "yylex"]);
    let names: FxHashSet<&str> = renamings.map(|t| t[2]).chain(["yylex"]).collect();
    let is_branch = |word: &Word| BRANCHES.contains(&word.name().unwrap_or(word.sign()));
    let mut rest = &words[..];
    while let [_, after @ ..] = rest {
        let name = texts[words.len() - rest.len()];
        rest = after;
        if names.contains(name)
            && take_group(&mut rest, "(").is_some()
            && take_group(&mut rest, "{").is_some_and(|body| body.iter().any(is_branch))
        {
            return Some(name);
        }
    }
    None
}
