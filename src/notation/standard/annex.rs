//! The style of the C and C++ standards and of the Java specification: a name and a colon, and then
//! an alternative on each line. Terminals are bare.

use super::expression::{Count, Definition, Expression, Kind};
use super::layout::{self, Names};
use super::usual;
use super::written::Written;
use crate::base::diagnostic::Span;
use crate::base::limits::{Limit, Limits};
use crate::notation::options::Notation;
use crate::notation::problem::{Placed, StandardProblem};
use rustc_hash::FxHashSet;

struct Head<'t> {
    name: &'t str,
    has_number: bool,
    /// What follows `one of` on the same line.
    one_of: Option<&'t str>,
}

fn after_one_of(text: &str) -> Option<&str> {
    text.strip_prefix("one of")
        .or(text.strip_prefix("(one of)"))
}

/// What follows `(6.5.1)`, `A.2.1` or `§4.2`.
fn after_section_number(line: &str) -> Option<&str> {
    let (first, rest) = line.split_once(char::is_whitespace)?;
    let number = first.trim_matches(['(', ')', '§']);
    let digits = number
        .strip_prefix(|c: char| c.is_ascii_uppercase())
        .unwrap_or(number);
    let is_number = digits.contains('.')
        && digits.contains(|c: char| c.is_ascii_digit())
        && digits.chars().all(|c| c.is_ascii_digit() || c == '.');
    is_number.then(|| rest.trim_start())
}

fn head(line: &str) -> Option<Head<'_>> {
    let numbered = after_section_number(line);
    let named = numbered.unwrap_or(line);
    let name = layout::word(named, Notation::Annex);
    let rest = named[name.len()..]
        .trim_start()
        .strip_prefix(':')?
        .trim_start();
    let one_of = after_one_of(rest);
    // Java's `default :` is an alternative.
    let is_head = !name.is_empty() && name != "default" && (rest.is_empty() || one_of.is_some());
    is_head.then_some(Head {
        name,
        has_number: numbered.is_some(),
        one_of,
    })
}

pub(super) fn read(text: &str, limits: &Limits) -> Written {
    let lines: Vec<&str> = text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .collect();
    let names = lines
        .iter()
        .filter_map(|line| Some(head(line)?.name.to_owned()))
        .collect();
    let mut reader = Reader {
        text,
        names,
        lines: lines.iter().copied().collect(),
        limits,
        written: Written::new(Notation::Annex),
        doubts: 0,
        terminated: 0,
    };
    for block in lines.chunk_by(|_, next| head(next).is_none()) {
        match head(block[0]) {
            Some(head) => reader.rule(&head, block),
            None => block.iter().for_each(|line| reader.skip(line)),
        }
    }
    let rules = reader.written.rules.len();
    if reader.doubts * 10 > rules || reader.terminated * 2 > rules {
        reader.written.marks = 0;
    }
    reader.written
}

struct Reader<'t> {
    text: &'t str,
    names: Names,
    lines: FxHashSet<&'t str>,
    limits: &'t Limits,
    written: Written,
    /// Lines that look like another notation's.
    doubts: usize,
    /// Rules whose last line is `;`. Where most are so, it ends them as in yacc.
    terminated: usize,
}

impl<'t> Reader<'t> {
    fn span(&self, part: &str) -> Span {
        Span::of_part(self.text, part)
    }

    fn indent(&self, line: &str) -> usize {
        layout::indent(self.text, self.span(line).start as usize)
    }

    fn skip(&mut self, line: &str) {
        let after_name = line[layout::word(line, Notation::Annex).len()..].trim_start();
        self.doubts += usize::from(after_name.starts_with([':', '-', '→', '=']));
        self.written.skipped_lines.push(self.span(line));
    }

