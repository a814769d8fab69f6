//! The decisions about right sides: compact or spaced, EBNF or not, commas, and the spelling of ε.
//!
//! Each weighs evidence from the whole file, and is reported if it could have gone another way.

use super::lexeme::{Kind, Lexeme, Names};
use super::symbols;
use crate::notation::draft::Draft;
use crate::notation::{Notation, ReadOptions};
use crate::words::code;

type Bodies<'b, 't> = &'b [Vec<Lexeme<'t>>];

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
    let quotes_terminals =
        bodies.iter().flatten().any(|lexeme| lexeme.kind == Kind::Quoted && !lexeme.text.is_empty());
    let (is_compact, is_ebnf) = match options.notation {
        Some(notation) => (notation == Notation::Compact, notation == Notation::Ebnf),
        None => {
            let is_ebnf = is_ebnf(bodies, quotes_terminals, draft);
            (!is_ebnf && !quotes_terminals && is_compact(bodies, names, draft), is_ebnf)
        }
    };
    let has_commas = (quotes_terminals || is_ebnf) && !is_compact && commas_separate(bodies, is_ebnf, draft);
    Style { is_compact, is_ebnf, quotes_terminals, has_commas }
}

fn alternatives<'b, 't>(bodies: Bodies<'b, 't>) -> impl Iterator<Item = &'b [Lexeme<'t>]> + Clone {
    bodies.iter().flat_map(|body| body.split(|lexeme| lexeme.kind == Kind::Bar))
}

/// Compact: every left side is one capital, and nonterminals occur inside longer words.
fn is_compact(bodies: Bodies<'_, '_>, names: &Names<'_>, draft: &mut Draft<'_>) -> bool {
    if names.has_angles || !names.in_order.iter().all(|name| symbols::is_capital_name(name)) {
        return false;
    }
    let words =
        || bodies.iter().flatten().filter(|lexeme| lexeme.kind == Kind::Word).map(|lexeme| &*lexeme.text);
    let long_words = || {
        words().filter(|word| {
            !names.contains(word)
                && !names.terminals.contains(*word)
                && symbols::compact_parts(word, names).len() > 1
        })
    };
    let is_spaced =
        alternatives(bodies).any(|alternative| alternative.iter().skip(1).any(|lexeme| !lexeme.is_glued));
    let stands_alone = |name: &str| words().any(|word| word == name);
    let shows_gluing = |word: &&str| {
        let parts: Vec<&str> =
            symbols::compact_parts(word, names).into_iter().map(|part| &word[part]).collect();
        let inside = || parts.iter().filter(|part| names.contains(part));
        let has_unknown_capital =
            parts.iter().any(|part| part.starts_with(char::is_uppercase) && !names.contains(part));
        let is_title_case = word.len() > 2 && word.chars().skip(1).all(char::is_lowercase);
        let is_only_inside = inside().any(|name| !stands_alone(name));
        match is_spaced {
            true => {
                inside().next().is_some()
                    && !has_unknown_capital
                    && !is_title_case
                    && (is_only_inside || word.len() <= 4)
            }
            false => is_only_inside || inside().next().is_some() && !has_unknown_capital,
        }
    };
    if let Some(word) = long_words().take(1000).find(shows_gluing) {
        let parts = symbols::compact_parts(word, names).into_iter().map(|part| &word[part]);
        draft.guess(
            format!("read {} as {}", code(word), code(&crate::words::join(parts, " "))),
            "--notation bnf",
        );
        return true;
    }
    if let Some(word) = long_words().find(|word| !is_spaced && !is_clear_epsilon(word)) {
        draft.guess(format!("read {} as one symbol", code(word)), "--notation compact");
    }
    false
}

