//! The LL(1) table. Each filled cell is an item, and filling one that should be empty costs a
//! point.

use crate::analysis::{Recursion, Sets};
use crate::base::text::join;
use crate::exercise::answers::{self, Vocabulary};
use crate::exercise::brief::Brief;
use crate::exercise::invent::{self, Shape};
use crate::exercise::marking::{Mark, Marking, Mistake};
use crate::exercise::sheet::Sheet;
use crate::exercise::solution::{Solution, SolvedItem};
use crate::grammar::{Grammar, Nonterminal, ProductionId, Terminal, quote};
use crate::ll::LlTable;
use crate::notation::Layout;
use crate::words::code;
use rand_pcg::Pcg64;
use std::collections::BTreeSet;

const TASK: &str = "Give each cell of the LL(1) table that is not empty, one a line, like this: \
    M[X, y] = X -> y Z. The end marker is $. For a conflict, give a line for each production.";

/// Level 1 has an empty rule, level 2 a nullable right side that is not empty, and level 3 a
/// conflict.
pub(super) fn pose(sheet: Sheet, brief: &Brief<'_>, rng: &mut Pcg64) -> Sheet {
    let (shape, cells) = brief.by_level([
        (Shape::new(3, 5, 1), 7..=8),
        (Shape::new(4, 7, 2), 12..=15),
        (Shape::new(4, 8, 2), 14..=17),
    ]);
    let is_good = |grammar: &Grammar, sets: &Sets| {
        let table = LlTable::new(grammar, sets);
        let has_hidden_empty = grammar
            .productions()
            .iter()
            .any(|production| !production.rhs.is_empty() && sets.are_nullable(&production.rhs));
        table.conflicts.len() == usize::from(brief.level == 3)
            && has_hidden_empty == (brief.level > 1)
            && cells.contains(
                &grammar
                    .nonterminals()
                    .map(|n| table.row(n).len())
                    .sum::<usize>(),
            )
            && Recursion::left(grammar, sets).members().is_empty()
    };
    sheet.with("task", TASK).with_grammar(
        &brief.grammar_or(|| invent::grammar(shape, rng, is_good)),
        Layout::Numbered,
    )
}

pub(super) fn solve(grammar: &Grammar) -> Solution {
    let sets = Sets::new(grammar);
    let table = &LlTable::new(grammar, &sets);
    let cells = grammar.nonterminals().flat_map(|n| {
        table
            .row(n)
            .into_iter()
            .map(move |(terminal, productions)| (n, terminal, productions))
    });
    let answer = |n: Nonterminal, productions: &[ProductionId]| {
        format!(
            "{} -> {}",
            grammar.show(n),
            join(
                productions
                    .iter()
                    .map(|&id| grammar.show_all(grammar.rhs(id))),
                " | "
            )
        )
    };
    Solution::Items(
        cells
            .map(|(n, terminal, productions)| {
                SolvedItem::new(table.show_cell(n, terminal), answer(n, &productions))
            })
            .collect(),
    )
}

fn read_cell(
    grammar: &Grammar,
    vocabulary: &Vocabulary,
    row: Nonterminal,
    lines: &[String],
) -> Result<BTreeSet<ProductionId>, String> {
    let mut productions = BTreeSet::new();
    for line in lines {
        let read = |text: &str| vocabulary.production(grammar, text, Some(row));
        let inside = answers::inside_braces(line);
        let several = || {
            [" | ", "|", ",", ";", "/"]
                .into_iter()
                .find_map(|separator| {
                    inside
                        .split(separator)
                        .map(read)
                        .collect::<Option<Vec<_>>>()
                })
        };
        let is_empty_cell = || {
            (inside.is_empty()
                || ["error", "-", "—", "none"].contains(&inside.to_lowercase().as_str()))
            .then(Vec::new)
        };
        let listed = read(line)
            .map(|only| vec![only])
            .or_else(is_empty_cell)
            .or_else(several);
        productions.extend(
            listed.ok_or_else(|| format!("{} is not a production of the grammar", code(line)))?,
        );
    }
    Ok(productions)
}

