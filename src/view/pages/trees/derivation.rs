//! A derivation, one sentential form a row.

use crate::base::limits::{Limit, Limits};
use crate::base::text::join;
use crate::grammar::{EPSILON, Grammar, ProductionId, Symbol};
use crate::view::{Document, Table};
use unicode_width::UnicodeWidthStr;

/// So many symbols are kept on each side of the place of the next rewrite.
const CONTEXT: usize = 40;
/// What the borders of two columns take.
const BORDERS: usize = 7;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    Leftmost,
    Rightmost,
}

/// A sentential form, cut beside the nonterminal that is rewritten next. Both halves begin at the
/// cut, and end with `…` if they go on.
struct Form {
    left: Vec<String>,
    right: Vec<String>,
    /// `None` for the start symbol.
    by: Option<ProductionId>,
}

impl Form {
    fn arrow(&self) -> &'static str {
        if self.by.is_some() { "⇒" } else { " " }
    }

    fn whole(&self) -> String {
        let symbols = join(self.left.iter().rev().chain(&self.right), " ");
        let symbols = if symbols.is_empty() {
            EPSILON
        } else {
            &symbols
        };
        format!("{} {symbols}", self.arrow())
    }

    /// The symbols near the cut, which is put in the same column in every row.
    fn near_cut(&self, left_width: usize, right_width: usize) -> String {
        let left = join(nearest(&self.left, left_width).iter().rev(), " ");
        let right = join(nearest(&self.right, right_width), " ");
        let padding = " ".repeat(left_width.saturating_sub(left.width()));
        let row = format!("{} {padding}{left} {right}", self.arrow());
        row.trim_end().to_owned()
    }
}

/// As many whole symbols as fit, and `…` for the others.
fn nearest(symbols: &[String], width: usize) -> Vec<&str> {
    let mut kept = Vec::new();
    let mut used = 0;
    for (index, symbol) in symbols.iter().enumerate() {
        let for_ellipsis = if index + 1 < symbols.len() { 2 } else { 0 };
        if index > 0 && used + symbol.width() + for_ellipsis > width {
            kept.push("…");
            break;
        }
        kept.push(symbol);
        used += symbol.width() + 1;
    }
    kept
}

fn forms(
    grammar: &Grammar,
    direction: Direction,
    productions: impl Iterator<Item = ProductionId>,
) -> Vec<Form> {
    let half = |stack: &[Symbol]| {
        let kept = stack.iter().rev().take(CONTEXT);
        let mut names: Vec<String> = kept.map(|&symbol| grammar.show(symbol).into()).collect();
        if stack.len() > CONTEXT {
            names.push("…".to_owned());
        }
        names
    };
    let form = |done: &[Symbol], pending: &[Symbol], by: Option<ProductionId>| {
        let (left, right) = match direction {
            Direction::Leftmost => (half(done), half(pending)),
            Direction::Rightmost => (half(pending), half(done)),
        };
        Form { left, right, by }
    };
    // The terminals that are final, and the other symbols with the next to rewrite on top.
    let mut done: Vec<Symbol> = Vec::new();
    let mut pending: Vec<Symbol> = vec![grammar.start().into()];
    let mut forms = vec![form(&done, &pending, None)];
    for production in productions {
        pending.pop();
        match direction {
            Direction::Leftmost => pending.extend(grammar.rhs(production).iter().rev()),
            Direction::Rightmost => pending.extend(grammar.rhs(production)),
        }
        while let Some(terminal) = pending.pop_if(|symbol| symbol.terminal().is_some()) {
            done.push(terminal);
        }
        forms.push(form(&done, &pending, Some(production)));
    }
    forms
}

/// Adds a derivation with its forms in full.
pub(crate) fn add_derivation(
    document: &mut Document,
    grammar: &Grammar,
    direction: Direction,
    productions: impl ExactSizeIterator<Item = ProductionId>,
    limits: &Limits,
) {
    add_derivation_within(
        document,
        grammar,
        direction,
        productions,
        usize::MAX,
        limits,
    );
}

/// Adds a derivation with one line a step. To fit into `width`, productions shrink to their
/// numbers first, and then forms to the part that changes.
pub(crate) fn add_derivation_within(
    document: &mut Document,
    grammar: &Grammar,
    direction: Direction,
    productions: impl ExactSizeIterator<Item = ProductionId>,
    width: usize,
    limits: &Limits,
) {
    let shown = limits.get(Limit::TraceSteps).min(productions.len());
    let left_out = productions.len() - shown;
    let forms = forms(grammar, direction, productions.take(shown));
    let column = |cell: &dyn Fn(&Form) -> String| forms.iter().map(cell).collect::<Vec<String>>();
    let widest = |cells: &[String]| cells.iter().map(|cell| cell.width()).max().unwrap_or(0);

    let mut header = ["Sentential form", "By production"];
    let mut texts = column(&Form::whole);
    let mut reasons = column(&|form| {
        form.by
            .map_or(String::new(), |id| grammar.show_numbered(id))
    });
    if widest(&texts) + widest(&reasons) + BORDERS > width {
        header[1] = "By";
        let number = |id: ProductionId| format!("({})", grammar.number(id));
        reasons = column(&|form| form.by.map_or(String::new(), number));
        let mut legend = "`gramtool show` lists the productions with their numbers.".to_owned();
        let room = width.saturating_sub(widest(&reasons) + BORDERS);
        if widest(&texts) > room {
            // The arrow and two spaces come on top.
            let for_symbols = room.saturating_sub(3);
            let for_terminals = for_symbols * 2 / 7;
            let left_width = match direction {
                Direction::Leftmost => for_terminals,
                Direction::Rightmost => for_symbols - for_terminals,
            };
            texts = column(&|form| form.near_cut(left_width, for_symbols - left_width));
            legend += " The forms are lined up at the nonterminal that is rewritten next, and cut at … to fit (--width N).";
        }
        document.paragraph(legend);
    }
    let rows = texts.into_iter().zip(reasons).map(<[String; 2]>::from);
    document.table(Table::new(header, rows));
    document.left_out(left_out, "step", Limit::TraceSteps);
}
