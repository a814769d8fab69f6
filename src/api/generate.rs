//! `generate`.

use super::error::Error;
use super::grammar::Grammar;
use super::outcome::Outcome;
use super::show::names;
use crate::analysis::Sets;
use crate::base::diagnostic::Diagnostic;
use crate::base::limits::{Exceeded, Limit, Limits};
use crate::base::text::join;
use crate::grammar::{Grammar as Model, Terminal};
use crate::language::{Generator, Sentence, Sentences, derives, mutated};
use crate::lex::{Lexer, spellings};
use crate::parse::Earley;
use crate::words::language as words;
use rand::SeedableRng;
use rand_pcg::Pcg64;
use rustc_hash::FxHashSet;
use schemars::JsonSchema;
use serde::Serialize;

const USUAL_COUNT: usize = 20;

/// What `generate` is asked for.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct GenerateRequest {
    /// Which sentences.
    pub kind: SentenceKind,
    /// The most tokens in a sentence.
    pub max_length: Option<usize>,
    /// The most sentences. Without it there are 20, or all the shortest up to `max_length`.
    pub count: Option<usize>,
    /// The seed for random sentences and near misses.
    pub seed: u64,
    /// Do not work out how the sentences are typed: `lines` stays empty.
    pub names_only: bool,
}

/// Which sentences to generate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum SentenceKind {
    /// All of them, shortest first.
    #[default]
    Shortest,
    /// Random ones.
    Random,
    /// Random strings that are one edit from a sentence, and not in the language.
    NearMisses,
    /// A small set that uses every useful production. It takes no `count` and no `max_length`.
    Cover,
}

/// Sentences for testing: the result of `generate`.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Generated {
    /// Each sentence as the names of its terminals. No two are the same.
    pub sentences: Vec<Vec<String>>,
    /// Each sentence as it is typed for `parse`. The JSON leaves them out.
    #[serde(skip)]
    pub lines: Vec<String>,
    /// Notes and warnings.
    pub diagnostics: Vec<Diagnostic>,
}

impl Grammar {
    /// The 20 shortest sentences.
    ///
    /// ```
    /// let grammar: gramtool::Grammar = "S -> a S b | ε".parse()?;
    /// assert_eq!(grammar.generate()?.lines[..3], ["", "a b", "a a b b"]);
    /// # Ok::<(), gramtool::Error>(())
    /// ```
    pub fn generate(&self) -> Result<Generated, Error> {
        self.generate_with(&GenerateRequest::default())
    }

    /// The sentences that a request asks for.
    ///
    /// ```
    /// use gramtool::{GenerateRequest, Grammar, SentenceKind};
    ///
    /// // Inputs that a student's parser must reject.
    /// let grammar: Grammar = "S -> a S b | ε".parse()?;
    /// let mut request = GenerateRequest::default();
    /// request.kind = SentenceKind::NearMisses;
    /// request.count = Some(5);
    /// assert_eq!(grammar.generate_with(&request)?.lines.len(), 5);
    /// # Ok::<(), gramtool::Error>(())
    /// ```
    pub fn generate_with(&self, request: &GenerateRequest) -> Result<Generated, Error> {
        let model = &*self.model;
        let lexer = Lexer::new(model, &Sets::new(model))?;
        let sentences = match request.kind {
            SentenceKind::Shortest => request.shortest(model, &self.limits)?,
            SentenceKind::Random | SentenceKind::NearMisses => {
                request.sampled(model, &lexer, &self.limits)?
            }
            SentenceKind::Cover => request.cover(model, &self.limits)?,
        };
        let mut diagnostics = self.notes();
        if request.is_unmet_by(sentences.len()) {
            diagnostics.push(words::few_sentences(sentences.len()));
        }
        if model.declarations().has_precedence() {
            diagnostics.push(words::sentences_ignore_precedence());
        }
        let mut lines = Vec::new();
        if !request.names_only {
            lines = typed_lines(model, &lexer, &sentences, &mut diagnostics);
        }
        let named = sentences.into_iter().map(|sentence| names(model, sentence));
        Ok(Generated {
            sentences: named.collect(),
            lines,
            diagnostics,
        })
    }
}

impl GenerateRequest {
    fn is_unmet_by(&self, found: usize) -> bool {
        let is_sampled = matches!(self.kind, SentenceKind::Random | SentenceKind::NearMisses);
        found == 0 || is_sampled && self.count.is_some_and(|wanted| found < wanted)
    }

