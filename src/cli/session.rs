//! What every command needs: the options, the streams, and how a run ends.

use super::global::Global;
use crate::api::{Error, Outcome};
use crate::base::diagnostic::{Diagnostic, Severity, Span};
use crate::base::limits::{Limit, Limits};
use crate::view::{self, Format, Page, Render, Style};
use clap::ColorChoice;
use rustc_hash::FxHashSet;
use std::io::{self, BufRead, IsTerminal, Write};

pub(super) struct Streams<'s> {
    pub input: &'s mut dyn BufRead,
    pub output: &'s mut dyn Write,
    pub errors: &'s mut dyn Write,
    /// These are the process's own streams, so they may be a terminal.
    pub is_process: bool,
}

/// The answer to the question that a command asks: exit status 0 or 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Answer {
    Yes,
    No,
}

impl From<bool> for Answer {
    fn from(is_yes: bool) -> Answer {
        if is_yes { Answer::Yes } else { Answer::No }
    }
}

/// The job could not be done: exit status 2.
#[derive(Debug)]
pub(super) enum Failure {
    Unreported(Error),
    Reported,
}

impl<E: Into<Error>> From<E> for Failure {
    fn from(error: E) -> Failure {
        Failure::Unreported(error.into())
    }
}

/// What tells one diagnostic from another.
#[derive(PartialEq, Eq, Hash)]
struct Identity {
    message: String,
    place: Option<(String, Span)>,
}

impl Identity {
    fn of(diagnostic: &Diagnostic) -> Identity {
        Identity {
            message: diagnostic.message.clone(),
            place: diagnostic
                .place
                .as_ref()
                .map(|place| (place.file.clone(), place.span)),
        }
    }
}

pub(super) struct Session<'s> {
    pub options: Global,
    pub limits: Limits,
    pub format: Format,
    pub style: Style,
    error_style: Style,
    /// All that standard error has been told. A result repeats what its grammar had to say.
    told: Vec<Diagnostic>,
    pub streams: Streams<'s>,
}

impl<'s> Session<'s> {
    pub(super) fn new(options: Global, streams: Streams<'s>) -> Session<'s> {
        let mut limits = Limits::default();
        for &(limit, value) in &options.limit {
            limits.set(limit, value);
        }
        let variable = |name: &str| {
            std::env::var(name)
                .ok()
                .filter(|value| streams.is_process && !value.is_empty())
        };
        let style = |is_terminal: bool| {
            let is_terminal = is_terminal && streams.is_process;
            let measured = || {
                is_terminal
                    .then(terminal_size::terminal_size)
                    .flatten()
                    .map(|(terminal_size::Width(columns), _)| columns)
            };
            let width = options
                .width
                .or_else(measured)
                .or_else(|| variable("COLUMNS")?.parse().ok())
                .unwrap_or(80);
            let has_color = match options.color.unwrap_or_default() {
                ColorChoice::Auto => {
                    is_terminal
                        && variable("NO_COLOR").is_none()
                        && variable("TERM").as_deref() != Some("dumb")
                }
                choice => choice == ColorChoice::Always,
            };
            Style {
                width: usize::from(width).max(20),
                is_ascii: options.ascii,
                has_color,
                is_fragment: options.fragment,
            }
        };
        let error_style = style(io::stderr().is_terminal());
        let style = style(io::stdout().is_terminal());
        Session {
            format: options.format.unwrap_or(Format::Text),
            style,
            error_style,
            told: Vec::new(),
            options,
            limits,
            streams,
        }
    }

    /// Prints a result in the chosen format, and its diagnostics on standard error.
    pub(super) fn present(&mut self, mut result: impl Outcome + Page) -> Result<Answer, Failure> {
        self.share_diagnostics(&mut result);
        if self.format == Format::Json {
            self.print_json(&result)?;
        } else {
            self.print(&result.render(self.format, self.style)?)?;
        }
        Ok(result.is_yes().into())
    }

    /// Tells a result's diagnostics, and gives it all that standard error has been told.
    pub(super) fn share_diagnostics(&mut self, result: &mut impl Outcome) {
        self.tell_news(result.diagnostics_mut());
        *result.diagnostics_mut() = self.told.clone();
    }

    pub(super) fn print_json(&mut self, value: &impl serde::Serialize) -> Result<(), Failure> {
        written(view::write::json::write(value, self.streams.output))
    }

    /// Writes to standard output.
    pub(super) fn print(&mut self, text: &str) -> Result<(), Failure> {
        let output = &mut self.streams.output;
        written(
            output
                .write_all(text.as_bytes())
                .and_then(|()| output.flush()),
        )
    }

    /// Tells those of a result's diagnostics that have not been told yet.
    pub(super) fn tell_news(&mut self, diagnostics: &[Diagnostic]) {
        let known: FxHashSet<Identity> = self.told.iter().map(Identity::of).collect();
        let mut news = diagnostics.to_vec();
        news.retain(|diagnostic| !known.contains(&Identity::of(diagnostic)));
        self.tell(&news);
    }

    /// Writes diagnostics to standard error, up to a limit for each severity.
    pub(super) fn tell(&mut self, diagnostics: &[Diagnostic]) {
        self.told.extend_from_slice(diagnostics);
        let shown = self.limits.get(Limit::Explained);
        for (severity, noun) in [
            (Severity::Note, "more note"),
            (Severity::Warning, "more warning"),
            (Severity::Error, "more error"),
        ] {
            let mut alike = diagnostics
                .iter()
                .filter(|diagnostic| diagnostic.severity == severity);
            for diagnostic in alike.by_ref().take(shown) {
                self.write_error(&view::render_diagnostic(diagnostic, self.error_style));
            }
            if let left_out @ 1.. = alike.count() {
                let message = format!(
                    "not shown: {} (--limit {}=N)",
                    crate::words::count(left_out, noun),
                    Limit::Explained.name()
                );
                self.write_error(&view::render_diagnostic(
                    &Diagnostic::note("not-shown", message),
                    self.error_style,
                ));
            }
        }
    }

    /// Reports something that has no place in a text.
    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        self.tell(&[diagnostic]);
    }

    pub(super) fn note(&mut self, code: &'static str, message: impl Into<String>) {
        self.report(Diagnostic::note(code, message));
    }

    fn write_error(&mut self, text: &str) {
        // There is nowhere left to report that standard error cannot be written.
        let _ = self.streams.errors.write_all(text.as_bytes());
    }

    pub(super) fn finish(mut self, result: Result<Answer, Failure>) -> u8 {
        match result {
            Ok(Answer::Yes) => 0,
            Ok(Answer::No) => 1,
            Err(Failure::Reported) => 2,
            Err(Failure::Unreported(error)) => {
                self.tell_news(&error.diagnostics);
                2
            }
        }
    }

    /// Ends a run that clap has answered, with help or with a usage error.
    pub(super) fn usage(mut self, usage: &clap::Error) -> u8 {
        let text = usage.render().to_string();
        if usage.use_stderr() {
            self.write_error(&view::printable(&text));
            return 2;
        }
        let printed = self.print(&text);
        self.finish(printed.map(|()| Answer::Yes))
    }
}

/// A reader that has gone away is no error.
fn written(outcome: io::Result<()>) -> Result<(), Failure> {
    match outcome {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Diagnostic::error(
            "cannot-write",
            format!("cannot write the output: {error}"),
        )
        .into()),
        _ => Ok(()),
    }
}
