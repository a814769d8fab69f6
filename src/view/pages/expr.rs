//! The parts of what `expr` and `eval` show.

use super::parse::{Expression, Forms};
use super::{trace, trees};
use crate::base::limits::{Limit, Limits};
use crate::expr::algorithm::relations::{self, Relation};
use crate::expr::algorithm::{Algorithm, Step};
use crate::expr::{self, Candidate, Lexed, NodeId, OperatorTree, Opinion};
use crate::view::{Document, Fit, Table};
use crate::words::count;
use serde_json::{Value, json};

pub(crate) fn tokens(lexed: &Lexed<'_>, limits: &Limits) -> Table {
    let rows = (0..lexed.tokens.len() - 1)
        .take(limits.get(Limit::TraceSteps))
        .map(|at| {
            let (kind, beaten) = lexed.describe(at);
            let column = crate::base::diagnostic::line_and_column(
                lexed.text,
                lexed.tokens[at].span.start as usize,
            )
            .1;
            [
                column.to_string(),
                lexed.text(at).to_owned(),
                kind.to_owned(),
                beaten,
            ]
        });
    Table::new(["Column", "Token", "Kind", "Longer than"], rows)
}

/// `algorithm` is `None` for prefix and postfix input.
pub(crate) fn steps(lexed: &Lexed<'_>, algorithm: Option<Algorithm>, steps: &[Step]) -> Table {
    let input = |step: &Step| {
        trace::input(lexed.tokens.len(), step.position, |at| {
            lexed.text(at).to_owned()
        })
    };
    let full = |step: &Step| {
        [
            input(step),
            step.action.clone(),
            step.stacks[0].clone(),
            step.stacks[1].clone(),
        ]
    };
    match algorithm.map(|algorithm| (algorithm, algorithm.stacks())) {
        None => Table::trace(
            [
                ("Read", Fit::Whole),
                ("Action", Fit::Action),
                ("Stack", Fit::Stack),
            ],
            steps
                .iter()
                .map(full)
                .map(|[_, action, word, stack]| [word, action, stack]),
        ),
        Some((_, None)) => Table::trace(
            [("Calls", Fit::Action), ("Input", Fit::Input)],
            steps
                .iter()
                .map(|step| [trace::indented(step.depth, &step.action), input(step)]),
        ),
        Some((Algorithm::Relations, Some([first, second]))) => Table::trace(
            [
                (first, Fit::Stack),
                ("Input", Fit::Input),
                (second, Fit::Whole),
                ("Action", Fit::Action),
            ],
            steps
                .iter()
                .map(full)
                .map(|[input, action, stack, relation]| [stack, input, relation, action]),
        ),
        Some((_, Some([first, second]))) => Table::trace(
            [
                ("Input", Fit::Input),
                ("Action", Fit::Action),
                (first, Fit::Stack),
                (second, Fit::Stack),
            ],
            steps.iter().map(full),
        ),
    }
}

/// The relations between the terminals that the input has.
pub(crate) fn relations(lexed: &Lexed<'_>) -> Table {
    let mut terminals: Vec<relations::Terminal<'_>> = Vec::new();
    for terminal in relations::terminals(lexed)
        .filter_map(|entry| entry.0)
        .chain([relations::Terminal::End])
    {
        if terminals
            .iter()
            .all(|known| known.name() != terminal.name())
        {
            terminals.push(terminal);
        }
    }
    let header = std::iter::once("")
        .chain(terminals.iter().map(|terminal| terminal.name()))
        .map(String::from);
    let rows = terminals.iter().map(|top| {
        std::iter::once(top.name())
            .chain(
                terminals
                    .iter()
                    .map(|&next| top.relation(next).map_or("", Relation::sign)),
            )
            .map(String::from)
            .collect()
    });
    Table::matrix(header.collect(), rows.collect()).aside()
}

