//! A sentence with two trees. Any such sentence is right.

use crate::analysis::Sets;
use crate::base::diagnostic::Diagnostic;
use crate::base::limits::{Limit, Limits};
use crate::exercise::answers::{self, Vocabulary};
use crate::exercise::brief::{Brief, unfit};
use crate::exercise::invent::{self, Shape};
use crate::exercise::marking::{Mark, Mistake};
use crate::exercise::sheet::Sheet;
use crate::exercise::solution::{Solution, SolvedItem};
use crate::grammar::{Grammar, Terminal};
use crate::language::{Ambiguity, Sentences, trees_of};
use crate::notation::Layout;
use crate::parse::Earley;
use rand_pcg::Pcg64;

const TASK: &str = "Show that the grammar is ambiguous: give a sentence that has two parse trees.";
const ITEM: &str = "sentence";

fn short_witness(grammar: &Grammar, max_length: usize, limits: &Limits) -> Option<Vec<Terminal>> {
    let (earley, mut sentences, mut budget) = (
        Earley::new(grammar),
        Sentences::new(grammar),
        limits.budget(Limit::RepairSteps).share(20),
    );
    (0..=max_length).find_map(|_| {
        sentences
            .next_length(&mut budget)
            .ok()?
            .into_iter()
            .find(|sentence| {
                trees_of(&earley, sentence, 2, &mut budget).is_ok_and(|trees| trees.len() == 2)
            })
    })
}

fn witness(grammar: &Grammar, limits: &Limits) -> Option<Vec<Terminal>> {
    short_witness(grammar, 6, limits).or_else(|| {
        if let Ambiguity::Ambiguous(witness) = Ambiguity::decide(grammar, limits, &mut ()) {
            Some(witness.sentence)
        } else {
            None
        }
    })
}

/// The higher the level, the longer the shortest such sentence.
pub(super) fn pose(sheet: Sheet, brief: &Brief<'_>, rng: &mut Pcg64) -> Result<Sheet, Diagnostic> {
    let (shape, length) = brief.by_level([
        (Shape::new(2, 4, 0), 3),
        (Shape::new(3, 5, 1), 4),
        (Shape::new(3, 6, 1), 5),
    ]);
    let is_good = |grammar: &Grammar, _: &Sets| {
        short_witness(grammar, length, brief.limits)
            .is_some_and(|sentence| sentence.len() == length)
    };
    let grammar = brief.grammar_or(|| invent::grammar(shape, rng, is_good));
    witness(&grammar, brief.limits).ok_or_else(|| unfit("no ambiguity was found in it"))?;
    Ok(sheet
        .with("task", TASK)
        .with_grammar(&grammar, Layout::Rules))
}

pub(super) fn solve(sheet: &Sheet, limits: &Limits) -> Result<Solution, Diagnostic> {
    let grammar = sheet.grammar(limits)?;
    let sentence = witness(&grammar, limits).ok_or_else(|| sheet.damaged("grammar"))?;
    Ok(Solution::Items(vec![SolvedItem::new(
        ITEM,
        grammar.show_all(&sentence),
    )]))
}

pub(super) fn mark(sheet: &Sheet, answers: &str, limits: &Limits) -> Result<Mark, Diagnostic> {
    const HINT: &str = "look for a stretch that two different rules can produce";
    let grammar = sheet.grammar(limits)?;
    let (labelled, bare) = answers::by_label(answers, &[vec![ITEM.to_owned()]], false);
    let Some(text) = labelled[0].last().or(bare.first()) else {
        return Ok(Mark::blank(ITEM, HINT));
    };
    let symbols = match Vocabulary::new(&grammar).symbols(text) {
        Ok(symbols) => symbols,
        Err(problem) => return Ok(Mark::unreadable(ITEM, problem)),
    };
    let Some(sentence) = symbols
        .iter()
        .map(|symbol| symbol.terminal())
        .collect::<Option<Vec<Terminal>>>()
    else {
        return Ok(Mark::unreadable(ITEM, "a sentence has only terminals"));
    };
    Ok(
        match trees_of(
            &Earley::new(&grammar),
            &sentence,
            2,
            &mut limits.budget(Limit::RepairSteps),
        )
        .map(|trees| trees.len())
        {
            Ok(0) => Mark::wrong(
                ITEM,
                Mistake::WrongLanguage,
                format!(
                    "the grammar does not derive {}",
                    grammar.show_all(&sentence)
                ),
                "try to derive your sentence",
            ),
            Ok(1) => Mark::wrong(
                ITEM,
                Mistake::NotAmbiguous,
                format!(
                    "{} has only one tree; two orders of the same steps are not two trees",
                    grammar.show_all(&sentence)
                ),
                HINT,
            ),
            Ok(_) => Mark::right(ITEM, "correct: it has two trees"),
            Err(exceeded) => Mark::unreadable(ITEM, exceeded),
        },
    )
}
