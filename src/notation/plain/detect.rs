//! The decisions about right sides: compact or spaced, EBNF or not, and what `/` and `,` do.
//!
//! Each weighs evidence from the whole file, and is reported if it could have gone another way.

use super::epsilon::is_clear_epsilon;
use super::lexeme::{Kind, Lexeme, Names};
use super::symbols;
use crate::notation::draft::Draft;
use crate::notation::{Notation, ReadOptions};
use crate::words::code;

pub(super) type Bodies<'b, 't> = &'b [Vec<Lexeme<'t>>];

#[derive(Clone, Copy, Debug)]
pub(super) struct Style {
    /// Each character is a symbol.
    pub is_compact: bool,
    /// Bare brackets group, and bare `* + ?` repeat.
    pub is_ebnf: bool,
    pub quotes_terminals: bool,
    /// A bare comma only separates symbols, as in ISO EBNF.
    pub has_commas: bool,
}

pub(super) fn style(
    bodies: Bodies<'_, '_>,
    names: &Names<'_>,
    options: &ReadOptions,
    draft: &mut Draft<'_>,
) -> Style {
    let quotes_terminals = bodies
        .iter()
        .flatten()
        .any(|lexeme| lexeme.kind == Kind::Quoted && !lexeme.text.is_empty());
    let (is_compact, is_ebnf) = match options.notation {
        Some(notation) => (notation == Notation::Compact, notation == Notation::Ebnf),
        None => {
            let is_ebnf = is_ebnf(bodies, names, quotes_terminals, draft);
            (
                !is_ebnf && !quotes_terminals && is_compact(bodies, names, draft),
                is_ebnf,
            )
        }
    };
    let has_commas =
        (quotes_terminals || is_ebnf) && !is_compact && commas_separate(bodies, is_ebnf, draft);
    Style {
        is_compact,
        is_ebnf,
        quotes_terminals,
        has_commas,
    }
}

pub(super) fn alternatives<'b, 't>(
    bodies: Bodies<'b, 't>,
) -> impl Iterator<Item = &'b [Lexeme<'t>]> + Clone {
    bodies
        .iter()
        .flat_map(|body| body.split(|lexeme| lexeme.kind == Kind::Bar))
}

