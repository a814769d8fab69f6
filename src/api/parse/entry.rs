//! The methods of a grammar that parse.

use super::engine::Engine;
use super::request::ParseRequest;
use super::result::{Parsed, ParsedLine, ParsedLines};
use crate::analysis::Sets;
use crate::api::error::Error;
use crate::api::grammar::Grammar;
use crate::base::diagnostic::{Diagnostic, Source, Span};
use crate::base::limits::Limit;
use crate::ll::LlTable;
use crate::parse::Method;
use rustc_hash::FxHashSet;

impl Grammar {
    /// Parses an input, explains its errors, and holds the result against a second parser.
    ///
    /// ```
    /// let grammar: gramtool::Grammar = "S -> a S b | ε".parse()?;
    /// assert!(grammar.parse("aabb")?.accepted);
    ///
    /// let parsed = grammar.parse("aab")?;
    /// assert!(!parsed.accepted);
    /// assert_eq!(parsed.errors[0].column, 4);
    /// assert_eq!(parsed.errors[0].expected, ["b"]);
    /// # Ok::<(), gramtool::Error>(())
    /// ```
    pub fn parse(&self, input: &str) -> Result<Parsed, Error> {
        self.parse_with(input, &ParseRequest::default())
    }

    /// The same, by a chosen method or with more that is asked for.
    ///
    /// ```
    /// use gramtool::{Grammar, ParseMethod, ParseRequest, ParseTrace};
    ///
    /// let grammar: Grammar = "E -> E - num | num".parse()?;
    /// let mut request = ParseRequest::default();
    /// request.method = Some(ParseMethod::Slr);
    /// request.views.trace = true;
    /// let parsed = grammar.parse_with("8-3-2", &request)?;
    /// assert_eq!(parsed.postfix.as_deref(), Some("8 3 - 2 -"));
    /// let Some(ParseTrace::Lr(steps)) = &parsed.trace else { panic!("no LR trace") };
    /// assert_eq!(steps[1].handle, "num");
    /// # Ok::<(), gramtool::Error>(())
    /// ```
    pub fn parse_with(&self, input: &str, request: &ParseRequest) -> Result<Parsed, Error> {
        self.parse_source(self.input(input)?, request)
    }

    /// Parses each line of a text as an input of its own. The parser is built only once.
    ///
    /// ```
    /// let grammar: gramtool::Grammar = "S -> a S b | ε".parse()?;
    /// let parsed = grammar.parse_lines("ab\nba\naabb")?;
    /// let verdicts: Vec<bool> = parsed.lines.iter().map(|line| line.accepted).collect();
    /// assert_eq!(verdicts, [true, false, true]);
    /// # Ok::<(), gramtool::Error>(())
    /// ```
    pub fn parse_lines(&self, text: &str) -> Result<ParsedLines, Error> {
        self.parse_lines_with(text, &ParseRequest::default())
    }

    /// The same, by a chosen method or with more that is asked for.
    pub fn parse_lines_with(
        &self,
        text: &str,
        request: &ParseRequest,
    ) -> Result<ParsedLines, Error> {
        self.parse_source_lines(self.input(text)?, request)
    }

    /// Only the verdict of [`Grammar::parse`], which is quicker: no repair is sought, and no second
    /// parser is asked.
    ///
    /// ```
    /// let grammar: gramtool::Grammar = "S -> a S a | b S b | ε".parse()?;
    /// assert!(grammar.accepts("abba")?);
    /// assert!(!grammar.accepts("abab")?);
    /// # Ok::<(), gramtool::Error>(())
    /// ```
    pub fn accepts(&self, input: &str) -> Result<bool, Error> {
        self.accepts_with(input, &ParseRequest::default())
    }

    /// The same, by the request's method.
    pub fn accepts_with(&self, input: &str, request: &ParseRequest) -> Result<bool, Error> {
        self.accepts_source(self.input(input)?, request)
    }

    fn input(&self, text: &str) -> Result<Source, Error> {
        self.limits.check(Limit::FileBytes, text.len())?;
        Ok(Source::new("input", text))
    }

    fn with_engine<R>(
        &self,
        method: Option<Method>,
        work: impl FnOnce(&Engine<'_>) -> Result<R, Error>,
    ) -> Result<R, Error> {
        let sets = Sets::new(&self.model);
        let table = LlTable::new(&self.model, &sets);
        work(&Engine::new(self, &table, method)?)
    }

    pub(crate) fn accepts_source(
        &self,
        source: Source,
        request: &ParseRequest,
    ) -> Result<bool, Error> {
        self.with_engine(request.method, |engine| {
            engine.accepts(&engine.lexer.prepare(source).text)
        })
    }

    #[cfg(feature = "cli")]
    pub(crate) fn accepts_source_lines(
        &self,
        source: Source,
        request: &ParseRequest,
    ) -> Result<bool, Error> {
        self.with_engine(request.method, |engine| {
            let mut accepted = true;
            for line in engine.lexer.prepare_lines(source).text.lines() {
                accepted &= engine.accepts(line)?;
            }
            Ok(accepted)
        })
    }

    pub(crate) fn parse_source(
        &self,
        source: Source,
        request: &ParseRequest,
    ) -> Result<Parsed, Error> {
        self.with_engine(request.method, |engine| {
            let source = engine.lexer.prepare(source);
            let tokens = engine.tokens(&source.text)?;
            let run = engine.run(&tokens, request, Some(&engine.examiners()))?;
            let mut parsed = engine.result(run, &source, tokens, request.views);
            parsed.diagnostics.splice(..0, self.notes());
            Ok(parsed)
        })
    }

    pub(crate) fn parse_source_lines(
        &self,
        source: Source,
        request: &ParseRequest,
    ) -> Result<ParsedLines, Error> {
        self.with_engine(request.method, |engine| {
            let source = engine.lexer.prepare_lines(source);
            let examiners = engine.examiners();
            let mut diagnostics = self.notes();
            diagnostics.extend(engine.parser_notes());
            // Each note is given once, for the first line that has it.
            let mut noted = FxHashSet::default();
            let mut lines = Vec::new();
            for (input, line) in source.text.lines().zip(1..) {
                let tokens = engine.tokens(input)?;
                let mut run = engine.run(&tokens, request, Some(&examiners))?;
                for note in run.notes.into_iter().chain(engine.lexer.notes(&tokens)) {
                    if noted.insert(note.message.clone()) {
                        diagnostics.push(moved(note, Span::of_part(&source.text, input)));
                    }
                }
                for error in &mut run.findings.errors {
                    error.move_to_line(line);
                }
                lines.push(ParsedLine {
                    findings: run.findings,
                    line,
                    input: input.to_owned(),
                });
            }
            Ok(ParsedLines {
                accepted: lines.iter().all(|line| line.accepted),
                method: engine.parser.method,
                lines,
                diagnostics: source.locate(diagnostics),
                views: request.views,
            })
        })
    }
}

/// A note on a line, as a note on the text in which the line stands.
fn moved(mut note: Diagnostic, line: Span) -> Diagnostic {
    for (span, _) in &mut note.labels {
        span.start += line.start;
        span.end += line.start;
    }
    note
}
