//! The files beside a grammar, and reading a file within its limit.

use crate::base::limits::{Limit, Limits};
use crate::notation::{File, Folder};
use std::io::{self, Read};
use std::path::Path;

pub(super) struct FolderOnDisk<'f> {
    /// `None` for a grammar that is no file.
    path: Option<&'f Path>,
    limits: &'f Limits,
}

impl<'f> FolderOnDisk<'f> {
    pub(super) fn of(grammar: &'f Path, limits: &'f Limits) -> FolderOnDisk<'f> {
        FolderOnDisk {
            path: grammar.parent().filter(|_| grammar.is_file()),
            limits,
        }
    }
}

impl Folder for FolderOnDisk<'_> {
    fn file(&self, name: &str) -> Option<File> {
        // Opening a named pipe would wait for ever.
        let path = Some(self.path?.join(name)).filter(|path| path.is_file())?;
        let bytes = read_path(&path, self.limits).ok()?;
        Some(File::new(path.to_string_lossy(), bytes))
    }
}

pub(super) fn read_path(path: &Path, limits: &Limits) -> io::Result<Vec<u8>> {
    read_bytes(std::fs::File::open(path)?, limits)
}

/// Stops one byte past the limit, which is enough to refuse the file.
pub(super) fn read_bytes(from: impl Read, limits: &Limits) -> io::Result<Vec<u8>> {
    let most = limits.get(Limit::FileBytes) as u64 + 1;
    let mut bytes = Vec::new();
    from.take(most).read_to_end(&mut bytes)?;
    Ok(bytes)
}
