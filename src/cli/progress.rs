//! A progress bar on standard error, for work that turns out to take long.

use super::session::Session;
use crate::base::observer::Observer;
use indicatif::{ProgressBar, ProgressStyle};
use std::io::IsTerminal;
use std::time::{Duration, Instant};

/// Observes amounts of work done.
pub(super) struct Progress {
    message: &'static str,
    total: u64,
    done: u64,
    /// `None` where there is no terminal to draw on.
    due: Option<Instant>,
    bar: Option<ProgressBar>,
}

impl Session<'_> {
    pub(super) fn progress(&self, message: &'static str, total: usize) -> Progress {
        let is_visible = self.streams.is_process && std::io::stderr().is_terminal();
        Progress {
            message,
            total: total as u64,
            done: 0,
            due: is_visible.then(|| Instant::now() + Duration::from_millis(200)),
            bar: None,
        }
    }
}

impl Observer<usize> for Progress {
    fn observe(&mut self, amount: impl FnOnce() -> usize) {
        let Some(due) = self.due else { return };
        self.done += amount() as u64;
        if self.bar.is_none() && Instant::now() >= due {
            let style = ProgressStyle::with_template("{msg} [{bar:30}] {percent}%")
                .unwrap_or_else(|_| ProgressStyle::default_bar());
            self.bar = Some(
                ProgressBar::new(self.total)
                    .with_style(style.progress_chars("=> "))
                    .with_message(self.message),
            );
        }
        if let Some(bar) = &self.bar {
            bar.set_position(self.done);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some(bar) = &self.bar {
            bar.finish_and_clear();
        }
    }
}