/// `A -> aA / b`: the file has no bar, and `/` stands beside ε or is its only way to offer a choice.
pub(super) fn slashes_separate(
    bodies: Bodies<'_, '_>,
    names: &Names<'_>,
    draft: &mut Draft<'_>,
) -> bool {
    let lexemes = || bodies.iter().flatten();
    let is_slash = |lexeme: &Lexeme<'_>| lexeme.kind == Kind::Mark && lexeme.text.contains('/');
    if !lexemes().any(is_slash) || lexemes().any(|lexeme| lexeme.kind == Kind::Bar) {
        return false;
    }
    let mut is_beside_epsilon = false;
    for body in bodies {
        let atoms: Vec<Lexeme<'_>> = body.iter().flat_map(symbols::single_marks).collect();
        let parts: Vec<&[Lexeme<'_>]> = atoms.split(|atom| atom.is_mark("/")).collect();
        let is_operator = |part: &&[Lexeme<'_>]| {
            part.last()
                .is_none_or(|last| last.is_mark("(") || last.is_mark("{"))
        };
        if parts.len() > 1 && parts.iter().any(is_operator) {
            return false;
        }
        is_beside_epsilon |= parts.len() > 1
            && parts
                .iter()
                .any(|part| matches!(part, [only] if is_clear_epsilon(&only.text)));
    }
    let has_no_other_choice = bodies.len() == names.in_order.len();
    // A single `num / num` is a fraction, unless its rule would then recur without end.
    let slashed = || {
        bodies
            .iter()
            .zip(&names.in_order)
            .filter(|(body, _)| body.iter().any(is_slash))
    };
    let recurs =
        slashed().any(|(body, name)| body.iter().any(|lexeme| lexeme.text.contains(*name)));
    let separate = is_beside_epsilon || has_no_other_choice && (slashed().count() > 1 || recurs);
    if separate {
        draft.guess(
            "read `/` as separating alternatives, as there is no `|`",
            "write '/'",
        );
    } else if has_no_other_choice && bodies.len() > 1 {
        draft.guess("read `/` as a terminal", "separate alternatives with |");
    }
    separate
}

/// Compact: every left side is one capital, and nonterminals occur inside longer words.
fn is_compact(bodies: Bodies<'_, '_>, names: &Names<'_>, draft: &mut Draft<'_>) -> bool {
    let is_spaced = alternatives(bodies)
        .any(|alternative| alternative.iter().skip(1).any(|lexeme| !lexeme.is_glued));
    // `Ep` and `Xa` also serve where no space sets symbols apart.
    let is_short = |name: &str| !is_spaced && matches!(name.as_bytes(), [b'A'..=b'Z', b'a'..=b'z']);
    let has_short_names = names.in_order.iter().any(|name| is_short(name));
    if names.has_angles
        || !names
            .in_order
            .iter()
            .all(|name| symbols::is_capital_name(name) || is_short(name))
    {
        return false;
    }
    let words = || {
        bodies
            .iter()
            .flatten()
            .filter(|lexeme| lexeme.kind == Kind::Word)
            .map(|lexeme| &*lexeme.text)
    };
    let long_words = || {
        words().filter(|word| {
            !names.contains(word)
                && !names.terminals.contains(*word)
                && symbols::compact_parts(word, names).len() > 1
        })
    };
    let stands_alone = |name: &str| words().any(|word| word == name);
    let shows_gluing = |word: &&str| {
        let parts: Vec<&str> = symbols::compact_parts(word, names)
            .into_iter()
            .map(|part| &word[part])
            .collect();
        let inside = || parts.iter().filter(|part| names.contains(part));
        let has_unknown_capital = parts
            .iter()
            .any(|part| part.starts_with(char::is_uppercase) && !names.contains(part));
        let is_title_case = word.len() > 2 && word.chars().skip(1).all(char::is_lowercase);
        let is_only_inside = inside().any(|name| !stands_alone(name));
        let has_only_known_capitals = inside().next().is_some() && !has_unknown_capital;
        match is_spaced {
            true => {
                has_only_known_capitals && !is_title_case && (is_only_inside || word.len() <= 4)
            }
            false if has_short_names => {
                has_only_known_capitals && inside().any(|name| is_short(name))
            }
            false => is_only_inside || has_only_known_capitals,
        }
    };
    if let Some(word) = long_words().take(1000).find(shows_gluing) {
        let parts = symbols::compact_parts(word, names)
            .into_iter()
            .map(|part| &word[part]);
        draft.guess(
            format!(
                "read {} as {}",
                code(word),
                code(&crate::words::join(parts, " "))
            ),
            "--notation bnf",
        );
        return true;
    }
    if let Some(word) = long_words().find(|word| !is_spaced && !is_clear_epsilon(word)) {
        draft.guess(
            format!("read {} as one symbol", code(word)),
            "--notation compact",
        );
    }
    false
}

/// EBNF: the file quotes its terminals, and its bare brackets and `* + ?` make sense as EBNF.
fn is_ebnf(
    bodies: Bodies<'_, '_>,
    names: &Names<'_>,
    quotes_terminals: bool,
    draft: &mut Draft<'_>,
) -> bool {
    let quoted: rustc_hash::FxHashSet<&str> = bodies
        .iter()
        .flatten()
        .filter(|lexeme| lexeme.kind == Kind::Quoted && lexeme.text.len() == 1)
        .map(|lexeme| &*lexeme.text)
        .collect();
    let (mut clear, mut likely, mut against) = (0, 0, 0);
    for body in bodies {
        let atoms: Vec<Lexeme<'_>> = body.iter().flat_map(symbols::single_marks).collect();
        // For each open bracket, whether a bar stands directly inside it.
        let mut open: Vec<bool> = Vec::new();
        for (index, atom) in atoms.iter().enumerate() {
            let (before, after) = (
                index.checked_sub(1).map(|index| &atoms[index]),
                atoms.get(index + 1),
            );
            let is_operand = |lexeme: &Lexeme<'_>, brackets: &str| {
                lexeme.kind != Kind::Bar
                    && (lexeme.kind != Kind::Mark || brackets.contains(&*lexeme.text))
            };
            let is_suffix =
                |lexeme: &Lexeme<'_>| lexeme.kind == Kind::Mark && "*+?".contains(&*lexeme.text);
            match (atom.kind, &*atom.text) {
                (Kind::Class, _) => clear += 1,
                (Kind::Bar, _) => open
                    .last_mut()
                    .into_iter()
                    .for_each(|has_bar| *has_bar = true),
                (Kind::Mark, "(" | "[" | "{") => open.push(false),
                (Kind::Mark, mark @ (")" | "]" | "}")) => match open.pop() {
                    Some(true) => clear += 1,
                    Some(false)
                        if quoted.contains(mark) || mark != ")" || after.is_some_and(is_suffix) =>
                    {
                        likely += 1
                    }
                    _ => against += 1,
                },
                (Kind::Mark, mark @ ("*" | "+" | "?")) => {
                    let follows_operand = before.is_some_and(|before| is_operand(before, ")]}"));
                    let next_operand = after.filter(|after| is_operand(after, "([{"));
                    let follows_long_operand = before
                        .is_some_and(|before| before.kind != Kind::Word || before.text.len() > 2);
                    match (
                        follows_operand,
                        atom.is_glued,
                        next_operand.map(|next| next.is_glued),
                    ) {
                        (true, true, None | Some(false)) if follows_long_operand => clear += 1,
                        (true, _, None) | (true, true, Some(false)) => likely += 1,
                        (true, ..) if quoted.contains(mark) => likely += 1,
                        _ => against += 1,
                    }
                }
                (Kind::Mark, "," | "-" | "." | "…") => {}
                (Kind::Mark, _) => against += 1,
                _ => {}
            }
        }
    }
    // Without quotes, only what has no other reading counts, and nothing may speak against it.
    let is_bare_ebnf =
        !quotes_terminals && against == 0 && bodies.iter().any(|body| has_only_ebnf_reading(body));
    let is_ebnf = quotes_terminals && clear + likely > against || is_bare_ebnf;
    let has_one_literal = bodies
        .iter()
        .flatten()
        .filter(|lexeme| lexeme.kind == Kind::Quoted && lexeme.text.len() == 1)
        .nth(1)
        .is_none();
    let rests_on_little = has_one_literal && clear == 0 && alternatives(bodies).count() > 3;
    let lexemes = || bodies.iter().flatten();
    let quotes_every_word = lexemes().all(|lexeme| {
        lexeme.kind != Kind::Word
            || names.contains(&lexeme.text)
            || lexeme.text.parse::<u8>().is_ok()
    });
    let has_bare_operator =
        lexemes().any(|lexeme| lexeme.kind == Kind::Mark && lexeme.text.contains(['(', '*', '?']));
    let may_be_ebnf = clear > 0
        || likely > 0
            && (quotes_terminals
                || repeats_with_braces(bodies)
                || has_optional_clause(bodies, names))
        || quotes_terminals && quotes_every_word && has_bare_operator;
    if is_ebnf && (against > 0 || rests_on_little || is_bare_ebnf) {
        draft.guess("read bare brackets and * + ? as EBNF", "--notation bnf");
    } else if !is_ebnf && may_be_ebnf {
        draft.guess("read brackets and * + ? as terminals", "--notation ebnf");
    }
    is_ebnf
}

