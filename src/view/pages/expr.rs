//! What `expr`, `eval` and `operators` show.

use super::trees::operator_tree;
use crate::api::{
    AlgorithmOpinion, EvalLines, Evaluation, ExprAlgorithm, ExprForm, ExprParse, ExprReader,
    ExprStep, ExprToken, ExprTrace, ExprTree, ExprViews, JudgedTree, OperatorList, OperatorRange,
    RelationRow, StackInstruction,
};
use crate::base::limits::{Limit, Limits};
use crate::base::text::value_name;
use crate::expr::NodeId;
use crate::view::{Block, Document, Fit, Format, Page, Style, Table};
use crate::words::count;
use crate::words::expr::power;

const FORMS: [ExprForm; 3] = [ExprForm::Prefix, ExprForm::Infix, ExprForm::Postfix];

impl Page for ExprParse {
    fn document(&self, _: Format, _: Style) -> Document {
        let mut document = Document::default();
        add_views(&mut document, &self.views);
        match &forms(&self.tree, &self.views.forms)[..] {
            [] if self.views.trees.is_some() => {}
            [] => add_tree(&mut document, &self.tree, &self.views.limits),
            [(_, only)] => document.push(Block::Verbatim(only.clone())),
            several => document.fields(several.to_vec()),
        }
        document
    }
}

impl Page for Evaluation {
    fn document(&self, format: Format, _: Style) -> Document {
        let mut document = Document::default();
        add_views(&mut document, &self.views);
        if let Some(folded) = &self.folded {
            document.fields([
                ("written", self.unfolded.clone()),
                ("folded", folded.clone()),
            ]);
        }
        if let Some(instructions) = &self.bytecode {
            document.heading("Stack program (`add 4` is short for `push 4` and `add`)");
            document.table(program(instructions));
            document.left_out(self.instructions_left_out, "instruction", Limit::TraceSteps);
        }
        if let Some(steps) = &self.steps {
            document.push(Block::Verbatim(format!("  {}", steps.join("\n= "))));
            document.left_out(self.steps_left_out, "step", Limit::TraceSteps);
        }
        if let Some(tree) = &self.tree {
            if !self.views.forms.is_empty() {
                document.fields(forms(tree, &self.views.forms));
            } else if matches!(format, Format::Dot | Format::Svg) {
                add_tree(&mut document, tree, &self.views.limits);
            }
        }
        if let Some(value) = &self.value
            && !self.is_assignment
        {
            document.push(Block::Verbatim(value.clone()));
        }
        document
    }
}

impl Page for EvalLines {
    fn document(&self, format: Format, style: Style) -> Document {
        let mut document = Document::default();
        for result in &self.results {
            document
                .blocks
                .extend(result.document(format, style).blocks);
        }
        document
    }
}

impl Page for OperatorList {
    fn document(&self, _: Format, _: Style) -> Document {
        operator_file(self)
    }
}

pub(crate) fn operator_file(list: &OperatorList) -> Document {
    Block::Verbatim(list.text.replace('\t', " ")).into()
}

/// The forms that are wanted, as labelled lines.
fn forms(tree: &ExprTree, wanted: &[ExprForm]) -> Vec<(&'static str, String)> {
    let mut lines = Vec::new();
    for form in FORMS {
        let line = match form {
            ExprForm::Prefix => &tree.prefix,
            ExprForm::Infix => &tree.infix,
            ExprForm::Postfix => &tree.postfix,
        };
        if let Some(line) = line
            && wanted.contains(&form)
        {
            lines.push((form.into(), line.clone()));
        }
    }
    lines
}

/// Adds nothing for a rejected input.
pub(crate) fn add_tree(document: &mut Document, tree: &ExprTree, limits: &Limits) {
    let (Some(nodes), Some(sexpr)) = (&tree.nodes, &tree.sexpr) else {
        return;
    };
    let drawn = operator_tree(nodes, |node| nodes.word(node).to_owned(), limits);
    document.heading("Operator tree");
    document.tree(drawn.into_diagram());
    let mut fields = vec![("S-expression", sexpr.clone())];
    fields.extend(forms(tree, &FORMS));
    document.fields(fields);
}

fn add_views(document: &mut Document, views: &ExprViews) {
    if let Some(found) = &views.tokens {
        document.heading("Tokens");
        document.table(tokens(found));
    }
    // The relations stand right before the trace that consults them, if that has any steps.
    let mut relations = views.relations.as_deref();
    for trace in views.trace.iter().chain(views.other_traces.values()) {
        if matches!(trace.reader, ExprReader::Infix(ExprAlgorithm::Relations))
            && let Some(rows) = relations.take()
        {
            add_relations(document, rows);
        }
        document.heading(match trace.reader {
            ExprReader::Infix(algorithm) => format!("Trace of {}", value_name(algorithm)),
            ExprReader::Prefix => "Trace of prefix, read from the right".to_owned(),
            ExprReader::Postfix => "Trace of postfix, read from the left".to_owned(),
        });
        add_steps(document, trace);
    }
    if let Some(rows) = relations {
        add_relations(document, rows);
    }
    if let Some(opinions) = &views.algorithms {
        add_opinions(document, opinions, views.agree == Some(true));
    }
    if let Some(found) = &views.ranges {
        document.heading("Ranges");
        document.table(ranges(found));
    }
    if let Some(trees) = &views.trees {
        add_judged_trees(document, trees, &views.limits);
    }
}

