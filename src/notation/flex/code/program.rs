//! The code around the actions: its macros, functions and tables of keywords.

use super::macros::{Expansion, Macros};
use super::word::{Word, listed, outer, take_group};
use crate::base::limits::{Budget, Exceeded, Limits};
use crate::notation::flex::vocabulary::Vocabulary;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// What a lexer's code calls to steer it. A macro or function of such a name is not followed.
const STEERING: &str = "\
    BEGIN ECHO REJECT YY_START YYSTATE INITIAL input yyinput unput yyerror yyless yymore \
    yyterminate yy_push_state yy_pop_state yytext yylex";

pub(in crate::notation::flex) struct Program<'p> {
    pub vocabulary: &'p Vocabulary,
    pub limits: &'p Limits,
    macros: Macros,
    words: Vec<Word>,
    functions: FxHashMap<Rc<str>, Vec<Function>>,
}

pub(super) struct Function {
    pub parameters: Vec<Rc<str>>,
    pub body: Vec<Word>,
}

impl Function {
    /// Whether it sets a variable that it does not declare.
    pub(super) fn assigns(&self, variable: &str) -> bool {
        let sets = |words: &[Word]| {
            words[0].name().is_none() && words[1].name() == Some(variable) && words[2].sign() == "="
        };
        let is_first = match &self.body[..] {
            [first, Word::Sign("="), ..] => first.name() == Some(variable),
            _ => false,
        };
        let is_parameter = self.parameters.iter().any(|name| &**name == variable);
        !is_parameter && (is_first || self.body.windows(3).any(sets))
    }
}

/// What stands in an action, and in the functions that it calls.
#[derive(Default)]
pub(in crate::notation::flex) struct Mentions {
    /// Strings and characters.
    pub literals: IndexSet<String>,
    pub names: FxHashSet<Rc<str>>,
    /// Whether it keeps a depth: something is counted up and down, or a loop calls its function.
    pub nests: bool,
}

