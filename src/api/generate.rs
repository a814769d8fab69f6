//! `generate`.

use super::error::Error;
use super::grammar::Grammar;
use super::outcome::Outcome;
use super::show::names;
use crate::analysis::Sets;
use crate::base::diagnostic::Diagnostic;
use crate::base::limits::{Exceeded, Limit, Limits};
use crate::grammar::{Grammar as Model, Production, Terminal};
use crate::language::{Generator, Sentence, Sentences, derives, mutated};
use crate::lex::{Lexer, Typist, Untypable};
use crate::parse::Earley;
use crate::words::language as words;
use indexmap::IndexSet;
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
        let lexer = Lexer::with_limits(model, &Sets::new(model), &self.limits)?;
        let mut diagnostics = self.notes();
        let unmade = lexer.unmade_terminals();
        let sentences = match without_terminals(model, &unmade) {
            None => request.sentences(model, &lexer, &self.limits)?,
            Some(part) => {
                diagnostics.push(words::terminals_left_out(model, &unmade));
                let part_lexer = Lexer::with_limits(&part, &Sets::new(&part), &self.limits)?;
                let sentences = request.sentences(&part, &part_lexer, &self.limits)?;
                let translated = |sentence: &Sentence| model.translate(&part, sentence);
                sentences.iter().filter_map(translated).collect()
            }
        };
        if request.is_unmet_by(sentences.len()) {
            diagnostics.push(words::few_sentences(sentences.len()));
        }
        if model.declarations().has_precedence() {
            diagnostics.push(words::sentences_ignore_precedence());
        }
        let mut lines = Vec::new();
        if !request.names_only {
            lines = typed_lines(&lexer, &sentences, &self.limits, &mut diagnostics);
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
    fn sentences(
        &self,
        model: &Model,
        lexer: &Lexer<'_>,
        limits: &Limits,
    ) -> Result<Vec<Sentence>, Error> {
        Ok(match self.kind {
            SentenceKind::Shortest => self.shortest(model, limits)?,
            SentenceKind::Random | SentenceKind::NearMisses => {
                self.sampled(model, lexer, limits)?
            }
            SentenceKind::Cover => self.cover(model, limits)?,
        })
    }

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

/// The grammar without the productions that have these terminals, if it still has a sentence.
fn without_terminals(model: &Model, terminals: &[Terminal]) -> Option<Model> {
    if terminals.is_empty() {
        return None;
    }
    let unwanted: FxHashSet<Terminal> = terminals.iter().copied().collect();
    let stays = |production: &&Production| {
        let mut used = production.rhs.iter().filter_map(|symbol| symbol.terminal());
        !used.any(|terminal| unwanted.contains(&terminal))
    };
    let part = model.with_productions(model.productions().iter().filter(stays).cloned());
    let has_sentence = Generator::new(&part).shortest_length().is_some();
    has_sentence.then_some(part)
}

fn typed_lines(
    lexer: &Lexer<'_>,
    sentences: &[Sentence],
    limits: &Limits,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<String> {
    let typist = Typist::new(lexer);
    let mut budget = limits.budget(Limit::GenerateSteps);
    let mut lines = Vec::new();
    let mut untyped: Vec<&Sentence> = Vec::new();
    for sentence in sentences {
        lines.push(typist.line(sentence, &mut budget).unwrap_or_else(|| {
            untyped.push(sentence);
            typist.joined(sentence, " ").replace('\n', "\\n")
        }));
    }
    let terminals: IndexSet<Terminal> = untyped.iter().copied().flatten().copied().collect();
    let mut causes = Vec::from_iter(terminals.iter().filter_map(|&it| typist.obstacle(it)));
    if causes.is_empty() && !untyped.is_empty() {
        causes.push(Untypable::Together);
    }
    diagnostics.extend(words::untypable_sentences(lexer.grammar, &causes));
    lines
}

impl Outcome for Generated {
    fn diagnostics_mut(&mut self) -> &mut Vec<Diagnostic> {
        &mut self.diagnostics
    }
}
