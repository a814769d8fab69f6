//! yacc and bison files (the bison manual, chapter 3, "Bison Grammar Files").

use super::draft::{Draft, Start};
use super::scanner::{Comments, Scanner, unescape};
use super::syntax::{self, Alternative, Item, ItemKind};
use crate::base::diagnostic::Span;
use crate::base::text::closest;
use crate::grammar::Associativity;
use crate::notation::problem::{Expected, Finding, Placed, Skipped, ToolProblem};
use rustc_hash::{FxHashMap, FxHashSet};

const IN_NAMES: [char; 2] = ['.', '-'];

pub(super) fn has_sections(text: &str) -> bool {
    let is_divider = |line: &str| {
        line.trim().strip_prefix("%%").is_some_and(|rest| {
            !rest.starts_with('%') && (rest.trim().is_empty() || rest.contains([':', '/']))
        })
    };
    // Above the divider, a yacc file has declarations or nothing. Another file has its own header
    // there.
    let comments = Comments::default();
    let opens_as_yacc = Scanner::new(text, &comments).rest().starts_with('%')
        || text.contains("\n%token")
        || text.contains("\n%{");
    opens_as_yacc
        && text.contains("%%")
        && (text.lines().any(is_divider) || text.starts_with('%') && text.contains(" %% "))
}

/// The three ways to name a symbol. `a`, `'a'` and `"a"` are different symbols.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Word<'t> {
    Name(&'t str),
    Character(String),
    String(String),
    /// The nonterminal that stands for a mid-rule action.
    Action(usize),
}

struct Rule<'t> {
    lhs: Word<'t>,
    lhs_span: Span,
    rhs: Vec<(Word<'t>, Span)>,
    /// The action that ends the alternative.
    action: Option<Span>,
    precedence_of: Option<Word<'t>>,
    span: Span,
}

