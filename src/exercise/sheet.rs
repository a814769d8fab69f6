//! The sheet format. It is stored data: every later release must open format 1.
//!
//! After the first line come fields, `name: value`, where indented lines go on with the value. Then
//! comes the divider, and below it whatever the student wrote.

use super::kind::ExerciseKind;
use super::sheet_grammar::{is_numbered_from_zero, print_grammar, read_grammar};
use super::stored_names::Stored;
use crate::base::diagnostic::{Diagnostic, Source, Span};
use crate::base::limits::Limits;
use crate::grammar::{Augment, Conventions, Grammar};
use crate::lr::{added_rule, own_start_rule};
use crate::notation::{Layout, without_lookalikes};
use crate::words::code;

const FORMAT: &str = "gramtool-exercise";
const VERSION: u32 = 1;
const DIVIDER: &str = "--- answers ---";
const INDENT: &str = "    ";

#[derive(Clone, Debug)]
pub(crate) struct Sheet {
    pub kind: ExerciseKind,
    /// All fields but the kind, in their order.
    pub fields: Vec<Field>,
    pub answers: String,
}

#[derive(Clone, Debug)]
pub(crate) struct Field {
    pub name: String,
    /// It starts with a line break if it is a block of lines under its name.
    pub value: String,
    /// Its place in the file that it was read from.
    span: Option<Span>,
}

impl Field {
    fn new(name: &str, value: impl Into<String>) -> Field {
        Field {
            name: name.to_owned(),
            value: value.into(),
            span: None,
        }
    }

    pub(crate) fn text(&self) -> &str {
        self.value.trim_start_matches('\n')
    }

    fn write(&self) -> String {
        let Field { name, value, .. } = self;
        let is_prose = matches!(name.as_str(), "task" | "language") && !value.contains('\n');
        let value = if is_prose {
            let splitter = textwrap::WordSplitter::NoHyphenation;
            textwrap::fill(value, textwrap::Options::new(68).word_splitter(splitter))
        } else {
            value.clone()
        };
        let above = if name == "task" { "\n" } else { "" };
        let gap = if value.starts_with('\n') { "" } else { " " };
        let indented = value.replace('\n', &format!("\n{INDENT}"));
        format!("{above}{name}:{gap}{indented}\n")
    }
}

impl Sheet {
    pub(super) fn new(kind: ExerciseKind) -> Sheet {
        Sheet {
            kind,
            fields: Vec::new(),
            answers: String::new(),
        }
    }

    pub(super) fn with(mut self, name: &str, value: impl Into<String>) -> Sheet {
        self.fields.push(Field::new(name, value));
        self
    }

