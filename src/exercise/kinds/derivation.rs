//! A derivation of a sentence, in any order. Each step of the model answer is a point.

use crate::analysis::{Recursion, Sets};
use crate::base::diagnostic::Diagnostic;
use crate::base::limits::{Limit, Limits};
use crate::exercise::answers::{self, Vocabulary, Word};
use crate::exercise::brief::{Brief, unfit};
use crate::exercise::invent::{self, Shape};
use crate::exercise::marking::{Mark, Mistake};
use crate::exercise::sheet::Sheet;
use crate::exercise::solution::Solution;
use crate::grammar::{Grammar, Production, Symbol, Terminal};
use crate::language::{Generator, derives, trees_of};
use crate::lr::{LrMethod, LrTable};
use crate::notation::Layout;
use crate::parse::{Earley, ParseTree};
use rand_pcg::Pcg64;

const TASK: &str = "Derive the sentence from the start symbol, rewriting one nonterminal in each \
    step. Write one sentential form a line, like this: => x Y z.";

/// A grammar and a sentence that has only one tree. Level 2 has left recursion, and level 3 also an
/// empty rule.
pub(super) fn with_sentence(
    sheet: Sheet,
    brief: &Brief<'_>,
    rng: &mut Pcg64,
) -> Result<Sheet, Diagnostic> {
    let (shape, tokens, steps) = brief.by_level([
        (Shape::new(2, 4, 0), 4..=6, 4..=5),
        (Shape::new(3, 5, 0), 6..=8, 6..=7),
        (Shape::new(3, 6, 1), 7..=9, 8..=10),
    ]);
    let sample = |grammar: &Grammar, max_length: usize, rng: &mut Pcg64| {
        let sentence = Generator::new(grammar).random(max_length, rng)?;
        let [tree] = trees_of(
            &Earley::new(grammar),
            &sentence,
            2,
            &mut brief.limits.budget(Limit::RepairSteps).share(100),
        )
        .ok()?
        .try_into()
        .ok()?;
        Some((sentence, tree))
    };
    let (grammar, sentence) = match brief.grammar {
        Some(grammar) => {
            let max_length = Generator::new(grammar)
                .shortest_length()
                .unwrap_or(0)
                .saturating_add(*tokens.end())
                .min(100);
            let samples = (0..60)
                .filter_map(|_| sample(grammar, max_length, rng))
                .map(|sample| sample.0);
            (
                grammar.clone(),
                samples
                    .min_by_key(|sentence| sentence.len().abs_diff(*tokens.start() + 1))
                    .ok_or_else(|| unfit("no short sentence with just one tree was found"))?,
            )
        }
        None => invent::until(shape, rng, |grammar, sets: &Sets, rng| {
            let is_slr = || {
                LrTable::new(&grammar, sets, LrMethod::Slr, brief.limits)
                    .is_ok_and(|table| table.is_deterministic())
            };
            (Recursion::left(&grammar, sets).members().is_empty() == (brief.level == 1)
                && is_slr())
            .then_some(())?;
            let is_good = |(sentence, tree): &(Vec<Terminal>, ParseTree)| {
                let unused: Vec<_> = grammar
                    .production_ids()
                    .filter(|&id| tree.leftmost_derivation().all(|used| used != id))
                    .collect();
                tokens.contains(&sentence.len())
                    && steps.contains(&tree.leftmost_derivation().len())
                    && unused.len() <= 1
                    && unused.iter().all(|&id| !grammar.rhs(id).is_empty())
            };
            let sentence = (0..10)
                .filter_map(|_| sample(&grammar, *tokens.end(), rng))
                .find(is_good)?
                .0;
            Some((grammar, sentence))
        }),
    };
    Ok(sheet
        .with_grammar(&grammar, Layout::Numbered)
        .with("sentence", grammar.show_all(&sentence)))
}

pub(super) fn pose(sheet: Sheet, brief: &Brief<'_>, rng: &mut Pcg64) -> Result<Sheet, Diagnostic> {
    with_sentence(sheet.with("task", TASK), brief, rng)
}

/// The grammar, the sentence and its tree.
pub(super) fn question(
    sheet: &Sheet,
    limits: &Limits,
) -> Result<(Grammar, Vec<Terminal>, ParseTree), Diagnostic> {
    let grammar = sheet.grammar(limits)?;
    let symbols = Vocabulary::new(&grammar)
        .symbols(sheet.field("sentence")?)
        .ok()
        .filter(|symbols| symbols.len() <= limits.get(Limit::SentenceLength));
    let sentence: Vec<Terminal> = symbols
        .and_then(|symbols| symbols.into_iter().map(Symbol::terminal).collect())
        .ok_or_else(|| sheet.damaged("sentence"))?;
    let tree = trees_of(
        &Earley::new(&grammar),
        &sentence,
        1,
        &mut limits.budget(Limit::RepairSteps),
    )
    .ok()
    .and_then(|mut trees| trees.pop());
    let tree = tree
        .filter(|tree| tree.leftmost_derivation().len() <= limits.get(Limit::TraceSteps))
        .ok_or_else(|| sheet.damaged("sentence"))?;
    Ok((grammar, sentence, tree))
}

