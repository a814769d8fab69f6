//! LR(0) item sets. A set is named by the symbols that lead to it, so no numbering has to be
//! guessed.

use crate::analysis::{Recursion, Sets};
use crate::base::diagnostic::Diagnostic;
use crate::base::limits::Limits;
use crate::base::text::join;
use crate::exercise::answers::{self, Vocabulary};
use crate::exercise::brief::Brief;
use crate::exercise::invent::{self, Shape};
use crate::exercise::marking::{Mark, Marking, Mistake};
use crate::exercise::sheet::Sheet;
use crate::exercise::solution::{Solution, SolvedItem};
use crate::grammar::{Grammar, Symbol};
use crate::lex::Dictionary;
use crate::lr::{Item, Items, LrMethod, LrTable, State, added_rule, own_start_rule};
use crate::notation::{Layout, without_lookalikes};
use crate::words::code;
use rand_pcg::Pcg64;
use std::collections::VecDeque;

const TASK: &str = "Give I0, and for each path the LR(0) state that it leads to from I0, with its \
    closure, like this: { X -> y . Z; Z -> . z }.";

/// Level 2 has left recursion, and level 3 also an empty rule. The states asked for are the
/// largest.
pub(super) fn pose(sheet: Sheet, brief: &Brief<'_>, rng: &mut Pcg64) -> Result<Sheet, Diagnostic> {
    let (shape, asked, sizes) = brief.by_level([
        (Shape::new(2, 4, 0), 2, 11..=13),
        (Shape::new(3, 5, 0), 3, 14..=18),
        (Shape::new(3, 6, 1), 4, 20..=26),
    ]);
    let choose =
        |grammar: &Grammar, sets: &Sets| -> Result<(Vec<Vec<Symbol>>, usize), Diagnostic> {
            let table = LrTable::new(grammar, sets, LrMethod::Lr0, brief.limits)?;
            let (mut items, mut found, mut queue) = (
                table.item_sets(),
                Vec::new(),
                VecDeque::from([(State::START, Vec::new())]),
            );
            while let Some((state, path)) = queue.pop_front().filter(|_| found.len() < 200) {
                if found.iter().all(|known: &(State, _, _)| known.0 != state) {
                    queue.extend(
                        table
                            .automaton
                            .transitions(state)
                            .filter(|_| path.len() < 3)
                            .map(|(symbol, target)| (target, [&path[..], &[symbol]].concat())),
                    );
                    found.push((state, items(state).len(), path));
                }
            }
            found[1..].sort_by_key(|entry| std::cmp::Reverse(entry.1));
            found.truncate(asked + 1);
            found.sort();
            Ok((
                found[1..].iter().map(|entry| entry.2.clone()).collect(),
                found.iter().map(|entry| entry.1).sum(),
            ))
        };
    let is_good = |grammar: &Grammar, sets: &Sets| {
        Recursion::left(grammar, sets).members().is_empty() == (brief.level == 1)
            && choose(grammar, sets).is_ok_and(|chosen| sizes.contains(&chosen.1))
    };
    let grammar = brief.grammar_or(|| invent::grammar(shape, rng, is_good));
    let paths = choose(&grammar, &Sets::new(&grammar))?.0;
    let task = match own_start_rule(&grammar) {
        Some(_) => format!("The grammar is augmented already. {TASK}"),
        None => format!("Add the rule {}. {TASK}", added_rule(&grammar)),
    };
    Ok(sheet
        .with("task", task)
        .with_grammar(&grammar, Layout::Rules)
        .with(
            "paths",
            paths
                .iter()
                .map(|path| format!("\n{}", grammar.show_all(path)))
                .collect::<String>(),
        ))
}

/// A state that a sheet asks for.
struct Asked {
    label: String,
    /// The kernel comes first.
    items: Vec<Item>,
    kernel_size: usize,
}

fn states(sheet: &Sheet, grammar: &Grammar, limits: &Limits) -> Result<Vec<Asked>, Diagnostic> {
    let sets = Sets::new(grammar);
    let vocabulary = Vocabulary::new(grammar);
    let table = LrTable::new(grammar, &sets, LrMethod::Lr0, limits)?;
    let mut items = table.item_sets();
    let state = |text: &str| {
        let path = vocabulary.symbols(text).ok()?;
        let state = path.iter().try_fold(State::START, |state, &symbol| {
            table.automaton.target(state, symbol)
        })?;
        let label = if path.is_empty() {
            "I0".to_owned()
        } else {
            format!("GOTO(I0, {})", grammar.show_all(&path))
        };
        Some(Asked {
            label,
            items: items(state).into_iter().map(|entry| entry.0).collect(),
            kernel_size: table.automaton.kernel(state).len(),
        })
    };
    std::iter::once("")
        .chain(sheet.field("paths")?.lines().take(100))
        .map(state)
        .collect::<Option<_>>()
        .ok_or_else(|| sheet.damaged("paths"))
}

pub(super) fn solve(sheet: &Sheet, limits: &Limits) -> Result<Solution, Diagnostic> {
    let grammar = sheet.grammar(limits)?;
    let items = Items::new(&grammar);
    let answer = |own: Vec<Item>| {
        format!(
            "{{\n    {}\n}}",
            join(own.into_iter().map(|item| items.show(item)), "\n    ")
        )
    };
    Ok(Solution::Items(
        states(sheet, &grammar, limits)?
            .into_iter()
            .map(|state| SolvedItem::new(state.label, answer(state.items)))
            .collect(),
    ))
}