    /// Says whose sheet it is. `identity` finds it again when its file has been renamed.
    pub(crate) fn address(&mut self, student: &str, identity: &str) {
        let address = [
            Field::new("student", student),
            Field::new("sheet", identity),
        ];
        self.fields.splice(0..0, address);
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
            sheet.with("augment", conventions.augment.stored_name())
        } else {
            sheet
        }
    }

    fn find(&self, name: &str) -> Option<&Field> {
        self.fields.iter().find(|field| field.name == name)
    }

    pub(crate) fn get(&self, name: &str) -> Option<&str> {
        self.find(name).map(Field::text)
    }

    pub(super) fn damaged(&self, name: &str) -> Diagnostic {
        let span = self.find(name).and_then(|field| field.span);
        let problem = if span.is_some() {
            "cannot be used"
        } else {
            "is missing"
        };
        let message = format!("this sheet's {} {problem}", code(name));
        let hint =
            format!("only the part below `{DIVIDER}` may be edited; start again from a fresh copy");
        Diagnostic::error("damaged-sheet", message)
            .at(span.unwrap_or_default())
            .hint(hint)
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
            return Augment::from_stored(stated).ok_or_else(|| self.damaged("augment"));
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
        let mut words = Vec::new();
        for Field { name, value, .. } in &self.fields {
            if !matches!(name.as_str(), "student" | "sheet" | "task" | "level") {
                let text = without_lookalikes(&format!("{name} {value}")).replace('ε', "eps");
                words.extend(text.split_whitespace().map(String::from));
            }
        }
        words.push(self.kind.stored_name().to_owned());
        words
    }

    pub(crate) fn read(source: &Source) -> Result<Sheet, Diagnostic> {
        let text = source.text.trim_start();
        let span = |part: &str| Span::of_part(&source.text, part);
        let mut lines = text.split('\n');
        let first = lines.next().unwrap_or(text).trim_end();
        check_format(first).map_err(|error| error.at(span(first)))?;
        // The kind is a field like any other until all have been read.
        let mut sheet = Sheet::new(ExerciseKind::FirstFollow);
        for line in lines.filter(|line| !line.trim().is_empty()) {
            if is_divider(line) {
                let below = source.text.get(span(line).end as usize + 1..);
                sheet.answers = below.unwrap_or_default().to_owned();
                sheet.take_kind()?;
                return Ok(sheet);
            }
            sheet.read_line(line, span(line))?;
        }
        let message = format!("this sheet has no line `{DIVIDER}`");
        Err(Diagnostic::error("no-divider", message)
            .at(span(&text[text.trim_end().len()..]))
            .hint("put it back above the answers"))
    }

    /// A line of the question starts a field, or goes on with the one above it.
    fn read_line(&mut self, line: &str, span: Span) -> Result<(), Diagnostic> {
        let is_in_name = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || c == ' ';
        if line.starts_with(char::is_whitespace)
            && let Some(field) = self.fields.last_mut()
        {
            field.value.push('\n');
            field.value += line
                .strip_prefix(INDENT)
                .unwrap_or(line.trim_start())
                .trim_end();
        } else if let Some((name, value)) = line.split_once(':')
            && name.chars().all(is_in_name)
        {
            self.fields.push(Field {
                span: Some(span),
                ..Field::new(name.trim(), value.trim())
            });
        } else {
            let message = "this line is not part of the question";
            return Err(Diagnostic::error("stray-sheet-line", message)
                .at(span)
                .hint(format!("answers go below the line `{DIVIDER}`")));
        }
        Ok(())
    }

    fn take_kind(&mut self) -> Result<(), Diagnostic> {
        let kind = ExerciseKind::from_stored(self.field("kind")?);
        self.kind = kind.ok_or_else(|| self.damaged("kind"))?;
        if let Some(index) = self.fields.iter().position(|field| field.name == "kind") {
            self.fields.remove(index);
        }
        Ok(())
    }

    pub(crate) fn write(&self) -> String {
        let kind = self.kind.stored_name();
        let fields: String = self.fields.iter().map(Field::write).collect();
        format!(
            "{FORMAT} {VERSION}\nkind: {kind}\n{fields}\n{DIVIDER}\n{}",
            self.answers
        )
    }
}

fn check_format(first_line: &str) -> Result<(), Diagnostic> {
    let line = without_lookalikes(first_line);
    let version = line
        .strip_prefix(FORMAT)
        .and_then(|rest| rest.trim().parse::<u32>().ok());
    match version {
        Some(VERSION) => Ok(()),
        Some(version) => {
            let message = format!(
                "this sheet has format {version}, and this gramtool reads format {VERSION}"
            );
            Err(Diagnostic::error("unknown-sheet-format", message).hint("update gramtool"))
        }
        None => Err(
            Diagnostic::error("not-a-sheet", "this is not an exercise sheet")
                .hint(format!("a sheet's first line is `{FORMAT} {VERSION}`")),
        ),
    }
}

/// Editors turn its dashes into other signs.
fn is_divider(line: &str) -> bool {
    let word = line.trim_matches(|c: char| !c.is_alphanumeric());
    word.eq_ignore_ascii_case("answers")
        && without_lookalikes(line).contains(['-', '—'])
        && !line.contains('>')
}
