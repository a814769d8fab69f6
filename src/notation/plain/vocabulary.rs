//! Words that mean something in a grammar file, in the languages that courses are taught in.

/// Spellings that mean ε wherever they are a whole alternative.
const EPSILON_NAMES: [&str; 13] = [
    "ε",
    "λ",
    "eps",
    "epsilon",
    "épsilon",
    "эпсилон",
    "%empty",
    "\\ε",
    "\\e",
    "\\epsilon",
    "\\varepsilon",
    "\\lambda",
    "\\eps",
];
/// Words that mean ε in a file that has none of those.
const EMPTY_WORDS: [&str; 2] = ["lambda", "empty"];
/// What people write for ε when they cannot type it.
const STAND_INS: [&str; 45] = [
    "#",
    "$",
    "@",
    "&",
    "^",
    "_",
    "~",
    "!",
    "?",
    "e",
    "£",
    "€",
    "∅",
    "ø",
    "∈",
    "є",
    "ℇ",
    "ξ",
    "§",
    "□",
    "\u{fffd}",
    "null",
    "nil",
    "none",
    "nothing",
    "vacio",
    "vacío",
    "vazio",
    "vide",
    "leer",
    "vuoto",
    "пусто",
    "空",
    "空串",
    "\\l",
    "ep",
    "nulo",
    "\"",
    " ",
    ".",
    "rien",
    "nada",
    "nic",
    "gol",
    "cadena vacia",
];
/// Terminals that stand for a class of tokens.
const CLASSES: [&str; 9] = [
    "id",
    "num",
    "int",
    "ident",
    "identifier",
    "number",
    "digit",
    "real",
    "float",
];
/// Keywords that stay whole in a compact file.
const KEYWORDS: [&str; 17] = [
    "if", "then", "else", "while", "begin", "end", "true", "false", "and", "not", "or", "print",
    "other", "null", "const", "char", "bool",
];
/// Stems of the words that announce the start symbol.
const START: [&str; 14] = [
    "start",
    "axiom",
    "inicia",
    "initia",
    "inizia",
    "goal",
    "départ",
    "开始",
    "起始",
    "開始",
    "시작",
    "начал",
    "аксиом",
    "старт",
];
/// Stems of the words that announce a list of symbols.
const LISTS: [&str; 11] = [
    "termina",
    "variab",
    "variav",
    "variáv",
    "alphabet",
    "alfabet",
    "tokens",
    "symbols",
    "终结",
    "終端",
    "терминал",
];
const SET_NAMES: [&str; 11] = [
    "n", "v", "t", "e", "vn", "vt", "nt", "v_n", "v_t", "σ", "sigma",
];
/// Stems of the words that titles have.
const TITLES: [&str; 16] = [
    "gramm",
    "gramá",
    "gramat",
    "граммат",
    "produc",
    "produç",
    "produz",
    "rules",
    "regla",
    "regra",
    "règle",
    "文法",
    "产生式",
    "exerc",
    "exampl",
    "homework",
];
/// Words that sentences have, and that hardly any language has for keywords.
const FUNCTION_WORDS: [&str; 19] = [
    "the", "an", "any", "are", "be", "by", "this", "that", "which", "note", "means", "find",
    "first", "follow", "question", "language", "syntax", "bnf", "ebnf",
];

fn is_one_of(word: &str, words: &[&str]) -> bool {
    let folded = || word.chars().flat_map(char::to_lowercase);
    words.iter().any(|known| known.chars().eq(folded()))
}

fn has_stem(text: &str, stems: &[&str]) -> bool {
    let text = text.to_lowercase();
    stems.iter().any(|stem| text.contains(stem))
}

pub(super) fn names_epsilon(word: &str) -> bool {
    is_one_of(word, &EPSILON_NAMES)
}

pub(in crate::notation) fn means_empty(word: &str) -> bool {
    names_epsilon(word) || is_one_of(word, &EMPTY_WORDS)
}

pub(super) fn may_stand_for_epsilon(word: &str) -> bool {
    let misspells = |name: &str, slips: usize| {
        word.len().abs_diff(name.len()) <= 1
            && strsim::osa_distance(&word.to_lowercase(), name) <= slips
    };
    is_one_of(word, &STAND_INS) || misspells("epsilon", 2) || misspells("lambda", 1)
}

pub(super) fn is_class(word: &str) -> bool {
    is_one_of(word, &CLASSES)
}

pub(super) fn is_usual_terminal(word: &str) -> bool {
    CLASSES.contains(&word) || KEYWORDS.contains(&word)
}

pub(super) fn announces_start(label: &str) -> bool {
    has_stem(label, &START)
}

pub(super) fn announces_list(label: &str) -> bool {
    has_stem(label, &LISTS)
}

/// Whether a list is one of terminals, not of nonterminals.
pub(super) fn announces_terminals(label: &str) -> bool {
    let label = label.to_lowercase();
    ["termina", "tokens", "终结", "терминал"]
        .iter()
        .any(|stem| label.starts_with(stem))
}

/// `N`, `Vt` and the like, which may as well be nonterminals.
pub(super) fn is_set_name(label: &str) -> bool {
    is_one_of(label, &SET_NAMES)
}

pub(super) fn is_title(text: &str) -> bool {
    has_stem(text, &TITLES)
}

pub(super) fn is_function_word(word: &str) -> bool {
    is_one_of(word, &FUNCTION_WORDS)
}
