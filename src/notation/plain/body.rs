//! Reads right sides, acting on the decisions of `detect`.

use super::detect::Style;
use super::layout::Rule;
use super::lexeme::{Kind, Lexeme, Names};
use super::ranges::{self, Characters};
use super::symbols::is_capital_name;
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{Nonterminal, Symbol};
use crate::limits::{Limit, with_stack};
use crate::notation::draft::Draft;
use crate::notation::ebnf::{Alternative, Item, Repeat};
use crate::notation::near_miss::Undefined;
use crate::words::code;
use rustc_hash::FxHashSet;

pub(super) struct Reader<'r, 't, 'l> {
    names: &'r Names<'r>,
    style: Style,
    draft: &'r mut Draft<'l>,
    used_in_angles: FxHashSet<&'t str>,
    /// Whether the nonterminals are capitals and no terminal is a word in capitals.
    reserves_capitals: bool,
    undefined: Vec<Undefined<'t>>,
    seen: FxHashSet<&'t str>,
    rest: &'t [Lexeme<'t>],
    lhs: &'t str,
    /// Whether the symbol being read is the first of its alternative.
    opens_alternative: bool,
}

impl<'r, 't, 'l> Reader<'r, 't, 'l> {
    pub(super) fn new(
        names: &'r Names<'r>,
        style: Style,
        bodies: &'t [Vec<Lexeme<'t>>],
        draft: &'r mut Draft<'l>,
    ) -> Self {
        let of_kind = |kind: Kind| {
            bodies
                .iter()
                .flatten()
                .filter(move |lexeme| lexeme.kind == kind)
                .map(|lexeme| &*lexeme.text)
        };
        let reserves_capitals = names
            .in_order
            .iter()
            .all(|name| name.starts_with(char::is_uppercase))
            && !names.has_angles;
        for name in &names.in_order {
            draft.builder.nonterminal(name);
        }
        let used_in_angles = of_kind(Kind::Angle).collect();
        Reader {
            names,
            style,
            draft,
            used_in_angles,
            reserves_capitals,
            undefined: Vec::new(),
            seen: FxHashSet::default(),
            rest: &[],
            lhs: "",
            opens_alternative: true,
        }
    }

    /// The names without a rule that were read as terminals.
    pub(super) fn into_undefined(self) -> Vec<Undefined<'t>> {
        self.undefined
    }

    pub(super) fn rule(
        &mut self,
        rule: &'t Rule<'t>,
        body: &'t [Lexeme<'t>],
    ) -> (Nonterminal, Vec<Alternative>) {
        (self.rest, self.lhs) = (body, &rule.head.name);
        if body.first().is_some_and(|first| first.kind == Kind::Bar) {
            self.draft.guess(
                format!(
                    "read the `|` that opens the rule for {} as following an ε",
                    self.lhs
                ),
                "delete it",
            );
        }
        let alternatives = self
            .alternatives(rule.head.span, 0)
            .and_then(|alternatives| match self.rest.first() {
                None => Ok(alternatives),
                Some(stray) => Err(misplaced(stray, "closes no bracket")),
            });
        (
            self.draft.builder.nonterminal(&rule.head.name),
            alternatives
                .map_err(|error| self.draft.report(error))
                .unwrap_or_default(),
        )
    }

    fn advance(&mut self) -> Option<&'t Lexeme<'t>> {
        self.rest.split_off_first()
    }

    fn alternatives(&mut self, opener: Span, depth: usize) -> Result<Vec<Alternative>, Diagnostic> {
        self.draft
            .limits
            .check(Limit::Nesting, depth)
            .map_err(|exceeded| Diagnostic::from(exceeded).at(opener))?;
        let mut alternatives = vec![self.sequence(opener, depth)?];
        while let Some(bar) = self.rest.first().filter(|lexeme| lexeme.kind == Kind::Bar) {
            self.advance();
            match self.elided_range(&alternatives) {
                Some(between) => alternatives.push(between),
                None => alternatives.push(self.sequence(bar.span, depth)?),
            }
        }
        Ok(alternatives)
    }

    /// The characters left out in `0 | 1 | ... | 9`.
    fn elided_range(&mut self, before: &[Alternative]) -> Option<Alternative> {
        let [dots, bar, last, ..] = self.rest else {
            return None;
        };
        let [Item::Symbol(first @ Symbol::Terminal(_))] = &before.last()?.items[..] else {
            return None;
        };
        let (first, last) = (
            only_character(self.draft.builder.name(*first))?,
            only_character(&last.text)?,
        );
        let between = ranges::of_ranges(&[(
            char::from_u32(first as u32 + 1)?,
            char::from_u32((last as u32).checked_sub(1)?)?,
        )]);
        if !is_ellipsis(dots)
            || bar.kind != Kind::Bar
            || !first.is_alphanumeric()
            || between.members.is_empty()
        {
            return None;
        }
        self.advance();
        Some(Alternative::new(
            vec![self.one_of(between, dots.span)],
            dots.span,
        ))
    }

    fn sequence(&mut self, opener: Span, depth: usize) -> Result<Alternative, Diagnostic> {
        let mut alternative = Alternative::new(
            Vec::new(),
            self.rest.first().map_or(opener, |first| first.span),
        );
        let mut suffixes = 0;
        while let Some(lexeme) = self.rest.first() {
            let is_operator = self.style.is_ebnf && lexeme.kind == Kind::Mark;
            if lexeme.kind == Kind::Bar || is_operator && matches!(&*lexeme.text, ")" | "]" | "}") {
                break;
            }
            self.advance();
            alternative.span = alternative.span.to(lexeme.span);
            // Where terminals are bare, only a `*` that touches its operand repeats.
            let suffix = Repeat::from_suffix(&lexeme.text)
                .filter(|_| is_operator && (self.style.quotes_terminals || lexeme.is_glued));
            if let Some(repeat) = suffix.filter(|_| !alternative.items.is_empty()) {
                suffixes += 1;
                self.draft
                    .limits
                    .check(Limit::Nesting, depth + suffixes)
                    .map_err(|exceeded| Diagnostic::from(exceeded).at(lexeme.span))?;
                let operand = alternative
                    .items
                    .pop()
                    .map(|item| item.repeated(repeat, lexeme.span));
                alternative.items.extend(operand);
            } else if lexeme.kind == Kind::Word && lexeme.text == "%prec" {
                let name = self.advance().filter(|name| name.kind != Kind::Bar);
                let missing = || {
                    Diagnostic::error("%prec needs a name")
                        .at(lexeme.span)
                        .hint("write it as: - E %prec NEG")
                };
                alternative.precedence_of = Some(name.ok_or_else(missing)?.text.to_string());
            } else if lexeme.kind != Kind::Epsilon {
                suffixes = 0;
                self.opens_alternative = alternative.items.is_empty();
                alternative.items.push(self.item(lexeme, depth)?);
            }
        }
        Ok(alternative)
    }

    fn item(&mut self, lexeme: &'t Lexeme<'t>, depth: usize) -> Result<Item, Diagnostic> {
        if let Some(range) = self.range(lexeme) {
            return Ok(range);
        }
        if let Some(c) = coded_character(lexeme) {
            return Ok(Item::Symbol(
                self.draft
                    .builder
                    .terminal(c.encode_utf8(&mut [0; 4]))
                    .into(),
            ));
        }
        if let [word, close, ..] = self.rest
            && (self.style.is_ebnf && self.style.quotes_terminals)
            && (lexeme.is_mark("[") && close.is_mark("]") && close.is_glued)
            && (word.kind == Kind::Word && !self.names.contains(&word.text))
        {
            let guess = format!("read `[{}]` as an option, not a character class", word.text);
            self.draft.guess(guess, "list the characters with |");
        }
        let (closer, repeat) = match (lexeme.kind, &*lexeme.text) {
            (Kind::Class, class) => {
                let characters = ranges::of_class(class)
                    .ok_or_else(|| misplaced(lexeme, "is not a valid character class"))?;
                return Ok(self.one_of(characters, lexeme.span));
            }
            (Kind::Mark, "(") if self.style.is_ebnf => (")", Repeat::Once),
            (Kind::Mark, "[") if self.style.is_ebnf => ("]", Repeat::Optional),
            (Kind::Mark, "{") if self.style.is_ebnf => ("}", Repeat::ZeroOrMore),
            (Kind::Mark, mark) if self.style.is_ebnf && self.style.quotes_terminals => match mark {
                "-" => {
                    return Err(misplaced(
                        lexeme,
                        "excludes strings, which a context-free rule cannot do",
                    ));
                }
                "*" | "+" | "?" => return Err(misplaced(lexeme, "has nothing to repeat")),
                "=" | ":" | "/" | "~" | "!" | "&" | "." | ";" | "..." => {
                    return Err(misplaced(lexeme, "has no meaning here in EBNF"));
                }
                _ => return Ok(Item::Symbol(self.symbol(lexeme))),
            },
            _ => return Ok(Item::Symbol(self.symbol(lexeme))),
        };
        let alternatives = with_stack(|| self.alternatives(lexeme.span, depth + 1))?;
        match self.advance() {
            Some(found) if found.is_mark(closer) => Ok(Item::Group(alternatives, repeat)),
            Some(found) => Err(
                misplaced(found, &format!("stands where `{closer}` is needed"))
                    .label(lexeme.span, "opened here"),
            ),
            None => Err(misplaced(lexeme, "is never closed")),
        }
    }

    /// `"a".."z"`, or a bare `0..9` or `a-z` that is a whole alternative.
    fn range(&mut self, from: &Lexeme<'_>) -> Option<Item> {
        let [dots, to, after @ ..] = self.rest else {
            return None;
        };
        let (first, last) = (only_character(&from.text)?, only_character(&to.text)?);
        let is_whole =
            self.opens_alternative && after.first().is_none_or(|next| next.kind == Kind::Bar);
        let is_usual = matches!((first, last), ('0' | '1', '9') | ('a', 'z') | ('A', 'Z'));
        let is_range = match (from.kind, to.kind) {
            (Kind::Quoted, Kind::Quoted) => {
                is_ellipsis(dots) || dots.is_mark("-") && self.style.is_ebnf
            }
            (Kind::Word, Kind::Word) if is_whole && !self.names.contains(&from.text) => {
                is_usual && (is_ellipsis(dots) || dots.is_mark("-") && dots.is_glued)
            }
            _ => false,
        };
        if !is_range || first >= last {
            return None;
        }
        if from.kind == Kind::Word {
            let guess = format!("read `{first}{}{last}` as a range of characters", dots.text);
            self.draft
                .guess(guess, format!("write {first} '{}' {last}", dots.text));
        }
        self.rest = after;
        Some(self.one_of(ranges::of_ranges(&[(first, last)]), from.span.to(to.span)))
    }

    fn one_of(&mut self, characters: Characters, span: Span) -> Item {
        if characters.is_cut_to_ascii {
            let warning = Diagnostic::warning(
                "only the printable ASCII characters of this large set are kept",
            )
            .at(span);
            self.draft.report(
                warning.hint("for all of them, declare a terminal with %token NAME /regex/"),
            );
        }
        self.draft.count_symbols(characters.members.len());
        let kept = if self.draft.is_full() {
            0
        } else {
            characters.members.len()
        };
        Item::one_of(
            characters.members[..kept].iter().map(|c| {
                self.draft
                    .builder
                    .terminal(c.encode_utf8(&mut [0; 4]))
                    .into()
            }),
            span,
        )
    }

    fn symbol(&mut self, lexeme: &'t Lexeme<'t>) -> Symbol {
        let name: &'t str = &lexeme.text;
        let is_declared = self.names.terminals.contains(name);
        let is_nonterminal = match lexeme.kind {
            // Beside `<program>`, a bare `program` is a keyword, unless nothing else refers to the rule.
            Kind::Word if self.names.is_only_in_angles(name) => {
                let is_keyword = self.used_in_angles.contains(name)
                    || self.lhs == name && !self.used_in_angles.is_empty();
                let (read, overrule) = if is_keyword {
                    ("a terminal".to_owned(), format!("write <{name}>"))
                } else {
                    (format!("<{name}>"), format!("write '{name}'"))
                };
                self.draft
                    .guess(format!("read the bare {} as {read}", code(name)), overrule);
                !is_keyword
            }
            Kind::Word | Kind::Angle => {
                self.names.contains(name)
                    || self.style.is_compact && is_capital_name(name) && !is_declared
            }
            _ => false,
        };
        if is_nonterminal {
            return self.draft.builder.nonterminal(name).into();
        }
        // `Number -> number` and `If -> if E` name a rule after its keyword.
        let is_namesake = self.lhs.eq_ignore_ascii_case(name)
            && self.opens_alternative
            && self
                .rest
                .first()
                .is_none_or(|next| next.kind != Kind::Mark || next.is_mark("("));
        if lexeme.is_name()
            && !self.names.contains(name)
            && !is_declared
            && self.seen.insert(name)
            && !is_namesake
        {
            let looks_like_nonterminal = lexeme.kind == Kind::Angle
                || name.ends_with('\'')
                || self.reserves_capitals && is_capital_name(name);
            self.undefined.push(Undefined {
                name,
                span: lexeme.span,
                looks_like_nonterminal,
            });
        }
        self.draft.builder.terminal(name).into()
    }
}

fn is_ellipsis(lexeme: &Lexeme<'_>) -> bool {
    ["..", "...", "…"].iter().any(|dots| lexeme.is_mark(dots))
}

/// The character that W3C's `#x20` stands for.
fn coded_character(lexeme: &Lexeme<'_>) -> Option<char> {
    let digits = lexeme
        .text
        .strip_prefix("#x")
        .filter(|_| lexeme.kind == Kind::Word)?;
    char::from_u32(u32::from_str_radix(digits, 16).ok()?)
}

fn only_character(text: &str) -> Option<char> {
    text.parse().ok()
}

fn misplaced(lexeme: &Lexeme<'_>, problem: &str) -> Diagnostic {
    Diagnostic::error(format!("{} {problem}", code(&lexeme.text)))
        .at(lexeme.span)
        .hint(
            "put it in quotes if it is a terminal, or give --notation bnf if the file is not EBNF",
        )
}
