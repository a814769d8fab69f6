//! The code keeps the rules of `docs/architecture.md`. Each test lists all that break its rule.

mod source_map;

use source_map::{Segments, SourceMap, Target};
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::fs;
use std::path::Path;
use std::sync::LazyLock;

static SOURCES: LazyLock<SourceMap> = LazyLock::new(|| SourceMap::read(Path::new(".")));

/// The starts of paths that only `cli` may name.
const OUTSIDE_WORLD: &[&str] = &[
    "clap::",
    "clap_complete::",
    "clap_mangen::",
    "indicatif::",
    "rustyline::",
    "terminal_size::",
    "std::env::",
    "std::fs::",
    "std::io::IsTerminal",
    "std::io::stderr",
    "std::io::stdin",
    "std::io::stdout",
    "std::net::",
    "std::process::",
    "std::thread::",
    "std::time::",
    "dbg!",
    "eprint!",
    "eprintln!",
    "print!",
    "println!",
];

/// The row of each top module in the table.
struct Layers(BTreeMap<String, usize>);

impl Layers {
    fn read() -> Layers {
        let page = fs::read_to_string("docs/architecture.md").unwrap();
        let table = page
            .lines()
            .skip_while(|line| !line.starts_with("| `"))
            .take_while(|line| line.starts_with('|'));
        let mut rows = BTreeMap::new();
        for (row, line) in table.enumerate() {
            let cell = line.split('|').nth(1).unwrap();
            for name in cell.split(',') {
                rows.insert(name.trim().trim_matches('`').to_owned(), row);
            }
        }
        Layers(rows)
    }

    fn is_above(&self, upper: &str, lower: &str) -> bool {
        let Layers(rows) = self;
        rows.contains_key(upper) && rows.get(upper) < rows.get(lower)
    }

    fn is_core(&self, module: &[String]) -> bool {
        module
            .first()
            .is_some_and(|top| self.is_above(top, "words"))
    }
}

#[track_caller]
fn assert_none(offenders: BTreeSet<String>) {
    let lines = Vec::from_iter(offenders);
    assert!(lines.is_empty(), "\n{}\n", lines.join("\n"));
}

/// For each file, the other files that it takes from, with one name that it takes.
type Imports<'s> = BTreeMap<&'s str, BTreeMap<&'s str, String>>;

fn imports(sources: &SourceMap) -> Imports<'_> {
    let mut imports = Imports::new();
    for (importer, file) in &sources.files {
        let taken = imports.entry(&file.name).or_default();
        for target in sources.targets(importer) {
            if let Target::Item { module, name } = target
                && module != *importer
            {
                taken.entry(&sources.files[&module].name).or_insert(name);
            }
        }
    }
    imports
}

/// The files of a shortest circle through `start`, by breadth-first search.
fn shortest_circle<'s>(imports: &Imports<'s>, start: &'s str) -> Option<Vec<&'s str>> {
    let mut seen = BTreeSet::new();
    let mut routes = VecDeque::from([vec![start]]);
    while let Some(route) = routes.pop_front() {
        for &next in imports[route.last()?].keys() {
            if next == start {
                return Some(route);
            }
            if seen.insert(next) {
                routes.push_back([&route[..], &[next]].concat());
            }
        }
    }
    None
}

/// A circle for each file that is on one, as `a.rs -(name)-> b.rs -(name)-> a.rs`.
fn circles(sources: &SourceMap) -> BTreeSet<String> {
    let imports = imports(sources);
    let mut circles = BTreeSet::new();
    for start in imports.keys() {
        let Some(mut circle) = shortest_circle(&imports, start) else {
            continue;
        };
        // However a circle was entered, it is written from its first file.
        let first = (0..circle.len()).min_by_key(|&at| circle[at]).unwrap();
        circle.rotate_left(first);
        let mut line = circle[0].to_owned();
        for (at, file) in circle.iter().enumerate() {
            let next = circle[(at + 1) % circle.len()];
            line += &format!(" -({})-> {next}", imports[file][next]);
        }
        circles.insert(line);
    }
    circles
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    assert_none(circles(&SOURCES));
}

#[test]
fn a_circle_is_found_through_re_exports_globs_and_macros() {
    let package = tempfile::tempdir().unwrap();
    fs::create_dir_all(package.path().join("src/a")).unwrap();
    for (name, text) in [
        ("lib.rs", "mod a; mod b; mod c;"),
        ("a/mod.rs", "mod one; mod two; pub use {one::*, two::two};"),
        ("a/one.rs", "pub struct One; fn f() { super::two() }"),
        ("a/two.rs", "pub fn two() { assert!(crate::b::holds()) }"),
        (
            "b.rs",
            "use crate::a::{self as z}; pub fn holds(_: z::One) {}",
        ),
        ("c.rs", "use crate::a::One; #[cfg(test)] mod absent;"),
    ] {
        fs::write(package.path().join("src").join(name), text).unwrap();
    }
    assert_eq!(
        Vec::from_iter(circles(&SourceMap::read(package.path()))),
        ["src/a/one.rs -(two)-> src/a/two.rs -(holds)-> src/b.rs -(One)-> src/a/one.rs"]
    );
}

#[test]
fn the_table_lists_exactly_the_top_modules() {
    let Layers(rows) = Layers::read();
    let root = &SOURCES.files[&Segments::new()];
    assert_eq!(
        BTreeSet::from_iter(rows.into_keys()),
        root.contents.children
    );
}

#[test]
fn a_module_imports_only_from_the_rows_above_it() {
    let layers = Layers::read();
    let mut offenders = BTreeSet::new();
    for (importer, file) in &SOURCES.files {
        for target in SOURCES.targets(importer) {
            if let Target::Item { module, .. } | Target::Module(module) = target
                && let Some(own) = importer.first()
                && let Some(other) = module.first()
                && own != other
                && !layers.is_above(other, own)
            {
                offenders.insert(format!("{} imports from {other}", file.name));
            }
        }
    }
    assert_none(offenders);
}

#[test]
fn the_core_names_no_flag() {
    let layers = Layers::read();
    let mut offenders = BTreeSet::new();
    for (module, file) in &SOURCES.files {
        if !layers.is_core(module) {
            continue;
        }
        for string in &file.contents.strings {
            for word in string.split(|c: char| !c.is_ascii_lowercase() && c != '-') {
                if let Some(name) = word.strip_prefix("--")
                    && name.starts_with(char::is_lowercase)
                {
                    offenders.insert(format!("{} names {word}", file.name));
                }
            }
        }
    }
    assert_none(offenders);
}

#[test]
fn the_core_makes_no_diagnostic() {
    let layers = Layers::read();
    let mut offenders = BTreeSet::new();
    for (importer, file) in &SOURCES.files {
        for target in SOURCES.targets(importer) {
            if let Target::Item { module, name } = target
                && name == "Diagnostic"
                && module != *importer
                && layers.is_core(importer)
            {
                offenders.insert(format!("{} uses Diagnostic", file.name));
            }
        }
    }
    assert_none(offenders);
}

#[test]
fn only_the_command_line_uses_clap_or_does_io() {
    let mut offenders = BTreeSet::new();
    for (module, file) in &SOURCES.files {
        if module.first().is_some_and(|top| top == "cli") {
            continue;
        }
        for target in SOURCES.targets(module) {
            let Target::Outside(path) = target else {
                continue;
            };
            let path = path.join("::");
            if OUTSIDE_WORLD.iter().any(|start| path.starts_with(start)) {
                offenders.insert(format!("{} uses {path}", file.name));
            }
        }
    }
    assert_none(offenders);
}
