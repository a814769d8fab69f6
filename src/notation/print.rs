//! Writes a grammar in the plain notation, so that it reads back as the same grammar.
//!
//! Reading involves guesses, so the printer tries the most readable spelling first, reads it back,
//! and falls back to more careful ones. The last leaves nothing to guess.

use super::lookalike::ascii_form;
use super::options::ReadOptions;
use super::plain::token_line::{effect_keyword, write_regex, write_rule};
use super::read::read;
use crate::analysis::Usefulness;
use crate::base::diagnostic::{Severity, Source};
use crate::base::limits::{Limit, Limits};
use crate::base::text::join;
use crate::grammar::{EPSILON, Fragment, Grammar, Nonterminal, ProductionId, Symbol, quote};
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
    let reading = |text: &str| read(&Source::new("", text), &ReadOptions::default(), &unlimited);
    let text = |care: Care, shows_marker: bool| {
        Printer {
            grammar,
            care,
            shows_marker,
        }
        .file(layout)
    };
    // What the plain notation cannot declare is no reason for a more careful spelling.
    let declared = |grammar: &Grammar| {
        let printer = Printer {
            grammar,
            care: Care::QuotedTerminals,
            shows_marker: false,
        };
        printer.declarations()
    };
    let is_same =
        |read: &Grammar| read.has_rules_like(grammar) && declared(read) == declared(grammar);
    let needs_no_guess = |&care: &Care| {
        let reading = reading(&text(care, false));
        let has_guess = reading
            .findings
            .iter()
            .any(|finding| finding.problem.severity() == Severity::Note);
        !has_guess && reading.grammar.is_some_and(|read| is_same(&read))
    };
    let cares = [Care::Bare, Care::QuotedMarks, Care::QuotedTerminals];
    let care = cares
        .into_iter()
        .find(needs_no_guess)
        .unwrap_or(Care::Escaped);
    // After a rewrite, the start symbol may stand where its `$` would be no end marker.
    let marked = grammar
        .conventions()
        .has_written_marker
        .then(|| text(care, true));
    marked
        .filter(|marked| reading(marked).grammar.is_some_and(|read| is_same(&read)))
        .unwrap_or_else(|| text(care, false))
}

struct Printer<'g> {
    grammar: &'g Grammar,
    care: Care,
    shows_marker: bool,
}

fn is_word(text: &str) -> bool {
    let stem = text.trim_end_matches('\'');
    !stem.is_empty()
        && stem
            .chars()
            .all(|c| (c.is_alphanumeric() || c == '_') && ascii_form(c).is_none())
}

fn escape(text: &str) -> String {
    // Even in quotes, these would be read as ε.
    let may_be_epsilon = ["eps", "epsilon"].contains(&text.to_lowercase().as_str());
    text.chars()
        .map(|c| {
            if c.is_ascii_alphanumeric() && !may_be_epsilon {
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

    fn right_side(&self, id: ProductionId) -> String {
        let production = self.grammar.production(id);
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
        let text = if self.shows_marker && self.grammar.ends_in_marker(id) {
            join(symbols.chain(["$".to_owned()]), " ")
        } else if production.rhs.is_empty() {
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

    fn lexer(&self) -> Vec<String> {
        let declarations = self.grammar.declarations();
        let mut lines = Vec::new();
        if declarations.generator.lexes_by_context {
            lines.push("%lexer context".to_owned());
        } else if declarations.is_lexer_complete {
            lines.push("%lexer complete".to_owned());
        }
        if let Some(name) = &declarations.generator.end_token {
            lines.push(format!("%eof {}", self.terminal(name)));
        }
        for Fragment { name, regex } in &declarations.fragments {
            let name = self.terminal(name);
            lines.push(format!("%fragment {name} {}", write_regex(regex)));
        }
        for rule in &declarations.tokens {
            let mut words = vec![effect_keyword(&rule.effect).to_owned()];
            words.extend(rule.terminal().map(|name| self.terminal(name)));
            words.push(write_rule(rule));
            lines.push(words.join(" "));
        }
        lines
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
            || self.care != Care::Bare && !Usefulness::new(grammar).unreachable().is_empty()
        {
            lines.push(format!("%start {}", self.nonterminal(grammar.start())));
        }
        lines.extend(self.lexer());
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
            for id in self.grammar.production_ids() {
                let number = self.grammar.number(id);
                lines.push(format!(
                    "{number:>digits$}. {} {}",
                    head(self.grammar.lhs(id)),
                    self.right_side(id)
                ));
            }
        } else {
            let ids: Vec<ProductionId> = self.grammar.production_ids().collect();
            for rule in ids.chunk_by(|&a, &b| self.grammar.lhs(a) == self.grammar.lhs(b)) {
                let head = head(self.grammar.lhs(rule[0]));
                let sides: Vec<String> = rule.iter().map(|&id| self.right_side(id)).collect();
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
