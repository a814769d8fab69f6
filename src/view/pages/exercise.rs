//! Sheets for printing, marks, a class's results and files, and a quiz.

use crate::api::{
    ClassMarks, CommonMistake, Error, ExerciseKindList, ExerciseSheet, Handout, ItemFeedback,
    OutputFile, QuizRound, QuizScore, QuizVerdict, SheetMarks, SheetStatus, StudentMarks,
};
use crate::base::text::value_name;
use crate::exercise::{Field, Sheet};
use crate::view::{Block, Document, Format, Page, Render, Style, Table, write};
use crate::words::{code, count};

impl Page for ExerciseKindList {
    fn document(&self, _: Format, _: Style) -> Document {
        let rows = self
            .kinds
            .iter()
            .map(|kind| [value_name(kind.name), kind.description.to_owned()]);
        Block::Table(Table::new(["Kind", "Task"], rows)).into()
    }
}

/// As text a sheet is the file to fill in. The other formats are for printing.
impl Page for ExerciseSheet {
    fn document(&self, format: Format, _: Style) -> Document {
        if format == Format::Text {
            return Block::Verbatim(self.sheet.clone()).into();
        }
        let mut document = question(&self.model);
        document.heading("Answers");
        document.push(Block::Verbatim(self.answers.clone()));
        document
    }
}

fn question(sheet: &Sheet) -> Document {
    let mut document = Document::default();
    let kind = value_name(sheet.kind);
    document.heading(match sheet.get("student") {
        Some(student) => format!("Exercise: {kind}, for {student}"),
        None => format!("Exercise: {kind}"),
    });
    for Field { name, value, .. } in &sheet.fields {
        match (name.as_str(), value.strip_prefix('\n')) {
            ("level" | "student" | "sheet" | "key", _) => {}
            ("task", _) => document.paragraph(value.replace('\n', " ")),
            (_, Some(block)) => {
                let indented = block.replace('\n', "\n  ");
                document.push(Block::Verbatim(format!("{name}:\n  {indented}")));
            }
            (_, None) => document.fields([(name.as_str(), value.replace('\n', " "))]),
        }
    }
    document
}

impl Page for SheetMarks {
    fn document(&self, _: Format, _: Style) -> Document {
        let mut document = Document::default();
        add_feedback(&mut document, &self.feedback, &self.unread, self.has_hints);
        document.paragraph(score_line(self.score, self.max_score));
        document
    }
}

fn add_feedback(
    document: &mut Document,
    feedback: &[ItemFeedback],
    unread: &[String],
    has_hints: bool,
) {
    const LINES_SHOWN: usize = 20;
    let row = |feedback: &ItemFeedback| {
        let points = format!("{} of {}", feedback.points, feedback.max_points);
        [feedback.item.clone(), points, feedback.message.clone()]
    };
    let said = if has_hints { "Hint" } else { "Feedback" };
    document.table(Table::new(
        ["Item", "Points", said],
        feedback.iter().map(row),
    ));
    if !unread.is_empty() {
        document.heading("These lines answer no item");
        let lines = unread.iter().take(LINES_SHOWN).map(|line| code(line));
        document.push(Block::List(lines.collect()));
    }
}

fn score_line(score: i32, max_score: i32) -> String {
    format!("Score: {score} of {max_score}")
}

impl Page for Handout {
    fn document(&self, _: Format, _: Style) -> Document {
        let sheets = count(self.files.len(), "sheet");
        // A path is not wrapped.
        let line = match &self.folder {
            Some(folder) => format!("Wrote {sheets} to {folder}.\n"),
            None => format!("Made {sheets}.\n"),
        };
        Block::Verbatim(line).into()
    }
}

impl Handout {
    /// The sheets to fill in. For LaTeX and Markdown, each has a copy for printing beside it.
    pub fn output_files(&self, format: Format, style: Style) -> Result<Vec<OutputFile>, Error> {
        let extension = match format {
            Format::Latex => Some("tex"),
            Format::Markdown => Some("md"),
            _ => None,
        };
        let mut files = Vec::new();
        for issued in &self.sheets {
            files.push(OutputFile {
                name: issued.file_name(),
                text: issued.sheet.sheet.clone(),
            });
            if let Some(extension) = extension {
                files.push(OutputFile {
                    name: format!("{}.{extension}", issued.file_stem),
                    text: issued.sheet.render(format, style)?,
                });
            }
        }
        Ok(files)
    }
}

