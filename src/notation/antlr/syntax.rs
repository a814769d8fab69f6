//! The syntax of a `.g4` file. Parser rules and token rules share it.

use crate::base::diagnostic::Span;
use crate::base::limits::{Limit, with_stack};
use crate::notation::draft::Draft;
use crate::notation::problem::{Expected, Finding, Placed, Skipped, ToolProblem};
use crate::notation::scanner::{Scanner, unescape};
use crate::notation::syntax::Repeat;

#[derive(Clone, Debug)]
pub(super) enum Element<'t> {
    Name(&'t str, Span),
    Literal(String, Span),
    Range(char, char),
    /// The inside of `[a-z]`.
    Set(&'t str),
    Any(Span),
    Not(Box<Element<'t>>, Span),
    Group(Vec<Choice<'t>>),
    Repeated {
        element: Box<Element<'t>>,
        repeat: Repeat,
        is_greedy: bool,
    },
}

/// Dropping is a recursion too.
impl Drop for Element<'_> {
    fn drop(&mut self) {
        match self {
            Element::Group(choices) => with_stack(|| choices.clear()),
            Element::Not(inner, _) | Element::Repeated { element: inner, .. } => {
                with_stack(|| **inner = Element::Set(""));
            }
            _ => {}
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Choice<'t> {
    pub elements: Vec<Element<'t>>,
    pub actions: Vec<Span>,
    pub is_right_associative: bool,
    /// What follows `->`: each command, its argument and its place.
    pub commands: Vec<(&'t str, &'t str, Span)>,
    pub span: Span,
}

#[derive(Debug)]
pub(super) struct Rule<'t> {
    pub name: &'t str,
    pub span: Span,
    pub is_fragment: bool,
    pub is_in_other_mode: bool,
    pub ignores_case: bool,
    pub choices: Vec<Choice<'t>>,
}

impl Rule<'_> {
    pub(super) fn is_token(&self) -> bool {
        self.name.starts_with(char::is_uppercase)
    }
}

pub(super) fn header(scanner: &mut Scanner<'_>) -> bool {
    let _ = scanner.eat("lexer ") || scanner.eat("parser ");
    scanner.name(&[]).is_some_and(|word| word.0 == "grammar")
        && scanner.name(&[]).is_some()
        && scanner.eat(";")
}

pub(super) fn rules<'t>(scanner: Scanner<'t>, draft: &mut Draft<'_>) -> Vec<Rule<'t>> {
    let mut reader = Reader {
        text: scanner.text,
        scanner,
        draft,
        is_in_other_mode: false,
        ignores_case: false,
        is_in_token: false,
    };
    if !header(&mut reader.scanner) {
        reader.scanner.at = 0;
    }
    let mut rules = Vec::new();
    while !reader.scanner.rest().is_empty() {
        match reader.top_level() {
            Ok(rule) => rules.extend(rule),
            Err(error) => {
                reader.draft.report(error);
                reader.scanner.skip_past(';');
                reader.scanner.eat("%%");
            }
        }
    }
    rules
}

struct Reader<'t, 'd, 'l> {
    text: &'t str,
    scanner: Scanner<'t>,
    draft: &'d mut Draft<'l>,
    is_in_other_mode: bool,
    ignores_case: bool,
    is_in_token: bool,
}

impl<'t> Reader<'t, '_, '_> {
    fn name(&mut self, what: Expected) -> Result<(&'t str, Span), Finding> {
        self.scanner
            .name(&[])
            .ok_or_else(|| self.scanner.unexpected(what))
    }

    fn is_at(&mut self, c: char) -> bool {
        self.scanner.rest().starts_with(c)
    }

    /// Reads `options { … }`, and gives its `caseInsensitive`.
    fn options(&mut self) -> Result<Option<bool>, Finding> {
        let span = self.scanner.skip_code('{', '}')?;
        let settings: String = self.text[span.range()].split_whitespace().collect();
        if settings.contains("tokenVocab=") {
            self.draft.report(Skipped::TokenVocabulary.at(span));
        }
        Ok(settings
            .contains("caseInsensitive=")
            .then(|| settings.contains("caseInsensitive=true")))
    }

    fn named_action(&mut self) -> Result<(), Finding> {
        self.scanner.name(&[':']);
        if self.is_at('{') {
            self.scanner.skip_code('{', '}').map(drop)
        } else {
            Err(self.scanner.unexpected(Expected::Sign("{")))
        }
    }

    fn top_level(&mut self) -> Result<Option<Rule<'t>>, Finding> {
        if self.scanner.eat("@") {
            return self.named_action().map(|()| None);
        }
        let (word, span) = self.name(Expected::RuleName)?;
        match word {
            "options" if self.is_at('{') => self.ignores_case = self.options()?.unwrap_or(false),
            "tokens" | "channels" | "finally" if self.is_at('{') => {
                self.scanner.skip_code('{', '}')?;
            }
            "catch" if self.is_at('[') => {
                self.scanner.skip_code('[', ']')?;
                self.named_action()?;
            }
            "import" | "mode" if !self.is_at(':') => {
                let (name, name_span) = self.name(Expected::Name)?;
                self.scanner.skip_past(';');
                self.is_in_other_mode |= word == "mode";
                let skipped = match word {
                    "mode" => Skipped::Mode(name.to_owned()),
                    _ => Skipped::Import(name.to_owned()),
                };
                self.draft.report(skipped.at(span.to(name_span)));
            }
            "fragment" | "public" | "private" | "protected" if !self.is_at(':') => {
                let (name, span) = self.name(Expected::RuleName)?;
                return self.rule(name, span, word == "fragment").map(Some);
            }
            _ => return self.rule(word, span, false).map(Some),
        }
        Ok(None)
    }

    fn rule(&mut self, name: &'t str, span: Span, is_fragment: bool) -> Result<Rule<'t>, Finding> {
        let mut rule = Rule {
            name,
            span,
            is_fragment,
            is_in_other_mode: self.is_in_other_mode,
            ignores_case: self.ignores_case,
            choices: Vec::new(),
        };
        self.is_in_token = rule.is_token();
        while !self.scanner.eat(":") {
            if self.is_at('[') {
                self.scanner.skip_code('[', ']')?;
            } else if self.scanner.eat("@") {
                self.named_action()?;
            } else if self.scanner.eat("options") && self.is_at('{') {
                rule.ignores_case = self.options()?.unwrap_or(rule.ignores_case);
            } else if self.scanner.eat("throws") || self.scanner.eat(",") {
                self.scanner.name(&['.']);
            } else if !self.scanner.eat("returns") && !self.scanner.eat("locals") {
                return Err(self.scanner.unexpected(Expected::Sign(":")));
            }
        }
        rule.choices = self.choices(0)?;
        self.scanner.expect(";")?;
        Ok(rule)
    }

    fn choices(&mut self, depth: usize) -> Result<Vec<Choice<'t>>, Finding> {
        let mut choices = vec![self.choice(depth)?];
        while self.scanner.eat("|") {
            choices.push(self.choice(depth)?);
        }
        Ok(choices)
    }

    fn choice(&mut self, depth: usize) -> Result<Choice<'t>, Finding> {
        let mut choice = Choice {
            span: self.scanner.here(),
            ..Choice::default()
        };
        while !self.scanner.rest().is_empty() && !self.scanner.rest().starts_with(['|', ';', ')']) {
            if self.is_at('<') {
                let options = self.scanner.skip_code('<', '>')?;
                choice.is_right_associative |= self.text[options.range()].contains("right");
            } else if self.is_at('{') {
                let span = self.scanner.skip_code('{', '}')?;
                choice.actions.push(span);
                if self.scanner.eat("?") {
                    self.draft.report(Skipped::Predicate.at(span));
                }
            } else if self.scanner.eat("#") {
                self.name(Expected::Label)?;
            } else if self.scanner.eat("->") || !choice.commands.is_empty() && self.scanner.eat(",")
            {
                let (command, span) = self.name(Expected::LexerCommand)?;
                let argument = if self.is_at('(') {
                    self.scanner.delimited(')')?.0.trim()
                } else {
                    ""
                };
                choice.commands.push((command, argument, span));
            } else {
                let mut element = self.element(depth)?;
                if let Some(repeat) = ["?", "*", "+"]
                    .into_iter()
                    .find(|suffix| self.scanner.eat(suffix))
                    .and_then(Repeat::from_suffix)
                {
                    element = Element::Repeated {
                        element: Box::new(element),
                        repeat,
                        is_greedy: !self.scanner.eat("?"),
                    };
                }
                choice.elements.push(element);
            }
        }
        Ok(choice)
    }

    fn element(&mut self, depth: usize) -> Result<Element<'t>, Finding> {
        let place = self.scanner.here();
        self.draft
            .limits
            .check(Limit::Nesting, depth)
            .map_err(|exceeded| exceeded.at(place))?;
        if self.scanner.eat("(") {
            if self.scanner.rest().starts_with("options")
                && self.scanner.rest()[7..].trim_start().starts_with('{')
            {
                self.scanner.skip_past(':');
            }
            self.scanner.eat(":");
            let choices = with_stack(|| self.choices(depth + 1))?;
            self.scanner.expect(")").map_err(|error| Finding {
                opener: Some(place),
                ..error
            })?;
            return Ok(Element::Group(choices));
        }
        if self.scanner.eat("~") {
            return Ok(Element::Not(
                Box::new(with_stack(|| self.element(depth + 1))?),
                place,
            ));
        }
        if self.scanner.eat(".") {
            return Ok(Element::Any(place));
        }
        if self.is_at('[') && self.is_in_token {
            return Ok(Element::Set(self.scanner.delimited(']')?.0));
        }
        if self.is_at('\'') {
            return self.literal_or_range();
        }
        let (name, span) = self.name(Expected::AntlrItem)?;
        if self.scanner.eat("+=") || self.scanner.eat("=") {
            return with_stack(|| self.element(depth + 1));
        }
        if self.is_at('[') && !self.is_in_token {
            self.scanner.skip_code('[', ']')?;
        }
        Ok(Element::Name(name, span))
    }

    fn literal_or_range(&mut self) -> Result<Element<'t>, Finding> {
        let (first, span) = self.scanner.delimited('\'')?;
        if first.is_empty() {
            return Err(ToolProblem::EmptyAntlrLiteral.at(span));
        }
        if !self.scanner.eat("..") {
            return Ok(Element::Literal(unescape(first), span));
        }
        let last = if self.is_at('\'') {
            self.scanner.delimited('\'')?.0
        } else {
            ""
        };
        match (unescape(first).parse(), unescape(last).parse()) {
            (Ok(first), Ok(last)) if first <= last => Ok(Element::Range(first, last)),
            _ => Err(ToolProblem::InvalidRange.at(span)),
        }
    }
}
