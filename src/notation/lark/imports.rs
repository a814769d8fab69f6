//! lark's `%import`: where a module is found, and what its names become.

use crate::base::diagnostic::{Source, Span};
use crate::notation::draft::Draft;
use crate::notation::problem::{CourseToolProblem, Expected, Finding, Placed};
use crate::notation::scanner::Scanner;
use indexmap::IndexMap;
use std::sync::Arc;

/// The terminals that lark offers as `common`.
const COMMON: &str = r#"
DIGIT: /[0-9]/
HEXDIGIT: /[0-9A-Fa-f]/
INT: /[0-9]+/
SIGNED_INT: /[-+]?/ INT
DECIMAL: /[0-9]+\.[0-9]*|\.[0-9]+/
_EXP: /[Ee][-+]?[0-9]+/
FLOAT: /[0-9]+[Ee][-+]?[0-9]+|(?:[0-9]+\.[0-9]*|\.[0-9]+)(?:[Ee][-+]?[0-9]+)?/
SIGNED_FLOAT: /[-+]?/ FLOAT
NUMBER: /(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[Ee][-+]?[0-9]+)?/
SIGNED_NUMBER: /[-+]?/ NUMBER
_STRING_INNER: /.*?/
_STRING_ESC_INNER: /(?:\\.|[^\\\n])*?/
ESCAPED_STRING: /"(?:\\.|[^"\\\n])*"/
LCASE_LETTER: /[a-z]/
UCASE_LETTER: /[A-Z]/
LETTER: /[A-Za-z]/
WORD: /[A-Za-z]+/
CNAME: /[A-Z_a-z][0-9A-Z_a-z]*/
WS_INLINE: /[\t ]+/
WS: /[\t\n\f\r ]+/
CR: "\r"
LF: "\n"
NEWLINE: /(?:\r?\n)+/
SH_COMMENT: /#.*/
CPP_COMMENT: /\/\/.*/
SQL_COMMENT: /--.*/
C_COMMENT: /\/\*(?:[^*]|\*+[^*\/])*\*+\//
"#;

/// The same as `unicode`, where a no-break space is white space.
const UNICODE: &str = r"
WS_INLINE: /[\t \u00a0]+/
WS: /[\t\n\f\r \u00a0]+/
";

/// The imports of one file. All that come from one module share its definitions.
#[derive(Default)]
pub(super) struct Imports(IndexMap<String, Module>);

pub(super) struct Module {
    pub name: String,
    /// It was written with a leading dot, so it is none of lark's own.
    is_local: bool,
    /// What each imported name is called by the importer.
    pub names: IndexMap<String, String>,
    pub span: Span,
}

/// Gives the names of a file the spelling that they have in the main file.
#[derive(Default)]
pub(super) struct Namespace<'n> {
    import: Option<Import<'n>>,
}

struct Import<'n> {
    module: &'n Module,
    importer: &'n Namespace<'n>,
}

impl Imports {
    /// Reads what follows `%import`.
    pub(super) fn read(&mut self, scanner: &mut Scanner<'_>) -> Result<(), Finding> {
        let start = scanner.here().start as usize;
        let is_local = scanner.eat(".");
        let mut path = vec![name(scanner)?];
        let mut end = scanner.at;
        while scanner.eat(".") {
            path.push(name(scanner)?);
            end = scanner.at;
        }
        let mut names = IndexMap::new();
        if scanner.eat("(") {
            while names.is_empty() || scanner.eat(",") {
                let own = name(scanner)?;
                names.insert(own.clone(), own);
            }
            scanner.expect(")")?;
        } else if let Some(own) = path.pop() {
            let alias = scanner.eat("->").then(|| name(scanner)).transpose()?;
            names.insert(own.clone(), alias.unwrap_or(own));
        }
        if path.is_empty() {
            return Err(scanner.unexpected(Expected::Sign(".")));
        }
        let module = self.0.entry(path.join("/")).or_insert(Module {
            name: path.join("/"),
            is_local,
            names: IndexMap::new(),
            span: Span::new(start, end),
        });
        module.names.extend(names);
        Ok(())
    }

    pub(super) fn into_modules(self) -> impl Iterator<Item = Module> {
        self.0.into_values()
    }
}

fn name(scanner: &mut Scanner<'_>) -> Result<String, Finding> {
    let name = scanner.name(&[]).map(|(name, _)| name.to_owned());
    name.ok_or_else(|| scanner.unexpected(Expected::Name))
}

impl Module {
    pub(super) fn source(&self, draft: &mut Draft<'_>) -> Result<Arc<Source>, Finding> {
        if self.name.contains('/') {
            return Err(CourseToolProblem::ImportFromFolder(self.name.clone()).at(self.span));
        }
        let file_name = format!("{}.lark", self.name);
        let source = match self.name.as_str() {
            "common" if !self.is_local => Some(Arc::new(Source::new(&file_name, COMMON))),
            "unicode" if !self.is_local => Some(Arc::new(Source::new(&file_name, UNICODE))),
            _ => draft.beside(&file_name).and_then(|file| draft.open(&file)),
        };
        source.ok_or_else(|| CourseToolProblem::MissingModule(file_name).at(self.span))
    }
}

impl<'n> Namespace<'n> {
    pub(super) fn inner(&'n self, module: &'n Module) -> Namespace<'n> {
        let importer = self;
        Namespace {
            import: Some(Import { module, importer }),
        }
    }

    pub(super) fn is_imported(&self) -> bool {
        self.import.is_some()
    }

    /// The modules from this one out to the one that the main file imports.
    fn modules(&self) -> impl Iterator<Item = &Module> {
        std::iter::successors(self.import.as_ref(), |inner| inner.importer.import.as_ref())
            .map(|import| import.module)
    }

    pub(super) fn qualify(&self, name: &str) -> String {
        self.modules().fold(name.to_owned(), |name, module| {
            let alias = module.names.get(&name).cloned();
            alias.unwrap_or_else(|| format!("{}__{name}", module.name))
        })
    }

    /// The place in the main file that answers for a place in this one.
    pub(super) fn place(&self, span: Span) -> Span {
        self.modules().last().map_or(span, |module| module.span)
    }
}
