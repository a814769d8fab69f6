//! A grammar, and the list of bundled ones.

use super::written;
use crate::api::{BundledList, BundledText, Shown};
use crate::grammar::Grammar;
use crate::notation::{Layout, print};
use crate::view::{Block, Document, Format, Table};
use crate::view::{Page, Style};
use crate::words::count;

/// The numbered productions under a summary. As text it is a grammar file, so the summary is a
/// comment.
pub(crate) fn document(grammar: &Grammar, format: Format, width: usize) -> Document {
    let listed = |symbols: Vec<String>, noun: &str| {
        format!("{}: {}", count(symbols.len(), noun), symbols.join(" "))
    };
    let summary = [
        format!("start symbol: {}", grammar.show(grammar.start())),
        listed(
            grammar
                .nonterminals()
                .map(|n| grammar.show(n).into_owned())
                .collect(),
            "nonterminal",
        ),
        listed(
            grammar
                .terminals()
                .map(|t| grammar.show(t).into_owned())
                .collect(),
            "terminal",
        ),
    ];
    if format != Format::Text {
        return Document {
            blocks: vec![
                Block::List(summary.into()),
                Block::Table(productions(grammar)),
            ],
        };
    }
    let summary = summary.map(|line| commented(&line, width)).concat();
    Block::Verbatim(summary + &print(grammar, Layout::Numbered)).into()
}

pub(crate) fn commented(text: &str, width: usize) -> String {
    let options = textwrap::Options::new(width)
        .initial_indent("# ")
        .subsequent_indent("#   ")
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::fill(&text.replace(['\n', '\u{2028}', '\u{2029}'], " "), options) + "\n"
}

pub(crate) fn productions(grammar: &Grammar) -> Table {
    Table::new(
        ["No.", "Production"],
        grammar
            .production_ids()
            .map(|id| [grammar.number(id).to_string(), grammar.show_production(id)]),
    )
}

impl Page for Shown {
    fn document(&self, format: Format, style: Style) -> Document {
        match &self.written {
            Some(syntax) => written::document(syntax),
            None => document(&self.model, format, style.width),
        }
    }
}

impl Page for BundledList {
    fn document(&self, _: Format, _: Style) -> Document {
        let rows = self
            .grammars
            .iter()
            .map(|entry| [entry.name.to_owned(), entry.description.to_owned()]);
        let mut document = Document::default();
        document.table(Table::new(["Name", "Grammar"], rows));
        document.paragraph(
            "Any command takes a name in place of a file. `gramtool grammars NAME` prints one with its comments.",
        );
        document
    }
}

impl Page for BundledText {
    fn document(&self, _: Format, _: Style) -> Document {
        Block::Verbatim(self.text.to_owned()).into()
    }
}