pub(crate) fn add_tree(document: &mut Document, expression: &Expression, limits: &Limits) {
    document.heading("Operator tree");
    document.tree(
        trees::operator_tree(
            &expression.tree,
            |node| expression.tree.word(node).to_owned(),
            limits,
        )
        .into_diagram(),
    );
    document.fields(
        std::iter::once(("S-expression", expression.tree.sexpr()))
            .chain(Forms::ALL.lines(expression)),
    );
}

pub(crate) fn json(expression: Option<&Expression>) -> Value {
    json!({
        "sexpr": expression.map(|expression| expression.tree.sexpr()),
        "prefix": expression.map(|expression| expression.tree.prefix()),
        "infix": expression.map(|expression| &expression.infix),
        "postfix": expression.map(|expression| expression.tree.postfix()),
    })
}

pub(crate) fn opinions(opinions: &[(String, Opinion)]) -> Table {
    let rows = opinions.iter().map(|(name, opinion)| {
        let result = match opinion {
            Opinion::Tree(postfix) => postfix.clone(),
            Opinion::Rejects(column) => column.map_or("rejects".to_owned(), |column| {
                format!("rejects at column {column}")
            }),
            Opinion::Abstains(reason) => format!("does not apply: {reason}"),
        };
        [name.clone(), result]
    });
    Table::new(["Algorithm", "Result (in postfix)"], rows)
}

fn power(power: i64) -> String {
    if power == i64::MAX {
        "∞".to_owned()
    } else {
        power.to_string()
    }
}

pub(crate) fn add_candidates(document: &mut Document, candidates: &[Candidate], limits: &Limits) {
    document.paragraph(format!(
        "The tokens can be grouped into {}. Beside each operator stand the left and right weights of its subtree, LW and RW: the least left power down its left edge, and the least right power down its right edge.",
        count(candidates.len(), "tree")
    ));
    for (candidate, number) in candidates.iter().zip(1..) {
        let verdict = match (&candidate.broken, candidate.is_weakly_correct) {
            (None, _) => "precedence-correct",
            (Some(_), true) => "weakly correct only",
            (Some(_), false) => "wrong",
        };
        let tree = &candidate.tree;
        let label = |node: NodeId| match candidate.weights.get(node) {
            Some(Some((left, right))) => {
                format!("{} [{},{}]", tree.word(node), power(*left), power(*right))
            }
            _ => tree.word(node).to_owned(),
        };
        document.heading(format!("Tree {number}: {verdict}"));
        document.fields(
            [
                ("parentheses", tree.fully_enclosed()),
                ("S-expression", tree.sexpr()),
            ]
            .into_iter()
            .chain(candidate.broken.clone().map(|broken| ("it needs", broken))),
        );
        document.tree(trees::operator_tree(tree, label, limits).into_diagram());
    }
}

pub(crate) fn candidates_json(candidates: &[Candidate]) -> Value {
    let json = |candidate: &Candidate| {
        let weights = candidate
            .weights
            .last()
            .copied()
            .flatten()
            .unwrap_or((i64::MAX, i64::MAX));
        json!({
            "sexpr": candidate.tree.sexpr(),
            "parentheses": candidate.tree.fully_enclosed(),
            "correct": candidate.broken.is_none(),
            "weakly_correct": candidate.is_weakly_correct,
            "left_weight": Some(weights.0).filter(|&weight| weight != i64::MAX),
            "right_weight": Some(weights.1).filter(|&weight| weight != i64::MAX),
            "broken": candidate.broken,
        })
    };
    candidates.iter().map(json).collect()
}

pub(crate) fn ranges(lexed: &Lexed<'_>, tree: &OperatorTree) -> Table {
    let rows = expr::ranges(tree, lexed.text)
        .into_iter()
        .map(|(node, sides)| {
            let [left, right] = sides.map(|side| {
                side.map_or("", |span| lexed.text[span.range()].trim())
                    .to_owned()
            });
            let powers = lexed
                .table
                .at(tree, node)
                .map(|operator| format!("{} {}", power(operator.left), power(operator.right)));
            [
                left,
                tree.symbol(node).to_owned(),
                right,
                powers.unwrap_or_default(),
            ]
        });
    Table::new(["Left range", "Operator", "Right range", "Powers"], rows)
}
