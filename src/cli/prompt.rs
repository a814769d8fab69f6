//! Lines from a person at a terminal, with editing and history, or from a pipe.

use super::session::Session;
use crate::diagnostic::Diagnostic;
use crate::limits::Limit;
use rustyline::DefaultEditor;
use std::io::{BufRead, IsTerminal, Read};

pub(super) struct Prompt(Option<DefaultEditor>);

impl Session<'_> {
    pub(super) fn prompt(&self) -> Prompt {
        Prompt(
            (self.streams.is_process && std::io::stdin().is_terminal())
                .then(|| DefaultEditor::new().ok())
                .flatten(),
        )
    }
}

impl Prompt {
    pub(super) fn is_interactive(&self) -> bool {
        self.0.is_some()
    }

    /// `None` at the end of the input.
    pub(super) fn read(
        &mut self,
        prompt: &str,
        session: &mut Session<'_>,
    ) -> Result<Option<String>, Diagnostic> {
        if let Some(editor) = &mut self.0 {
            return Ok(editor.readline(prompt).ok().inspect(|line| drop(editor.add_history_entry(line))));
        }
        let mut line = Vec::new();
        let most = session.limits.get(Limit::FileBytes) as u64 + 1;
        (&mut session.streams.input)
            .take(most)
            .read_until(b'\n', &mut line)
            .map_err(|error| Diagnostic::error(format!("cannot read standard input: {error}")))?;
        session.limits.check(Limit::FileBytes, line.len())?;
        Ok((!line.is_empty()).then(|| {
            String::from_utf8_lossy(&line)
                .trim_start_matches('\u{feff}')
                .trim_end_matches(['\n', '\r'])
                .to_owned()
        }))
    }
}