    fn rule(&mut self, head: &Head<'t>, block: &[&'t str]) {
        let span = self.span(head.name);
        let margin = block.get(1).map_or(0, |first| self.indent(first));
        let is_indented = margin > self.indent(block[0]);
        let mut is_list = head.one_of.is_some();
        let mut sides: Vec<Vec<&str>> = Vec::new();
        sides.extend(head.one_of.map(|rest| rest.split_whitespace().collect()));
        let mut has_ended = false;
        for &written in &block[1..] {
            let indent = self.indent(written);
            let is_heading = after_section_number(written)
                .is_some_and(|title| title.starts_with(char::is_uppercase));
            has_ended |= is_heading
                || written.starts_with("```")
                || is_indented && indent <= self.indent(block[0]);
            if has_ended {
                self.skip(written);
                continue;
            }
            let listed = after_one_of(written).filter(|_| sides.is_empty());
            is_list |= listed.is_some();
            let words = listed.unwrap_or(written).split_whitespace();
            match sides.last_mut() {
                Some(side) if indent > margin || side.last() == Some(&"except") => {
                    side.extend(words)
                }
                _ => sides.push(words.collect()),
            }
        }
        let ends_in_semicolon = sides.last().is_some_and(|side| side == &[";"]);
        self.terminated += usize::from(ends_in_semicolon && !is_list);
        self.written.marks += usize::from(is_list) + usize::from(head.has_number);
        let alternatives: Vec<Expression> = match is_list {
            true => sides
                .iter()
                .flatten()
                .map(|word| self.listed(word))
                .collect(),
            false => sides
                .iter()
                .map(|words| self.alternative(head.name, words))
                .collect(),
        };
        if alternatives.is_empty() {
            return self.written.skipped_lines.push(self.span(block[0]));
        }
        let definition = Definition {
            span,
            body: Expression::choice(alternatives, span),
            is_declared_token: false,
        };
        self.written.define(head.name, definition, true);
    }

    fn listed(&self, word: &str) -> Expression {
        match self.names.contains(word) && word.contains(|c: char| c == '-' || c.is_uppercase()) {
            true => Kind::Name(word.to_owned()).at(self.span(word)),
            false => Kind::Text(word.to_owned()).at(self.span(word)),
        }
    }

    fn alternative(&mut self, owner: &str, words: &[&'t str]) -> Expression {
        let span = self.span(words[0]).to(self.span(words[words.len() - 1]));
        let opens_prose = ["any", "each", "other", "the", "an", "all"].contains(&words[0]);
        if (opens_prose && words.len() > 2 || words[0] == "a" && words.contains(&"character"))
            && !self.names.contains(words[1])
        {
            return Kind::Prose(words.join(" ")).at(span);
        }
        if let Some(at) = words.windows(2).position(|pair| pair == ["but", "not"]) {
            let is_filler = |word: &&&str| ["or", "a", "an", "one", "of"].contains(word);
            let excluded = words[at + 2..].iter().filter(|word| !is_filler(word));
            let excluded = excluded
                .map(|word| self.symbol(without_comma(word)))
                .collect();
            self.written.marks += 1;
            return self
                .sequence(&words[..at], span)
                .except(Expression::choice(excluded, span));
        }
        self.weigh(owner, words);
        self.sequence(words, span)
    }

    /// Counts what the line says about the notation.
    fn weigh(&mut self, owner: &str, words: &[&str]) {
        let is_defined = |word: &str| self.names.contains(word);
        match words {
            ["--", operand] if is_defined(operand) || self.lines.contains(operand) => {
                self.written.marks += 1
            }
            [first, "->", ..] if is_defined(first) => self.written.marks += 1,
            [first, "|", _] if *first == owner => {}
            [_, "->" | "→" | "::=", ..] if self.names.len() < 10 => self.doubts += 1,
            _ => {
                let is_quoted = |word: &&str| {
                    word.len() > 2 && word.starts_with(['\'', '"']) && word.ends_with(['\'', '"'])
                };
                self.doubts += usize::from(words.contains(&"|") || words.iter().any(is_quoted));
            }
        }
    }

    /// In Java's style, a bracket that touches what it holds is EBNF: `{, Name}` but `{ Body }`.
    fn sequence(&mut self, words: &[&'t str], span: Span) -> Expression {
        let mut open: Vec<(char, Vec<Expression>)> = Vec::new();
        let mut items = Vec::new();
        for &word in words {
            let mut core = word;
            let is_verbatim = ["[]", "{}", "[[", "]]"].contains(&word);
            while !is_verbatim
                && core.len() > 1
                && core.starts_with(['[', '{'])
                && self.optional(core).is_none_or(|stem| stem.len() > 1)
            {
                let closer = if core.starts_with('[') { ']' } else { '}' };
                open.push((closer, std::mem::take(&mut items)));
                core = &core[1..];
            }
            if let Err(exceeded) = self.limits.check(Limit::Nesting, open.len()) {
                self.written.findings.push(exceeded.at(span));
                return Expression::empty(span);
            }
            let mut closers = "";
            if !is_verbatim && !open.is_empty() {
                let first = core.chars().next().map_or(0, char::len_utf8);
                (core, closers) = core.split_at(core.trim_end_matches([']', '}']).len().max(first));
            }
            self.push_word(core, &mut items);
            for closer in closers.chars() {
                let Some((_, outer)) = open.pop_if(|(awaited, _)| *awaited == closer) else {
                    items.push(Kind::Text(closer.to_string()).at(self.span(word)));
                    continue;
                };
                let count = if closer == ']' {
                    Count::OPTIONAL
                } else {
                    Count::ANY
                };
                let inner = std::mem::replace(&mut items, outer);
                // In typed rules, the brackets of `[S]`, `{Body}` and `id [expr]` are terminals.
                let has_java_name = inner.iter().filter_map(Expression::name).any(is_camel_case);
                self.written.marks += usize::from(has_java_name && words.len() > 1);
                items.push(Expression::sequence(inner, span).repeated(count));
            }
        }
        if let Some((closer, _)) = open.last() {
            let opener = if *closer == ']' { "[" } else { "{" };
            self.written
                .findings
                .push(StandardProblem::Unclosed(opener.to_owned()).at(span));
        }
        Expression::sequence(items, span)
    }

    /// What the subscript `opt` is glued to, which is nothing where it stands apart.
    fn optional(&self, word: &'t str) -> Option<&'t str> {
        let spellings = ["_opt", "-opt", "(opt)", "_{opt}", "~opt~", "ₒₚₜ", "opt"];
        let stem = spellings
            .iter()
            .find_map(|suffix| word.strip_suffix(suffix))?;
        let is_own_word = ["adopt", "getopt"].contains(&word) || self.names.contains(word);
        Some(stem).filter(|_| !is_own_word)
    }

    fn push_word(&mut self, word: &'t str, items: &mut Vec<Expression>) {
        let Some(stem) = self.optional(word) else {
            return self.push_symbols(word, items);
        };
        self.push_symbols(stem, items);
        match items.pop() {
            Some(operand) => {
                let is_set_apart = word != "opt" && !word.chars().all(char::is_alphanumeric);
                self.written.marks += usize::from(operand.name().is_some() || is_set_apart);
                items.push(operand.repeated(Count::OPTIONAL));
            }
            None => items.push(self.symbol(word)),
        }
    }

    /// A paste may have glued a sign to a name, as in `sizeof(type-name)`.
    fn push_symbols(&self, word: &'t str, items: &mut Vec<Expression>) {
        let is_in_name = |c: char| c.is_alphanumeric() || c == '_' || c == '-';
        let has_name = word
            .split(|c| !is_in_name(c))
            .any(|part| self.is_name(part));
        let mut rest = word;
        while !rest.is_empty() {
            let name = layout::word(rest, Notation::Annex);
            let length = match rest.char_indices().skip(1).find(|&(at, c)| {
                c.is_alphabetic() || "();,".contains(c) || rest[..at].ends_with(['(', ')'])
            }) {
                _ if !has_name => rest.len(),
                _ if !name.is_empty() => name.len(),
                next => next.map_or(rest.len(), |(at, _)| at),
            };
            items.push(self.symbol(&rest[..length]));
            rest = &rest[length..];
        }
    }

    fn is_name(&self, word: &str) -> bool {
        let is_compound =
            word.len() > 3 && layout::word(word, Notation::Annex) == word && word.contains('-');
        self.names.contains(word) || is_compound || usual::is_annex_token(word)
    }

    fn symbol(&self, word: &str) -> Expression {
        let kind = match word {
            _ if self.is_name(word) => Kind::Name(word.to_owned()),
            "ε" | "[empty]" => Kind::Sequence(Vec::new()),
            _ => Kind::Text(crate::notation::lookalike::without_lookalikes(word)),
        };
        kind.at(self.span(word))
    }
}

fn is_camel_case(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase)
}

fn without_comma(word: &str) -> &str {
    word.strip_suffix(',')
        .filter(|rest| !rest.is_empty())
        .unwrap_or(word)
}