impl Page for ClassMarks {
    fn document(&self, format: Format, _: Style) -> Document {
        if format == Format::Csv {
            Block::Table(marks_table(&self.students)).into()
        } else {
            class_summary(self)
        }
    }
}

impl ClassMarks {
    /// `marks.csv`, `summary.txt`, and a file in `feedback/` for each issued sheet.
    pub fn output_files(&self, style: Style) -> Vec<OutputFile> {
        // The files are read elsewhere than in this terminal.
        let style = Style {
            width: 80,
            has_color: false,
            ..style
        };
        let text = |document: Document, format: Format| {
            write::write(&document, format, style).unwrap_or_default()
        };
        let marks = text(self.document(Format::Csv, style), Format::Csv);
        let mut files = vec![
            OutputFile {
                name: "marks.csv".to_owned(),
                // Without the byte order mark, Excel garbles accented names.
                text: format!("\u{feff}{marks}"),
            },
            OutputFile {
                name: "summary.txt".to_owned(),
                text: text(class_summary(self), Format::Text),
            },
        ];
        for student in &self.students {
            if student.status != SheetStatus::Unmatched {
                files.push(OutputFile {
                    name: format!("feedback/{}", student.file),
                    text: text(letter(student, self.has_hints), Format::Text),
                });
            }
        }
        files
    }
}

/// What one student of a class is told.
fn letter(marks: &StudentMarks, has_hints: bool) -> Document {
    let mut document = Document::default();
    document.heading(marks.student.clone());
    if marks.status != SheetStatus::Marked {
        let status = value_name(marks.status);
        document.paragraph(format!("This sheet is {status}: {}.", marks.remark));
    }
    if marks.status.has_answers() {
        add_feedback(&mut document, &marks.feedback, &marks.unread, has_hints);
        document.paragraph(score_line(marks.score, marks.max_score));
    }
    document
}

fn marks_table(students: &[StudentMarks]) -> Table {
    let row = |marks: &StudentMarks| {
        [
            marks.student.clone(),
            marks.file.clone(),
            value_name(marks.status),
            marks.score.to_string(),
            marks.max_score.to_string(),
            marks.remark.clone(),
        ]
    };
    Table::new(
        ["student", "file", "status", "score", "max_score", "remark"],
        students.iter().map(row),
    )
}

fn class_summary(class: &ClassMarks) -> Document {
    let mut marked = 0;
    let mut score = 0;
    let mut max_score = 0;
    let mut troubles = Vec::new();
    for marks in &class.students {
        if marks.status.has_answers() {
            marked += 1;
            score += i64::from(marks.score);
            max_score += i64::from(marks.max_score);
        }
        if marks.status != SheetStatus::Marked {
            troubles.push([
                marks.file.clone(),
                value_name(marks.status),
                marks.remark.clone(),
            ]);
        }
    }
    let mut document = Document::default();
    let sheets = count(marked, "sheet");
    document.paragraph(format!(
        "Marked {sheets}, which earned {score} of {max_score} points."
    ));
    if !troubles.is_empty() {
        document.heading("To look into");
        document.table(Table::new(["File", "Status", "Remark"], troubles));
    }
    if !class.mistakes.is_empty() {
        let row = |common: &CommonMistake| {
            [
                value_name(common.mistake),
                common.students.to_string(),
                common.example.clone(),
            ]
        };
        document.heading("Commonest mistakes");
        document.table(Table::new(
            ["Mistake", "Students", "For example"],
            class.mistakes.iter().map(row),
        ));
    }
    document
}

impl Page for QuizRound {
    fn document(&self, _: Format, _: Style) -> Document {
        question(&self.question.model)
    }
}

impl Page for QuizVerdict {
    fn document(&self, _: Format, _: Style) -> Document {
        let QuizVerdict {
            message,
            right_answer,
            ..
        } = self;
        let text = if self.correct {
            format!("Yes, {message}.")
        } else {
            format!("No: {message}.\nA right answer:\n{right_answer}")
        };
        Block::Paragraph(text).into()
    }
}

impl Page for QuizScore {
    fn document(&self, _: Format, _: Style) -> Document {
        Block::Paragraph(format!("\n{}", score_line(self.score, self.max_score))).into()
    }
}
