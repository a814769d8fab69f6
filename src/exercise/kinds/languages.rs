//! Languages to write a grammar for.

use crate::base::diagnostic::Diagnostic;
use crate::base::limits::Limits;
use crate::exercise::brief::{Brief, unfit};
use crate::exercise::invent;
use crate::exercise::sheet::Sheet;
use crate::exercise::sheet_grammar::read_grammar;
use crate::grammar::Grammar;
use crate::notation::{Layout, print, read_known};
use crate::words::exercise::ADD_DESCRIPTION;
use rand::RngExt;
use rand_pcg::Pcg64;

const TASK: &str = "Write a context-free grammar for this language, like this: X -> y X | eps. \
    The first rule is that of the start symbol.";

/// A description and its grammar, with `$1`, `$2`, … for the letters.
fn family(level: usize, rng: &mut Pcg64) -> [String; 2] {
    let (j, k): (usize, usize) = (rng.random_range(1..=3), rng.random_range(2..=3));
    let times = |letter: &str, count: usize| vec![letter; count].join(" ");
    let power = |count: usize, name: &str| {
        if count == 1 {
            name.to_owned()
        } else {
            format!("({count}{name})")
        }
    };
    let pair = |description: &str, grammar: &str| [description.to_owned(), grammar.to_owned()];
    match (level, rng.random_range(0..4)) {
        (1, 0) => [
            format!("$1^{} $2^{}, for n >= 0", power(j, "n"), power(k, "n")),
            format!("S -> {} S {} | ε", times("$1", j), times("$2", k)),
        ],
        (1, 1) => [
            format!("$1^n $3 $2^{}, for n >= 1", power(j, "n")),
            format!("S -> $1 S {0} | $1 $3 {0}", times("$2", j)),
        ],
        (1, 2) => [
            format!("$1^n $2^(n+{j}), for n >= 0"),
            format!("S -> $1 S $2 | {}", times("$2", j)),
        ],
        (1, _) => pair(
            "W $3 R, where W is any string of $1 and $2, and R is W backwards",
            "S -> $1 S $1 | $2 S $2 | $3",
        ),
        (2, 0) => [
            format!(
                "$1^n $2^m $3^(n+{}m), for n >= 0 and m >= 0",
                if j == 1 { String::new() } else { j.to_string() }
            ),
            format!("S -> $1 S $3 | A; A -> $2 A {} | ε", times("$3", j)),
        ],
        (2, 1) => [
            format!("$1^n $2^m, for n >= m+{j} and m >= 0"),
            format!("S -> $1 S $2 | A; A -> $1 A | {}", times("$1", j)),
        ],
        (2, 2) => [
            format!("$1^n $2^m $3^m $4^{}, for n >= 0 and m >= 1", power(j, "n")),
            format!("S -> $1 S {} | A; A -> $2 A $3 | $2 $3", times("$4", j)),
        ],
        (2, _) => [
            format!("$1^n $2^{} $3^m $4^m, for n >= 1 and m >= 0", power(j, "n")),
            format!(
                "S -> A B; A -> $1 A {0} | $1 {0}; B -> $3 B $4 | ε",
                times("$2", j)
            ),
        ],
        (_, 0) => pair(
            "$1^i $2^j $3^k, where i = j or j = k (any of them may be 0)",
            "S -> A C | D B; A -> $1 A $2 | ε; B -> $2 B $3 | ε; C -> $3 C | ε; D -> $1 D | ε",
        ),
        (_, 1) => pair(
            "the strings of $1 and $2 with equally many of each, in any order, the empty one too",
            "S -> $1 S $2 S | $2 S $1 S | ε",
        ),
        (_, 2) => [
            format!(
                "$1^n $2^m, where m differs from {}n (either may be 0)",
                if j == 1 { String::new() } else { j.to_string() }
            ),
            {
                let short = crate::base::text::join(
                    (0..j).map(|count| format!("$1 A {}", times("$2", count))),
                    " | ",
                );
                format!(
                    "S -> $1 S {} | {short} | $2 B; A -> $1 A | ε; B -> $2 B | ε",
                    times("$2", j)
                )
            },
        ],
        (_, _) => [
            format!("$1^n $2^m, for n <= m <= {k}n and n >= 0"),
            format!(
                "S -> {} | ε",
                crate::base::text::join(
                    (1..=k).map(|count| format!("$1 S {}", times("$2", count))),
                    " | "
                )
            ),
        ],
    }
}

/// Hides the model grammar from a glance, and no more: `exercise solve` shows it to anyone.
fn mask(bytes: impl Iterator<Item = u8>) -> impl Iterator<Item = u8> {
    bytes
        .zip((0..=u8::MAX).cycle())
        .map(|(byte, index)| byte ^ index.wrapping_mul(37).wrapping_add(101))
}

pub(super) fn pose(sheet: Sheet, brief: &Brief<'_>, rng: &mut Pcg64) -> Result<Sheet, Diagnostic> {
    let (description, grammar) = match (brief.grammar, brief.description) {
        (Some(grammar), Some(description)) => (
            description.split_whitespace().collect::<Vec<_>>().join(" "),
            grammar.clone(),
        ),
        (Some(_), None) => {
            return Err(unfit("its language needs a description").hint(ADD_DESCRIPTION));
        }
        (None, _) => {
            let [description, rules] = family(brief.level, rng);
            let [description, rules] = invent::with_letters([&description, &rules], rng);
            (description, read_known(&rules))
        }
    };
    let digits: Vec<String> = mask(print(&grammar, Layout::Rules).bytes())
        .map(|byte| format!("{byte:02x}"))
        .collect();
    let key: String = digits
        .chunks(32)
        .map(|line| format!("\n{}", line.concat()))
        .collect();
    Ok(sheet
        .with("task", TASK)
        .with("language", description)
        .with("key", key))
}

pub(super) fn model(sheet: &Sheet, limits: &Limits) -> Result<Grammar, Diagnostic> {
    let digits: Vec<u8> = sheet
        .field("key")?
        .chars()
        .filter_map(|c| c.to_digit(16))
        .map(|digit| digit as u8)
        .collect();
    let text = String::from_utf8(
        mask(digits.chunks_exact(2).map(|pair| pair[0] * 16 + pair[1])).collect(),
    )
    .ok();
    text.and_then(|text| read_grammar(&text, limits))
        .ok_or_else(|| sheet.damaged("key"))
}