/// The forms of a leftmost derivation, for as long as its productions apply.
fn forms(
    grammar: &Grammar,
    productions: impl Iterator<Item = crate::grammar::ProductionId>,
) -> Vec<Vec<Symbol>> {
    let mut form = vec![Symbol::from(grammar.start())];
    let steps = productions.map_while(|production| {
        let leftmost = form
            .iter()
            .position(|symbol| symbol.nonterminal().is_some())
            .filter(|&at| form[at] == grammar.lhs(production).into())?;
        form.splice(leftmost..=leftmost, grammar.rhs(production).iter().copied());
        Some(form.clone())
    });
    steps.collect()
}

pub(super) fn solve(sheet: &Sheet, limits: &Limits) -> Result<Solution, Diagnostic> {
    let (grammar, _, tree) = question(sheet, limits)?;
    let steps = forms(&grammar, tree.leftmost_derivation())
        .into_iter()
        .map(|form| format!("\n=> {}", grammar.show_all(&form)));
    Ok(Solution::Text(
        grammar.show(grammar.start()).into_owned() + &steps.collect::<String>(),
    ))
}

fn is_step(grammar: &Grammar, from: &[Symbol], to: &[Symbol]) -> bool {
    (0..from.len()).any(|at| {
        let middle = to
            .strip_prefix(&from[..at])
            .and_then(|rest| rest.strip_suffix(&from[at + 1..]));
        from[at]
            .nonterminal()
            .zip(middle)
            .is_some_and(|(n, middle)| {
                grammar
                    .productions_of(n)
                    .iter()
                    .any(|&id| grammar.rhs(id) == middle)
            })
    })
}

fn leads_to(grammar: &Grammar, form: &[Symbol], sentence: &[Terminal], limits: &Limits) -> bool {
    let mut builder = grammar.builder();
    let start = builder.fresh_nonterminal(|taken| format!("form {taken}"));
    builder.productions = grammar
        .productions()
        .iter()
        .cloned()
        .chain([Production::new(start, form.to_vec())])
        .collect();
    let from_form = builder.build(start);
    from_form
        .translate(grammar, sentence)
        .is_some_and(|sentence| {
            derives(
                &Earley::new(&from_form),
                &sentence,
                &mut limits.budget(Limit::RepairSteps).share(20),
            ) != Ok(false)
        })
}

pub(super) fn mark(sheet: &Sheet, answers: &str, limits: &Limits) -> Result<Mark, Diagnostic> {
    const ITEM: &str = "derivation";
    let (grammar, sentence, tree) = question(sheet, limits)?;
    let (vocabulary, lines, points) = (
        Vocabulary::new(&grammar),
        answers::lines(answers),
        tree.leftmost_derivation().len(),
    );
    let words: Vec<Word> = lines
        .iter()
        .flat_map(|line| vocabulary.split(line).into_iter().chain([Word::Arrow]))
        .collect();
    let mut given: Vec<Result<Vec<Symbol>, String>> = words
        .split(|word| *word == Word::Arrow)
        .filter(|form| !form.is_empty())
        .map(answers::symbols)
        .collect();
    let numbers: Option<Vec<_>> = lines
        .iter()
        .flat_map(|line| line.split([' ', ',']))
        .filter(|word| !word.is_empty())
        .map(|word| vocabulary.production(&grammar, word, None))
        .collect();
    if let Some(numbers) = numbers.filter(|numbers| {
        numbers.len() <= limits.get(Limit::TraceSteps) && given.iter().all(Result::is_err)
    }) {
        given = forms(&grammar, numbers.into_iter())
            .into_iter()
            .map(Ok)
            .collect();
    }
    let mut form = vec![Symbol::from(grammar.start())];
    let has_start = given.first() == Some(&Ok(form.clone()));
    given.drain(..usize::from(has_start));
    let steps = given.len();
    if given.is_empty() {
        return Ok(Mark::blank(
            ITEM,
            "ask which rule of the start symbol can give the first token",
        )
        .out_of(points, 0));
    }
    for (done, next) in given
        .into_iter()
        .take(limits.get(Limit::TraceSteps))
        .enumerate()
    {
        let (hint, from) = (
            format!("look again at step {}", done + 1),
            grammar.show_all(&form),
        );
        let fault = match next {
            Err(problem) => Mark::unreadable(ITEM, format!("in step {}, {problem}", done + 1)),
            Ok(next) if !is_step(&grammar, &form, &next) => Mark::wrong(
                ITEM,
                Mistake::InvalidStep,
                format!(
                    "step {}: no single production turns {from} into {}",
                    done + 1,
                    grammar.show_all(&next)
                ),
                hint,
            ),
            Ok(next) if !leads_to(&grammar, &next, &sentence, limits) => Mark::wrong(
                ITEM,
                Mistake::DeadEnd,
                format!(
                    "step {} is allowed, but {} cannot lead to the sentence",
                    done + 1,
                    grammar.show_all(&next)
                ),
                hint,
            ),
            Ok(next) => {
                form = next;
                continue;
            }
        };
        return Ok(fault.out_of(points, done));
    }
    Ok(
        match form
            .iter()
            .map(|symbol| symbol.terminal())
            .eq(sentence.iter().copied().map(Some))
        {
            true => Mark::right(ITEM, "correct").out_of(points, 0),
            false => Mark::wrong(
                ITEM,
                Mistake::Unfinished,
                format!("right so far, but it stops at {}", grammar.show_all(&form)),
                "go on until no nonterminal is left",
            )
            .out_of(points, steps),
        },
    )
}
