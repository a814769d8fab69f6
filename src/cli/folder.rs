//! The files beside a grammar, and reading a file within its limit.

use crate::base::limits::{Limit, Limits};
use crate::notation::{File, Folder};
use std::io::{self, Read};
use std::path::Path;

pub(super) struct FolderOnDisk<'f> {
    /// `None` for a grammar that is no file.
    path: Option<&'f Path>,
    /// The folder of a lexer that was named.
    lexer_path: Option<&'f Path>,
    limits: &'f Limits,
}

impl<'f> FolderOnDisk<'f> {
    pub(super) fn of(
        grammar: &'f Path,
        lexer: Option<&'f Path>,
        limits: &'f Limits,
    ) -> FolderOnDisk<'f> {
        FolderOnDisk {
            path: grammar.parent().filter(|_| grammar.is_file()),
            lexer_path: lexer.and_then(Path::parent),
            limits,
        }
    }

    fn read(&self, folder: &Path, name: &str) -> Option<File> {
        // Opening a named pipe would wait for ever.
        let path = Some(folder.join(name)).filter(|path| path.is_file())?;
        let bytes = read_path(&path, self.limits).ok()?;
        Some(File::new(path.to_string_lossy(), bytes))
    }
}

impl Folder for FolderOnDisk<'_> {
    fn file(&self, name: &str) -> Option<File> {
        self.read(self.path?, name)
    }

    fn file_beside_lexer(&self, name: &str) -> Option<File> {
        self.read(self.lexer_path.or(self.path)?, name)
    }

    fn names(&self) -> Vec<String> {
        let folder = self.path.map(|path| Path::new(".").join(path));
        let entries = folder.and_then(|folder| folder.read_dir().ok());
        let entries = entries.into_iter().flatten().flatten();
        entries
            .filter_map(|entry| entry.file_name().into_string().ok())
            .collect()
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
