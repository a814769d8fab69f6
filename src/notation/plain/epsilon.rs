//! How a file spells ε. It has one spelling: a clear one, or else a sign that stands in for it.

use super::dialect::{Choice, Dialect};
use super::lexeme::{Body, Kind, Lexeme, alternatives};
use super::names::Names;
use super::raw_rule::RawRule;
use super::scan::{is_capital_name, is_word_character};
use super::score::{Doubts, Oddity};
use super::vocabulary::{is_class, may_stand_for_epsilon, means_empty, names_epsilon};
use crate::notation::draft::Draft;
use crate::notation::guess::Guess;
use crate::notation::problem::{Placed, PlainProblem};
use rustc_hash::{FxHashMap, FxHashSet};

/// A text that could be ε, and where it stands.
struct Spelling {
    text: String,
    /// The nonterminals that have it for a whole alternative.
    owners: FxHashSet<String>,
    whole: usize,
    part: usize,
    is_quoted: bool,
    /// How many of its owners are tails, such as `X -> + T X`.
    tails: usize,
}

pub(super) fn mark(
    rules: &[RawRule<'_>],
    bodies: &mut [Body<'_>],
    dialect: &Dialect,
    names: &Names<'_>,
    draft: &mut Draft<'_>,
    doubts: &mut Doubts,
) {
    let stated = draft.options.epsilon.as_deref();
    let mut clear = Vec::new();
    if stated.is_none() {
        let spellings = spellings(rules, bodies, names, doubts);
        clear = clear_spellings(&spellings, draft);
        let has_blank =
            alternatives(bodies).any(|side| side.iter().all(|lexeme| lexeme.text.is_empty()));
        if clear.is_empty() && !has_blank {
            weigh_stand_ins(&spellings, rules, bodies, dialect, doubts);
        }
    }
    for side in bodies
        .iter_mut()
        .flat_map(|body| body.split_mut(Lexeme::is_bar))
    {
        let is_whole = side.len() == 1;
        for lexeme in side {
            let is_sign = matches!(&*lexeme.text, "ε" | "%empty") && stated != Some("none");
            let is_clear = (is_sign || clear.iter().any(|text| *text == lexeme.text))
                && is_free(lexeme, names);
            // One character can be ε where it stands alone, and a terminal elsewhere.
            let is_stand_in = dialect.epsilon.as_deref() == Some(&lexeme.text)
                && (is_whole || lexeme.character().is_none())
                && may_be_epsilon(lexeme, names);
            if is_clear || is_stand_in || lexeme.kind == Kind::Quoted && lexeme.text.is_empty() {
                lexeme.kind = Kind::Epsilon;
            } else if is_whole
                && lexeme.kind == Kind::Quoted
                && lexeme.text == "ε"
                && stated.is_none()
            {
                let warning = PlainProblem::QuotedEpsilon.at(lexeme.span);
                draft.report(warning);
            }
        }
    }
}

/// Whether a lexeme is bare and no nonterminal.
fn is_free(lexeme: &Lexeme<'_>, names: &Names<'_>) -> bool {
    match lexeme.kind {
        Kind::Word if lexeme.text == "ε" => !names.contains("ε") || names.is_only_in_angles("ε"),
        Kind::Word | Kind::Angle | Kind::Mark => !names.contains(&lexeme.text),
        _ => false,
    }
}

/// A file that quotes all its terminals may quote its name for ε too. A `\u` escape rules that out.
fn may_be_epsilon(lexeme: &Lexeme<'_>, names: &Names<'_>) -> bool {
    let is_plainly_quoted =
        lexeme.kind == Kind::Quoted && lexeme.span.range().len() <= lexeme.text.len() + 3;
    is_free(lexeme, names)
        || is_plainly_quoted
            && (names_epsilon(&lexeme.text) || matches!(&*lexeme.text, "\\L" | " "))
}

fn spellings(
    rules: &[RawRule<'_>],
    bodies: &[Body<'_>],
    names: &Names<'_>,
    doubts: &mut Doubts,
) -> Vec<Spelling> {
    let mut spellings: Vec<Spelling> = Vec::new();
    let mut indices: FxHashMap<&str, Option<usize>> = FxHashMap::default();
    let tails = tails(rules, bodies);
    let is_tail = |rule: &RawRule<'_>| tails.contains(&*rule.head.name.text);
    let tail_sides = rules
        .iter()
        .zip(bodies)
        .filter(|(rule, _)| is_tail(rule))
        .flat_map(|(_, body)| body.split(Lexeme::is_bar));
    let in_tails: FxHashSet<&str> = tail_sides
        .filter_map(|side| match side {
            [only] if only.kind == Kind::Word && !is_class(&only.text) => Some(&*only.text),
            _ => None,
        })
        .collect();
    for (rule, body) in rules.iter().zip(bodies) {
        for side in body.split(Lexeme::is_bar) {
            for (position, lexeme) in side
                .iter()
                .enumerate()
                .filter(|(_, lexeme)| may_be_epsilon(lexeme, names))
            {
                let is_end_marker =
                    lexeme.text == "$" && position > 0 && position + 1 == side.len();
                if lexeme.kind == Kind::Quoted && lexeme.character().is_some_and(|c| c != ' ')
                    || is_end_marker
                {
                    continue;
                }
                let index = *indices.entry(&lexeme.text).or_insert_with(|| {
                    let text = &*lexeme.text;
                    let is_possible = means_empty(text)
                        || may_stand_for_epsilon(text)
                        || is_rare_sign(text)
                        || in_tails.contains(text)
                        || text == "0";
                    is_possible.then(|| {
                        spellings.push(Spelling {
                            text: text.to_owned(),
                            owners: FxHashSet::default(),
                            whole: 0,
                            part: 0,
                            is_quoted: false,
                            tails: 0,
                        });
                        spellings.len() - 1
                    })
                });
                let Some(spelling) = index.map(|index| &mut spellings[index]) else {
                    continue;
                };
                if side.len() == 1 {
                    spelling.whole += 1;
                    let is_new = spelling.owners.insert(rule.head.name.text.to_string());
                    spelling.tails += usize::from(is_new && is_tail(rule));
                    // In quotes even a clear name is only a stand-in.
                    spelling.is_quoted |= lexeme.kind == Kind::Quoted;
                } else {
                    spelling.part += 1;
                    if names_epsilon(&lexeme.text) && lexeme.text != "λ" {
                        doubts.note(Oddity::EpsilonBesideSymbols);
                    }
                }
            }
        }
    }
    spellings
}

/// The nonterminals that repeat an operator and an operand, which only ε can sensibly end.
fn tails<'r>(rules: &'r [RawRule<'_>], bodies: &[Body<'_>]) -> FxHashSet<&'r str> {
    let named = rules.iter().map(|rule| &*rule.head.name.text).zip(bodies);
    let repeats = |(name, body): &(&str, &Body<'_>)| {
        body.split(Lexeme::is_bar)
            .any(|side| side.len() == 3 && side[0].kind == Kind::Mark && side[2].text == *name)
    };
    named.filter(repeats).map(|(name, _)| name).collect()
}

/// A sign that is ε only if several nonterminals have it for a whole alternative.
fn is_rare_sign(text: &str) -> bool {
    text.parse::<char>()
        .is_ok_and(|c| !is_word_character(c) && !"()[]{};,.+=<>:/\"'".contains(c))
}

/// The names for ε that the file uses as such.
fn clear_spellings(spellings: &[Spelling], draft: &mut Draft<'_>) -> Vec<String> {
    let mut named = Vec::new();
    let mut worded = Vec::new();
    for spelling in spellings
        .iter()
        .filter(|spelling| means_empty(&spelling.text) && !spelling.is_quoted)
    {
        let text = spelling.text.clone();
        let is_spelt_out = text.eq_ignore_ascii_case("epsilon");
        if spelling.part > 0 && spelling.whole > 0 && is_spelt_out {
            draft.guess(Guess::Epsilon(text.clone()));
            named.push(text);
        } else if spelling.part > 0 && text != "ε" {
            if spelling.whole > 0 || is_spelt_out {
                draft.guess(Guess::NotEpsilon(text));
            }
        } else if names_epsilon(&text) {
            named.push(text);
        } else {
            worded.push(text);
        }
    }
    if named.is_empty() {
        return worded;
    }
    for word in worded {
        draft.guess(Guess::NotEpsilon(word));
    }
    named
}

fn weigh_stand_ins(
    spellings: &[Spelling],
    rules: &[RawRule<'_>],
    bodies: &[Body<'_>],
    dialect: &Dialect,
    doubts: &mut Doubts,
) {
    const WEIGHED: usize = 4;
    let has_one = bodies.iter().flatten().any(|lexeme| lexeme.text == "1");
    let is_candidate = |spelling: &&Spelling| match may_stand_for_epsilon(&spelling.text)
        || spelling.is_quoted
    {
        true => spelling.whole > 0,
        false if is_rare_sign(&spelling.text) => spelling.owners.len() > 1 && spelling.part == 0,
        false if spelling.text == "0" && !has_one => {
            spelling.owners.len() > 2 && spelling.part == 0
        }
        false => spelling.tails > 1 && spelling.part == 0,
    };
    for spelling in spellings.iter().filter(is_candidate).take(WEIGHED) {
        let text = spelling.text.clone();
        let siblings = Siblings::of(spelling, rules, bodies);
        if dialect.epsilon.as_ref() == Some(&text) {
            doubts.admit(Choice::Epsilon(None), Guess::Epsilon(text));
            continue;
        }
        let is_among_its_kind = siblings.are_of_kind(&text, bodies);
        // People write ε first or last, and a list of symbols in any order.
        let is_amid = |body: &Body<'_>| {
            body.iter()
                .skip(1)
                .rev()
                .skip(1)
                .any(|lexeme| lexeme.text == text)
        };
        let is_listed =
            spelling.whole == 1 && siblings.are(2, |_| true) && bodies.iter().any(is_amid);
        // `! | not` lists two ways to write an operator.
        let is_word = |lexeme: &Lexeme<'_>| {
            lexeme.kind == Kind::Mark
                || lexeme.character().is_none() && lexeme.text.starts_with(char::is_lowercase)
        };
        let is_listed =
            is_listed || matches!(&*text, "!" | "?" | "~" | ".") && siblings.are(1, is_word);
        // `null` is a constant of many languages, listed with the others.
        let is_constant =
            spelling.whole == 1 && matches!(&*text, "null" | "nil") && siblings.sides.len() > 2;
        let is_only_alternative =
            spelling.whole == 1 && siblings.sides.is_empty() && !means_empty(&text);
        if 2 * spelling.part < spelling.owners.len()
            && !is_among_its_kind
            && !is_only_alternative
            && !is_listed
            && !is_constant
        {
            doubts.note(Oddity::LoneStandIn);
            doubts.note_each(Oddity::StandInUse, spelling.whole.min(5));
        }
        let is_operator = matches!(&*text, "^" | "&" | "~" | "!" | "?" | "∈" | "." | "\"" | " ")
            || is_rare_sign(&text) && !may_stand_for_epsilon(&text);
        // `not -> !` says what the sign is, and `G -> &` does not.
        let is_named = !spelling.owners.iter().any(|owner| is_capital_name(owner));
        let is_plainly_terminal = (is_operator || text.len() > 1)
            && (is_among_its_kind
                || spelling.part > 0
                || is_operator && is_only_alternative && is_named);
        match dialect.epsilon {
            _ if is_plainly_terminal => {}
            Some(_) => doubts.suggest(Choice::Epsilon(Some(text))),
            None => doubts.weigh(Choice::Epsilon(Some(text.clone())), Guess::NotEpsilon(text)),
        }
    }
}

/// The other alternatives of the nonterminals that have a spelling for one.
struct Siblings<'b, 't> {
    sides: Vec<&'b [Lexeme<'t>]>,
}

impl<'b, 't> Siblings<'b, 't> {
    fn of(spelling: &Spelling, rules: &[RawRule<'_>], bodies: &'b [Body<'t>]) -> Siblings<'b, 't> {
        let owned = rules
            .iter()
            .zip(bodies)
            .filter(|(rule, _)| spelling.owners.contains(&*rule.head.name.text));
        let sides = owned.flat_map(|(_, body)| body.split(Lexeme::is_bar));
        Siblings {
            sides: sides
                .filter(|side| !matches!(side, [only] if only.text == spelling.text))
                .collect(),
        }
    }

    /// Whether there are at least so many, and each is one symbol of a kind.
    fn are(&self, at_least: usize, is_of_kind: impl Fn(&Lexeme<'_>) -> bool) -> bool {
        self.sides.len() >= at_least
            && self
                .sides
                .iter()
                .all(|side| matches!(side, [only] if is_of_kind(only)))
    }

    /// Whether `text` is one of a family of terminals: `true | false | null`, `+ | * | ^`,
    /// `d | e | f`.
    fn are_of_kind(&self, text: &str, bodies: &[Body<'_>]) -> bool {
        let occurs = |text: &str| {
            bodies.iter().flatten().any(|lexeme| {
                lexeme.text == text || text.len() > 1 && lexeme.text.eq_ignore_ascii_case(text)
            })
        };
        let is_character = |lexeme: &Lexeme<'_>| lexeme.character().is_some();
        let is_mark = |lexeme: &Lexeme<'_>| lexeme.kind == Kind::Mark;
        if self.are(2, |lexeme| {
            is_character(lexeme) || matches!(lexeme.kind, Kind::Range(..) | Kind::Class)
        }) && self
            .sides
            .iter()
            .any(|side| matches!(side[0].kind, Kind::Range('a' | 'A', _)))
        {
            return text == "_" || text == "$";
        }
        match &*text.to_lowercase() {
            "null" | "nil" | "none" => occurs("true") && occurs("false"),
            " " => self.are(1, |lexeme| lexeme.kind == Kind::Quoted) || self.are(5, |_| true),
            "e" => {
                let is_between_letters = occurs("d") && occurs("f") && self.are(0, is_character);
                let ends_letters = occurs("c") && occurs("d") && self.are(3, is_character);
                is_between_letters
                    || ends_letters
                    || self.are(1, |lexeme| matches!(&*lexeme.text, "E" | "e" | "pi"))
                    || self.are(8, is_character)
            }
            // `+ | - | ^` is likelier an optional sign.
            "^" | "&"
                if self
                    .sides
                    .iter()
                    .filter(|side| matches!(side, [only] if is_mark(only)))
                    .count()
                    > 3 =>
            {
                true
            }
            "^" | "&" => self.are(1, is_mark) && !self.are(1, |lexeme| lexeme.is_mark_of("+-")),
            "#" | "$" | "@" | "_" | "£" | "€" => {
                self.are(5, is_character) || self.are(1, |lexeme| lexeme.is_mark_of("$£€"))
            }
            _ if text.contains(is_word_character) => self.are(5, is_character),
            _ => self.are(1, is_mark) || self.are(5, is_character),
        }
    }
}
