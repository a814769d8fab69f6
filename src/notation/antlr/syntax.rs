//! The statements of a `.g4` file: its header, options, imports, modes and the heads of rules.

use super::body::Body;
use super::model::{DEFAULT_MODE, Kind, Name, Rule, Unit};
use super::settings::{self, Setting};
use crate::base::diagnostic::Span;
use crate::notation::draft::Draft;
use crate::notation::problem::{AntlrProblem, Expected, Finding, Placed, Problem};
use crate::notation::scanner::{Comments, Scanner};

const OLD_OPTIONS: [&str; 7] = [
    "output",
    "ASTLabelType",
    "backtrack",
    "memoize",
    "k",
    "filter",
    "rewrite",
];

pub(super) fn has_header(text: &str) -> bool {
    header(&mut Scanner::new(text, &Comments::default())).is_some()
}

fn header(scanner: &mut Scanner<'_>) -> Option<Unit> {
    let (first, _) = scanner.name(&[])?;
    let kind = match first {
        "grammar" => Kind::Combined,
        "lexer" => Kind::Lexer,
        "parser" | "tree" => Kind::Parser,
        _ => return None,
    };
    if kind != Kind::Combined && scanner.name(&[])?.0 != "grammar" {
        return None;
    }
    let (text, span) = scanner.name(&[])?;
    let text = text.to_owned();
    scanner.eat(";").then(|| Unit {
        kind,
        name: Name { text, span },
        ..Unit::default()
    })
}

pub(super) fn read(text: &str, draft: &mut Draft<'_>) -> Unit {
    let comments = Comments::default();
    let mut scanner = Scanner::new(text, &comments);
    let unit = header(&mut scanner).unwrap_or_else(|| {
        scanner.at = 0;
        Unit::default()
    });
    let mut reader = Reader {
        scanner,
        draft,
        unit,
        mode: DEFAULT_MODE.to_owned(),
        old_sign: None,
    };
    reader.statements();
    let unit = reader.unit;
    comments.keep_as_remarks(text, draft);
    unit
}

struct Reader<'t, 'd, 'l> {
    scanner: Scanner<'t>,
    draft: &'d mut Draft<'l>,
    unit: Unit,
    mode: String,
    /// The first thing that only ANTLR 3 has, but that can be passed over.
    old_sign: Option<Span>,
}