pub(super) fn mark(grammar: &Grammar, answers: &str) -> Marking {
    let (sets, vocabulary) = (Sets::new(grammar), Vocabulary::new(grammar));
    let table = LlTable::new(grammar, &sets);
    let cells: Vec<(Nonterminal, Terminal)> = grammar
        .nonterminals()
        .flat_map(|n| grammar.lookaheads().map(move |terminal| (n, terminal)))
        .collect();
    let spellings = |&(n, terminal): &(Nonterminal, Terminal)| {
        let columns = [
            grammar.name(terminal).to_owned(),
            quote(grammar.text(terminal)),
        ];
        columns
            .iter()
            .flat_map(|column| {
                [
                    format!("M[{},{column}]", grammar.name(n)),
                    format!("M[{}][{column}]", grammar.name(n)),
                    format!("[{},{column}]", grammar.name(n)),
                ]
            })
            .chain([table.show_cell(n, terminal)])
            .collect()
    };
    let (lines, unread) = answers::by_label(
        answers,
        &cells.iter().map(spellings).collect::<Vec<_>>(),
        false,
    );
    let marks = cells
        .iter()
        .zip(&lines)
        .filter_map(|(&(row, column), lines)| {
            let (item, right) = (
                table.show_cell(row, column),
                BTreeSet::from_iter(table.cell(row, column)),
            );
            let mark = match read_cell(grammar, &vocabulary, row, lines) {
                Ok(given) if given.is_empty() && right.is_empty() => return None,
                Ok(given) if given == right => Mark::right(item, "correct"),
                Ok(given) => wrong_cell(&table, row, column, &given, &right),
                Err(problem) => Mark::unreadable(item, problem),
            };
            Some(if right.is_empty() {
                Mark {
                    points: -i32::from(mark.mistake != Some(Mistake::Unreadable)),
                    max_points: 0,
                    ..mark
                }
            } else {
                mark
            })
        });
    Marking {
        marks: marks.collect(),
        unread,
    }
}

fn wrong_cell(
    table: &LlTable<'_>,
    row: Nonterminal,
    column: Terminal,
    given: &BTreeSet<ProductionId>,
    right: &BTreeSet<ProductionId>,
) -> Mark {
    let LlTable { grammar, sets, .. } = *table;
    let (item, word, name) = (
        table.show_cell(row, column),
        code(&grammar.show(column)),
        grammar.show(row),
    );
    let hint = format!("work out on which tokens each rule of {name} is chosen");
    if let Some(&extra) = given.difference(right).next() {
        let reason = if grammar.lhs(extra) == row {
            format!(
                "it is chosen only on {}",
                grammar.show_set(table.predict(extra))
            )
        } else {
            format!("it is no rule of {name}")
        };
        return Mark::wrong(
            &item,
            Mistake::WrongCell,
            format!(
                "{} does not belong in {item}: {reason}",
                grammar.show_production(extra)
            ),
            hint,
        );
    }
    let Some(&missing) = right.difference(given).next() else {
        return Mark::right(item, "correct");
    };
    let (rhs, lead) = (
        grammar.rhs(missing),
        format!(
            "{} is missing from {item}",
            grammar.show_production(missing)
        ),
    );
    let (mistake, reason) = match rhs.first() {
        Some(&first) if sets.can_begin(first, column) => (
            Mistake::WrongCell,
            format!("its right side can begin with {word}"),
        ),
        Some(&first) if sets.sequence_can_begin(rhs, column) => (
            Mistake::StoppedAtNullable,
            format!(
                "{} can be empty, so the right side can begin with {word}",
                grammar.show(first)
            ),
        ),
        _ if column == grammar.end_marker() => (
            Mistake::NoEndMarker,
            format!("its right side can be empty, and the end marker is in FOLLOW({name})"),
        ),
        _ => (
            Mistake::FollowNotUsed,
            format!("its right side can be empty, and {word} is in FOLLOW({name})"),
        ),
    };
    Mark {
        is_item_secret: true,
        ..Mark::wrong(&item, mistake, format!("{lead}: {reason}"), hint)
    }
}
