//! Where grammars and inputs come from.

use super::folder::{FolderOnDisk, read_bytes, read_path};
use super::grammar_source::{Origin, has_extension, not_found};
use super::quoting::quoted;
use super::session::{Answer, Failure, Session};
use crate::api::Grammar;
use crate::base::diagnostic::{Diagnostic, Source};
use crate::base::limits::Limit;
use crate::grammar::{Augment, Conventions};
use crate::notation::{self, File, LexerFile, ReadOptions};
use crate::words::code;
use std::ffi::OsStr;
use std::io;
use std::path::Path;

impl Session<'_> {
    /// Reads and decodes a file, or standard input for `-`.
    pub(super) fn read_file(&mut self, path: &Path) -> Result<Source, Diagnostic> {
        let (source, guess) = self.decode_file(path)?;
        if let Some(guess) = guess {
            self.report(guess);
        }
        Ok(source)
    }

    /// The same, but a guess about the encoding is returned and not reported.
    pub(super) fn decode_file(
        &mut self,
        path: &Path,
    ) -> Result<(Source, Option<Diagnostic>), Diagnostic> {
        let is_standard = path == Path::new("-");
        let name = if is_standard {
            "<stdin>".into()
        } else {
            path.to_string_lossy()
        };
        let bytes = match is_standard {
            true => read_bytes(&mut self.streams.input, &self.limits),
            false => read_path(path, &self.limits),
        };
        let bytes = bytes.map_err(|error| cannot_read(&name, &error))?;
        self.limits
            .check(Limit::FileBytes, bytes.len())
            .map_err(|exceeded| {
                Diagnostic::error("limit", format!("{name}: {exceeded}")).hint(exceeded.hint())
            })?;
        let (source, guess) = notation::decode(&name, &bytes, self.options.encoding)?;
        Ok((source, guess.map(Diagnostic::from)))
    }

    /// The text of an input that is given as an argument or with `--file`.
    pub(super) fn read_input(
        &mut self,
        text: Option<&str>,
        file: Option<&Path>,
    ) -> Result<Source, Diagnostic> {
        match file {
            Some(path) => self.read_file(path),
            None => Ok(Source::new("input", text.unwrap_or_default())),
        }
    }

    /// Warns if an input that was given as an argument seems meant as the name of a file.
    pub(super) fn warn_of_file_name(&mut self, input: Option<&str>, answer: Answer) {
        let Some(input) = input else { return };
        let is_failed = answer == Answer::No;
        // A file called `a` is no reason to doubt the sentence `a`.
        let is_file = Path::new(input).is_file() && (is_failed || has_extension(input));
        if is_file || input == "-" && is_failed {
            let warning = Diagnostic::warning(
                "input-names-a-file",
                format!(
                    "the input is the text {} itself, not what a file holds",
                    code(input)
                ),
            );
            self.report(warning.hint(format!(
                "to read the input from there, write `--file {}`",
                quoted(input)
            )));
        }
    }

    fn grammar_source(&mut self, argument: &OsStr) -> Result<Source, Diagnostic> {
        let text = argument.to_string_lossy();
        match Origin::of(argument) {
            Some(Origin::File) => self.read_file(Path::new(argument)),
            Some(Origin::Bundled { name, text }) => Ok(Source::new(name, text)),
            Some(Origin::Rules) => Ok(Source::new("grammar", text)),
            None => Err(not_found(&text)),
        }
    }

    fn lexer_file(&self) -> Result<LexerFile, Diagnostic> {
        let Some(path) = &self.options.lexer else {
            return Ok(LexerFile::Beside);
        };
        if path == Path::new("none") {
            return Ok(LexerFile::None);
        }
        let name = path.to_string_lossy();
        let bytes = read_path(path, &self.limits).map_err(|error| cannot_read(&name, &error))?;
        Ok(LexerFile::Given(File::new(name, bytes)))
    }

    /// Reads a GRAMMAR argument, and tells of guesses and slips at once, as the work may take long.
    pub(super) fn read_grammar(&mut self, argument: impl AsRef<OsStr>) -> Result<Grammar, Failure> {
        let source = self.grammar_source(argument.as_ref())?;
        let global = &self.options;
        let options = ReadOptions {
            notation: global.notation,
            start: global.start.clone(),
            epsilon: global.epsilon.clone(),
            terminator: global.terminator.clone(),
            arrow: global.arrow.clone(),
            separator: global.separator.clone(),
            literals: global.literal.clone(),
            has_no_remarks: global.remarks.as_deref() == Some("none"),
            terminals: global.terminals,
            lexer: self.lexer_file()?,
            encoding: global.encoding,
            conventions: Conventions {
                first_number: global.number_from.map_or(1, usize::from),
                augment: global.augment.unwrap_or(Augment::Auto),
                ..Conventions::default()
            },
        };
        let folder = FolderOnDisk::of(
            Path::new(argument.as_ref()),
            global.lexer.as_deref(),
            &self.limits,
        );
        let grammar =
            Grammar::read_in(&source.name, &source.text, &folder, &options, &self.limits)?;
        self.tell(grammar.diagnostics());
        Ok(grammar)
    }
}

fn cannot_read(name: &str, error: &io::Error) -> Diagnostic {
    Diagnostic::error(
        "cannot-read",
        format!("cannot read {name}: {}", describe(error)),
    )
}

pub(super) fn describe(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "there is no such file or folder".to_owned(),
        io::ErrorKind::IsADirectory => "it is a folder".to_owned(),
        _ => error.to_string(),
    }
}