#[derive(Default)]
struct File<'t> {
    rules: Vec<Rule<'t>>,
    tokens: FxHashSet<Word<'t>>,
    /// A string, and the token that it is another name for.
    aliases: Vec<(String, Word<'t>)>,
    /// A token with the number 0 is the end of the input.
    end_of_input: Option<Word<'t>>,
    levels: Vec<(Associativity, Vec<(Word<'t>, Span)>)>,
    start: Option<(&'t str, Span)>,
    actions: usize,
    has_default_precedence: bool,
}

pub(super) fn read(text: &str, draft: &mut Draft<'_>) {
    let comments = Comments::default();
    let mut scanner = Scanner::new(text, &comments);
    let mut file = File {
        has_default_precedence: true,
        ..File::default()
    };
    while !scanner.eat("%%") && !scanner.rest().is_empty() {
        let before = scanner.at;
        if let Err(error) = file.declaration(&mut scanner, draft) {
            draft.report(error);
            scanner.at = scanner.at.max(text.ceil_char_boundary(before + 1));
            scanner.at += text[scanner.at..]
                .find("\n%")
                .unwrap_or(text.len() - scanner.at);
        }
    }
    while !scanner.eat("%%") && !scanner.rest().is_empty() {
        let read = if scanner.rest().starts_with(['%', ';']) {
            file.declaration(&mut scanner, draft)
        } else {
            file.rule(&mut scanner, draft)
        };
        if let Err(error) = read {
            draft.report(error);
            scanner.skip_past(';');
        }
    }
    file.resolve(text, draft);
    comments.keep_as_remarks(text, draft);
}

fn word<'t>(scanner: &mut Scanner<'t>) -> Result<Option<(Word<'t>, Span)>, Finding> {
    // `_("text")` is a string that bison translates.
    let is_translated = scanner.eat("_(");
    let (word, span) = match scanner.rest().chars().next() {
        Some(quote @ ('\'' | '"')) => {
            let (text, span) = scanner.delimited(quote)?;
            if text.is_empty() {
                return Err(ToolProblem::EmptyYaccLiteral.at(span));
            }
            (
                if quote == '"' {
                    Word::String(unescape(text))
                } else {
                    Word::Character(unescape(text))
                },
                span,
            )
        }
        _ => {
            return Ok(scanner
                .name(&IN_NAMES)
                .map(|(name, span)| (Word::Name(name), span)));
        }
    };
    if is_translated {
        scanner.expect(")")?;
    }
    Ok(Some((word, span)))
}

fn skip_if(scanner: &mut Scanner<'_>, opener: char, closer: char) -> Result<bool, Finding> {
    Ok(scanner.rest().starts_with(opener) && scanner.skip_code(opener, closer).map(|_| true)?)
}

/// Whether `name:` or `name[label]:` comes next. A rule needs no `;` before the next one.
fn is_at_rule(mut scanner: Scanner<'_>) -> bool {
    scanner.name(&IN_NAMES).is_some() && skip_if(&mut scanner, '[', ']').is_ok() && scanner.eat(":")
}

impl<'t> File<'t> {
    fn declaration(
        &mut self,
        scanner: &mut Scanner<'t>,
        draft: &mut Draft<'_>,
    ) -> Result<(), Finding> {
        if scanner.eat(";") {
            return Ok(());
        }
        let place = scanner.here();
        if let Some(code) = scanner.rest().strip_prefix("%{") {
            let end = code
                .find("\n%}")
                .map(|end| end + 1)
                .into_iter()
                .chain(code.lines().next().and_then(|line| line.find("%}")))
                .min()
                .or_else(|| code.find("%}"));
            scanner.at += 4 + end.ok_or_else(|| ToolProblem::UnclosedPrologue.at(place))?;
            return Ok(());
        }
        let keyword = if scanner.eat("%") {
            scanner.name(&['-'])
        } else {
            None
        };
        let (keyword, span) = keyword.ok_or_else(|| scanner.unexpected(Expected::Declaration))?;
        let arguments = self.arguments(scanner, keyword)?;
        match keyword.replace('_', "-").as_str() {
            "token" | "term" => {}
            "start" => {
                self.start = arguments.iter().find_map(|(word, span)| {
                    if let Word::Name(name) = word {
                        Some((*name, *span))
                    } else {
                        None
                    }
                });
                if arguments.len() > 1 {
                    draft.report(ToolProblem::SeveralStarts.at(span));
                }
            }
            "binary" => self.levels.push((Associativity::Nonassoc, arguments)),
            "no-default-prec" => self.has_default_precedence = false,
            "glr-parser" => draft.report(Skipped::GlrParser.at(span)),
            other => match Associativity::from_keyword(&format!("%{other}")) {
                Some(associativity) => self.levels.push((associativity, arguments)),
                None if SETTINGS.split(' ').any(|setting| setting == other) => {}
                None => {
                    let known = SETTINGS.split(' ').chain([
                        "token",
                        "left",
                        "right",
                        "nonassoc",
                        "precedence",
                        "start",
                    ]);
                    let meant = closest(other, known);
                    draft.report(
                        Skipped::Declaration {
                            keyword: keyword.to_owned(),
                            meant,
                        }
                        .at(span),
                    );
                }
            },
        }
        Ok(())
    }

    /// The symbols of a declaration. Notes the aliases and numbers of tokens on the way.
    fn arguments(
        &mut self,
        scanner: &mut Scanner<'t>,
        keyword: &str,
    ) -> Result<Vec<(Word<'t>, Span)>, Finding> {
        let declares_tokens = matches!(
            keyword,
            "token" | "term" | "left" | "right" | "nonassoc" | "precedence" | "binary"
        );
        let mut words: Vec<(Word<'t>, Span)> = Vec::new();
        while !is_at_rule(*scanner) {
            if skip_if(scanner, '{', '}')?
                || skip_if(scanner, '<', '>')?
                || scanner.eat("=")
                || scanner.eat(",")
            {
                continue;
            }
            if let Some(number) = scanner.number() {
                if declares_tokens && number == "0" {
                    self.end_of_input = words.last().map(|last| last.0.clone());
                }
                continue;
            }
            if !declares_tokens && scanner.rest().starts_with("\"\"") {
                scanner.at += 2;
                continue;
            }
            match (word(scanner)?, words.last()) {
                (
                    Some((Word::String(alias), _)),
                    Some((token @ (Word::Name(_) | Word::Character(_)), _)),
                ) if keyword == "token" => self.aliases.push((alias, token.clone())),
                (Some(word), _) => {
                    self.tokens.extend(declares_tokens.then(|| word.0.clone()));
                    words.push(word);
                }
                (None, _) => break,
            }
        }
        Ok(words)
    }

    fn rule(&mut self, scanner: &mut Scanner<'t>, draft: &mut Draft<'_>) -> Result<(), Finding> {
        let (name, span) = scanner
            .name(&IN_NAMES)
            .ok_or_else(|| scanner.unexpected(Expected::RuleName))?;
        self.start = self.start.or(Some((name, span)));
        skip_if(scanner, '[', ']')?;
        scanner.expect(":")?;
        loop {
            self.alternative(name, span, scanner, draft)?;
            while scanner.eat(";") {}
            if !scanner.eat("|") {
                return Ok(());
            }
        }
    }

    fn alternative(
        &mut self,
        lhs: &'t str,
        lhs_span: Span,
        scanner: &mut Scanner<'t>,
        draft: &mut Draft<'_>,
    ) -> Result<(), Finding> {
        let mut rule = Rule {
            lhs: Word::Name(lhs),
            lhs_span,
            action: None,
            rhs: Vec::new(),
            precedence_of: None,
            span: scanner.here(),
        };
        loop {
            let rest = scanner.rest();
            let start = scanner.at;
            if rest.is_empty()
                || rest.starts_with(['|', ';'])
                || rest.starts_with("%%")
                || is_at_rule(*scanner)
            {
                self.rules.push(rule);
                return Ok(());
            }
            if scanner.eat("%empty")
                || skip_if(scanner, '[', ']')?
                || skip_if(scanner, '<', '>')?
                || scanner.eat("=")
            {
                continue;
            }
            if scanner.eat("%prec") {
                rule.precedence_of = Some(
                    word(scanner)?
                        .ok_or_else(|| scanner.unexpected(Expected::PrecedenceToken))?
                        .0,
                );
                continue;
            }
            if let Some(setting) = ["%dprec", "%merge", "%expect-rr", "%expect"]
                .into_iter()
                .find(|setting| scanner.eat(setting))
            {
                if !setting.starts_with("%expect") {
                    draft.report(Skipped::Setting(setting).at(scanner.since(start)));
                }
                scanner.number();
                continue;
            }
            let is_predicate = scanner.eat("%?");
            let symbol = if skip_if(scanner, '{', '}')? {
                None
            } else {
                Some(word(scanner)?.ok_or_else(|| scanner.unexpected(Expected::YaccItem))?)
            };
            if is_predicate {
                draft.report(Skipped::Predicate.at(Span::new(start, start + 2)));
            }
            // An action with more after it is an empty rule, numbered before the rule that holds
            // it.
            if let Some(span) = std::mem::replace(
                &mut rule.action,
                symbol.is_none().then(|| scanner.since(start)),
            ) {
                self.actions += 1;
                self.rules.push(Rule {
                    lhs: Word::Action(self.actions),
                    lhs_span: span,
                    action: Some(span),
                    rhs: Vec::new(),
                    precedence_of: None,
                    span,
                });
                rule.rhs.push((Word::Action(self.actions), span));
            }
            if let Some(symbol) = symbol {
                rule.span = rule.span.to(symbol.1);
                rule.rhs.push(symbol);
            }
        }
    }

    fn resolve(self, text: &str, draft: &mut Draft<'_>) {
        let defined: FxHashSet<&Word<'_>> = self.rules.iter().map(|rule| &rule.lhs).collect();
        let aliased: FxHashMap<Word<'_>, &Word<'_>> = self
            .aliases
            .iter()
            .map(|(alias, token)| (Word::String(alias.clone()), token))
            .collect();
        let mut terminals = Terminals::default();
        terminals
            .texts
            .extend(self.tokens.iter().filter_map(|word| {
                if let Word::Name(name) = word {
                    Some(name.to_string())
                } else {
                    None
                }
            }));
        let mut symbols: FxHashMap<&Word<'_>, ItemKind> = FxHashMap::default();
        let no_precedence = (!self.has_default_precedence).then(|| "NONE".to_owned());
        for rule in &self.rules {
            let mut items = Vec::with_capacity(rule.rhs.len() + 1);
            for (word, span) in &rule.rhs {
                let kind = symbols.entry(word).or_insert_with(|| {
                    if defined.contains(word) {
                        return ItemKind::Nonterminal(word.text());
                    }
                    if matches!(word, Word::Name(name) if *name != "error")
                        && !self.tokens.contains(word)
                    {
                        draft.report(undeclared(word, *span, &self.rules));
                    }
                    ItemKind::Terminal(
                        terminals.text(aliased.get(word).copied().unwrap_or(word), draft),
                    )
                });
                items.push(Item::new(kind.clone(), *span));
            }
            if let Some(span) = rule.action {
                items.push(Item::new(
                    ItemKind::Action(text[span.range()].to_owned()),
                    span,
                ));
            }
            let ends_input = |word: &Word<'_>| {
                self.end_of_input.as_ref() == Some(aliased.get(word).copied().unwrap_or(word))
                    || *word == Word::Name("YYEOF")
            };
            if let Some((_, span)) = rule.rhs.iter().find(|(word, _)| ends_input(word)) {
                draft.report(ToolProblem::EndTokenAsTerminal.at(*span));
            }
            let precedence_of = rule
                .precedence_of
                .as_ref()
                .map(|word| terminals.text(aliased.get(word).copied().unwrap_or(word), draft));
            let alternative = Alternative {
                items,
                precedence_of: precedence_of.or(no_precedence.clone()),
                span: rule.span,
            };
            let rules = &mut draft.syntax.rules;
            if rules.last().is_none_or(|last| last.span != rule.lhs_span) {
                rules.push(syntax::Rule::new(rule.lhs.text(), rule.lhs_span));
            }
            if let Some(written) = rules.last_mut() {
                written.alternatives.push(alternative);
            }
        }
        if let Some(rule) = self
            .rules
            .iter()
            .find(|rule| self.tokens.contains(&rule.lhs))
        {
            draft.report(ToolProblem::TokenWithRule(rule.lhs.text()).at(rule.span));
        }
        for (associativity, members) in &self.levels {
            let members = members
                .iter()
                .map(|(word, span)| {
                    (
                        terminals.text(aliased.get(word).copied().unwrap_or(word), draft),
                        *span,
                    )
                })
                .collect();
            draft.declare_level(*associativity, members);
        }
        for (alias, token) in &self.aliases {
            let token = terminals.text(token, draft);
            draft.declarations.aliases.push((token, alias.clone()));
        }
        draft.start = self.start.map(|(name, span)| Start::new(name, span));
    }
}

impl Word<'_> {
    fn text(&self) -> String {
        match self {
            Word::Name(name) => (*name).to_owned(),
            Word::Character(text) | Word::String(text) => text.clone(),
            Word::Action(number) => format!("$@{number}"),
        }
    }
}

/// Gives each terminal a text of its own. A literal that would pass for another token keeps its
/// quotes.
#[derive(Default)]
struct Terminals<'t> {
    known: FxHashMap<Word<'t>, String>,
    texts: FxHashSet<String>,
}

