//! The sheet format. It is stored data: every later release must open format 1.
//!
//! After the first line come fields, `name: value`, where indented lines go on with the value. Then
//! comes the divider, and below it whatever the student wrote.

use super::kinds::Kind;
use super::sheet_grammar::{is_numbered_from_zero, print_grammar, read_grammar};
use crate::base::diagnostic::{Diagnostic, Source, Span};
use crate::base::limits::Limits;
use crate::base::text::named_value;
use crate::base::text::value_name;
use crate::grammar::{Augment, Conventions, Grammar};
use crate::lr::{added_rule, own_start_rule};
use crate::notation::{Layout, without_lookalikes};
use crate::words::code;

const FORMAT: &str = "gramtool-exercise";
const VERSION: u32 = 1;
const DIVIDER: &str = "--- answers ---";

#[derive(Clone, Debug)]
pub(crate) struct Sheet {
    pub kind: Kind,
    /// All fields but the kind, in their order.
    pub fields: Vec<(String, String)>,
    pub answers: String,
    /// The place of each field in the file that it was read from.
    spans: Vec<Span>,
}

impl Sheet {
    pub(super) fn new(kind: Kind) -> Sheet {
        Sheet {
            kind,
            fields: Vec::new(),
            answers: String::new(),
            spans: Vec::new(),
        }
    }

    pub(super) fn with(mut self, name: &str, value: impl Into<String>) -> Sheet {
        self.fields.push((name.to_owned(), value.into()));
        self
    }

    pub(super) fn with_grammar(self, grammar: &Grammar, layout: Layout) -> Sheet {
        let mut conventions = grammar.conventions();
        // Elsewhere a printed marker would raise the question whether it belongs in FIRST.
        conventions.has_written_marker &= self.kind.is_bottom_up();
        let is_in_doubt =
            conventions.augment == Augment::Always || own_start_rule(grammar).is_some();
        let states_augment = self.kind.is_bottom_up() && is_in_doubt;
        let text = print_grammar(&grammar.clone().with_conventions(conventions), layout);
        let sheet = self.with("grammar", format!("\n{}", text.trim_end()));
        if states_augment {
            sheet.with("augment", value_name(conventions.augment))
        } else {
            sheet
        }
    }

    pub(crate) fn get(&self, name: &str) -> Option<&str> {
        self.fields
            .iter()
            .find(|field| field.0 == name)
            .map(|field| field.1.trim_start_matches('\n'))
    }

    pub(super) fn damaged(&self, name: &str) -> Diagnostic {
        let span = self
            .fields
            .iter()
            .position(|field| field.0 == name)
            .and_then(|index| self.spans.get(index).copied());
        let problem = if span.is_some() {
            "cannot be used"
        } else {
            "is missing"
        };
        Diagnostic::error("TODO", format!("this sheet's {} {problem}", code(name)))
            .at(span.unwrap_or_default())
            .hint("only the part below `--- answers ---` may be edited; start again from a fresh copy")
    }

    pub(super) fn field(&self, name: &str) -> Result<&str, Diagnostic> {
        self.get(name).ok_or_else(|| self.damaged(name))
    }

    pub(super) fn grammar(&self, limits: &Limits) -> Result<Grammar, Diagnostic> {
        let text = self.field("grammar")?;
        let grammar = read_grammar(text, limits).ok_or_else(|| self.damaged("grammar"))?;
        let conventions = Conventions {
            first_number: usize::from(!is_numbered_from_zero(text)),
            augment: self.augment(&grammar)?,
            ..grammar.conventions()
        };
        Ok(grammar.with_conventions(conventions))
    }

    /// A task that names the added rule gets it, whatever the grammar. Sheets without the field
    /// `augment` ask so for `S'' -> S'`.
    fn augment(&self, grammar: &Grammar) -> Result<Augment, Diagnostic> {
        if let Some(stated) = self.get("augment") {
            return named_value(stated).ok_or_else(|| self.damaged("augment"));
        }
        let squeezed =
            |text: &str| -> String { without_lookalikes(text).split_whitespace().collect() };
        let task = squeezed(self.get("task").unwrap_or_default());
        if task.contains(&squeezed(&added_rule(grammar))) {
            Ok(Augment::Always)
        } else {
            Ok(Augment::Auto)
        }
    }

