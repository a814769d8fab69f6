//! Token rules as regexes.

use super::syntax::{Choice, Element, Rule};
use crate::base::text::join;
use crate::notation::draft::Draft;
use crate::notation::problem::{NoRegex, Placed, Skipped};
use crate::notation::scanner::unescaped;

/// Declares each token rule that a regex can express. `is_used` says whether the parser rules name
/// a token.
pub(super) fn declare(rules: &[Rule<'_>], is_used: impl Fn(&str) -> bool, draft: &mut Draft<'_>) {
    for rule in rules
        .iter()
        .filter(|rule| rule.is_token() && !rule.is_fragment && !rule.is_in_other_mode)
    {
        let mut terminal = Some(rule.name);
        for &(command, argument, span) in rule.choices.iter().flat_map(|choice| &choice.commands) {
            match command {
                "skip" | "channel" if !matches!(argument, "0" | "DEFAULT_TOKEN_CHANNEL") => {
                    terminal = None
                }
                "type" => terminal = Some(argument),
                _ => draft.report(Skipped::LexerCommand(command.to_owned()).at(span)),
            }
        }
        let mut translator = Translator {
            rules,
            open: vec![rule.name],
            work_left: 20_000,
        };
        let flags = if rule.ignores_case { "(?i)" } else { "" };
        match translator
            .choices(&rule.choices, 0)
            .map(|regex| format!("{flags}{regex}"))
        {
            Ok(regex) if regex_syntax::parse(&regex).is_ok() => {
                draft.declare_token(terminal.map(str::to_owned), regex, rule.span)
            }
            failed => {
                let reason = failed.err().unwrap_or(NoRegex::UnknownSet);
                let name = rule.name.to_owned();
                let is_used = is_used(rule.name);
                draft.report(
                    Skipped::TokenRule {
                        name,
                        reason,
                        is_used,
                    }
                    .at(rule.span),
                );
            }
        }
    }
}

struct Translator<'r> {
    rules: &'r [Rule<'r>],
    /// The rules that are being written out.
    open: Vec<&'r str>,
    /// Fragments that use each other twice can double the regex at each level.
    work_left: usize,
}

type Translation = Result<String, NoRegex>;

fn character(c: char) -> String {
    match c {
        '/' => "\\/".to_owned(),
        '\n' | '\t' | '\r' => c.escape_default().to_string(),
        ' '..='~' => regex_syntax::escape(c.encode_utf8(&mut [0; 4])),
        _ => format!("\\x{{{:x}}}", c as u32),
    }
}

impl<'r> Translator<'r> {
    fn choices(&mut self, choices: &'r [Choice<'r>], depth: usize) -> Translation {
        let mut sequence = |choice: &'r Choice<'r>| {
            choice
                .elements
                .iter()
                .map(|element| self.element(element, depth + 1))
                .collect::<Translation>()
        };
        Ok(choices
            .iter()
            .map(&mut sequence)
            .collect::<Result<Vec<String>, _>>()?
            .join("|"))
    }

    fn element(&mut self, element: &'r Element<'r>, depth: usize) -> Translation {
        const DEEPEST: usize = 100;
        self.work_left = self
            .work_left
            .checked_sub(1)
            .filter(|_| depth < DEEPEST)
            .ok_or(NoRegex::TooLarge)?;
        Ok(match element {
            Element::Name("EOF", _) => "$".to_owned(),
            Element::Name(name, _) => {
                format!(
                    "(?:{})",
                    self.inside(name, |this, choices| this.choices(choices, depth))?
                )
            }
            Element::Literal(text, _) => text.chars().map(character).collect(),
            Element::Range(..) | Element::Set(_) => format!("[{}]", self.members(element, depth)?),
            Element::Any(_) => "(?s:.)".to_owned(),
            Element::Not(inner, _) => format!("[^{}]", self.members(inner, depth)?),
            Element::Group(choices) => format!("(?:{})", self.choices(choices, depth)?),
            Element::Repeated {
                element,
                repeat,
                is_greedy,
            } => {
                let inner = self.element(element, depth + 1)?;
                let needs_group =
                    matches!(&**element, Element::Literal(text, _) if text.chars().count() > 1);
                let suffix = repeat.suffix();
                format!(
                    "{}{suffix}{}",
                    if needs_group {
                        format!("(?:{inner})")
                    } else {
                        inner
                    },
                    if *is_greedy { "" } else { "?" }
                )
            }
        })
    }

    fn inside(
        &mut self,
        name: &'r str,
        translate: impl FnOnce(&mut Self, &'r [Choice<'r>]) -> Translation,
    ) -> Translation {
        if self.open.contains(&name) {
            return Err(NoRegex::Recursive);
        }
        let rule = self
            .rules
            .iter()
            .find(|rule| rule.name == name)
            .ok_or(NoRegex::MissingRule)?;
        self.open.push(name);
        let translated = translate(self, &rule.choices);
        self.open.pop();
        translated
    }

    /// The inside of a character class for an element that matches one character.
    fn members(&mut self, element: &'r Element<'r>, depth: usize) -> Translation {
        self.work_left = self
            .work_left
            .checked_sub(1)
            .filter(|_| depth < 200)
            .ok_or(NoRegex::WideNegation)?;
        let union = |this: &mut Self, choices: &'r [Choice<'r>]| {
            choices
                .iter()
                .map(|choice| {
                    if let [only] = &choice.elements[..] {
                        this.members(only, depth + 1)
                    } else {
                        Err(NoRegex::WideNegation)
                    }
                })
                .collect()
        };
        match element {
            Element::Literal(text, _) => text
                .parse()
                .map(character)
                .map_err(|_| NoRegex::WideNegation),
            Element::Range(first, last) => {
                Ok(format!("{}-{}", character(*first), character(*last)))
            }
            Element::Set(set) => Ok(set_members(set)),
            Element::Group(choices) => union(self, choices),
            Element::Name(name, _) => self.inside(name, union),
            _ => Err(NoRegex::WideNegation),
        }
    }
}

fn set_members(mut set: &str) -> String {
    let mut members = String::new();
    // `\p{Letter}` means the same in both.
    while let Some(at) = find_property(set)
        && let Some(length) = set[at..].find('}')
    {
        members += &characters_and_ranges(&set[..at]);
        members += &set[at..=at + length];
        set = &set[at + length + 1..];
    }
    members + &characters_and_ranges(set)
}

fn find_property(set: &str) -> Option<usize> {
    let mut escapes = set.match_indices('\\').map(|(at, _)| at);
    escapes.find(|&at| set[at..].starts_with("\\p{") || set[at..].starts_with("\\P{"))
}

fn characters_and_ranges(set: &str) -> String {
    let chars: Vec<(char, bool)> = unescaped(set).collect();
    let is_range = |at: usize| chars[at] == ('-', false) && at > 0 && at + 1 < chars.len();
    join(
        (0..chars.len()).map(|at| {
            if is_range(at) {
                "-".to_owned()
            } else {
                character(chars[at].0)
            }
        }),
        "",
    )
}
