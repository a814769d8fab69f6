//! The lexer's description, sorted for the targets that write tokens as rules of their own.

use super::problem::{ExportRefusal, ExportRemark, LexerFeature};
use super::regex;
use crate::analysis::Sets;
use crate::base::limits::Limits;
use crate::base::text::contains;
use crate::grammar::{Grammar, Terminal};
use crate::lex::{INITIAL, Lexer, Origin, Role, Rule, WordKind};
use regex_syntax::hir::{Hir, Look};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum TokenRole {
    Terminal(Terminal),
    Skip,
    More,
    /// No production can take it.
    Stray,
}

pub(super) struct Literal {
    pub text: String,
    pub meaning: TokenRole,
}

/// How a target writes a token.
#[derive(Clone)]
pub(super) struct Matcher {
    pub body: String,
    pub meaning: TokenRole,
}

pub(super) struct Pattern {
    /// Its place in the description.
    pub rule: usize,
    pub source: String,
    pub hir: Hir,
    pub meaning: TokenRole,
}

/// A built-in class of words.
pub(super) struct Words {
    pub kind: WordKind,
    pub hir: Hir,
    pub terminal: Terminal,
    pub is_borrowed: bool,
}

/// The longest match wins. A tie goes to a literal, then to the patterns in order, then to words,
/// then to white space.
pub(super) struct Lexicon<'l> {
    pub lexer: Lexer<'l>,
    /// Longest first.
    pub literals: Vec<Literal>,
    pub patterns: Vec<Pattern>,
    pub words: Vec<Words>,
    pub white_space: Option<Hir>,
}

/// Refuses the first rule that has one of these features.
pub(super) fn refuse(lexer: &Lexer<'_>, features: &[LexerFeature]) -> Result<(), ExportRefusal> {
    let description = &lexer.description;
    let has = |rule: &Rule, feature| match feature {
        LexerFeature::Modes => !rule.switches.is_empty() || rule.modes != [INITIAL],
        LexerFeature::Context => rule.followed_by.is_some(),
        LexerFeature::More => rule.role == Role::More,
        LexerFeature::Stop => rule.role == Role::End && !rule.is_for_the_end(),
        LexerFeature::EndRule => {
            rule.is_for_the_end() && !matches!(rule.role, Role::End | Role::Skip)
        }
        LexerFeature::FirstCharacter => {
            let is_simple = rule.literal().is_some() || regex::is_one_character(&rule.pattern);
            rule.role == Role::FirstCharacter && !is_simple
        }
    };
    for rule in &description.rules {
        if let Some(&feature) = features.iter().find(|&&feature| has(rule, feature)) {
            let regex = rule.source.clone();
            return Err(ExportRefusal::LexerFeature { feature, regex });
        }
    }
    Ok(())
}

/// Refuses the first regex with an anchor that is not `allowed`.
pub(super) fn refuse_anchors(lexer: &Lexer<'_>, allowed: &[Look]) -> Result<(), ExportRefusal> {
    let description = &lexer.description;
    let rules = description.rules.iter();
    let rules = rules.filter(|rule| !rule.is_for_the_end());
    let rules = rules.map(|rule| (rule.source.clone(), &rule.pattern));
    let fragments = (description.fragments.iter()).map(|(name, hir)| (format!("(?&{name})"), hir));
    for (source, hir) in rules.chain(fragments) {
        let mut anchors = hir.properties().look_set().iter();
        if anchors.any(|anchor| !allowed.contains(&anchor)) {
            return Err(ExportRefusal::RegexWithAnchors(source));
        }
    }
    Ok(())
}

pub(super) fn refuse_recursion(lexer: &Lexer<'_>) -> Result<(), ExportRefusal> {
    match lexer.description.recursive_fragment() {
        Some(name) => Err(ExportRefusal::RecursiveFragment(name.to_owned())),
        None => Ok(()),
    }
}

/// What no exported lexer does.
pub(super) fn shortfall(lexer: &Lexer<'_>) -> Option<ExportRemark> {
    if lexer.description.is_by_context {
        return Some(ExportRemark::ContextLeftOut);
    }
    (lexer.skips_blank_terminals()).then_some(ExportRemark::BlanksAreTokens)
}

