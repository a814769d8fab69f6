//! Seeded random grammars, for ANTLR and with precedence declarations.

use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

fn pick(rng: &mut Pcg64, choices: &[&str]) -> String {
    choices.choose(rng).unwrap().to_string()
}

/// Rules with operators of every shape, which share tokens.
pub fn operator_rules(seed: u64) -> String {
    const SHAPES: &[&str] = &[
        "e @ e",
        "e @ e",
        "e (@ | @) e",
        "<assoc=right> e @ e",
        "e op e",
        "e e",
        "e @? e",
        "e @ @ e",
        "e @ e @ e",
        "<assoc=right> e @ e @ e",
        "@ e",
        "op e",
        "(@ | @) e",
        "e @",
        "e @ e @",
        "e @ (e)",
        "e (@ e)+",
        "@ s",
        "e @?? e",
        "(@ e)",
        "e @ e @?",
        "e (@ e)",
    ];
    let rng = &mut Pcg64::seed_from_u64(seed);
    let count = rng.random_range(2..=5);
    let mut alternatives: Vec<String> = (0..count).map(|_| pick(rng, SHAPES)).collect();
    alternatives.push("'x'".to_owned());
    alternatives.shuffle(rng);
    let top = pick(rng, &["e", "e", "e+", "e @ e | e", "e (@ e)*", "e @?"]);
    let mut rules = format!(
        "s : {top} ; e : {} ; op : @ | 'd' ;",
        alternatives.join(" | ")
    );
    while rules.contains('@') {
        rules = rules.replacen('@', &pick(rng, &["'a'", "'b'", "'c'"]), 1);
    }
    rules
}

/// Rules with groups, options and loops, greedy and lazy, and no left recursion.
pub fn loop_rules(seed: u64) -> String {
    let rng = &mut Pcg64::seed_from_u64(seed);
    let top = alternatives(rng, &["t", "u", "t", "u", "'a'"], 2);
    let middle = alternatives(rng, &["u", "u", "'a'", "'b'", "'b' s"], 1);
    let bottom = alternatives(rng, &["'a'", "'b'", "'a' t"], 1);
    format!("s : {top} ; t : {middle} ; u : {bottom} ;")
}

fn alternatives(rng: &mut Pcg64, atoms: &[&str], depth: usize) -> String {
    let mut sides = Vec::new();
    for _ in 0..rng.random_range(1..=2) {
        let mut side = Vec::new();
        for _ in 0..*[0, 1, 1, 1, 2, 2, 2, 3].choose(rng).unwrap() {
            let atom = match depth > 0 && rng.random_bool(0.25) {
                true => format!("({})", alternatives(rng, atoms, depth - 1)),
                false => pick(rng, atoms),
            };
            let suffixes = ["", "", "", "", "", "", "?", "?", "*", "+", "??", "*?", "+?"];
            side.push(atom + &pick(rng, &suffixes));
        }
        sides.push(side.join(" "));
    }
    sides.join(" | ")
}

/// A grammar in which most operator tokens, and some closing ones, have a precedence.
pub fn precedence_grammar(seed: u64) -> String {
    const SIDES: &[&str] = &[
        "e + e",
        "e - e",
        "e * e",
        "e = e",
        "e ? e : e",
        "e [ e ]",
        "e !",
        "~ e",
        "- e %prec NEG",
        "e . x",
        "e < e > e",
    ];
    let rng = &mut Pcg64::seed_from_u64(seed);
    let count = rng.random_range(2..=6);
    let sides: Vec<&str> = SIDES.sample(rng, count).copied().collect();
    let mut levels = vec![Vec::new(); 4];
    for word in sides.iter().flat_map(|side| side.split(' ')) {
        let chance = match word {
            "e" | "x" | "%prec" => 0.0,
            ":" | "]" | ">" => 0.4,
            "NEG" => 1.0,
            _ => 0.9,
        };
        let word = if word == "NEG" {
            word.to_owned()
        } else {
            format!("'{word}'")
        };
        if rng.random_bool(chance) && !levels.concat().contains(&word) {
            levels[rng.random_range(0..4)].push(word);
        }
    }
    let mut grammar = String::new();
    for level in levels.iter().filter(|level| !level.is_empty()) {
        let keyword = pick(rng, &["%left", "%left", "%right"]);
        grammar += &format!("{keyword} {}\n", level.join(" "));
    }
    let quoted = |word: &str| match word {
        "e" | "%prec" | "NEG" => word.to_owned(),
        _ => format!("'{word}'"),
    };
    let words: Vec<String> = (sides.join(" | ") + " | x")
        .split(' ')
        .map(quoted)
        .collect();
    format!(
        "{grammar}%%\ne : {} ;\n",
        words.join(" ").replace("'|'", "|")
    )
}