impl Reader<'_, '_, '_> {
    fn statements(&mut self) {
        while !self.scanner.rest().is_empty() {
            let Err(error) = self.statement() else {
                continue;
            };
            let is_old = matches!(error.problem, Problem::Antlr(AntlrProblem::Version3));
            self.draft.report(error);
            if is_old {
                return;
            }
            self.scanner.skip_past(';');
            self.scanner.eat("%%");
        }
        if let Some(span) = self.old_sign {
            self.draft.report(AntlrProblem::LooksLikeVersion3.at(span));
        }
    }

    fn name(&mut self, what: Expected) -> Result<Name, Finding> {
        Name::read(&mut self.scanner, what)
    }

    fn is_at(&mut self, c: char) -> bool {
        self.scanner.rest().starts_with(c)
    }

    fn statement(&mut self) -> Result<(), Finding> {
        if self.scanner.eat("@") {
            return self.grammar_action();
        }
        let word = self.name(Expected::RuleName)?;
        match word.text.as_str() {
            "options" if self.is_at('{') => self.grammar_options()?,
            "tokens" if self.is_at('{') => {
                let names = self.names()?;
                self.unit.declared_tokens.extend(names);
            }
            "channels" if self.is_at('{') => {
                let names = self.names()?;
                self.unit.channels.extend(names);
            }
            "finally" if self.is_at('{') => self.code()?,
            "catch" if self.is_at('[') => {
                self.scanner.skip_code('[', ']')?;
                self.code()?;
            }
            "scope" if self.is_at_scope() => return Err(AntlrProblem::Version3.at(word.span)),
            "import" if !self.is_at(':') => self.imports()?,
            "mode" if !self.is_at(':') => {
                self.mode = self.name(Expected::Name)?.text;
                self.scanner.expect(";")?;
                self.unit.modes.push(self.mode.clone());
            }
            "fragment" | "public" | "private" | "protected" if !self.is_at(':') => {
                let name = self.name(Expected::RuleName)?;
                self.rule(name, word.text == "fragment")?;
            }
            _ => self.rule(word, false)?,
        }
        Ok(())
    }

    /// Whether ANTLR 3's `Name { … }` follows `scope`, which in ANTLR 4 may name a rule.
    fn is_at_scope(&self) -> bool {
        let mut ahead = self.scanner;
        let name = ahead.name(&[]);
        name.is_some_and(|name| name.0 != "options") && ahead.eat("{")
    }

    /// What follows `@` outside a rule.
    fn grammar_action(&mut self) -> Result<(), Finding> {
        let mut name = self.name(Expected::Name)?;
        let mut is_for_lexer = self.unit.kind == Kind::Lexer;
        if self.scanner.eat("::") {
            is_for_lexer = name.text == "lexer";
            name = self.name(Expected::Name)?;
        }
        // A lexer's members may replace the method that hands out the tokens.
        if is_for_lexer && name.text == "members" {
            let problem = AntlrProblem::LexerCode("@members".to_owned());
            self.draft.report(problem.at(name.span));
        }
        self.code()
    }

    fn code(&mut self) -> Result<(), Finding> {
        if !self.is_at('{') {
            return Err(self.scanner.unexpected(Expected::Sign("{")));
        }
        self.scanner.skip_code('{', '}').map(drop)
    }

    fn imports(&mut self) -> Result<(), Finding> {
        loop {
            let mut name = self.name(Expected::Name)?;
            if self.scanner.eat("=") {
                name = self.name(Expected::Name)?;
            }
            self.unit.imports.push(name);
            if !self.scanner.eat(",") {
                return self.scanner.expect(";");
            }
        }
    }

    /// The list after `tokens` or `channels`.
    fn names(&mut self) -> Result<Vec<String>, Finding> {
        let mut names = Vec::new();
        self.scanner.expect("{")?;
        while !self.scanner.eat("}") {
            let name = self.name(Expected::Name)?;
            if self.scanner.eat("=") {
                settings::value(&mut self.scanner)?;
                self.old_sign.get_or_insert(name.span);
            }
            let _ = self.scanner.eat(",") || self.scanner.eat(";");
            names.push(name.text);
        }
        Ok(names)
    }

    fn settings(&mut self) -> Result<Vec<Setting>, Finding> {
        let settings = settings::in_braces(&mut self.scanner)?;
        let mut keys = settings.iter().map(|setting| &setting.key);
        let old = keys.find(|key| OLD_OPTIONS.contains(&key.text.as_str()));
        self.old_sign = self.old_sign.or(old.map(|key| key.span));
        Ok(settings)
    }

    fn grammar_options(&mut self) -> Result<(), Finding> {
        for Setting { key, value } in self.settings()? {
            match key.text.as_str() {
                "tokenVocab" => self.unit.vocabulary = Some(value),
                "caseInsensitive" => self.unit.ignores_case = value.text == "true",
                "superClass" if self.unit.kind == Kind::Lexer => self
                    .draft
                    .report(AntlrProblem::LexerCode(value.text).at(value.span)),
                _ => {}
            }
        }
        Ok(())
    }

    fn rule(&mut self, name: Name, is_fragment: bool) -> Result<(), Finding> {
        let mut rule = Rule {
            name: name.text,
            span: name.span,
            is_fragment,
            mode: self.mode.clone(),
            has_parameters: self.is_at('['),
            ..Rule::default()
        };
        self.rule_head(&mut rule)?;
        let mut body = Body {
            scanner: &mut self.scanner,
            draft: self.draft,
            is_token: rule.is_token(),
            old_sign: &mut self.old_sign,
            calls: &mut rule.calls,
        };
        rule.choices = body.choices(0)?;
        self.scanner.expect(";")?;
        self.unit.rules.push(rule);
        Ok(())
    }

    /// What follows the name of a rule, up to the colon.
    fn rule_head(&mut self, rule: &mut Rule) -> Result<(), Finding> {
        while !self.scanner.eat(":") {
            let place = self.scanner.here();
            if self.is_at('[') {
                self.scanner.skip_code('[', ']')?;
            } else if self.scanner.eat("@") {
                rule.actions.push(place.to(self.name(Expected::Name)?.span));
                self.code()?;
            } else if self.scanner.eat("options") {
                let mut settings = self.settings()?.into_iter();
                let setting = settings.find(|setting| setting.key.text == "caseInsensitive");
                rule.ignores_case = setting.map(|setting| setting.value.text == "true");
            } else if self.scanner.eat("throws") || self.scanner.eat(",") {
                self.scanner.name(&['.']);
            } else if self.scanner.eat("scope") || self.scanner.eat("!") {
                return Err(AntlrProblem::Version3.at(place));
            } else if !self.scanner.eat("returns") && !self.scanner.eat("locals") {
                return Err(self.scanner.unexpected(Expected::Sign(":")));
            }
        }
        Ok(())
    }
}
