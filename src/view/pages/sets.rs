//! Nullable, FIRST and FOLLOW: the result, the rounds, and the reasons.

use crate::analysis::{FirstOfString, SetId, SetKind, Sets};
use crate::api::{FirstFollow, Question, SetMember};
use crate::base::limits::Limit;
use crate::grammar::{EPSILON, Grammar, Nonterminal};
use crate::view::{Block, Document, Format, Page, Style, Table};

impl Page for FirstFollow {
    fn document(&self, _: Format, _: Style) -> Document {
        document(self)
    }
}

pub(crate) fn document(result: &FirstFollow) -> Document {
    let mut document = Document::default();
    if result.steps.is_some() {
        add_steps(&mut document, result);
    }
    if result.steps.is_some() || result.question.is_none() {
        document.table(table(&result.model, &result.sets));
    }
    if let Some(question) = &result.question {
        add_answer(&mut document, &result.model, &result.sets, question);
    }
    if let Some(members) = &result.why
        && !members.is_empty()
    {
        document.table(reasons(members));
    }
    document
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

/// The iteration in which the recorded steps break off, if they do.
fn cut_in(result: &FirstFollow) -> Option<SetKind> {
    let last = result.recording.steps.last();
    let kind = last.map_or(SetKind::Nullable, |step| step.kind());
    (result.recording.left_out > 0).then_some(kind)
}

fn add_steps(document: &mut Document, result: &FirstFollow) {
    let grammar = &*result.model;
    document.paragraph(
        "Each round goes through the productions in order, and uses what the round has found \
         so far.",
    );
    for kind in SetKind::ALL {
        let mut rows = Vec::new();
        if kind == SetKind::Follow {
            let start = grammar.show(grammar.start());
            let marker = grammar.show(grammar.end_marker());
            rows.push([
                "start".to_owned(),
                format!("FOLLOW({start}) gets {marker}"),
                String::new(),
                format!("{start} is the start symbol"),
            ]);
        }
        let steps = result.recording.steps.iter();
        for step in steps.filter(|step| step.kind() == kind) {
            rows.push([
                step.round().to_string(),
                step.change(grammar),
                grammar.show_production(step.production()),
                step.reason(grammar),
            ]);
        }
        let is_cut = cut_in(result) == Some(kind);
        if !is_cut {
            rows.push([
                result.sets.rounds.of(kind).to_string(),
                "no change: done".to_owned(),
                String::new(),
                String::new(),
            ]);
        }
        document.heading(format!("{}, round by round", kind.title()));
        document.table(Table::new(["Round", "Added", "By", "Because"], rows));
        if is_cut {
            break;
        }
    }
    document.left_out(result.recording.left_out, "step", Limit::TraceSteps);
    document.heading(format!(
        "Result (FIRST has {EPSILON} where the nonterminal is nullable)"
    ));
}

fn add_answer(document: &mut Document, grammar: &Grammar, sets: &Sets, question: &Question) {
    match *question {
        Question::Set(set) => {
            let members = sets.show(grammar, set);
            document.paragraph(format!("{} = {members}", set.show(grammar)));
        }
        Question::FirstOf(ref string) => add_string(document, grammar, string),
        Question::Nullable(n) if sets.is_nullable(n) => {
            document.paragraph(format!("{} is nullable.", grammar.show(n)))
        }
        Question::Nullable(n) => add_not_nullable(document, grammar, sets, n),
    }
}

fn add_string(document: &mut Document, grammar: &Grammar, string: &FirstOfString) {
    let members = grammar.show_members(string.terminals.iter(), string.blocker.is_none());
    document.paragraph(format!("{} = {members}", string.name(grammar)));
    if let Some(position) = string.blocker {
        let rest = if position + 1 < string.symbols.len() {
            ", and what comes after it adds nothing"
        } else {
            ""
        };
        let blocker = grammar.show(string.symbols[position]);
        document.paragraph(format!(
            "{blocker} cannot be empty, so {EPSILON} is not in the set{rest}."
        ));
    }
}

fn add_not_nullable(
    document: &mut Document,
    grammar: &Grammar,
    sets: &Sets,
    nonterminal: Nonterminal,
) {
    document.paragraph(format!(
        "{} is not nullable: each of its productions has a symbol that cannot be empty.",
        grammar.show(nonterminal)
    ));
    let mut blockers = Vec::new();
    for &id in grammar.productions_of(nonterminal) {
        if let Some(&blocker) = sets.leading(grammar.rhs(id)).last() {
            let production = grammar.show_production(id);
            blockers.push(format!(
                "in {production}, that is {}",
                grammar.show(blocker)
            ));
        }
    }
    document.push(Block::List(blockers));
}

fn reasons(members: &[SetMember]) -> Table {
    let mut rows = Vec::new();
    for member in members {
        let mut name = member.member.clone();
        for reason in &member.chain {
            rows.push([std::mem::take(&mut name), reason.clone()]);
        }
    }
    Table::new(["Member", "Shortest chain of reasons"], rows)
}
