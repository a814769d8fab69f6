//! Runs the `console` examples of the README and of `docs/`. `SNAPSHOTS=overwrite` updates them.
//!
//! A page's examples share a folder. `$ cat FILE` creates FILE from the lines below it, or checks
//! it if a command wrote it with `> FILE`. In an output, `...` stands for any lines and `[..]` for
//! any text.

use snapbox::filter::{Filter, FilterNewlines, NormalizeToExpected};
use snapbox::{Data, Redactions};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

struct Shell {
    folder: tempfile::TempDir,
    redirected: Vec<String>,
}

impl Shell {
    /// What a terminal shows for a command, or `None` if the example is not one to check.
    fn run(&mut self, command: &str, shown: &str) -> Option<String> {
        let folder = self.folder.path();
        let (words, target) = split(command);
        let arguments = match &words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
            ["cat", name] if self.redirected.iter().any(|written| written == name) => {
                return Some(fs::read_to_string(folder.join(name)).unwrap());
            }
            ["cat", name] => {
                fs::write(folder.join(name), format!("{}\n", shown.trim_end())).unwrap();
                return None;
            }
            ["gramtool", ..] => &words[1..],
            ["cargo", ..] => return None,
            _ => panic!("a console example can run only gramtool, cat or cargo: {command}"),
        };
        // One file for both streams keeps them in the order that a terminal shows.
        let screen = tempfile::NamedTempFile::new().unwrap();
        let stream = || screen.as_file().try_clone().unwrap();
        let stdout = target
            .as_ref()
            .map_or_else(stream, |name| File::create(folder.join(name)).unwrap());
        let mut program = Command::new(env!("CARGO_BIN_EXE_gramtool"));
        program
            .args(arguments)
            .current_dir(folder)
            .env("NO_COLOR", "1")
            .env_remove("COLUMNS");
        let status = program
            .stdin(Stdio::null())
            .stdout(stdout)
            .stderr(stream())
            .status()
            .unwrap();
        assert!(matches!(status.code(), Some(0..=2)), "{command} crashed");
        self.redirected.extend(target);
        Some(fs::read_to_string(screen.path()).unwrap())
    }
}

/// A command's words without their quotes, and the FILE of a closing `> FILE`.
fn split(command: &str) -> (Vec<String>, Option<String>) {
    let (mut words, mut word, mut quote) = (Vec::new(), None::<String>, None);
    for (at, c) in command.char_indices() {
        match (quote, c) {
            (None, '"' | '\'') => (quote, word) = (Some(c), Some(word.unwrap_or_default())),
            (Some(open), _) if c == open => quote = None,
            (None, ' ') => words.extend(word.take()),
            (None, '#') if word.is_none() => break,
            (None, '>') if word.is_none() => {
                return (words, Some(command[at + 1..].trim().to_owned()));
            }
            (None, '|' | '<' | '>' | ';' | '&' | '(' | ')') => {
                panic!("`{c}` needs quotes in: {command}")
            }
            _ => word.get_or_insert_default().push(c),
        }
    }
    assert!(quote.is_none(), "a quote is never closed in: {command}");
    words.extend(word);
    (words, None)
}

fn matches(actual: &str, shown: &str) -> bool {
    let data = |text: &str| {
        FilterNewlines.filter(Data::text(
            text.trim_end()
                .lines()
                .flat_map(|line| [line.trim_end(), "\n"])
                .collect::<String>(),
        ))
    };
    let expected = data(shown);
    NormalizeToExpected::new()
        .redact_with(&Redactions::new())
        .normalize(data(actual), &expected)
        == expected
}

/// The page, with the real output in place of each that differs.
fn refreshed(page: &str) -> String {
    let mut shell = Shell {
        folder: tempfile::tempdir().unwrap(),
        redirected: Vec::new(),
    };
    let (mut result, mut is_console) = (String::new(), false);
    let mut lines = page.split_inclusive('\n').peekable();
    while let Some(line) = lines.next() {
        result += line;
        if line.starts_with("```") {
            is_console = line.trim_end() == "```console";
        } else if let Some(command) = line.strip_prefix("$ ").filter(|_| is_console) {
            let is_output = |line: &&str| !line.starts_with("$ ") && !line.starts_with("```");
            let shown: String = std::iter::from_fn(|| lines.next_if(is_output)).collect();
            let actual = shell
                .run(command.trim_end(), &shown)
                .filter(|actual| !matches(actual, &shown));
            result += &actual.unwrap_or(shown);
        }
    }
    result
}

#[test]
fn examples_show_real_output() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut pages: Vec<PathBuf> = fs::read_dir(root.join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    pages.push(root.join("README.md"));
    pages.retain(|path| {
        path.is_file() && path.extension().is_some_and(|extension| extension == "md")
    });
    pages.sort();
    assert!(!pages.is_empty());
    for path in pages {
        let page = fs::read_to_string(&path).unwrap();
        let actual = refreshed(&page);
        if actual == page {
            continue;
        } else if std::env::var("SNAPSHOTS").is_ok_and(|action| action == "overwrite") {
            fs::write(&path, actual).unwrap();
        } else {
            eprintln!(
                "{} is out of date; SNAPSHOTS=overwrite updates it",
                path.display()
            );
            snapbox::Assert::new().eq(actual, Data::text(page).raw());
        }
    }
}

#[test]
fn only_a_wrong_example_is_rewritten() {
    let page = |output: &str| {
        format!(
            "```console\n$ gramtool show 'S -> a | b' > g.txt\n$ gramtool parse a -g g.txt --quiet\n$ cat g.txt\n{output}```\n"
        )
    };
    let elided = page("...\n2. S -> b\n");
    assert_eq!(refreshed(&elided), elided);
    assert!(refreshed(&page("...\n2. S -> c\n")).ends_with("1. S -> a\n2. S -> b\n```\n"));
}
