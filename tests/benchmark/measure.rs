//! The time and peak memory of a whole process.

use std::fmt;
use std::process::{Command, Stdio};
use std::time::Instant;

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    pub kibibytes: f64,
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{:.2} ms and {:.1} MiB",
            self.seconds * 1000.0,
            self.kibibytes / 1024.0
        )
    }
}

/// The fastest of several runs. `None` if the command is missing, or ends with a status above 1.
///
/// A fresh copy of this program does the measuring, as a child starts with its parent's peak
/// memory.
pub fn best_of(runs: usize, command: &[&str]) -> Option<Cost> {
    let output = Command::new(std::env::current_exe().ok()?)
        .args(["--measure", &runs.to_string()])
        .args(command)
        .output()
        .ok()?;
    let report = String::from_utf8(output.stdout).ok()?;
    let (seconds, kibibytes) = report.trim().split_once(' ')?;
    Some(Cost {
        seconds: seconds.parse().ok()?,
        kibibytes: kibibytes.parse().ok()?,
    })
}

/// Does that measuring, if the arguments ask for it.
pub fn serve(arguments: &[String]) -> bool {
    let [flag, runs, program, rest @ ..] = arguments else {
        return false;
    };
    let once = |_| {
        let start = Instant::now();
        let status = Command::new(program)
            .args(rest)
            .env_remove("LD_LIBRARY_PATH")
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .status()
            .ok()?;
        (status.code()? <= 1).then(|| start.elapsed())
    };
    let times = (flag == "--measure").then(|| {
        (0..runs.parse().unwrap_or(1))
            .map(once)
            .collect::<Option<Vec<_>>>()
    });
    if let Some(fastest) = times.flatten().and_then(|times| times.into_iter().min()) {
        println!("{} {}", fastest.as_secs_f64(), peak_of_children());
    }
    flag == "--measure"
}

#[cfg(unix)]
fn peak_of_children() -> f64 {
    use nix::sys::resource::{UsageWho, getrusage};
    let unit = if cfg!(target_os = "macos") {
        1024.0
    } else {
        1.0
    };
    getrusage(UsageWho::RUSAGE_CHILDREN).map_or(f64::NAN, |usage| usage.max_rss() as f64 / unit)
}

#[cfg(not(unix))]
fn peak_of_children() -> f64 {
    f64::NAN
}
