//! Lines from a person at a terminal, with editing and history, or from a pipe.

use super::session::Session;
use crate::base::diagnostic::Diagnostic;
use crate::base::limits::Limit;
use rustyline::DefaultEditor;
use std::collections::VecDeque;
use std::io::{BufRead, IsTerminal, Read};

pub(super) struct Prompt {
    editor: Option<DefaultEditor>,
    /// The further lines of a text that was pasted at once.
    pasted: VecDeque<String>,
}

impl Session<'_> {
    pub(super) fn prompt(&self) -> Prompt {
        let is_terminal = self.streams.is_process && std::io::stdin().is_terminal();
        Prompt {
            editor: is_terminal.then(|| DefaultEditor::new().ok()).flatten(),
            pasted: VecDeque::new(),
        }
    }
}

impl Prompt {
    pub(super) fn is_interactive(&self) -> bool {
        self.editor.is_some()
    }

    /// `None` at the end of the input.
    pub(super) fn read(
        &mut self,
        prompt: &str,
        session: &mut Session<'_>,
    ) -> Result<Option<String>, Diagnostic> {
        if let Some(editor) = &mut self.editor {
            if self.pasted.is_empty()
                && let Ok(text) = editor.readline(prompt)
            {
                self.pasted.extend(text.split('\n').map(String::from));
            }
            return Ok(self
                .pasted
                .pop_front()
                .inspect(|line| drop(editor.add_history_entry(line))));
        }
        let mut line = Vec::new();
        let most = session.limits.get(Limit::FileBytes) as u64 + 1;
        (&mut session.streams.input)
            .take(most)
            .read_until(b'\n', &mut line)
            .map_err(|error| {
                Diagnostic::error(
                    "cannot-read",
                    format!("cannot read standard input: {error}"),
                )
            })?;
        session.limits.check(Limit::FileBytes, line.len())?;
        Ok((!line.is_empty()).then(|| {
            String::from_utf8_lossy(&line)
                .trim_start_matches('\u{feff}')
                .trim_end_matches(['\n', '\r'])
                .to_owned()
        }))
    }
}