    fn shortest(&self, model: &Model, limits: &Limits) -> Result<Vec<Sentence>, Exceeded> {
        let wanted = match (self.count, self.max_length) {
            (Some(count), _) => count,
            (None, Some(_)) => usize::MAX,
            (None, None) => USUAL_COUNT,
        };
        let mut all = Sentences::new(model);
        let mut budget = limits.budget(Limit::GenerateSteps);
        let mut sentences = Vec::new();
        while !all.is_finished()
            && sentences.len() < wanted
            && self.max_length.is_none_or(|most| all.length <= most)
        {
            limits.check(Limit::SentenceLength, all.length)?;
            sentences.extend(all.next_length(&mut budget)?);
        }
        sentences.truncate(wanted);
        Ok(sentences)
    }

    /// Random sentences or near misses. They are all different, so there may be fewer than wanted.
    fn sampled(
        &self,
        model: &Model,
        lexer: &Lexer<'_>,
        limits: &Limits,
    ) -> Result<Vec<Sentence>, Exceeded> {
        const FRUITLESS_TRIES: usize = 2000;
        let wants_misses = self.kind == SentenceKind::NearMisses;
        let wanted = self.count.unwrap_or(USUAL_COUNT);
        let generator = Generator::new(model);
        let earley = Earley::new(model);
        let usual_length = generator.shortest_length().unwrap_or(0).saturating_add(15);
        let max_length = self.max_length.unwrap_or(usual_length);
        limits.check(Limit::SentenceLength, max_length)?;
        let mut rng = Pcg64::seed_from_u64(self.seed);
        let mut budget = limits.budget(Limit::GenerateSteps);
        let mut sentences = Vec::new();
        let mut seen = FxHashSet::default();
        let mut fruitless = 0;
        while sentences.len() < wanted && fruitless < FRUITLESS_TRIES {
            fruitless += 1;
            let mut sentence = match generator.random(max_length, &mut rng) {
                Some(sentence) => sentence,
                None if wants_misses => Vec::new(),
                None => break,
            };
            if wants_misses {
                sentence = mutated(model, &sentence, &mut rng);
                // `parse` would supply it, and might then accept the near miss.
                sentence.extend(lexer.missing_eof(&sentence));
            }
            budget.spend(10 + 4 * sentence.len())?;
            if sentence.len() <= max_length
                && seen.insert(sentence.clone())
                && !(wants_misses && derives(&earley, &sentence, &mut budget)?)
            {
                sentences.push(sentence);
                fruitless = 0;
            }
        }
        Ok(sentences)
    }

    fn cover(&self, model: &Model, limits: &Limits) -> Result<Vec<Sentence>, Error> {
        if self.count.is_some() || self.max_length.is_some() {
            return Err(words::bounded_cover().into());
        }
        let max_length = limits.get(Limit::SentenceLength);
        let mut budget = limits.budget(Limit::GenerateSteps);
        let cover = Generator::new(model).cover(max_length, &mut budget)?;
        Ok(cover.ok_or(limits.exceeded(Limit::SentenceLength))?)
    }
}

/// Each sentence with spaces between its tokens, or without if only that reads back.
fn typed_lines(
    model: &Model,
    lexer: &Lexer<'_>,
    sentences: &[Sentence],
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<String> {
    let spellings = spellings(model, lexer);
    let mut lines = Vec::new();
    let mut is_faithful = true;
    for sentence in sentences {
        let typed = |gap: &str| {
            join(
                sentence.iter().map(|terminal| &spellings[terminal.index()]),
                gap,
            )
        };
        let mut candidates = [" ", ""].into_iter().map(typed);
        match candidates.find(|line| reads_back(lexer, line, sentence)) {
            Some(line) => lines.push(line),
            None => {
                is_faithful = false;
                lines.push(typed(" ").replace('\n', "\\n"));
            }
        }
    }
    if !is_faithful {
        diagnostics.push(words::untypable_terminals());
    }
    lines
}

fn reads_back(lexer: &Lexer<'_>, line: &str, sentence: &[Terminal]) -> bool {
    if line.contains(char::is_control) {
        return false;
    }
    let terminals = lexer.tokens(line).terminals;
    terminals
        .split_last()
        .is_some_and(|(_end_marker, read)| read == sentence)
}

impl Outcome for Generated {
    fn diagnostics_mut(&mut self) -> &mut Vec<Diagnostic> {
        &mut self.diagnostics
    }
}