/// EBNF: the file quotes its terminals, and its bare brackets and `* + ?` make sense as EBNF.
fn is_ebnf(bodies: Bodies<'_, '_>, quotes_terminals: bool, draft: &mut Draft<'_>) -> bool {
    let quoted: Vec<&str> = bodies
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
            let (before, after) = (index.checked_sub(1).map(|index| &atoms[index]), atoms.get(index + 1));
            let is_operand = |lexeme: &Lexeme<'_>, brackets: &str| {
                lexeme.kind != Kind::Bar && (lexeme.kind != Kind::Mark || brackets.contains(&*lexeme.text))
            };
            let is_suffix = |lexeme: &Lexeme<'_>| lexeme.kind == Kind::Mark && "*+?".contains(&*lexeme.text);
            match (atom.kind, &*atom.text) {
                (Kind::Class, _) => clear += 1,
                (Kind::Bar, _) => open.last_mut().into_iter().for_each(|has_bar| *has_bar = true),
                (Kind::Mark, "(" | "[" | "{") => open.push(false),
                (Kind::Mark, mark @ (")" | "]" | "}")) => match open.pop() {
                    Some(true) => clear += 1,
                    Some(false) if quoted.contains(&mark) || mark != ")" || after.is_some_and(is_suffix) => {
                        likely += 1
                    }
                    _ => against += 1,
                },
                (Kind::Mark, mark @ ("*" | "+" | "?")) => {
                    let follows_operand = before.is_some_and(|before| is_operand(before, ")]}"));
                    let next_operand = after.filter(|after| is_operand(after, "([{"));
                    match (follows_operand, atom.is_glued, next_operand.map(|next| next.is_glued)) {
                        (true, true, None | Some(false))
                            if before
                                .is_some_and(|before| before.kind != Kind::Word || before.text.len() > 2) =>
                        {
                            clear += 1
                        }
                        (true, _, None) | (true, true, Some(false)) => likely += 1,
                        (true, ..) if quoted.contains(&mark) => likely += 1,
                        _ => against += 1,
                    }
                }
                (Kind::Mark, "," | "-" | "." | "…") => {}
                (Kind::Mark, _) => against += 1,
                _ => {}
            }
        }
    }
    let is_ebnf = quotes_terminals && clear + likely > against;
    let has_bare_words = || quoted.len() < 2 && clear == 0;
    if is_ebnf && (against > 0 || has_bare_words() && alternatives(bodies).count() > 3) {
        draft.guess("read bare brackets and * + ? as EBNF", "--notation bnf");
    } else if !is_ebnf && (clear > 0 || likely > 0 && (quotes_terminals || repeats_with_braces(bodies))) {
        draft.guess("read brackets and * + ? as terminals", "--notation ebnf");
    }
    is_ebnf
}

