//! Writes a grammar in the plain notation, so that it reads back as the same grammar.
//!
//! Reading involves guesses, so the printer tries the most readable spelling first, reads it back,
//! and falls back to more careful ones. The last leaves nothing to guess.

use super::{ReadOptions, ascii_form, read};
use crate::diagnostic::{Severity, Source};
use crate::grammar::{EPSILON, Grammar, Nonterminal, Production, Symbol, quote};
use crate::limits::{Limit, Limits};
use crate::words::join;
use unicode_width::UnicodeWidthStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Layout {
    /// `A -> x | y`.
    Rules,
    /// One production a line, with its number.
    Numbered,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Care {
    /// Terminals are bare where that is usually safe.
    Bare,
    QuotedMarks,
    QuotedTerminals,
    /// Everything but ASCII letters and digits is an escape.
    Escaped,
}

pub(crate) fn print(grammar: &Grammar, layout: Layout) -> String {
    let mut unlimited = Limits::default();
    unlimited.set(Limit::GrammarSize, usize::MAX);
    let reads_back = |text: &String| {
        let reading = read(
            &Source::new("", text.clone()),
            &ReadOptions::default(),
            &unlimited,
        );
        let has_guess = reading
            .diagnostics
            .iter()
            .any(|diagnostic| diagnostic.severity == Severity::Note);
        !has_guess
            && reading
                .grammar
                .is_some_and(|read| read.is_written_like(grammar))
    };
    let text = |care: Care| Printer { grammar, care }.file(layout);
    [Care::Bare, Care::QuotedMarks, Care::QuotedTerminals]
        .into_iter()
        .map(text)
        .find(reads_back)
        .unwrap_or_else(|| text(Care::Escaped))
}

struct Printer<'g> {
    grammar: &'g Grammar,
    care: Care,
}

fn is_word(text: &str) -> bool {
    let stem = text.trim_end_matches('\'');
    !stem.is_empty()
        && stem
            .chars()
            .all(|c| (c.is_alphanumeric() || c == '_') && ascii_form(c).is_none())
}

fn escape(text: &str) -> String {
    text.chars()
        .map(|c| {
            if c.is_ascii_alphanumeric() {
                c.to_string()
            } else {
                c.escape_unicode().to_string()
            }
        })
        .collect()
}

impl Printer<'_> {
    fn terminal(&self, text: &str) -> String {
        let is_plain_mark = text.chars().all(|c| {
            !c.is_alphanumeric() && !c.is_whitespace() && !c.is_control() && !"|'\"\\$#".contains(c)
        });
        match self.care {
            Care::Bare if is_plain_mark && text != "->" => text.to_owned(),
            Care::Bare | Care::QuotedMarks if is_word(text) && text != EPSILON => text.to_owned(),
            Care::Escaped => format!("'{}'", escape(text)),
            _ => quote(text),
        }
    }

    fn nonterminal(&self, nonterminal: Nonterminal) -> String {
        let name = self.grammar.name(nonterminal);
        match self.care {
            Care::Escaped => format!("<{}>", escape(name)),
            _ if is_word(&name.replace(['-', '.'], ""))
                && name.starts_with(|c: char| c.is_alphabetic() || c == '_') =>
            {
                name.to_owned()
            }
            _ => format!(
                "<{}>",
                name.chars()
                    .map(|c| if c.is_alphanumeric() || " _-'".contains(c) {
                        c.to_string()
                    } else {
                        c.escape_unicode().to_string()
                    })
                    .collect::<String>()
            ),
        }
    }

    fn right_side(&self, production: &Production) -> String {
        let symbols = production.rhs.iter().map(|&symbol| match symbol {
            Symbol::Terminal(terminal)
                if self.care != Care::Escaped
                    && self.grammar.name(terminal) != self.grammar.text(terminal) =>
            {
                quote(self.grammar.text(terminal))
            }
            Symbol::Terminal(terminal) => self.terminal(self.grammar.text(terminal)),
            Symbol::Nonterminal(nonterminal) => self.nonterminal(nonterminal),
        });
        let text = if production.rhs.is_empty() {
            if self.care == Care::Escaped {
                "''"
            } else {
                EPSILON
            }
            .to_owned()
        } else {
            join(symbols, " ")
        };
        match &production.precedence_of {
            Some(name) => format!("{text} %prec {}", self.terminal(name)),
            None => text,
        }
    }

    fn declarations(&self) -> Vec<String> {
        let (grammar, declarations) = (self.grammar, self.grammar.declarations());
        let mut lines = Vec::new();
        let undefined: Vec<String> = grammar
            .nonterminals()
            .filter(|&n| grammar.productions_of(n).is_empty())
            .map(|n| self.nonterminal(n))
            .collect();
        if !undefined.is_empty() {
            lines.push(format!("%nterm {}", undefined.join(" ")));
        }
        if grammar
            .productions()
            .first()
            .is_none_or(|first| first.lhs != grammar.start())
        {
            lines.push(format!("%start {}", self.nonterminal(grammar.start())));
        }
        lines.extend(declarations.tokens.iter().map(|rule| match &rule.terminal {
            Some(terminal) => format!("%token {} /{}/", self.terminal(terminal), rule.regex),
            None => format!("%skip /{}/", rule.regex),
        }));
        lines.extend(declarations.aliases.iter().map(|(terminal, alias)| {
            let is_plain = self.care != Care::Escaped
                && !alias.contains(|c: char| c.is_control() || "\"\\".contains(c));
            format!(
                "%token {} \"{}\"",
                self.terminal(terminal),
                if is_plain {
                    alias.clone()
                } else {
                    escape(alias)
                }
            )
        }));
        lines.extend(declarations.levels.iter().map(|level| {
            format!(
                "{} {}",
                level.associativity.keyword(),
                join(
                    level.members.iter().map(|member| self.terminal(member)),
                    " "
                )
            )
        }));
        lines
    }

    fn file(&self, layout: Layout) -> String {
        const LINE: usize = 78;
        const ALIGNED: usize = 16;
        let productions = self.grammar.productions();
        let mut lines = self.declarations();
        let widest = productions
            .iter()
            .map(|production| self.nonterminal(production.lhs).width())
            .max()
            .unwrap_or(0);
        let head = |lhs: Nonterminal| {
            let name = self.nonterminal(lhs);
            let padding = if widest <= ALIGNED {
                widest - name.width()
            } else {
                0
            };
            format!("{name}{} ->", " ".repeat(padding))
        };
        if layout == Layout::Numbered {
            let digits = productions.len().to_string().len();
            lines.extend(productions.iter().zip(1..).map(|(production, number)| {
                format!(
                    "{number:>digits$}. {} {}",
                    head(production.lhs),
                    self.right_side(production)
                )
            }));
        } else {
            for rule in productions.chunk_by(|a, b| a.lhs == b.lhs) {
                let (head, sides): (String, Vec<String>) = (
                    head(rule[0].lhs),
                    rule.iter()
                        .map(|production| self.right_side(production))
                        .collect(),
                );
                let one_line = format!("{head} {}", sides.join(" | "));
                let separator = format!("\n{}| ", " ".repeat(head.width().min(ALIGNED + 3) - 1));
                lines.push(if one_line.width() <= LINE {
                    one_line
                } else {
                    format!("{head} {}", sides.join(&separator))
                });
            }
        }
        lines.join("\n") + "\n"
    }
}