impl<'t> Terminals<'t> {
    fn text(&mut self, word: &Word<'t>, draft: &mut Draft<'_>) -> String {
        let new = || {
            let text = word.text();
            if matches!(word, Word::Name(_)) | self.texts.insert(text.clone()) {
                return text;
            }
            let quoted = if matches!(word, Word::String(_)) {
                format!("\"{text}\"")
            } else {
                format!("'{text}'")
            };
            draft.declarations.aliases.push((quoted.clone(), text));
            quoted
        };
        self.known.entry(word.clone()).or_insert_with(new).clone()
    }
}

fn undeclared(word: &Word<'_>, span: Span, rules: &[Rule<'_>]) -> Finding {
    let names = rules.iter().take(5000).filter_map(|rule| {
        if let Word::Name(name) = rule.lhs {
            Some(name)
        } else {
            None
        }
    });
    let meant = closest(&word.text(), names).map(str::to_owned);
    ToolProblem::Undeclared {
        name: word.text(),
        meant,
    }
    .at(span)
}

/// Declarations that only shape the generated code.
const SETTINGS: &str = "\
    code debug default-prec define defines destructor error-verbose expect expect-rr \
    file-prefix fixed-output-files header initial-action language lex-param locations \
    name-prefix no-lines nondeterministic-parser nterm output param parse-param printer \
    pure-parser require skeleton token-table type union verbose yacc";