/// `[a-z]`, or `{ a | b }` or `( a | b )*`, whose brackets as terminals would fall into two alternatives.
fn has_only_ebnf_reading(body: &[Lexeme<'_>]) -> bool {
    let repeats_group = body
        .iter()
        .any(|lexeme| lexeme.is_mark(")*") || lexeme.is_mark(")+"));
    let is_choice = |part: &[Lexeme<'_>]| {
        let [open, left, bar, right] = part else {
            return false;
        };
        let opens = open.text.ends_with(['{', '[']) || repeats_group && open.text.ends_with('(');
        let has_two_names = left.is_name() && right.is_name() && left.text != right.text;
        open.kind == Kind::Mark && opens && bar.kind == Kind::Bar && has_two_names
    };
    body.iter().any(|lexeme| lexeme.kind == Kind::Class) || body.windows(4).any(is_choice)
}

/// `[ else stmt ]`: a keyword and a nonterminal are hardly an index.
fn has_optional_clause(bodies: Bodies<'_, '_>, names: &Names<'_>) -> bool {
    let is_keyword = |word: &Lexeme<'_>| {
        word.kind == Kind::Word && word.text.len() > 2 && !names.contains(&word.text)
    };
    let is_clause = |part: &[Lexeme<'_>]| {
        part[0].is_mark("[") && is_keyword(&part[1]) && names.contains(&part[2].text)
    };
    bodies.iter().any(|body| body.windows(3).any(is_clause))
}

