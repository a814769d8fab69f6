//! `generate`.

use super::grammar_argument::GrammarArgument;
use super::session::{Answer, Failure, Session};
use crate::analysis::Sets;
use crate::base::limits::{Exceeded, Limit, Limits};
use crate::base::text::join;
use crate::grammar::Grammar;
use crate::language::{Generator, Sentence, Sentences, derives, mutated};
use crate::lr::Items;
use crate::parse::{Lexer, spellings};
use crate::view::{Block, Format, Table, pages};
use crate::words::count;
use rand::SeedableRng;
use rustc_hash::FxHashSet;
use serde_json::{Value, json};

#[derive(clap::Args)]
#[command(after_help = "\
It prints one sentence a line, shortest first; the empty sentence is an empty
line. With neither --max-length nor --count it prints 20.

Examples:
  gramtool generate brackets --max-length 4
  gramtool generate statements --cover > valid.txt
  gramtool generate statements --invalid --seed 7 > invalid.txt
  gramtool parse -g statements --file invalid.txt --lines")]
pub(super) struct Generate {
    #[command(flatten)]
    grammar: GrammarArgument,
    /// The most tokens in a sentence
    #[arg(long, value_name = "N")]
    max_length: Option<usize>,
    /// The most sentences to print
    #[arg(long, value_name = "N")]
    count: Option<usize>,
    /// Print random sentences
    #[arg(long)]
    random: bool,
    /// The seed for --random and --invalid
    #[arg(long, default_value_t = 0, value_name = "N")]
    seed: u64,
    /// Print a small set of sentences that uses every production
    #[arg(long, conflicts_with_all = ["random", "invalid", "count", "max_length"])]
    cover: bool,
    /// Print near misses: one edit from a sentence, and not in the language
    #[arg(long)]
    invalid: bool,
}

const USUAL_COUNT: usize = 20;

impl Generate {
    fn by_length(&self, grammar: &Grammar, limits: &Limits) -> Result<Vec<Sentence>, Exceeded> {
        let wanted = self.count.unwrap_or(if self.max_length.is_some() {
            usize::MAX
        } else {
            USUAL_COUNT
        });
        let (mut all, mut sentences, mut budget) = (
            Sentences::new(grammar),
            Vec::new(),
            limits.budget(Limit::GenerateSteps),
        );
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

    /// Random sentences, or random near misses. They are all different, so there may be fewer than wanted.
    fn sampled(
        &self,
        grammar: &Grammar,
        lexer: &Lexer<'_>,
        limits: &Limits,
    ) -> Result<Vec<Sentence>, Exceeded> {
        const FRUITLESS_TRIES: usize = 2000;
        let (generator, items, wanted) = (
            Generator::new(grammar),
            Items::new(grammar),
            self.count.unwrap_or(USUAL_COUNT),
        );
        let max_length = self
            .max_length
            .unwrap_or(generator.shortest_length().unwrap_or(0).saturating_add(15));
        limits.check(Limit::SentenceLength, max_length)?;
        let (mut rng, mut budget) = (
            rand_pcg::Pcg64::seed_from_u64(self.seed),
            limits.budget(Limit::GenerateSteps),
        );
        let (mut sentences, mut seen, mut fruitless) = (Vec::new(), FxHashSet::default(), 0);
        while sentences.len() < wanted && fruitless < FRUITLESS_TRIES {
            fruitless += 1;
            let Some(mut sentence) = generator
                .random(max_length, &mut rng)
                .or(self.invalid.then(Vec::new))
            else {
                break;
            };
            if self.invalid {
                sentence = mutated(grammar, &sentence, &mut rng);
                // `parse` would supply it, and might then accept the near miss.
                sentence.extend(lexer.missing_eof(&sentence));
            }
            budget.spend(10 + 4 * sentence.len())?;
            if sentence.len() <= max_length
                && seen.insert(sentence.clone())
                && !(self.invalid && derives(&items, &sentence, &mut budget)?)
            {
                sentences.push(sentence);
                fruitless = 0;
            }
        }
        Ok(sentences)
    }
}

pub(super) fn run(arguments: &Generate, session: &mut Session<'_>) -> Result<Answer, Failure> {
    let (grammar, limits) = (
        &session.load_grammar(&arguments.grammar)?,
        session.limits.clone(),
    );
    let lexer = Lexer::new(grammar, &Sets::new(grammar))?;
    let is_sampled = arguments.random || arguments.invalid;
    let sentences = match () {
        _ if arguments.cover => {
            let cover = Generator::new(grammar).cover(
                limits.get(Limit::SentenceLength),
                &mut limits.budget(Limit::GenerateSteps),
            )?;
            cover.ok_or(limits.exceeded(Limit::SentenceLength))?
        }
        _ if is_sampled => arguments.sampled(grammar, &lexer, &limits)?,
        _ => arguments.by_length(grammar, &limits)?,
    };
    if sentences.is_empty()
        || is_sampled
            && arguments
                .count
                .is_some_and(|wanted| sentences.len() < wanted)
    {
        session.note(
            "TODO",
            format!(
                "found {} of the kind that was asked for",
                count(sentences.len(), "different sentence")
            ),
        );
    }
    if grammar.declarations().has_precedence() {
        session.note("TODO", "the sentences ignore the precedence declarations");
    }
    if session.format == Format::Json {
        let lists = sentences
            .iter()
            .map(|sentence| pages::names(grammar, sentence.iter().copied()));
        return session
            .emit(
                Default::default,
                || json!({ "sentences": lists.collect::<Value>() }),
            )
            .map(|()| Answer::Yes);
    }
    let words = spellings(grammar, &lexer);
    let mut is_faithful = true;
    let spell = |sentence: &Sentence| {
        let [spaced, glued] = [" ", ""].map(|gap| {
            join(
                sentence.iter().map(|terminal| &words[terminal.index()]),
                gap,
            )
        });
        let reads_back = |line: &String| {
            !line.contains(char::is_control)
                && lexer
                    .tokens(line)
                    .terminals
                    .split_last()
                    .is_some_and(|split| split.1 == sentence)
        };
        let line = [&spaced, &glued].into_iter().find(|line| reads_back(line));
        is_faithful &= line.is_some();
        line.unwrap_or(&spaced).replace('\n', "\\n")
    };
    let lines: Vec<String> = sentences.iter().map(spell).collect();
    if !is_faithful {
        session.note(
            "TODO",
            "some terminals cannot be typed on one line; --format json names them exactly",
        );
    }
    match session.format {
        Format::Text if lines.is_empty() => {}
        Format::Text => session.emit(
            || Block::Verbatim(lines.join("\n") + "\n").into(),
            Default::default,
        )?,
        _ => session.emit(
            || {
                Block::Table(Table::new(
                    ["Tokens", "Sentence"],
                    sentences
                        .iter()
                        .zip(lines)
                        .map(|(sentence, line)| [sentence.len().to_string(), line]),
                ))
                .into()
            },
            Default::default,
        )?,
    }
    Ok(Answer::Yes)
}