/// `term { + term }`: braces that start with an operator or a comma are hardly a block.
fn repeats_with_braces(bodies: Bodies<'_, '_>) -> bool {
    let is_separator =
        |lexeme: &Lexeme<'_>| lexeme.kind == Kind::Mark && !lexeme.text.starts_with(['}', ']', '(']);
    let opens =
        |pair: &[Lexeme<'_>]| (pair[0].is_mark("{") || pair[0].is_mark("[")) && is_separator(&pair[1]);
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
                        && (lexeme.kind != Kind::Mark || is_ebnf && brackets.contains(&*lexeme.text))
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
    let quotes_comma =
        bodies.iter().flatten().any(|lexeme| lexeme.kind == Kind::Quoted && lexeme.text == ",");
    let separate = commas > 0 && (without == 0 || quotes_comma || is_ebnf);
    if separate && without > 0 && !quotes_comma {
        draft.guess("read bare commas as separators, as in ISO EBNF", "write ','");
    }
    separate
}

/// Spellings that mean ε wherever they are a whole alternative.
const CERTAIN: [&str; 13] = [
    "ε",
    "λ",
    "eps",
    "epsilon",
    "%empty",
    "\\epsilon",
    "\\varepsilon",
    "\\lambda",
    "\\eps",
    "∈",
    "є",
    "ℇ",
    "ξ",
];
/// Words that mean ε in a file without one of those.
const CLEAR: [&str; 2] = ["lambda", "empty"];
/// What people use for ε when they cannot type it.
const STAND_INS: [&str; 16] =
    ["#", "$", "@", "&", "^", "_", "e", "null", "NULL", "nil", "£", "€", "vacio", "vacío", "vazio", "\\L"];

pub(super) fn is_clear_epsilon(text: &str) -> bool {
    text.len() < 12 && CERTAIN.iter().chain(&CLEAR).any(|spelling| text.to_lowercase() == *spelling)
}

/// Finds the file's ε and turns each use of it into `Kind::Epsilon`.
pub(super) fn mark_epsilon(
    bodies: &mut [Vec<Lexeme<'_>>],
    names: &Names<'_>,
    options: &ReadOptions,
    draft: &mut Draft<'_>,
) {
    let is_free = |lexeme: &Lexeme<'_>| {
        !matches!(lexeme.kind, Kind::Quoted | Kind::Bar)
            && (!names.contains(&lexeme.text)
                || lexeme.kind == Kind::Word && lexeme.text == "ε" && names.is_only_in_angles("ε"))
    };
    let spellings: Vec<String> = match options.epsilon.as_deref() {
        Some("none") => Vec::new(),
        Some(stated) => vec![stated.to_owned()],
        None => epsilon_spellings(bodies, is_free, draft),
    };
    for lexeme in bodies.iter_mut().flatten() {
        let is_sign = matches!(&*lexeme.text, "ε" | "%empty") && options.epsilon.as_deref() != Some("none");
        let is_spelled =
            (is_sign || spellings.iter().any(|spelling| *spelling == lexeme.text)) && is_free(lexeme);
        if is_spelled || lexeme.kind == Kind::Quoted && lexeme.text.is_empty() {
            lexeme.kind = Kind::Epsilon;
        }
    }
}

fn epsilon_spellings(
    bodies: Bodies<'_, '_>,
    is_free: impl Fn(&Lexeme<'_>) -> bool,
    draft: &mut Draft<'_>,
) -> Vec<String> {
    // Each possible spelling, with how often it is a whole alternative and how often part of one.
    let mut uses: Vec<(&str, usize, usize)> = Vec::new();
    for alternative in alternatives(bodies) {
        for lexeme in alternative.iter().filter(|lexeme| {
            (STAND_INS.contains(&&*lexeme.text) || is_clear_epsilon(&lexeme.text)) && is_free(lexeme)
        }) {
            let index = uses.iter().position(|known| known.0 == lexeme.text).unwrap_or_else(|| {
                uses.push((&lexeme.text, 0, 0));
                uses.len() - 1
            });
            if alternative.len() == 1 { uses[index].1 += 1 } else { uses[index].2 += 1 }
        }
    }
    for &(spelling, ..) in uses.iter().filter(|&&(spelling, whole, part)| {
        whole > 0 && part > 0 && spelling != "ε" && is_clear_epsilon(spelling)
    }) {
        draft.guess(
            format!("read {} as a terminal, as it also stands beside other symbols", code(spelling)),
            format!("--epsilon '{spelling}'"),
        );
    }
    uses.retain(|&(spelling, _, part)| part == 0 || spelling == "ε");
    let among = |class: &[&str]| -> Vec<String> {
        uses.iter()
            .map(|used| used.0.to_owned())
            .filter(|text| class.contains(&text.to_lowercase().as_str()))
            .collect()
    };
    let (certain, clear) = (among(&CERTAIN), among(&CLEAR));
    if let (Some(winner), Some(loser)) = (certain.first(), clear.first()) {
        draft.guess(
            format!("read {} as a terminal, as ε is written {}", code(loser), code(winner)),
            format!("--epsilon '{loser}'"),
        );
    }
    let is_written_blank =
        alternatives(bodies).any(|alternative| alternative.iter().all(|lexeme| lexeme.text.is_empty()));
    if !certain.is_empty() || !clear.is_empty() || is_written_blank {
        return if certain.is_empty() { clear } else { certain };
    }
    let Some(&(stand_in, ..)) =
        uses.iter().rev().max_by_key(|used| (!is_among_its_kind(bodies, used.0), used.1))
    else {
        return Vec::new();
    };
    if is_among_its_kind(bodies, stand_in) {
        if stand_in.len() == 1 {
            draft.guess(format!("read {} as a terminal", code(stand_in)), format!("--epsilon '{stand_in}'"));
        }
        return Vec::new();
    }
    draft.guess(format!("read {} as ε", code(stand_in)), "--epsilon none");
    vec![stand_in.to_owned()]
}

/// Whether a stand-in is one of a family of terminals: `true | false | null`, `+ | * | ^`, `d | e | f`.
fn is_among_its_kind(bodies: Bodies<'_, '_>, stand_in: &str) -> bool {
    let occurs = |text: &str| {
        bodies.iter().flatten().any(|lexeme| {
            lexeme.text.eq_ignore_ascii_case(text) && !lexeme.text.starts_with(char::is_uppercase)
                || text.len() > 1 && lexeme.text.eq_ignore_ascii_case(text)
        })
    };
    let in_list_of = |is_sibling: &dyn Fn(&Lexeme<'_>) -> bool, at_least: usize| {
        bodies.iter().filter(|body| body.iter().any(|lexeme| lexeme.text == stand_in)).all(|body| {
            let siblings = body.split(|lexeme| lexeme.kind == Kind::Bar);
            siblings.clone().count() > at_least
                && siblings
                    .into_iter()
                    .all(|sibling| matches!(sibling, [only] if is_sibling(only) || only.text == stand_in))
        })
    };
    let is_character = |lexeme: &Lexeme<'_>| lexeme.text.chars().count() == 1;
    match stand_in {
        "null" | "NULL" | "nil" => occurs("true") && occurs("false"),
        "e" => {
            occurs("d") && occurs("f") && in_list_of(&is_character, 0)
                || in_list_of(&|lexeme| matches!(&*lexeme.text, "E" | "pi"), 1)
        }
        "^" | "&" => {
            in_list_of(&|lexeme| lexeme.kind == Kind::Mark, 1)
                && (occurs("*") || occurs("~") || stand_in == "&" && occurs("^"))
                && in_list_of(&|lexeme| lexeme.kind == Kind::Mark, 2)
        }
        _ => in_list_of(&is_character, 5),
    }
}
