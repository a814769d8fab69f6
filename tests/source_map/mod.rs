//! What each file of a crate names, and in which file that is defined. Test code is left out.

mod contents;

use contents::Contents;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// The segments of a path. A module is known by its path from the crate's root.
pub type Segments = Vec<String>;

pub struct File {
    /// Its path from the package's root, with `/` on every system.
    pub name: String,
    pub contents: Contents,
}

/// What a path stands for, once all imports and re-exports are followed.
pub enum Target {
    Module(Segments),
    Item { module: Segments, name: String },
    Outside(Segments),
}

pub struct SourceMap {
    pub files: BTreeMap<Segments, File>,
}

/// A name that is being looked up in a module. Globs can lead back to it.
type Lookup = (Segments, String);

impl SourceMap {
    pub fn read(package: &Path) -> SourceMap {
        let mut files = BTreeMap::new();
        let mut waiting = vec![Segments::new()];
        while let Some(module) = waiting.pop() {
            let name = file_name(package, &module);
            let text = fs::read_to_string(package.join(&name)).expect(&name);
            let contents = Contents::of(&syn::parse_file(&text).expect(&name));
            for child in &contents.children {
                waiting.push([&module[..], std::slice::from_ref(child)].concat());
            }
            files.insert(module, File { name, contents });
        }
        SourceMap { files }
    }

    /// All that a module's file imports or names.
    pub fn targets(&self, module: &[String]) -> Vec<Target> {
        let mut targets = Vec::new();
        for path in &self.files[module].contents.paths {
            let target = self.resolve(module, path, &mut BTreeSet::new());
            targets.push(target.unwrap_or_else(|| Target::Outside(path.clone())));
        }
        targets
    }

    fn resolve(
        &self,
        module: &[String],
        path: &[String],
        seen: &mut BTreeSet<Lookup>,
    ) -> Option<Target> {
        let Some((name, rest)) = path.split_first() else {
            return Some(Target::Module(module.to_vec()));
        };
        match name.as_str() {
            "crate" => return self.resolve(&[], rest, seen),
            "self" => return self.resolve(module, rest, seen),
            "super" => return self.resolve(module.split_last()?.1, rest, seen),
            _ => {}
        }
        let contents = &self.files[module].contents;
        // A function may share its module's name, but only the module can have a path after it.
        let is_shadowed = contents.imports.contains_key(name) || contents.items.contains(name);
        if contents.children.contains(name) && !(is_shadowed && rest.is_empty()) {
            let child = [module, &path[..1]].concat();
            let target = self.resolve(&child, rest, seen);
            // What is not found there was defined by a macro.
            return Some(target.unwrap_or_else(|| Target::Item {
                module: child,
                name: rest.join("::"),
            }));
        }
        if !seen.insert((module.to_vec(), name.clone())) {
            return None;
        }
        if let Some(imported) = contents.imports.get(name) {
            let whole = [imported, rest].concat();
            let target = self.resolve(module, &whole, seen);
            return Some(target.unwrap_or(Target::Outside(whole)));
        }
        if contents.items.contains(name) {
            return Some(Target::Item {
                module: module.to_vec(),
                name: name.clone(),
            });
        }
        for glob in &contents.globs {
            if let Some(Target::Module(source)) = self.resolve(module, glob, &mut seen.clone())
                && let Some(target) = self.resolve(&source, path, seen)
            {
                return Some(target);
            }
        }
        None
    }
}

fn file_name(package: &Path, module: &[String]) -> String {
    if module.is_empty() {
        return "src/lib.rs".to_owned();
    }
    let stem = format!("src/{}", module.join("/"));
    let plain = format!("{stem}.rs");
    if package.join(&plain).exists() {
        plain
    } else {
        format!("{stem}/mod.rs")
    }
}
