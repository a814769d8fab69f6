//! The right side of a rule in a `.g4` file.

use super::characters::{self, Member};
use super::model::{Choice, Command, Element, ElementKind, Name, is_token_name};
use super::settings::{self, Setting};
use crate::base::diagnostic::Span;
use crate::base::limits::{Limit, with_stack};
use crate::notation::draft::Draft;
use crate::notation::problem::{AntlrProblem, Expected, Finding, Placed, ToolProblem};
use crate::notation::scanner::Scanner;
use crate::notation::syntax::Repeat;

pub(super) struct Body<'b, 't, 'l> {
    pub scanner: &'b mut Scanner<'t>,
    pub draft: &'b mut Draft<'l>,
    pub is_token: bool,
    /// The first thing that only ANTLR 3 has, but that can be passed over.
    pub old_sign: &'b mut Option<Span>,
    /// The rules that are given arguments, each with the place of those.
    pub calls: &'b mut Vec<Name>,
}

fn is_right_associative(option: &Setting) -> bool {
    option.key.text == "assoc" && option.value.text == "right"
}

impl Body<'_, '_, '_> {
    fn is_at(&mut self, sign: &str) -> bool {
        self.scanner.rest().starts_with(sign)
    }

    pub(super) fn choices(&mut self, depth: usize) -> Result<Vec<Choice>, Finding> {
        let mut choices = vec![self.choice(depth)?];
        while self.scanner.eat("|") {
            choices.push(self.choice(depth)?);
        }
        Ok(choices)
    }

    fn choice(&mut self, depth: usize) -> Result<Choice, Finding> {
        let mut choice = Choice {
            span: self.scanner.here(),
            ..Choice::default()
        };
        let options = settings::in_angles(self.scanner)?;
        choice.is_right_associative = options.iter().any(is_right_associative);
        while !self.is_at_end_of_choice() {
            if !self.annotation(&mut choice, depth)? {
                let element = self.element(depth)?;
                self.element_options()?;
                choice.elements.push(self.with_suffix(element));
            }
        }
        Ok(choice)
    }

    fn is_at_end_of_choice(&mut self) -> bool {
        let rest = self.scanner.rest();
        rest.is_empty() || rest.starts_with(['|', ';', ')'])
    }

    fn element_options(&mut self) -> Result<(), Finding> {
        let options = settings::in_angles(self.scanner)?;
        if let Some(option) = options.into_iter().find(is_right_associative) {
            let problem = AntlrProblem::MisplacedAssociativity;
            self.draft.report(problem.at(option.key.span));
        }
        Ok(())
    }

    /// Reads what matches no input, if that comes next.
    fn annotation(&mut self, choice: &mut Choice, depth: usize) -> Result<bool, Finding> {
        let place = self.scanner.here();
        let is_rewrite = self.is_at("->") && !self.is_token;
        if is_rewrite || ["^", "!", "=>"].iter().any(|sign| self.is_at(sign)) {
            return Err(AntlrProblem::Version3.at(place));
        }
        if self.is_at("<") {
            self.element_options()?;
        } else if self.is_at("{") {
            choice.elements.push(self.code()?);
        } else if self.scanner.eat("#") {
            Name::read(self.scanner, Expected::Label)?;
        } else if self.scanner.eat("->") {
            if depth > 0 {
                return Err(AntlrProblem::InnerCommand.at(place));
            }
            choice.commands = self.commands()?;
            if !self.is_at_end_of_choice() {
                return Err(self.scanner.unexpected(Expected::Sign(";")));
            }
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    fn code(&mut self) -> Result<Element, Finding> {
        let span = self.scanner.skip_code('{', '}')?;
        let text = self.scanner.text[span.range()].to_owned();
        if self.is_token && text.contains("$channel") {
            self.old_sign.get_or_insert(span);
        }
        let is_predicate = self.scanner.eat("?");
        let kind = ElementKind::Code { text, is_predicate };
        Ok(Element { kind, span })
    }

    fn commands(&mut self) -> Result<Vec<Command>, Finding> {
        let mut commands = Vec::new();
        while commands.is_empty() || self.scanner.eat(",") {
            let name = Name::read(self.scanner, Expected::LexerCommand)?;
            let mut argument = None;
            if self.scanner.eat("(") {
                argument = Some(settings::value(self.scanner)?.text);
                self.scanner.expect(")")?;
            }
            commands.push(Command {
                name,
                argument,
                is_action: false,
            });
        }
        Ok(commands)
    }

    fn with_suffix(&mut self, element: Element) -> Element {
        let mut suffixes = ["?", "*", "+"].into_iter();
        let suffix = suffixes.find(|suffix| self.scanner.eat(suffix));
        let Some(repeat) = suffix.and_then(Repeat::from_suffix) else {
            return element;
        };
        let span = element.span;
        let kind = ElementKind::Repeated {
            element: Box::new(element),
            repeat,
            is_lazy: self.scanner.eat("?"),
        };
        Element { kind, span }
    }

    fn element(&mut self, depth: usize) -> Result<Element, Finding> {
        let span = self.scanner.here();
        let nesting = self.draft.limits.check(Limit::Nesting, depth);
        nesting.map_err(|exceeded| exceeded.at(span))?;
        let kind = if self.scanner.eat("(") {
            self.group_options()?;
            let choices = with_stack(|| self.choices(depth + 1))?;
            self.scanner.expect(")").map_err(|error| Finding {
                opener: Some(span),
                ..error
            })?;
            ElementKind::Group(choices)
        } else if self.scanner.eat("~") {
            ElementKind::Not(Box::new(with_stack(|| self.element(depth + 1))?))
        } else if let Some(element) = self.atom()? {
            return Ok(element);
        } else {
            return with_stack(|| self.element(depth + 1));
        };
        Ok(Element { kind, span })
    }

    fn group_options(&mut self) -> Result<(), Finding> {
        let mut ahead = *self.scanner;
        if ahead.eat("options") && ahead.rest().starts_with('{') {
            let span = ahead.skip_code('{', '}')?;
            if ahead.text[span.range()].contains("greedy") {
                self.old_sign.get_or_insert(span);
            }
            *self.scanner = ahead;
        }
        self.scanner.eat(":");
        Ok(())
    }

    /// An element with no other in it, or `None` after a label.
    fn atom(&mut self) -> Result<Option<Element>, Finding> {
        let mut span = self.scanner.here();
        let kind = if self.scanner.eat(".") {
            ElementKind::Any
        } else if self.is_at("[") && !self.is_token {
            return Err(AntlrProblem::SquareBrackets.at(span));
        } else if self.is_at("[") {
            let (text, whole) = self.scanner.delimited(']')?;
            span = whole;
            ElementKind::Set(characters::set(text).map_err(|problem| problem.at(span))?)
        } else if self.is_at("'") {
            let kind = self.literal_or_range(&mut span)?;
            return Ok(Some(Element { kind, span }));
        } else if self.is_at("\"") {
            return Err(AntlrProblem::DoubleQuotes.at(span));
        } else {
            let name = Name::read(self.scanner, Expected::AntlrItem)?;
            if self.is_at(":") {
                return Err(AntlrProblem::UnendedRule(name.text).at(name.span));
            }
            if !self.is_at("=>") && (self.scanner.eat("+=") || self.scanner.eat("=")) {
                return Ok(None);
            }
            if self.is_at("[") && !self.is_token && !is_token_name(&name.text) {
                self.calls.push(Name {
                    text: name.text.clone(),
                    span: self.scanner.skip_code('[', ']')?,
                });
            }
            span = name.span;
            ElementKind::Name(name.text)
        };
        Ok(Some(Element { kind, span }))
    }

    /// The code points of a literal, which `span` grows to hold.
    fn literal(&mut self, span: &mut Span) -> Result<Vec<u32>, Finding> {
        let (text, own) = self.scanner.delimited('\'')?;
        *span = span.to(own);
        if text.is_empty() {
            return Err(ToolProblem::EmptyAntlrLiteral.at(own));
        }
        characters::literal(text).map_err(|problem| problem.at(own))
    }

    fn literal_or_range(&mut self, span: &mut Span) -> Result<ElementKind, Finding> {
        let first = self.literal(span)?;
        if !self.scanner.eat("..") {
            let text: Option<String> = first.into_iter().map(char::from_u32).collect();
            // No text holds a lone surrogate.
            return Ok(text.map_or(ElementKind::Set(Vec::new()), ElementKind::Literal));
        }
        let last = match self.is_at("'") {
            true => self.literal(span)?,
            false => Vec::new(),
        };
        match (&first[..], &last[..]) {
            (&[first], &[last]) if first <= last => {
                Ok(ElementKind::Set(vec![Member::Range { first, last }]))
            }
            _ => Err(AntlrProblem::InvalidRange.at(*span)),
        }
    }
}
