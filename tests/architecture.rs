//! The module table of `docs/architecture.md` is true.

use std::fs;
use std::path::{Path, PathBuf};

fn sources(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries
            .flat_map(|entry| sources(&entry.unwrap().path()))
            .collect(),
        Err(_) => Vec::from_iter(
            Some(path.with_extension("rs"))
                .filter(|file| file.exists() && !file.ends_with("tests.rs")),
        ),
    }
}

#[test]
fn a_module_imports_only_from_the_rows_above_it() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let text = fs::read_to_string(root.join("docs/architecture.md")).unwrap();
    let table = text
        .lines()
        .skip_while(|line| !line.starts_with("| `"))
        .take_while(|line| line.starts_with('|'));
    let rows: Vec<Vec<&str>> = table
        .map(|line| {
            line.split('|')
                .nth(1)
                .unwrap()
                .split('`')
                .skip(1)
                .step_by(2)
                .collect()
        })
        .collect();
    let library = fs::read_to_string(root.join("src/lib.rs")).unwrap();
    for module in library
        .lines()
        .filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';'))
        .filter(|module| *module != "testing")
    {
        let row = rows
            .iter()
            .position(|row| row.contains(&module))
            .unwrap_or_else(|| panic!("the table lacks {module}"));
        for file in sources(&root.join("src").join(module)) {
            for path in fs::read_to_string(&file).unwrap().split("crate::").skip(1) {
                let imported = path.split(|c: char| !c.is_alphanumeric()).next().unwrap();
                assert!(
                    imported == module
                        || rows[..row].iter().flatten().any(|above| *above == imported),
                    "{} imports {imported}",
                    file.display()
                );
            }
        }
    }
}