/// An item's text without spaces, and with one arrow and one dot.
fn squeezed(text: &str, has_full_stop: bool) -> String {
    // Both before and after the spaces go: `::= =` holds one arrow, and so does `:: =`.
    let text = answers::with_plain_arrows(&without_lookalikes(text));
    let text: String = text.split_whitespace().collect();
    let text = answers::with_plain_arrows(&text).replace(['·', '∙', '⋅', '●'], "•");
    let text = if has_full_stop {
        text
    } else {
        text.replace('.', "•")
    };
    ["epsilon", "eps", "ε", "λ"]
        .iter()
        .fold(text, |text, empty| {
            text.replace(&format!("->•{empty}"), "->•")
                .replace(&format!("->{empty}•"), "->•")
        })
}

/// Takes the longest item off the text again and again, so that any separator will do.
fn read_items(items: &Items<'_>, text: &str) -> Result<Vec<Item>, String> {
    const SEPARATORS: [char; 4] = [',', ';', '[', ']'];
    let has_full_stop = items.grammar.find_terminal(".").is_some();
    let mut known: Vec<(String, Item)> = Vec::new();
    for item in items.all() {
        let text = squeezed(&items.show(item), has_full_stop);
        // The end marker of a start rule may be left out.
        let production = items.production(item);
        if production.is_some_and(|id| items.grammar.ends_in_marker(id)) {
            let marker = items.grammar.name(items.grammar.end_marker());
            known.extend(
                text.strip_suffix(marker)
                    .map(|bare| (bare.to_owned(), item)),
            );
        }
        known.push((text, item));
    }
    let known = Dictionary::new(known.into_iter().collect());
    let (text, mut found) = (
        squeezed(answers::inside_braces(text), has_full_stop),
        Vec::new(),
    );
    let mut rest = text.as_str();
    while let Some(first) = rest.chars().next().filter(|_| found.len() < 2000) {
        // `A -> B •` before `S -> …` must not be read as `A -> B • S`.
        let ends_well = |after: &str| {
            after.is_empty() || after.starts_with(SEPARATORS) || !known.prefixes(after).is_empty()
        };
        let prefixes = known.prefixes(rest).into_iter();
        match prefixes.max_by_key(|item| (ends_well(&rest[item.length..]), item.length)) {
            Some(item) => {
                found.push(*item.meaning);
                rest = &rest[item.length..];
            }
            None if SEPARATORS.contains(&first) => rest = &rest[1..],
            None => {
                return Err(format!(
                    "{} does not begin with an item of the grammar",
                    code(rest)
                ));
            }
        }
    }
    Ok(found)
}

pub(super) fn mark(sheet: &Sheet, answers: &str, limits: &Limits) -> Result<Marking, Diagnostic> {
    let grammar = sheet.grammar(limits)?;
    let items = Items::new(&grammar);
    let states = states(sheet, &grammar, limits)?;
    let (lines, unread) = answers::by_label(
        answers,
        &states
            .iter()
            .map(|state| vec![state.label.clone()])
            .collect::<Vec<_>>(),
        true,
    );
    let marks = states
        .iter()
        .zip(&lines)
        .map(|(state, lines)| mark_state(&items, state, lines.last()));
    Ok(Marking {
        marks: marks.collect(),
        unread,
    })
}

fn mark_state(items: &Items<'_>, state: &Asked, answer: Option<&String>) -> Mark {
    let Asked {
        label,
        items: right,
        kernel_size,
    } = state;
    let Some(answer) = answer else {
        let hint = "move the dot over the path, then add the rules of each nonterminal after a dot";
        return Mark::blank(label, hint);
    };
    let given = match read_items(items, answer) {
        Ok(given) => given,
        Err(problem) => return Mark::unreadable(label, problem),
    };
    let Some(index) = right.iter().position(|item| !given.contains(item)) else {
        let Some(&extra) = given.iter().find(|item| !right.contains(item)) else {
            return Mark::right(label, "correct");
        };
        let extra = items.show(extra);
        let message =
            format!("{extra} does not belong: neither the path nor the closure brings it");
        return Mark::wrong(label, Mistake::ExtraMember, message, "it holds too much");
    };
    let missing = items.show(right[index]);
    if index < *kernel_size {
        let message =
            format!("{missing} is missing: it is in the kernel, where the path has moved the dot");
        return Mark::wrong(label, Mistake::MissingMember, message, "check the kernel");
    }
    let production = items.production(right[index]);
    let lhs = production.map(|production| Symbol::from(items.grammar.lhs(production)));
    let parent = right.iter().find(|&&parent| items.next(parent) == lhs);
    let parent = parent.map(|&parent| items.show(parent)).unwrap_or_default();
    let message = format!(
        "{missing} is missing: the closure adds it, because of the nonterminal after the dot in \
         {parent}"
    );
    Mark::wrong(
        label,
        Mistake::IncompleteClosure,
        message,
        "check the closure",
    )
}
