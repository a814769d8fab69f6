//! Writing files. Nothing is overwritten unless the user says so.

use super::input::describe;
use crate::api::OutputFile;
use crate::base::diagnostic::Diagnostic;
use std::io::{ErrorKind, Write};
use std::path::Path;

pub(super) fn exists_already(path: &Path) -> Diagnostic {
    Diagnostic::error("file-exists", format!("{} exists already", path.display()))
        .hint("choose another name, or delete it first")
}

/// Writes a whole file or none: a failed write leaves no part behind, and keeps what was there.
pub(super) fn write_file(path: &Path, content: &str, may_replace: bool) -> Result<(), Diagnostic> {
    let failed = |error: std::io::Error| match error.kind() {
        ErrorKind::AlreadyExists => exists_already(path),
        _ => Diagnostic::error(
            "cannot-write",
            format!("cannot write {}: {}", path.display(), describe(&error)),
        ),
    };
    let is_replaced = may_replace && path.is_file();
    let target = if is_replaced {
        path.with_added_extension(format!("{}.tmp", std::process::id()))
    } else {
        path.to_owned()
    };
    let mut file = std::fs::File::create_new(&target).map_err(failed)?;
    let written = file.write_all(content.as_bytes()).and_then(|()| {
        if is_replaced {
            std::fs::rename(&target, path)
        } else {
            Ok(())
        }
    });
    written
        .map_err(failed)
        .inspect_err(|_| drop(std::fs::remove_file(&target)))
}

/// Writes all the files into `folder`, or none if one of them exists.
pub(super) fn write_files(folder: &Path, files: &[OutputFile]) -> Result<(), Diagnostic> {
    for file in files {
        let path = folder.join(&file.name);
        if path.symlink_metadata().is_ok() {
            return Err(exists_already(&path));
        }
    }
    for file in files {
        let path = folder.join(&file.name);
        let parent = path.parent().unwrap_or(folder);
        std::fs::create_dir_all(parent).map_err(|error| {
            let message = format!(
                "cannot make the folder {}: {}",
                parent.display(),
                describe(&error)
            );
            Diagnostic::error("cannot-write", message)
        })?;
        write_file(&path, &file.text, false)?;
    }
    Ok(())
}
