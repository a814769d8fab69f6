//! Nullable, FIRST and FOLLOW: the result, the rounds, and the reasons.

use super::{by_name, names};
use crate::analysis::{FirstOfString, Reasons, SetId, SetStep, Sets, nullable_reasons};
use crate::base::limits::Limit;
use crate::base::observer::Recording;
use crate::base::text::join;
use crate::grammar::{EPSILON, Grammar, Nonterminal, Symbol};
use crate::view::{Block, Document, Table};
use crate::words::list;
use serde_json::{Value, json};

/// What `--why` asks about.
#[derive(Clone, Debug)]
pub(crate) enum Question {
    Nullable(Nonterminal),
    Set(SetId),
    FirstOf(Vec<Symbol>),
}

pub(crate) fn table(grammar: &Grammar, sets: &Sets) -> Table {
    let rows = grammar.nonterminals().map(|n| {
        let nullable = if sets.is_nullable(n) { "yes" } else { "no" };
        [
            grammar.show(n).into_owned(),
            nullable.to_owned(),
            sets.show(grammar, SetId::First(n)),
            sets.show(grammar, SetId::Follow(n)),
        ]
    });
    Table::new(["Nonterminal", "Nullable", "FIRST", "FOLLOW"], rows)
}

pub(crate) fn json(grammar: &Grammar, sets: &Sets) -> Value {
    let all = |set: fn(Nonterminal) -> SetId| {
        by_name(
            grammar,
            grammar
                .nonterminals()
                .map(|n| (n, names(grammar, sets.get(set(n)).iter()))),
        )
    };
    json!({
        "nullable": names(grammar, grammar.nonterminals().filter(|&n| sets.is_nullable(n))),
        "first": all(SetId::First),
        "follow": all(SetId::Follow),
    })
}

/// Which of the three iterations a step belongs to, its round, and what it added.
pub(crate) fn summarise(grammar: &Grammar, step: &SetStep) -> (usize, usize, String) {
    match step {
        SetStep::Nullable { round, production } => (
            0,
            *round,
            format!("{} is nullable", grammar.show(grammar.lhs(*production))),
        ),
        SetStep::Grew { round, flow, added } => {
            let members = join(added.iter().map(|&terminal| grammar.show(terminal)), " ");
            (
                if matches!(flow.into, SetId::First(_)) {
                    1
                } else {
                    2
                },
                *round,
                format!("{} gets {members}", flow.into.show(grammar)),
            )
        }
    }
}

pub(crate) fn reason(grammar: &Grammar, step: &SetStep) -> (String, String) {
    match step {
        SetStep::Nullable { production, .. } => {
            let rhs = grammar.rhs(*production);
            let reason = if rhs.is_empty() {
                "it is empty".to_owned()
            } else {
                format!(
                    "{} can be empty",
                    list(rhs.iter().map(|&s| grammar.show(s)), "and")
                )
            };
            (grammar.show_production(*production), reason)
        }
        SetStep::Grew { flow, .. } => (
            grammar.show_production(flow.production),
            flow.reason(grammar),
        ),
    }
}

pub(crate) fn add_steps(
    document: &mut Document,
    grammar: &Grammar,
    sets: &Sets,
    recording: &Recording<SetStep>,
) {
    let (start, marker) = (
        grammar.show(grammar.start()),
        grammar.show(grammar.end_marker()),
    );
    let iterations = [
        ("Nullable", sets.rounds.nullable),
        ("FIRST", sets.rounds.first),
        ("FOLLOW", sets.rounds.follow),
    ];
    let summaries: Vec<_> = recording
        .steps
        .iter()
        .map(|step| summarise(grammar, step))
        .collect();
    let cut_in = summaries
        .last()
        .map(|summary| summary.0)
        .or(Some(0))
        .filter(|_| recording.left_out > 0);
    document.paragraph(
        "Each round goes through the productions in order, and uses what the round has found so far.",
    );
    for (iteration, (name, last_round)) in iterations
        .into_iter()
        .enumerate()
        .take(cut_in.unwrap_or(2) + 1)
    {
        let mut rows = Vec::new();
        if name == "FOLLOW" {
            rows.push([
                "start".to_owned(),
                format!("FOLLOW({start}) gets {marker}"),
                String::new(),
                format!("{start} is the start symbol"),
            ]);
        }
        for (step, (_, round, added)) in recording
            .steps
            .iter()
            .zip(&summaries)
            .filter(|(_, summary)| summary.0 == iteration)
        {
            let (production, reason) = reason(grammar, step);
            rows.push([round.to_string(), added.clone(), production, reason]);
        }
        if cut_in != Some(iteration) {
            rows.push([
                last_round.to_string(),
                "no change: done".to_owned(),
                String::new(),
                String::new(),
            ]);
        }
        document.heading(format!("{name}, round by round"));
        document.table(Table::new(["Round", "Added", "By", "Because"], rows));
    }
    document.left_out(recording.left_out, "step", Limit::TraceSteps);
    document.heading(format!(
        "Result (FIRST has {EPSILON} where the nonterminal is nullable)"
    ));
}

