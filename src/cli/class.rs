//! The folders of a class: the sheets that are handed out, those that come back, and the marks.

use super::input::describe;
use super::output::write_files;
use super::session::{Answer, Failure, Session};
use crate::api::{
    ClassRequest, ExerciseKind, ExerciseRequest, Roster, SheetFile, grade_class_observed,
};
use crate::base::diagnostic::Diagnostic;
use crate::view::Format;
use std::fs::{self, ReadDir};
use std::path::{Path, PathBuf};

pub(super) fn issue(
    kind: ExerciseKind,
    request: &ExerciseRequest,
    roster: &Path,
    out: &Path,
    session: &mut Session<'_>,
) -> Result<Answer, Failure> {
    let source = session.read_file(roster)?;
    let roster = Roster::read(&source.name, &source.text)?;
    let mut progress = session.progress("making sheets", roster.students.len());
    let handout = roster.issue_observed(kind, request, &mut progress)?;
    drop(progress);
    write_files(out, &handout.output_files(session.format, session.style)?)?;
    // Any other format was for the sheets, and not for the line that says where they are.
    if session.format != Format::Json {
        session.format = Format::Text;
    }
    session.present(handout.in_folder(out))
}

pub(super) struct Folders<'f> {
    pub returned: &'f Path,
    pub issued: Option<&'f Path>,
    pub out: Option<&'f Path>,
}

pub(super) fn grade(
    folders: &Folders<'_>,
    hints: bool,
    session: &mut Session<'_>,
) -> Result<Answer, Failure> {
    let Some(issued) = folders.issued else {
        let message = "marking a class needs the sheets that were handed out";
        let error = Diagnostic::error("no-issued-sheets", message);
        return Err(error
            .hint("add --issued DIR, so that an altered question is noticed")
            .into());
    };
    let issued = read_folder(issued, session)?;
    let returned = read_folder(folders.returned, session)?;
    let request = ClassRequest {
        hints,
        limits: session.limits.clone(),
    };
    let mut progress = session.progress("marking", issued.len());
    let marks = grade_class_observed(&issued, &returned, &request, &mut progress)?;
    drop(progress);
    let out = match folders.out {
        Some(out) => out.to_owned(),
        None => free_folder(folders.returned),
    };
    write_files(&out, &marks.output_files(session.style))?;
    let answer = session.present(marks)?;
    let message = format!(
        "wrote marks.csv, summary.txt and feedback/ to {}",
        out.display()
    );
    session.note("files-written", message);
    Ok(answer)
}

/// Every file of a folder, in the order of their names.
fn read_folder(folder: &Path, session: &mut Session<'_>) -> Result<Vec<SheetFile>, Diagnostic> {
    let entries = fs::read_dir(folder).map_err(|error| {
        let message = format!(
            "cannot read the folder {}: {}",
            folder.display(),
            describe(&error)
        );
        Diagnostic::error("cannot-read", message)
    })?;
    let mut paths = Vec::new();
    for path in paths_of(entries) {
        match fs::read_dir(&path) {
            // Moodle puts each student's upload in a folder of its own.
            Ok(inner) => paths.extend(paths_of(inner)),
            Err(_) => paths.push(path),
        }
    }
    paths.retain(|path| path.is_file() && !is_hidden(path));
    paths.sort();
    let mut files = Vec::new();
    for path in &paths {
        let name = path.strip_prefix(folder).unwrap_or(path).to_string_lossy();
        files.push(match session.decode_file(path) {
            Ok((source, _)) => SheetFile::new(&name, &source.text),
            Err(error) => SheetFile::unreadable(&name, &error.message),
        });
    }
    Ok(files)
}

fn paths_of(entries: ReadDir) -> impl Iterator<Item = PathBuf> {
    entries.flatten().map(|entry| entry.path())
}

fn is_hidden(path: &Path) -> bool {
    path.file_name()
        .is_some_and(|name| name.to_string_lossy().starts_with('.'))
}

/// `returned-marks` beside `returned`, or `returned-marks-2` if that is taken.
fn free_folder(sheets: &Path) -> PathBuf {
    let base: PathBuf = if sheets.file_name().is_some() {
        sheets.components().collect()
    } else {
        sheets.canonicalize().unwrap_or_else(|_| sheets.to_owned())
    };
    let name = base.file_name().unwrap_or_default().display();
    let mut folder = base.with_file_name(format!("{name}-marks"));
    let mut number = 1;
    while folder.symlink_metadata().is_ok() {
        number += 1;
        folder = base.with_file_name(format!("{name}-marks-{number}"));
    }
    folder
}