/// `term { + term }`: braces that start with an operator or a comma are hardly a block.
fn repeats_with_braces(bodies: Bodies<'_, '_>) -> bool {
    let is_separator = |lexeme: &Lexeme<'_>| {
        lexeme.kind == Kind::Mark && !lexeme.text.starts_with(['}', ']', '('])
    };
    let opens = |pair: &[Lexeme<'_>]| {
        (pair[0].is_mark("{") || pair[0].is_mark("[")) && is_separator(&pair[1])
    };
    let repeats = |triple: &[Lexeme<'_>]| {
        triple[1].is_mark("{") && triple[0].is_name() && triple[0].text == triple[2].text
    };
    bodies.iter().any(|body| {
        body.windows(2).any(opens)
            || body.windows(3).any(repeats)
            || body.iter().any(|lexeme| lexeme.is_mark("{,"))
    })
}

/// Commas separate symbols if each stands between two, and no other punctuation is a bare terminal.
fn commas_separate(bodies: Bodies<'_, '_>, is_ebnf: bool, draft: &mut Draft<'_>) -> bool {
    let (mut commas, mut without) = (0, 0);
    for body in bodies {
        let atoms: Vec<Lexeme<'_>> = body.iter().flat_map(symbols::single_marks).collect();
        for (index, atom) in atoms.iter().enumerate() {
            let is_operand = |at: Option<usize>, brackets: &str| {
                at.and_then(|at| atoms.get(at)).is_some_and(|lexeme| {
                    lexeme.kind != Kind::Bar
                        && (lexeme.kind != Kind::Mark
                            || is_ebnf && brackets.contains(&*lexeme.text))
                })
            };
            let is_after_operand = is_operand(index.checked_sub(1), ")]}*+?");
            if atom.is_mark(",") && is_after_operand && is_operand(Some(index + 1), "([{") {
                commas += 1;
            } else if atom.is_mark(",") || atom.kind == Kind::Mark && !is_ebnf {
                return false;
            } else if is_after_operand && is_operand(Some(index), "([{") {
                without += 1;
            }
        }
    }
    let quotes_comma = bodies
        .iter()
        .flatten()
        .any(|lexeme| lexeme.kind == Kind::Quoted && lexeme.text == ",");
    let separate = commas > 0 && (without == 0 || quotes_comma || is_ebnf);
    if separate && without > 0 && !quotes_comma {
        draft.guess(
            "read bare commas as separators, as in ISO EBNF",
            "write ','",
        );
    }
    separate
}
