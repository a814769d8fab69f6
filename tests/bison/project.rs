//! A folder with a grammar and its lexer.

use crate::common::{Outcome, run};
use tempfile::TempDir;

pub const NAMES: [&str; 6] = ["A", "B", "C", "ID", "TYPE_NAME", "E"];

/// Any row of these tokens is a sentence.
pub const ANY_TOKENS: &str = "%token A B C ID TYPE_NAME E\n%%\n\
    s : | s A | s B | s C | s ID | s TYPE_NAME | s E | s '+' | s '-' | s 'E' ;\n";

pub struct Project(pub TempDir);

impl Project {
    pub fn new(files: &[(&str, &str)]) -> Project {
        let folder = tempfile::tempdir().unwrap();
        for (name, text) in files {
            std::fs::write(folder.path().join(name), text).unwrap();
        }
        Project(folder)
    }

    pub fn with_lexer(lexer: &str) -> Project {
        Project::new(&[("g.y", ANY_TOKENS), ("g.l", lexer)])
    }

    /// An argument that is the name of a file stands for its path.
    pub fn run(&self, arguments: &[&str]) -> Outcome {
        let located = |argument: &&str| match self.0.path().join(argument) {
            path if path.is_file() => path.to_str().unwrap().to_owned(),
            _ => (*argument).to_owned(),
        };
        let arguments: Vec<String> = arguments.iter().map(located).collect();
        run(&arguments.iter().map(String::as_str).collect::<Vec<_>>())
    }

    /// The terminals of an input, with `?` for a lexical error, which ends them.
    #[track_caller]
    pub fn tokens(&self, grammar: &str, input: &str) -> String {
        std::fs::write(self.0.path().join("input"), input).unwrap();
        let arguments = [
            "parse", "-g", grammar, "--file", "input", "--tokens", "--format", "json",
        ];
        let parsed = self.run(&arguments).json();
        let tokens = parsed["tokens"].as_array().unwrap().iter();
        let mut names: Vec<&str> = tokens
            .map(|t| t["terminal"].as_str().unwrap_or("?"))
            .collect();
        names.truncate(
            names
                .iter()
                .position(|&name| name == "?")
                .map_or(names.len(), |at| at + 1),
        );
        names.join(" ")
    }
}
