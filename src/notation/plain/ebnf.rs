//! Makes groups and repetitions of the marks that the dialect takes for EBNF.

use super::dialect::{Choice, Dialect, Ebnf};
use super::lexeme::{Body, Kind, Lexeme, alternatives};
use super::marks::{Evidence, Finder, Mark, Shape, ends_operand, starts_operand};
use super::names::Names;
use super::raw_rule::RawRule;
use super::scan::is_word_character;
use super::score::{Doubts, Oddity};
use super::vocabulary;
use crate::notation::draft::Draft;
use crate::notation::guess::Guess;
use crate::notation::problem::{EbnfFault, Placed, PlainProblem};
use crate::notation::syntax::Repeat;
use rustc_hash::FxHashSet;

/// What the file as a whole says about its marks.
struct Habits {
    quoted: FxHashSet<String>,
    /// Nearly all of its punctuation is in quotes.
    quotes_marks: bool,
    /// The opening brackets and suffixes that are clearly EBNF somewhere.
    clear: FxHashSet<char>,
    /// It has neither ε nor a rule that repeats itself, so any list in it must be EBNF.
    lacks_lists: bool,
}

pub(super) fn mark(
    rules: &[RawRule<'_>],
    bodies: &mut [Body<'_>],
    dialect: &Dialect,
    names: &Names<'_>,
    draft: &mut Draft<'_>,
    doubts: &mut Doubts,
) {
    let is_quoted = |lexeme: &&Lexeme<'_>| lexeme.kind == Kind::Quoted && !lexeme.text.is_empty();
    let quoted: FxHashSet<String> = bodies
        .iter()
        .flatten()
        .filter(is_quoted)
        .map(|lexeme| lexeme.text.to_string())
        .collect();
    let finder = Finder {
        names,
        quoted: &quoted,
        is_compact: dialect.is_compact,
    };
    let marks: Vec<Vec<Mark>> = rules
        .iter()
        .zip(bodies.iter())
        .map(|(rule, body)| finder.marks(&rule.head.name.text, body))
        .collect();
    let habits = Habits::new(rules, bodies, &marks, quoted, names);
    let mut found = Found::default();
    for (body, marks) in bodies.iter_mut().zip(&marks) {
        for mark in marks {
            found.count(mark, &body[mark.index], &habits);
            match dialect.ebnf {
                Ebnf::None => {}
                Ebnf::Some => take_if_fitting(body, mark, &habits, &mut found, doubts),
                Ebnf::All => take_strictly(body, mark, &habits, names, draft, doubts),
            }
        }
        if dialect.ebnf == Ebnf::None {
            spell_out_classes(body);
        }
    }
    found.weigh(dialect, &habits, doubts);
    drop_commas(bodies, dialect, &habits, draft);
}

impl Habits {
    fn new(
        rules: &[RawRule<'_>],
        bodies: &[Body<'_>],
        marks: &[Vec<Mark>],
        quoted: FxHashSet<String>,
        names: &Names<'_>,
    ) -> Habits {
        let mut clear = FxHashSet::default();
        let mut bare = FxHashSet::default();
        for (body, marks) in bodies.iter().zip(marks) {
            for mark in marks {
                let lexeme = &body[mark.index];
                match (mark.evidence, mark.shape) {
                    (Evidence::Clear, _) => clear.extend(lexeme.character()),
                    (Evidence::Against, _) => drop(bare.insert(&*lexeme.text)),
                    _ => {}
                }
            }
        }
        let quoted_marks = quoted
            .iter()
            .filter(|text| !text.contains(is_word_character))
            .count();
        let has_epsilon = alternatives(bodies)
            .any(|side| side.iter().all(|only| vocabulary::means_empty(&only.text)));
        let repeats_itself = |(rule, body): (&RawRule<'_>, &Body<'_>)| {
            let is_own =
                |end: Option<&Lexeme<'_>>| end.is_some_and(|end| end.text == rule.head.name.text);
            body.split(Lexeme::is_bar)
                .any(|side| is_own(side.first()) || side.len() <= 3 && is_own(side.last()))
        };
        Habits {
            quotes_marks: !quoted.is_empty() && quoted_marks >= 3 * bare.len(),
            lacks_lists: !names.are_capitals()
                && !has_epsilon
                && !rules.iter().zip(bodies).any(repeats_itself),
            quoted,
            clear,
        }
    }

    /// Whether a mark that makes sense either way is EBNF in a file that has some bare terminals.
    fn favours(&self, lexeme: &Lexeme<'_>, shape: Shape) -> bool {
        let is_clear = |marks: &str| marks.chars().any(|c| self.clear.contains(&c));
        if self.quoted.contains(&*lexeme.text) || self.quotes_marks {
            return true;
        }
        match (shape, &*lexeme.text) {
            (Shape::Suffix, _) => lexeme.is_glued && is_clear("*+?"),
            (_, "{") => is_clear("{") || !is_clear("*+") && (is_clear("[") || self.lacks_lists),
            (_, "[") => is_clear("[{") || !is_clear("?") && (is_clear("*+") || self.lacks_lists),
            _ => is_clear("*+?"),
        }
    }
}

#[derive(Default)]
struct Found {
    clear: usize,
    likely: usize,
    /// Parentheses have no quotes, though other terminals do.
    has_bare_group: bool,
    /// The kinds of mark that were taken for EBNF.
    taken: Vec<String>,
}

impl Found {
    fn count(&mut self, mark: &Mark, lexeme: &Lexeme<'_>, habits: &Habits) {
        let is_repetition = habits.lacks_lists && lexeme.is_mark("{");
        match mark.evidence {
            Evidence::Clear => self.clear += 1,
            Evidence::Open if !habits.quoted.is_empty() || is_repetition => self.likely += 1,
            Evidence::Against if lexeme.is_mark("(") && habits.quoted.len() > 2 => {
                self.has_bare_group = true
            }
            _ => {}
        }
    }

    fn weigh(self, dialect: &Dialect, habits: &Habits, doubts: &mut Doubts) {
        let has_quotes = !habits.quoted.is_empty();
        match dialect.ebnf {
            Ebnf::None if self.clear + self.likely == 0 && !self.has_bare_group => {}
            Ebnf::None => {
                doubts.note_each(Oddity::ClearEbnfAsTerminal, self.clear);
                doubts.note_each(Oddity::LikelyEbnfAsTerminal, self.likely);
                if has_quotes {
                    doubts.admit(Choice::Ebnf(Ebnf::All), Guess::NoEbnf);
                }
                doubts.weigh(Choice::Ebnf(Ebnf::Some), Guess::NoEbnf);
            }
            Ebnf::Some if self.taken.is_empty() => {
                doubts.note_each(Oddity::LikelyEbnfAsTerminal, self.likely)
            }
            Ebnf::Some => {
                doubts.admit(Choice::Ebnf(Ebnf::None), Guess::SomeEbnf(self.taken));
                if has_quotes {
                    doubts.suggest(Choice::Ebnf(Ebnf::All));
                }
            }
            Ebnf::All => {
                if habits.quoted.len() < 2 && self.clear == 0 {
                    doubts.note(Oddity::FewQuotes);
                }
                doubts.weigh(Choice::Ebnf(Ebnf::None), Guess::Ebnf);
                doubts.weigh(Choice::Ebnf(Ebnf::Some), Guess::Ebnf);
            }
        }
    }
}

/// Gives a mark its meaning in EBNF, and returns how to name its kind.
fn take(body: &mut Body<'_>, mark: &Mark) -> String {
    let text = body[mark.index].text.to_string();
    match mark.shape {
        Shape::Pair(close) => {
            body[mark.index].kind = Kind::Open;
            // In `{ x }+` the braces only group, and the suffix says how often.
            let has_suffix = body
                .get(close + 1)
                .is_some_and(|next| next.is_glued && next.is_mark_of("*+?"));
            body[close].kind = Kind::Close(match &*text {
                _ if has_suffix => Repeat::Once,
                "[" => Repeat::Optional,
                "{" => Repeat::ZeroOrMore,
                _ => Repeat::Once,
            });
            format!("{text} {}", body[close].text)
        }
        Shape::Suffix => {
            body[mark.index].kind =
                Kind::Suffix(Repeat::from_suffix(&text).unwrap_or(Repeat::Once));
            text
        }
        Shape::Class | Shape::Other => "[a-z]".to_owned(),
    }
}

fn take_if_fitting(
    body: &mut Body<'_>,
    mark: &Mark,
    habits: &Habits,
    found: &mut Found,
    doubts: &mut Doubts,
) {
    let lexeme = &body[mark.index];
    // A suffix cannot repeat half of a pair of terminal brackets.
    let follows_terminal_bracket =
        mark.shape == Shape::Suffix && body[mark.index - 1].kind == Kind::Mark;
    let fits = match mark.evidence {
        Evidence::Clear => true,
        Evidence::Open => habits.favours(lexeme, mark.shape),
        Evidence::Against => false,
    };
    if !fits || follows_terminal_bracket {
        if habits.quotes_marks || habits.quoted.contains(&*lexeme.text) {
            doubts.note(Oddity::BareAmongQuoted);
        }
        return;
    }
    let kind = take(body, mark);
    if !found.taken.contains(&kind) {
        found.taken.push(kind);
    }
}

fn take_strictly(
    body: &mut Body<'_>,
    mark: &Mark,
    habits: &Habits,
    names: &Names<'_>,
    draft: &mut Draft<'_>,
    doubts: &mut Doubts,
) {
    let lexeme = &body[mark.index];
    let has_quotes = !habits.quoted.is_empty();
    if mark.evidence == Evidence::Against {
        let is_idle = lexeme.is_mark("(")
            && matches!(mark.shape, Shape::Pair(close) if close <= mark.index + 2);
        doubts.note(if is_idle {
            Oddity::IdleGroup
        } else {
            Oddity::NotEbnf
        });
    }
    match mark.shape {
        Shape::Other => {
            let is_edge = |index: Option<usize>, brackets: &str| {
                index
                    .and_then(|index| body.get(index))
                    .is_none_or(|next| next.is_bar() || brackets.contains(&*next.text))
            };
            let is_alone =
                is_edge(mark.index.checked_sub(1), "([{") && is_edge(Some(mark.index + 1), ")]}");
            return check_other(lexeme, has_quotes, is_alone, draft);
        }
        // Where terminals are bare, only a sign that touches its operand repeats.
        Shape::Suffix if !has_quotes && !lexeme.is_glued => return,
        Shape::Pair(close) if has_quotes && close == mark.index + 2 && lexeme.is_mark("[") => {
            let inside = &body[mark.index + 1];
            if inside.kind == Kind::Word && inside.is_glued && !names.contains(&inside.text) {
                draft.guess(Guess::OptionNotClass(format!("[{}]", inside.text)));
            }
        }
        _ => {}
    }
    take(body, mark);
}

/// In full EBNF, a sign that is no part of a group or a repetition.
fn check_other(lexeme: &Lexeme<'_>, has_quotes: bool, is_alone: bool, draft: &mut Draft<'_>) {
    let fault = match &*lexeme.text {
        "(" | "[" | "{" => EbnfFault::Unclosed,
        ")" | "]" | "}" => EbnfFault::Unopened,
        _ if !has_quotes => return,
        "-" if !is_alone => EbnfFault::Exception,
        "*" | "+" | "?" if !is_alone => EbnfFault::NothingToRepeat,
        "/" | "~" | "!" | "&" if !is_alone => EbnfFault::Meaningless,
        sign if vocabulary::may_stand_for_epsilon(sign) => return,
        _ => {
            let warning = PlainProblem::BareAmongQuoted(lexeme.text.to_string());
            return draft.report(warning.at(lexeme.span));
        }
    };
    let error = PlainProblem::Ebnf {
        mark: lexeme.text.to_string(),
        fault,
    }
    .at(lexeme.span);
    draft.report(error);
}

fn spell_out_classes(body: &mut Body<'_>) {
    for lexeme in std::mem::take(body) {
        if lexeme.kind != Kind::Class {
            body.push(lexeme);
            continue;
        }
        for (at, c) in lexeme
            .text
            .char_indices()
            .filter(|(_, c)| !c.is_whitespace())
        {
            let kind = if is_word_character(c) {
                Kind::Word
            } else {
                Kind::Mark
            };
            body.push(lexeme.part(kind, at..at + c.len_utf8()));
        }
    }
}

/// Commas only separate symbols, as in ISO EBNF, if each stands between two and no other
/// punctuation is a bare terminal.
fn drop_commas(bodies: &mut [Body<'_>], dialect: &Dialect, habits: &Habits, draft: &mut Draft<'_>) {
    let mut commas = 0;
    let mut without = 0;
    for body in bodies.iter() {
        for (index, lexeme) in body.iter().enumerate() {
            let follows_operand = body[..index].last().is_some_and(ends_operand);
            if lexeme.is_mark(",")
                && follows_operand
                && body.get(index + 1).is_some_and(starts_operand)
            {
                commas += 1;
            } else if lexeme.is_mark(",") || lexeme.kind == Kind::Mark && dialect.ebnf != Ebnf::All
            {
                return;
            } else if follows_operand && starts_operand(lexeme) {
                without += 1;
            }
        }
    }
    let is_sure = without == 0 || habits.quoted.contains(",");
    // Without quotes, a few commas are those of a list in the language.
    let is_bare = habits.quoted.is_empty() && dialect.ebnf != Ebnf::All;
    let needed = if is_bare { 6 } else { 1 };
    if is_bare && draft.options.notation.is_some() {
        return;
    }
    if commas < needed || !is_sure && dialect.ebnf != Ebnf::All {
        return;
    }
    if !is_sure || is_bare {
        draft.guess(Guess::Commas);
    }
    for body in bodies {
        body.retain(|lexeme| !lexeme.is_mark(","));
    }
}
