//! Handing sheets out to a class, and marking what comes back.

use super::exercise::{Grade, render};
use super::input::describe;
use super::output::{exists_already, write_file};
use super::session::{Answer, Failure, Session};
use crate::base::diagnostic::Diagnostic;
use crate::base::observer::Observer;
use crate::exercise::{
    Kind, Marking, Report, Request, Sheet, SheetFile, Status, match_sheets, read_roster,
};
use crate::view::pages::exercise as page;
use crate::view::{self, Block, Document, Format, Style};
use crate::words::count;
use rand::{RngExt, SeedableRng};
use rustc_hash::FxHashSet;
use serde_json::json;
use std::path::{Path, PathBuf};

/// Writes all the files, or none if one of them exists.
fn write_all(files: &[(PathBuf, String)]) -> Result<(), Diagnostic> {
    if let Some((path, _)) = files.iter().find(|file| file.0.symlink_metadata().is_ok()) {
        return Err(exists_already(path));
    }
    for (path, content) in files {
        let folder = path.parent().unwrap_or(path);
        std::fs::create_dir_all(folder).map_err(|error| {
            Diagnostic::error(
                "TODO",
                format!(
                    "cannot make the folder {}: {}",
                    folder.display(),
                    describe(&error)
                ),
            )
        })?;
        write_file(path, content, false)?;
    }
    Ok(())
}

pub(super) fn issue(
    kind: Kind,
    request: &Request<'_>,
    seed: u64,
    roster: &Path,
    out: &Path,
    session: &mut Session<'_>,
) -> Result<(), Failure> {
    const TRIES: usize = 20;
    let source = session.read_file(roster)?;
    let students = read_roster(&source).map_err(|error| {
        session.diagnose(&source, &[error]);
        Failure::Reported
    })?;
    let (mut rng, mut asked, mut files) = (
        rand_pcg::Pcg64::seed_from_u64(seed),
        FxHashSet::default(),
        Vec::new(),
    );
    let mut progress = session.progress("making sheets", students.len());
    let mut repeats = 0;
    for student in &students {
        let mut sheet = kind.pose(request, rng.random())?;
        // Once questions run out, looking for a new one again and again is wasted.
        for _ in (0..TRIES).take_while(|_| repeats < TRIES) {
            if asked.contains(&sheet.question()) {
                sheet = kind.pose(request, rng.random())?;
            }
        }
        repeats += usize::from(!asked.insert(sheet.question()));
        sheet.fields.splice(
            0..0,
            [
                ("student".to_owned(), student.name.clone()),
                ("sheet".to_owned(), student.file_stem.clone()),
            ],
        );
        files.push((
            out.join(&student.file_stem).with_extension("txt"),
            sheet.write(),
        ));
        if let Some(extension) = [(Format::Latex, "tex"), (Format::Markdown, "md")]
            .into_iter()
            .find(|entry| entry.0 == session.format)
            .map(|entry| entry.1)
        {
            files.push((
                out.join(&student.file_stem).with_extension(extension),
                render(&sheet, session)?,
            ));
        }
        progress.observe(|| 1);
    }
    drop(progress);
    write_all(&files)?;
    if repeats > 0 {
        session.note(
            "TODO",
            format!(
                "{} the question of another, as no new one was found",
                count(repeats, "sheet") + if repeats == 1 { " has" } else { " have" }
            ),
        );
    }
    let summary = format!(
        "Wrote {} to {}.",
        count(students.len(), "sheet"),
        out.display()
    );
    let names = || json!({ "files": files.iter().map(|file| file.0.to_string_lossy()).collect::<Vec<_>>() });
    session.print(&if session.format == Format::Json {
        view::write_json(&names())
    } else {
        view::printable(&(summary + "\n")).into_owned()
    })
}

/// Every file of a folder by name, with its sheet or what is wrong with it.
fn read_folder(folder: &Path, session: &mut Session<'_>) -> Result<Vec<SheetFile>, Diagnostic> {
    let entries = std::fs::read_dir(folder).map_err(|error| {
        Diagnostic::error(
            "TODO",
            format!(
                "cannot read the folder {}: {}",
                folder.display(),
                describe(&error)
            ),
        )
    })?;
    let mut paths: Vec<PathBuf> = entries
        .filter_map(|entry| Some(entry.ok()?.path()))
        .collect();
    // Moodle puts each student's upload in a folder of its own.
    let inner = paths
        .iter()
        .filter_map(|path| std::fs::read_dir(path).ok())
        .flatten()
        .filter_map(|entry| Some(entry.ok()?.path()))
        .collect::<Vec<_>>();
    paths.extend(inner);
    paths.retain(|path| {
        path.is_file()
            && !path
                .file_name()
                .is_some_and(|name| name.to_string_lossy().starts_with('.'))
    });
    paths.sort();
    let read = |path: &PathBuf| {
        let sheet = session
            .decode_file(path)
            .and_then(|(source, _)| Sheet::read(&source))
            .map_err(|error| error.message);
        (
            path.strip_prefix(folder)
                .unwrap_or(path)
                .to_string_lossy()
                .into_owned(),
            sheet,
        )
    };
    Ok(paths.iter().map(read).collect())
}

