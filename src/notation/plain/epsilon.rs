//! The decision of how a file spells ε.

use super::detect::{Bodies, alternatives};
use super::lexeme::{Kind, Lexeme, Names};
use crate::notation::ReadOptions;
use crate::notation::draft::Draft;
use crate::words::code;

/// Spellings that mean ε wherever they are a whole alternative.
const CERTAIN: &[&str] = &[
    "\\ε",
    "\\e",
    "épsilon",
    "эпсилон",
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
const STAND_INS: &[&str] = &[
    "#", "$", "@", "&", "^", "_", "~", "!", "?", "e", "null", "NULL", "Null", "nil", "NIL", "£",
    "€", "∅", "Ø", "ø", "vacio", "vacío", "vazio", "vide", "leer", "空", "\\L",
];

pub(super) fn is_clear_epsilon(text: &str) -> bool {
    text.len() < 16
        && CERTAIN
            .iter()
            .chain(&CLEAR)
            .any(|spelling| text.to_lowercase() == *spelling)
}

/// Finds the file's ε and turns each use of it into `Kind::Epsilon`.
pub(super) fn mark(
    bodies: &mut [Vec<Lexeme<'_>>],
    names: &Names<'_>,
    options: &ReadOptions,
    draft: &mut Draft<'_>,
) {
    let heads_rule = names.in_order.contains(&"ε") && !names.is_only_in_angles("ε");
    let is_free = |lexeme: &Lexeme<'_>| {
        let is_bare_sign = lexeme.kind == Kind::Word && lexeme.text == "ε" && !heads_rule;
        let is_nonterminal = names.contains(&lexeme.text) && !is_bare_sign;
        !matches!(lexeme.kind, Kind::Quoted | Kind::Bar) && !is_nonterminal
    };
    let spellings: Vec<String> = match options.epsilon.as_deref() {
        Some("none") => Vec::new(),
        Some(stated) => vec![stated.to_owned()],
        None => epsilon_spellings(bodies, is_free, draft),
    };
    for lexeme in bodies.iter_mut().flatten() {
        let is_sign =
            matches!(&*lexeme.text, "ε" | "%empty") && options.epsilon.as_deref() != Some("none");
        let is_spelled = (is_sign || spellings.iter().any(|spelling| *spelling == lexeme.text))
            && is_free(lexeme);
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
            (STAND_INS.contains(&&*lexeme.text) || is_clear_epsilon(&lexeme.text))
                && is_free(lexeme)
        }) {
            let index = uses
                .iter()
                .position(|known| known.0 == lexeme.text)
                .unwrap_or_else(|| {
                    uses.push((&lexeme.text, 0, 0));
                    uses.len() - 1
                });
            if alternative.len() == 1 {
                uses[index].1 += 1
            } else {
                uses[index].2 += 1
            }
        }
    }
    for &(spelling, ..) in uses.iter().filter(|&&(spelling, whole, part)| {
        let is_doubtful =
            whole > 0 && is_clear_epsilon(spelling) || spelling.eq_ignore_ascii_case("epsilon");
        part > 0 && spelling != "ε" && is_doubtful
    }) {
        draft.guess(
            format!(
                "read {} as a terminal, as it stands beside other symbols",
                code(spelling)
            ),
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
    let (certain, clear) = (among(CERTAIN), among(&CLEAR));
    if let (Some(winner), Some(loser)) = (certain.first(), clear.first()) {
        draft.guess(
            format!(
                "read {} as a terminal, as ε is written {}",
                code(loser),
                code(winner)
            ),
            format!("--epsilon '{loser}'"),
        );
    }
    let is_written_blank = alternatives(bodies)
        .any(|alternative| alternative.iter().all(|lexeme| lexeme.text.is_empty()));
    if !certain.is_empty() || !clear.is_empty() || is_written_blank {
        return if certain.is_empty() { clear } else { certain };
    }
    let Some(&(stand_in, ..)) = uses
        .iter()
        .rev()
        .max_by_key(|used| (!is_among_its_kind(bodies, used.0), used.1))
    else {
        return Vec::new();
    };
    if is_among_its_kind(bodies, stand_in) {
        let is_operator = matches!(stand_in, "^" | "&" | "~" | "!" | "?");
        if stand_in.len() == 1 && !is_operator {
            draft.guess(
                format!("read {} as a terminal", code(stand_in)),
                format!("--epsilon '{stand_in}'"),
            );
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
            lexeme.text == text || text.len() > 1 && lexeme.text.eq_ignore_ascii_case(text)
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
    let is_mark = |lexeme: &Lexeme<'_>| lexeme.kind == Kind::Mark;
    match stand_in {
        "null" | "NULL" | "Null" | "nil" | "NIL" => occurs("true") && occurs("false"),
        "e" => {
            let is_between_letters = occurs("d") && occurs("f") && in_list_of(&is_character, 0);
            let ends_letters = occurs("c") && occurs("d") && in_list_of(&is_character, 3);
            let is_constant = in_list_of(&|lexeme| matches!(&*lexeme.text, "E" | "pi"), 1);
            is_between_letters || ends_letters || is_constant
        }
        "^" | "&" => {
            let has_kindred = occurs("*") || occurs("~") || stand_in == "&" && occurs("^");
            has_kindred && in_list_of(&is_mark, 2)
        }
        "~" | "!" | "?" => in_list_of(&|_| true, 0),
        _ => in_list_of(&is_character, 5),
    }
}