impl<'l> Lexicon<'l> {
    pub(super) fn new(
        grammar: &'l Grammar,
        sets: &Sets,
        limits: &Limits,
    ) -> Result<Lexicon<'l>, ExportRefusal> {
        use LexerFeature::*;
        let lexer = Lexer::with_limits(grammar, sets, limits).map_err(ExportRefusal::Lexer)?;
        refuse(&lexer, &[Modes, Context, Stop, EndRule, FirstCharacter])?;
        let mut lexicon = Lexicon {
            lexer,
            literals: Vec::new(),
            patterns: Vec::new(),
            words: Vec::new(),
            white_space: None,
        };
        let description = &lexicon.lexer.description;
        let mut texts: Vec<String> = Vec::new();
        for (index, rule) in description.rules.iter().enumerate() {
            match (rule.origin, &rule.role, rule.literal()) {
                _ if rule.is_for_the_end() => {}
                (_, _, Some(text)) => texts.push(text.to_owned()),
                (Origin::WhiteSpace, ..) => lexicon.white_space = Some(rule.pattern.clone()),
                (Origin::Class(kind) | Origin::Borrowed(kind), &Role::Terminal(terminal), _) => {
                    lexicon.words.push(Words {
                        kind,
                        hir: rule.pattern.clone(),
                        terminal,
                        is_borrowed: rule.origin == Origin::Borrowed(kind),
                    });
                }
                _ if regex::is_nullable(&rule.pattern) => {
                    return Err(ExportRefusal::RegexMatchesEmpty(rule.source.clone()));
                }
                (_, role, _) => {
                    if *role == Role::FirstCharacter {
                        let held = regex::first(&rule.pattern);
                        let characters = description.characters.keys();
                        let held = characters.filter(|&&c| contains(&held, c));
                        texts.extend(held.map(char::to_string));
                    }
                    lexicon.patterns.push(Pattern {
                        rule: index,
                        source: rule.source.clone(),
                        hir: rule.pattern.clone(),
                        meaning: lexicon.meaning(role, ""),
                    });
                }
            }
        }
        texts.sort_by(|a, b| b.len().cmp(&a.len()).then(a.cmp(b)));
        texts.dedup();
        for text in texts {
            // The real lexer settles the ties between rules for the same text.
            let role = lexicon.lexer.winner(&text)?.map(|rule| &rule.role);
            let meaning = lexicon.meaning(role.unwrap_or(&Role::Stray), &text);
            lexicon.literals.push(Literal { text, meaning });
        }
        Ok(lexicon)
    }

    fn meaning(&self, role: &Role, text: &str) -> TokenRole {
        match role {
            Role::Terminal(terminal) => TokenRole::Terminal(*terminal),
            Role::Skip | Role::Echo => TokenRole::Skip,
            Role::More => TokenRole::More,
            Role::Unused(_) | Role::Stray | Role::End => TokenRole::Stray,
            Role::FirstCharacter => (text.chars().next())
                .and_then(|c| self.lexer.description.characters.get(&c))
                .map_or(TokenRole::Stray, |&terminal| TokenRole::Terminal(terminal)),
        }
    }

    /// For a target that cannot call a fragment.
    pub(super) fn write_fragments_out(&mut self, limits: &Limits) -> Result<(), ExportRefusal> {
        refuse_recursion(&self.lexer)?;
        for pattern in &mut self.patterns {
            pattern.hir = self.lexer.description.written_out(&pattern.hir, limits)?;
            if regex::is_nullable(&pattern.hir) {
                return Err(ExportRefusal::RegexMatchesEmpty(pattern.source.clone()));
            }
        }
        Ok(())
    }

    /// The terminal that is named for this kind of word.
    pub(super) fn own(&self, kind: WordKind) -> Option<Terminal> {
        let words = self.words.iter().find(|words| words.kind == kind)?;
        (!words.is_borrowed).then_some(words.terminal)
    }

    /// What a target of rules does not do: it cannot supply an `EOF` that can also be typed.
    pub(super) fn shortfalls(&self) -> impl Iterator<Item = ExportRemark> {
        let typed_eof = self.lexer.eof_terminal().filter(|&eof| !self.is_end(eof));
        let typed_eof = typed_eof.map(ExportRemark::EofNotSupplied);
        shortfall(&self.lexer).into_iter().chain(typed_eof)
    }

    /// Whether `terminal` is the end of the input and nothing else.
    pub(super) fn is_end(&self, terminal: Terminal) -> bool {
        let role = Role::Terminal(terminal);
        let mut rules = self.lexer.description.rules.iter();
        self.lexer.eof_terminal() == Some(terminal) && rules.all(|rule| rule.role != role)
    }

    /// The literal that is the only way to type `terminal`, if there is one.
    pub(super) fn only_spelling(&self, terminal: Terminal) -> Option<&str> {
        let meaning = TokenRole::Terminal(terminal);
        let is_class = self.words.iter().any(|words| words.terminal == terminal)
            || (self.patterns.iter()).any(|pattern| pattern.meaning == meaning);
        let mut spellings = self
            .literals
            .iter()
            .filter(|literal| literal.meaning == meaning);
        spellings
            .next()
            .filter(|_| !is_class && spellings.next().is_none())
            .map(|literal| literal.text.as_str())
    }
}