fn tokens(tokens: &[ExprToken]) -> Table {
    let row = |token: &ExprToken| {
        [
            token.column.to_string(),
            token.token.clone(),
            <&str>::from(token.kind).to_owned(),
            token.longer.clone(),
        ]
    };
    Table::new(
        ["Column", "Token", "Kind", "Longer than"],
        tokens.iter().map(row),
    )
}

pub(crate) fn add_steps(document: &mut Document, trace: &ExprTrace) {
    let input = ("Input", Fit::Input);
    let action = ("Action", Fit::Action);
    let stack = |name| (name, Fit::Stack);
    let mut table = match trace.reader {
        ExprReader::Infix(ExprAlgorithm::ShuntingYard) => {
            Table::trace([input, action, stack("Stack"), stack("Output")], [])
        }
        ExprReader::Infix(ExprAlgorithm::TwoStack) => {
            Table::trace([input, action, stack("Operators"), stack("Values")], [])
        }
        ExprReader::Infix(ExprAlgorithm::Relations) => Table::trace(
            [stack("Stack"), input, ("Relation", Fit::Whole), action],
            [],
        ),
        ExprReader::Infix(_) => Table::trace([("Calls", Fit::Action), input], []),
        ExprReader::Prefix | ExprReader::Postfix => {
            Table::trace([("Read", Fit::Whole), action, stack("Stack")], [])
        }
    };
    table.rows = trace.steps.iter().cloned().map(cells).collect();
    document.table(table);
    document.left_out(trace.left_out, "step", Limit::TraceSteps);
}

fn cells(step: ExprStep) -> Vec<String> {
    match step {
        ExprStep::Recursive { calls, input } => vec![calls, input],
        ExprStep::ShuntingYard {
            input,
            action,
            stack,
            output,
        } => vec![input, action, stack, output],
        ExprStep::TwoStack {
            input,
            action,
            operators,
            values,
        } => vec![input, action, operators, values],
        ExprStep::Relations {
            stack,
            input,
            relation,
            action,
        } => vec![stack, input, relation, action],
        ExprStep::Polish {
            read,
            action,
            stack,
        } => vec![read, action, stack],
    }
}

pub(crate) fn add_relations(document: &mut Document, rows: &[RelationRow]) {
    document.heading("Precedence relations: the stack's top terminal against the next token");
    document.table(relations(rows));
}

pub(crate) fn relations(rows: &[RelationRow]) -> Table {
    let mut header = vec![String::new()];
    let mut body = Vec::new();
    for row in rows {
        header.push(row.top.clone());
        let mut cells = vec![row.top.clone()];
        cells.extend(row.next.values().cloned());
        body.push(cells);
    }
    Table::matrix(header, body).aside()
}

fn add_opinions(document: &mut Document, opinions: &[AlgorithmOpinion], agree: bool) {
    let row = |opinion: &AlgorithmOpinion| [opinion.algorithm.to_owned(), opinion.result.clone()];
    document.heading("All algorithms");
    document.table(Table::new(
        ["Algorithm", "Result (in postfix)"],
        opinions.iter().map(row),
    ));
    if agree {
        let applying = opinions.iter().filter(|opinion| opinion.applies).count();
        document.paragraph(format!("All {applying} that apply agree."));
    } else {
        document.paragraph("They DISAGREE. Please report this input.");
    }
}

fn ranges(ranges: &[OperatorRange]) -> Table {
    let rows = ranges.iter().cloned();
    Table::new(
        ["Left range", "Operator", "Right range", "Powers"],
        rows.map(|range| [range.left, range.operator, range.right, range.powers]),
    )
}

fn add_judged_trees(document: &mut Document, trees: &[JudgedTree], limits: &Limits) {
    document.paragraph(format!(
        "The tokens can be grouped into {}. Beside each operator stand the left and right weights \
         of its subtree, LW and RW: the least left power down its left edge, and the least right \
         power down its right edge.",
        count(trees.len(), "tree")
    ));
    for (judged, number) in trees.iter().zip(1..) {
        let verdict = match (judged.correct, judged.weakly_correct) {
            (true, _) => "precedence-correct",
            (false, true) => "weakly correct only",
            (false, false) => "wrong",
        };
        document.heading(format!("Tree {number}: {verdict}"));
        let mut fields = vec![
            ("parentheses", judged.parentheses.clone()),
            ("S-expression", judged.sexpr.clone()),
        ];
        if let Some(broken) = &judged.broken {
            fields.push(("it needs", broken.clone()));
        }
        document.fields(fields);
        let tree = &judged.candidate.tree;
        let label = |node: NodeId| {
            let word = tree.word(node);
            match judged.candidate.weights.get(node) {
                Some(Some(weights)) => {
                    format!("{word} [{},{}]", power(weights.left), power(weights.right))
                }
                _ => word.to_owned(),
            }
        };
        document.tree(operator_tree(tree, label, limits).into_diagram());
    }
}

fn program(instructions: &[StackInstruction]) -> Table {
    let rows = instructions.iter().cloned();
    Table::new(
        ["No.", "Instruction", "For"],
        rows.map(|row| [row.number.to_string(), row.instruction, row.symbol]),
    )
}