pub(crate) fn steps_json(grammar: &Grammar, sets: &Sets, recording: &Recording<SetStep>) -> Value {
    let steps = recording.steps.iter().map(|step| match step {
        SetStep::Nullable { round, production } => {
            json!({ "set": "nullable", "round": round, "nonterminal": grammar.name(grammar.lhs(*production)), "production": grammar.number(*production) })
        }
        SetStep::Grew { round, flow, added } => json!({
            "set": if matches!(flow.into, SetId::First(_)) { "first" } else { "follow" },
            "round": round,
            "nonterminal": grammar.name(flow.into.nonterminal()),
            "production": grammar.number(flow.production),
            "added": names(grammar, added.iter().copied()),
            "reason": flow.explain(grammar),
        }),
    });
    let rounds = json!({ "nullable": sets.rounds.nullable, "first": sets.rounds.first, "follow": sets.rounds.follow });
    json!({ "steps": steps.collect::<Value>(), "steps_left_out": recording.left_out, "rounds": rounds })
}

/// Each member of the set in question, with its chain of reasons.
pub(crate) fn chains(
    grammar: &Grammar,
    sets: &Sets,
    question: &Question,
) -> Vec<(String, Vec<String>)> {
    let empty = |n: Nonterminal| {
        sets.is_nullable(n)
            .then(|| (EPSILON.to_owned(), nullable_reasons(grammar, [n])))
    };
    match *question {
        Question::Nullable(n) => empty(n).into_iter().collect(),
        Question::FirstOf(ref symbols) => {
            let first = FirstOfString::new(grammar, sets, symbols);
            let mut chains = Vec::new();
            for (member, chain) in first.explain(grammar, sets) {
                chains.push((grammar.show(member).into_owned(), chain));
            }
            if let Some(chain) = first.explain_empty(grammar) {
                chains.push((EPSILON.to_owned(), chain));
            }
            chains
        }
        Question::Set(set) => {
            let reasons = Reasons::new(grammar, sets, set);
            let members = sets.get(set).iter().map(|member| {
                (
                    grammar.show(member).into_owned(),
                    reasons.explain(grammar, member),
                )
            });
            members
                .chain(if let SetId::First(n) = set {
                    empty(n)
                } else {
                    None
                })
                .collect()
        }
    }
}

pub(crate) fn add_why(
    document: &mut Document,
    grammar: &Grammar,
    sets: &Sets,
    question: &Question,
) {
    match *question {
        Question::Set(set) => document.paragraph(format!(
            "{} = {}",
            set.show(grammar),
            sets.show(grammar, set)
        )),
        Question::FirstOf(ref symbols) => {
            let first = FirstOfString::new(grammar, sets, symbols);
            let members = grammar.show_members(first.terminals.iter(), first.blocker.is_none());
            document.paragraph(format!("{} = {members}", first.name(grammar)));
            if let Some(blocker) = first.blocker {
                let rest = if sets.leading(symbols).len() < symbols.len() {
                    ", and what comes after it adds nothing"
                } else {
                    ""
                };
                document.paragraph(format!(
                    "{} cannot be empty, so {EPSILON} is not in the set{rest}.",
                    grammar.show(blocker)
                ));
            }
        }
        Question::Nullable(n) if sets.is_nullable(n) => {
            document.paragraph(format!("{} is nullable.", grammar.show(n)))
        }
        Question::Nullable(n) => {
            document.paragraph(format!(
                "{} is not nullable: each of its productions has a symbol that cannot be empty.",
                grammar.show(n)
            ));
            let blockers = grammar.productions_of(n).iter().filter_map(|&id| {
                Some(format!(
                    "in {}, that is {}",
                    grammar.show_production(id),
                    grammar.show(*sets.leading(grammar.rhs(id)).last()?)
                ))
            });
            document.push(Block::List(blockers.collect()));
        }
    }
    let rows = chains(grammar, sets, question)
        .into_iter()
        .flat_map(|(member, chain)| {
            let members = std::iter::once(member).chain(std::iter::repeat(String::new()));
            members.zip(chain).map(|(member, reason)| [member, reason])
        });
    let table = Table::new(["Member", "Shortest chain of reasons"], rows);
    if !table.rows.is_empty() {
        document.table(table);
    }
}

pub(crate) fn why_json(grammar: &Grammar, sets: &Sets, question: &Question) -> Value {
    let chains = chains(grammar, sets, question).into_iter();
    let why = chains.map(|(member, chain)| json!({ "member": member, "chain": chain }));
    let mut json = json!({ "why": why.collect::<Value>() });
    if let Question::FirstOf(symbols) = question {
        let first = FirstOfString::new(grammar, sets, symbols);
        json["string"] = json!({
            "symbols": names(grammar, symbols.iter().copied()),
            "first": names(grammar, first.terminals.iter()),
            "nullable": first.blocker.is_none(),
        });
    }
    json
}
