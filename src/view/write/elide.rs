//! Fits each row of a trace on one line, by leaving out whole words.

use super::Style;
use super::columns::GUTTER;
use crate::view::{Fit, Table};
use std::collections::BTreeSet;
use unicode_width::UnicodeWidthStr;

/// A column is not made wider than this for the sake of one name.
const LONGEST_NAME: usize = 40;

/// A table that fits, as it goes to the terminal.
pub(super) struct Elided {
    pub table: Table,
    pub has_gaps: bool,
    /// In full, each action that has lost words.
    pub actions: Vec<String>,
}

pub(super) fn elide(table: &Table, style: Style) -> Elided {
    let mut columns: Vec<Column> = (0..table.header.len())
        .map(|index| Column::new(table, index, style))
        .collect();
    let frame = |columns: &[Column]| columns.len() * GUTTER + 1;
    if columns.iter().map(|column| column.natural).sum::<usize>() + frame(&columns) > style.width {
        columns.retain(|column| column.fit != Fit::Optional);
    }
    let room = style.width.saturating_sub(frame(&columns));
    share_room(&mut columns, room);

    let gap = style.text("…");
    let mut rows = vec![Vec::new(); table.rows.len()];
    for column in &columns {
        for (row, cell) in rows.iter_mut().zip(&column.cells) {
            row.push(cell.fitted(column.fit, column.width, &gap));
        }
    }
    Elided {
        actions: shortened_actions(&columns),
        has_gaps: columns.iter().any(|column| column.width < column.natural),
        table: Table {
            header: columns.into_iter().map(|column| column.heading).collect(),
            rows,
            ..Table::default()
        },
    }
}

/// Each once, in the order of the production numbers that they hold.
fn shortened_actions(columns: &[Column]) -> Vec<String> {
    let mut actions = BTreeSet::new();
    for column in columns.iter().filter(|column| column.fit == Fit::Action) {
        for cell in &column.cells {
            if cell.whole().width() > column.width {
                let mut words = cell.words.iter();
                let number = words.find_map(|w| w.trim_matches(['(', ')']).parse::<usize>().ok());
                actions.insert((number, cell.words.join(" ")));
            }
        }
    }
    actions.into_iter().map(|(_, action)| action).collect()
}

/// Gives the action two fifths of the room, and then widens the columns in turn.
fn share_room(columns: &mut [Column], room: usize) {
    let mut spare = room.saturating_sub(columns.iter().map(|column| column.width).sum());
    for column in columns
        .iter_mut()
        .filter(|column| column.fit == Fit::Action)
    {
        let wanted = column.natural.min(room * 2 / 5);
        let more = wanted.saturating_sub(column.width).min(spare);
        column.width += more;
        spare -= more;
    }
    while spare > 0 && columns.iter().any(|column| column.width < column.natural) {
        for column in columns.iter_mut() {
            let share = match column.fit {
                Fit::Action | Fit::Item => 4,
                _ => 1,
            };
            let more = share.min(spare).min(column.natural - column.width);
            column.width += more;
            spare -= more;
        }
    }
}

struct Column {
    fit: Fit,
    heading: String,
    cells: Vec<Cell>,
    /// What it takes to leave nothing out.
    natural: usize,
    /// At first, what the heading and the chief word of each cell take.
    width: usize,
}

impl Column {
    fn new(table: &Table, index: usize, style: Style) -> Column {
        let fit = table.fits[index];
        let heading = style.text(&table.header[index]);
        let gap = style.text("…");
        let mut natural = heading.width();
        let mut width = natural;
        let mut cells = Vec::new();
        for row in &table.rows {
            let cell = Cell::new(&row[index], style);
            let whole = cell.whole().width();
            let least = match (fit, cell.by_importance(fit).first()) {
                (Fit::Whole, _) | (_, None) => whole,
                (_, Some(&chief)) => cell.showing(&BTreeSet::from([chief]), &gap).width(),
            };
            natural = natural.max(whole);
            width = width.max(least.min(whole).min(cell.indent + LONGEST_NAME));
            cells.push(cell);
        }
        Column {
            fit,
            heading,
            cells,
            natural,
            width,
        }
    }
}

struct Cell {
    indent: usize,
    words: Vec<String>,
    /// Which word is the dot of an item.
    dot: Option<usize>,
}

impl Cell {
    fn new(text: &str, style: Style) -> Cell {
        let words = words(text);
        Cell {
            indent: text.len() - text.trim_start_matches(' ').len(),
            dot: words.iter().position(|word| word == "•"),
            words: words.iter().map(|word| style.text(word)).collect(),
        }
    }

    fn whole(&self) -> String {
        " ".repeat(self.indent) + &self.words.join(" ")
    }

    /// The indices of the words, the last to be left out first.
    fn by_importance(&self, fit: Fit) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.words.len()).collect();
        match (fit, self.dot) {
            (Fit::Stack, _) => order.reverse(),
            // The left side and the arrow, and then outwards from the dot.
            (Fit::Item, Some(dot)) => order.sort_by_key(|&at| match at {
                0 | 1 => (0, false),
                _ => (1 + at.abs_diff(dot), at < dot),
            }),
            _ => {}
        }
        order
    }

    /// The `kept` words, with `gap` for each run of the others.
    fn showing(&self, kept: &BTreeSet<usize>, gap: &str) -> String {
        let mut shown = Vec::new();
        let mut next = 0;
        for &at in kept {
            if at > next {
                shown.push(gap);
            }
            shown.push(&self.words[at]);
            next = at + 1;
        }
        if next < self.words.len() {
            shown.push(gap);
        }
        " ".repeat(self.indent) + &shown.join(" ")
    }

    fn fitted(&self, fit: Fit, width: usize, gap: &str) -> String {
        let whole = self.whole();
        if whole.width() <= width {
            return whole;
        }
        let mut kept = BTreeSet::new();
        for at in self.by_importance(fit) {
            kept.insert(at);
            if self.showing(&kept, gap).width() > width {
                kept.remove(&at);
                break;
            }
        }
        self.showing(&kept, gap)
    }
}

/// Splits at spaces, but for those inside a name such as `<if statement>` or `string:"a b"`.
fn words(text: &str) -> Vec<String> {
    const MOST_PARTS: usize = 20;
    let parts: Vec<&str> = text.split_whitespace().collect();
    let mut words = Vec::new();
    let mut start = 0;
    while start < parts.len() {
        let mut later = parts[start + 1..].iter().take(MOST_PARTS);
        let last = unclosed(parts[start]).and_then(|mark| later.position(|p| p.contains(mark)));
        let end = start + last.map_or(1, |last| last + 2);
        words.push(parts[start..end].join(" "));
        start = end;
    }
    words
}

/// The mark that would close the name which `part` begins.
fn unclosed(part: &str) -> Option<char> {
    let lexeme = part.split_once(':').map_or("", |(_, lexeme)| lexeme);
    [part, lexeme].into_iter().find_map(|name| {
        let rest = name.get(1..)?;
        let mark = match name.chars().next()? {
            '<' if rest.starts_with(char::is_alphanumeric) => '>',
            quote @ ('\'' | '"') => quote,
            _ => return None,
        };
        (!rest.contains(mark)).then_some(mark)
    })
}