impl<'p> Program<'p> {
    pub(in crate::notation::flex) fn new(
        vocabulary: &'p Vocabulary,
        limits: &'p Limits,
    ) -> Program<'p> {
        Program {
            vocabulary,
            limits,
            macros: Macros::default(),
            words: Vec::new(),
            functions: FxHashMap::default(),
        }
    }

    /// Returns the names of the files that the code includes.
    pub(in crate::notation::flex) fn add(&mut self, code: &str) -> Vec<String> {
        self.words.extend(self.macros.read(code));
        std::mem::take(&mut self.macros.included)
    }

    /// Finds the functions, when all code has been added.
    pub(in crate::notation::flex) fn link(&mut self, steps: &mut Budget) -> Result<(), Exceeded> {
        self.words = self.expanded(&self.words, steps)?;
        let mut rest = &self.words[..];
        while let [first, after @ ..] = rest {
            rest = after;
            let Word::Name(name) = first else { continue };
            let Some(list) = take_group(&mut rest, "(") else {
                continue;
            };
            // `const` or `throws E` may come before the body.
            let is_qualifier = |word: &&Word| word.name().is_some() || word.sign() == ".";
            let mut ahead = &rest[rest.iter().take_while(is_qualifier).count()..];
            let Some(body) = take_group(&mut ahead, "{") else {
                continue;
            };
            rest = ahead;
            if !is_steering(name) {
                self.functions
                    .entry(name.clone())
                    .or_default()
                    .push(Function {
                        parameters: listed(list).into_iter().filter_map(declared_name).collect(),
                        body: body.to_vec(),
                    });
            }
        }
        Ok(())
    }

    pub(in crate::notation::flex) fn action(
        &mut self,
        code: &str,
        steps: &mut Budget,
    ) -> Result<Vec<Word>, Exceeded> {
        let words = self.macros.read(code);
        self.expanded(&words, steps)
    }

    fn expanded(&self, words: &[Word], steps: &mut Budget) -> Result<Vec<Word>, Exceeded> {
        // bison's header defines each token as a number.
        let is_kept = |name: &str| is_steering(name) || self.vocabulary.named(name).is_some();
        let mut expansion = Expansion {
            limits: self.limits,
            steps,
            is_kept: &is_kept,
            open: Vec::new(),
        };
        self.macros.expand(words, &mut expansion)
    }

    /// Whether one of `signs` stands in the body of the macro with this name.
    pub(in crate::notation::flex) fn macro_has(&self, name: &str, signs: &[&str]) -> bool {
        let mut names = self.macros.body(name).iter().filter_map(Word::name);
        names.any(|name| signs.contains(&name))
    }

    /// Of several functions with one name, the one that takes so many arguments.
    pub(super) fn function(&self, name: &str, arguments: usize) -> Option<&Function> {
        let overloads = self.functions.get(name)?.iter();
        overloads.min_by_key(|function| function.parameters.len().wrapping_sub(arguments))
    }

    pub(in crate::notation::flex) fn mentions(
        &self,
        action: &[Word],
        steps: &mut Budget,
    ) -> Result<Mentions, Exceeded> {
        let mut mentions = Mentions::default();
        let mut pending = vec![action];
        while let Some(words) = pending.pop() {
            steps.spend(words.len())?;
            let has = |sign| words.contains(&Word::Sign(sign));
            mentions.nests |= (has("++") || has("+=")) && (has("--") || has("-="));
            for word in words {
                match word {
                    Word::Text(_) | Word::Character(_) => {
                        mentions.literals.insert(word.spelling());
                    }
                    Word::Name(name) if mentions.names.insert(name.clone()) => {
                        let called = self.functions.get(name).into_iter().flatten();
                        for Function { body, .. } in called {
                            let is_loop = |w: &Word| matches!(w.name(), Some("while" | "for"));
                            mentions.nests |= body.contains(word) && body.iter().any(is_loop);
                            pending.push(body);
                        }
                    }
                    _ => {}
                }
            }
        }
        Ok(mentions)
    }

    /// The words that stand beside a token, as in `{"if", IF}` and `table["if"] = IF`, each with
    /// its terminal. Failing those, the words in lists that are called like a token.
    pub(in crate::notation::flex) fn keywords(
        &self,
        action: &[Word],
        steps: &mut Budget,
    ) -> Result<IndexMap<String, String>, Exceeded> {
        steps.spend(action.len() + self.words.len())?;
        let mut pairs = IndexMap::new();
        let mut alike = IndexMap::new();
        for words in [action, &self.words] {
            for (at, word) in words.iter().enumerate() {
                let Word::Text(text) = word else { continue };
                let token = match (&words[..at], &words[at + 1..]) {
                    ([.., Word::Sign("{" | "("), Word::Name(name), Word::Sign(",")], _)
                        if self.vocabulary.named(name).is_some() =>
                    {
                        self.vocabulary.named(name)
                    }
                    (_, [Word::Sign("]"), Word::Sign("="), rest @ ..])
                    | (_, [Word::Sign("," | ":"), rest @ ..]) => self.token_at(rest),
                    _ => None,
                };
                let is_listed = words[..at]
                    .last()
                    .is_some_and(|w| matches!(w.sign(), "{" | ","));
                if let Some(token) = token {
                    pairs
                        .entry(text.to_string())
                        .or_insert_with(|| token.to_owned());
                } else if is_listed && let Some(token) = self.vocabulary.called_like(text) {
                    alike.insert(text.to_string(), token.to_owned());
                }
            }
        }
        Ok(if pairs.is_empty() { alike } else { pairs })
    }

    /// The token whose name, which may be qualified, the words start with.
    fn token_at(&self, words: &[Word]) -> Option<&str> {
        let is_in_path = |word: &&Word| word.name().is_some() || matches!(word.sign(), "::" | ".");
        self.vocabulary
            .named(words.iter().take_while(is_in_path).last()?.name()?)
    }
}

fn is_steering(name: &str) -> bool {
    STEERING.split(' ').any(|steering| steering == name)
}

/// The `x` of `int x`, `char *x[]`, `a.x` and `int x = 0`.
pub(super) fn declared_name(words: &[Word]) -> Option<Rc<str>> {
    let before_value = outer(words).take_while(|&at| words[at].sign() != "=");
    let names = before_value.filter_map(|at| match &words[at] {
        Word::Name(name) if &**name != "void" => Some(name.clone()),
        _ => None,
    });
    names.last()
}