    /// Whether both ask the same, however they are spaced, and whoever they are for.
    pub(crate) fn has_question_of(&self, other: &Sheet) -> bool {
        self.question() == other.question()
    }

    pub(crate) fn question(&self) -> Vec<String> {
        let asked = self
            .fields
            .iter()
            .filter(|field| !matches!(field.0.as_str(), "student" | "sheet" | "task" | "level"));
        let words = asked.flat_map(|(name, value)| {
            without_lookalikes(&format!("{name} {value}"))
                .split_whitespace()
                .map(|word| word.replace('ε', "eps"))
                .collect::<Vec<_>>()
        });
        words.chain([value_name(self.kind)]).collect()
    }

    pub(crate) fn read(source: &Source) -> Result<Sheet, Diagnostic> {
        let text = source.text.trim_start();
        let span = |part: &str| Span::of_part(&source.text, part);
        let mut lines = text.split('\n');
        let first = lines.next().unwrap_or(text).trim_end();
        match without_lookalikes(first)
            .strip_prefix(FORMAT)
            .and_then(|version| version.trim().parse::<u32>().ok())
        {
            Some(VERSION) => {}
            Some(version) => {
                return Err(Diagnostic::error(
                    "TODO",
                    format!(
                        "this sheet has format {version}, and this gramtool reads format {VERSION}"
                    ),
                )
                .at(span(first))
                .hint("update gramtool"));
            }
            None => {
                return Err(Diagnostic::error("TODO", "this is not an exercise sheet")
                    .at(span(first))
                    .hint(format!("a sheet's first line is `{FORMAT} {VERSION}`")));
            }
        }
        let mut sheet = Sheet::new(Kind::FirstFollow);
        for line in lines.filter(|line| !line.trim().is_empty()) {
            if without_lookalikes(line).contains(['-', '—'])
                && line
                    .trim_matches(|c: char| !c.is_alphanumeric())
                    .eq_ignore_ascii_case("answers")
                && !line.contains('>')
            {
                sheet.answers = source
                    .text
                    .get(span(line).end as usize + 1..)
                    .unwrap_or_default()
                    .to_owned();
                sheet.kind =
                    named_value(sheet.field("kind")?).ok_or_else(|| sheet.damaged("kind"))?;
                let index = sheet
                    .fields
                    .iter()
                    .position(|field| field.0 == "kind")
                    .unwrap_or(0);
                sheet.fields.remove(index);
                sheet.spans.remove(index);
                return Ok(sheet);
            }
            match (
                sheet
                    .fields
                    .last_mut()
                    .filter(|_| line.starts_with(char::is_whitespace)),
                line.split_once(':'),
            ) {
                (Some((_, value)), _) => {
                    *value += &format!(
                        "\n{}",
                        line.strip_prefix(INDENT)
                            .unwrap_or(line.trim_start())
                            .trim_end()
                    )
                }
                (None, Some((name, value)))
                    if name
                        .chars()
                        .all(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || c == ' ') =>
                {
                    sheet = sheet.with(name.trim(), value.trim());
                    sheet.spans.push(span(line));
                }
                _ => {
                    return Err(
                        Diagnostic::error("TODO", "this line is not part of the question")
                            .at(span(line))
                            .hint(format!("answers go below the line `{DIVIDER}`")),
                    );
                }
            }
        }
        Err(
            Diagnostic::error("TODO", format!("this sheet has no line `{DIVIDER}`"))
                .at(span(&text[text.trim_end().len()..]))
                .hint("put it back above the answers"),
        )
    }

    pub(crate) fn write(&self) -> String {
        let mut text = format!("{FORMAT} {VERSION}\nkind: {}\n", value_name(self.kind));
        for (name, value) in &self.fields {
            let is_prose = matches!(name.as_str(), "task" | "language") && !value.contains('\n');
            let value = if is_prose {
                textwrap::fill(
                    value,
                    textwrap::Options::new(68).word_splitter(textwrap::WordSplitter::NoHyphenation),
                )
            } else {
                value.clone()
            };
            let gap = if value.starts_with('\n') { "" } else { " " };
            text += &format!(
                "{}{name}:{gap}{}\n",
                if name == "task" { "\n" } else { "" },
                value.replace('\n', &format!("\n{INDENT}"))
            );
        }
        format!("{text}\n{DIVIDER}\n{}", self.answers)
    }
}

const INDENT: &str = "    ";
