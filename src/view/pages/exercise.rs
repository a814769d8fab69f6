//! Sheets for printing, marks, and a class's results.

use crate::base::text::value_name;
use crate::exercise::{Kind, Mark, Marking, Report, Sheet, Status, commonest_mistakes};
use crate::view::{Block, Document, Table};
use crate::words::count;
use serde_json::{Value, json};
use strum::{EnumMessage, VariantArray};

fn kind_list() -> impl Iterator<Item = [String; 2]> {
    Kind::VARIANTS.iter().map(|&kind| {
        [
            value_name(kind),
            kind.get_documentation()
                .unwrap_or_default()
                .trim()
                .to_owned(),
        ]
    })
}

pub(crate) fn kinds() -> Document {
    Block::Table(Table::new(["Kind", "Task"], kind_list())).into()
}

pub(crate) fn kinds_json() -> Value {
    json!({ "kinds": kind_list().map(|[name, task]| json!({ "name": name, "description": task })).collect::<Value>() })
}

pub(crate) fn question(sheet: &Sheet) -> Document {
    let mut document = Document::default();
    document.heading(format!(
        "Exercise: {}{}",
        value_name(sheet.kind),
        sheet
            .get("student")
            .map_or(String::new(), |student| format!(", for {student}"))
    ));
    for (name, value) in sheet
        .fields
        .iter()
        .filter(|field| !matches!(field.0.as_str(), "level" | "student" | "sheet" | "key"))
    {
        match (name.as_str(), value.strip_prefix('\n')) {
            ("task", _) => document.paragraph(value.replace('\n', " ")),
            (_, Some(block)) => document.push(Block::Verbatim(format!(
                "{name}:\n  {}",
                block.replace('\n', "\n  ")
            ))),
            (_, None) => document.fields([(name.as_str(), value.replace('\n', " "))]),
        }
    }
    document
}

pub(crate) fn sheet(sheet: &Sheet) -> Document {
    let mut document = question(sheet);
    document.heading("Answers");
    document.push(Block::Verbatim(sheet.answers.clone()));
    document
}

pub(crate) fn sheet_json(sheet: &Sheet) -> Value {
    let fields = sheet
        .fields
        .iter()
        .map(|(name, value)| (name.as_str(), value.trim_start_matches('\n')));
    json!({ "kind": value_name(sheet.kind), "fields": fields.collect::<Value>(), "answers": sheet.answers, "sheet": sheet.write() })
}

/// The marks to show, and what is said of each. With hints, naming a blank cell would give it away.
fn remarks(marking: &Marking, with_hints: bool) -> impl Iterator<Item = (&Mark, &str, &str)> {
    marking.marks.iter().map(move |mark| match with_hints {
        true if mark.item.starts_with("M[") && mark.message.contains(" is missing from ") => {
            (mark, "a cell", mark.hint.as_str())
        }
        true => (mark, mark.item.as_str(), mark.hint.as_str()),
        false => (mark, mark.item.as_str(), mark.message.as_str()),
    })
}

pub(crate) fn marking(marking: &Marking, with_hints: bool) -> Document {
    let mut document = Document::default();
    let rows = remarks(marking, with_hints).map(|(mark, item, remark)| {
        [
            item.to_owned(),
            format!("{} of {}", mark.points, mark.max_points),
            remark.to_owned(),
        ]
    });
    document.table(Table::new(
        [
            "Item",
            "Points",
            if with_hints { "Hint" } else { "Feedback" },
        ],
        rows,
    ));
    if !marking.unread.is_empty() {
        document.heading("These lines answer no item");
        document.push(Block::List(
            marking
                .unread
                .iter()
                .take(20)
                .map(|line| crate::words::code(line))
                .collect(),
        ));
    }
    document.paragraph(format!(
        "Score: {} of {}",
        marking.score(),
        marking.max_score()
    ));
    document
}

pub(crate) fn marking_json(marking: &Marking, with_hints: bool) -> Value {
    let feedback = remarks(marking, with_hints).map(|(mark, item, remark)| {
        json!({ "item": item, "correct": mark.is_correct(), "message": remark, "points": mark.points, "max_points": mark.max_points, "mistake": mark.mistake.map(value_name) })
    });
    json!({ "score": marking.score(), "max_score": marking.max_score(), "feedback": feedback.collect::<Value>(), "unread": marking.unread })
}

/// Gradescope's `results.json`.
pub(crate) fn gradescope(marking: &Marking, with_hints: bool) -> Value {
    let tests = remarks(marking, with_hints).map(|(mark, item, remark)| {
        let status = if mark.is_correct() { "passed" } else { "failed" };
        json!({ "name": item, "score": mark.points, "max_score": mark.max_points, "status": status, "output": remark, "output_format": "text" })
    });
    json!({ "score": marking.score(), "tests": tests.collect::<Value>() })
}

pub(crate) fn remark(status: &Status) -> &str {
    match status {
        Status::Marked => "",
        Status::Altered => "the question was changed; marked against the issued one",
        Status::Missing => "no sheet came back",
        Status::Unreadable(problem) => problem,
        Status::Unmatched => "matches no issued sheet, or is a second copy",
    }
}

pub(crate) fn marks_table(reports: &[Report]) -> Table {
    let rows = reports.iter().map(
        |Report {
             student,
             file,
             status,
             marking,
         }| {
            [
                student.clone(),
                file.clone(),
                status.name().to_owned(),
                marking.score().to_string(),
                marking.max_score().to_string(),
                remark(status).to_owned(),
            ]
        },
    );
    Table::new(
        ["student", "file", "status", "score", "max_score", "remark"],
        rows,
    )
}

pub(crate) fn class_summary(reports: &[Report]) -> Document {
    let mut document = Document::default();
    let marked: Vec<&Marking> = reports
        .iter()
        .filter(|report| matches!(report.status, Status::Marked | Status::Altered))
        .map(|report| &report.marking)
        .collect();
    let total = |points: fn(&Marking) -> i32| {
        marked
            .iter()
            .map(|marking| i64::from(points(marking)))
            .sum::<i64>()
    };
    document.paragraph(format!(
        "Marked {}, which earned {} of {} points.",
        count(marked.len(), "sheet"),
        total(Marking::score),
        total(Marking::max_score)
    ));
    let troubled = reports
        .iter()
        .filter(|report| report.status != Status::Marked)
        .map(|report| {
            [
                report.file.clone(),
                report.status.name().to_owned(),
                remark(&report.status).to_owned(),
            ]
        });
    let mistakes = commonest_mistakes(reports)
        .into_iter()
        .map(|(mistake, students, example)| {
            [
                value_name(mistake),
                students.to_string(),
                example.to_owned(),
            ]
        });
    for (heading, table) in [
        (
            "To look into",
            Table::new(["File", "Status", "Remark"], troubled),
        ),
        (
            "Commonest mistakes",
            Table::new(["Mistake", "Students", "For example"], mistakes),
        ),
    ] {
        if !table.rows.is_empty() {
            document.heading(heading);
            document.table(table);
        }
    }
    document
}

pub(crate) fn class_json(reports: &[Report], with_hints: bool) -> Value {
    let students = reports.iter().map(|report| {
        let mut json = json!({ "student": report.student, "file": report.file, "status": report.status.name(), "remark": remark(&report.status) });
        super::merge(&mut json, marking_json(&report.marking, with_hints));
        json
    });
    let mistakes = commonest_mistakes(reports).into_iter().map(|(mistake, students, example)| json!({ "mistake": value_name(mistake), "students": students, "example": example }));
    json!({ "students": students.collect::<Value>(), "mistakes": mistakes.collect::<Value>() })
}