pub(super) fn grade(arguments: &Grade, session: &mut Session<'_>) -> Result<Answer, Failure> {
    let no_issued = || {
        Diagnostic::error(
            "TODO",
            "marking a class needs the sheets that were handed out",
        )
        .hint("add --issued DIR, so that an altered question is noticed")
    };
    let mut issued = read_folder(arguments.issued.as_ref().ok_or_else(no_issued)?, session)?;
    issued.retain(|(name, sheet)| sheet.is_ok() || name.ends_with(".txt"));
    if issued.is_empty() {
        return Err(
            Diagnostic::error("TODO", "the --issued folder holds no sheet")
                .hint("give the folder that `exercise new --roster` wrote")
                .into(),
        );
    }
    let returned = read_folder(&arguments.sheet, session)?;
    let matches = match_sheets(&issued, &returned);
    let mut progress = session.progress("marking", issued.len());
    let mut reports = Vec::new();
    for ((file, question), found) in issued.iter().zip(&matches) {
        let (status, answers) = match found.map(|index| &returned[index].1) {
            None => (Status::Missing, ""),
            Some(Err(problem)) => (Status::Unreadable(problem.clone()), ""),
            Some(Ok(sheet)) => (
                if question
                    .as_ref()
                    .is_ok_and(|question| question.has_question_of(sheet))
                {
                    Status::Marked
                } else {
                    Status::Altered
                },
                sheet.answers.as_str(),
            ),
        };
        let marking = question
            .as_ref()
            .map_err(String::clone)
            .and_then(|question| {
                question
                    .mark(answers, &session.limits)
                    .map_err(|error| error.message)
            });
        let status = marking.as_ref().map_or_else(
            |problem| Status::Unreadable(format!("in the issued sheet: {problem}")),
            |_| status,
        );
        let student = question
            .as_ref()
            .ok()
            .and_then(|question| question.get("student"))
            .unwrap_or(file)
            .to_owned();
        reports.push(Report {
            student,
            file: file.clone(),
            status,
            marking: marking.unwrap_or_default(),
        });
        progress.observe(|| 1);
    }
    drop(progress);
    let matched: FxHashSet<usize> = matches.into_iter().flatten().collect();
    let strays = returned.iter().enumerate().filter(|(index, file)| {
        !matched.contains(index) && (file.1.is_ok() || !file.0.ends_with(".tex"))
    });
    reports.extend(strays.map(|(_, (file, _))| Report {
        student: String::new(),
        file: file.clone(),
        status: Status::Unmatched,
        marking: Marking::default(),
    }));

    let out = arguments
        .out
        .clone()
        .unwrap_or_else(|| free_folder(&arguments.sheet));
    write_all(&result_files(
        &reports,
        &out,
        arguments.hints,
        session.style,
    ))?;
    let is_csv = session.format == Format::Csv;
    session.emit(
        || {
            if is_csv {
                Block::Table(page::marks_table(&reports)).into()
            } else {
                page::class_summary(&reports)
            }
        },
        || page::class_json(&reports, arguments.hints),
    )?;
    session.note(
        "TODO",
        format!(
            "wrote marks.csv, summary.txt and feedback/ to {}",
            out.display()
        ),
    );
    Ok(reports
        .iter()
        .all(|report| {
            report.status == Status::Marked && report.marking.score() == report.marking.max_score()
        })
        .into())
}

/// `returned-marks` beside `returned`, or `returned-marks-2` if that is taken.
fn free_folder(sheets: &Path) -> PathBuf {
    let base = if sheets.file_name().is_some() {
        sheets.components().collect()
    } else {
        sheets.canonicalize().unwrap_or_else(|_| sheets.to_owned())
    };
    let named = |number: usize| {
        base.with_file_name(format!(
            "{}-marks{}",
            base.file_name().unwrap_or_default().display(),
            if number == 1 {
                String::new()
            } else {
                format!("-{number}")
            }
        ))
    };
    (1..)
        .map(named)
        .find(|path| path.symlink_metadata().is_err())
        .unwrap_or_default()
}

fn result_files(
    reports: &[Report],
    out: &Path,
    with_hints: bool,
    style: Style,
) -> Vec<(PathBuf, String)> {
    let write = |document: Document, format: Format| {
        view::write::write(
            &document,
            format,
            Style {
                width: 80,
                has_color: false,
                ..style
            },
        )
        .unwrap_or_default()
    };
    // Without the byte order mark, Excel garbles accented names.
    let marks = format!(
        "\u{feff}{}",
        write(Block::Table(page::marks_table(reports)).into(), Format::Csv)
    );
    let feedback = reports
        .iter()
        .filter(|report| report.status != Status::Unmatched)
        .map(|report| {
            let mut document = if matches!(report.status, Status::Marked | Status::Altered) {
                page::marking(&report.marking, with_hints)
            } else {
                Document::default()
            };
            let remark = (report.status != Status::Marked).then(|| {
                Block::Paragraph(format!(
                    "This sheet is {}: {}.",
                    report.status.name(),
                    page::remark(&report.status)
                ))
            });
            document.blocks.splice(
                0..0,
                std::iter::once(Block::Heading(report.student.clone())).chain(remark),
            );
            (
                out.join("feedback").join(&report.file),
                write(document, Format::Text),
            )
        });
    [
        (out.join("marks.csv"), marks),
        (
            out.join("summary.txt"),
            write(page::class_summary(reports), Format::Text),
        ),
    ]
    .into_iter()
    .chain(feedback)
    .collect()
}
