//! The lexer against a matcher that tries every path, and on cases of each feature.

use super::{Dictionary, Lexer, Typist, identifier_length, number_length};
use crate::analysis::Sets;
use crate::base::limits::{Limit, Limits};
use crate::base::text::join;
use crate::notation::{Layout, print, read_known};
use crate::testing::rng;
use rand::RngExt;
use rand_pcg::Pcg64;

/// The tokens as `NAME:text`, with `?` for a stray.
fn split(grammar: &str, inputs: &[&str]) -> Vec<String> {
    let grammar = read_known(grammar);
    let lexer = Lexer::new(&grammar, &Sets::new(&grammar)).unwrap();
    let show = |text: &&str| {
        let tokens = lexer.tokens(text).whole().unwrap();
        let token = |at: usize| match tokens.is_stray(at) {
            true => format!("?:{}", tokens.lexeme(at)),
            false => format!(
                "{}:{}",
                grammar.text(tokens.terminals[at]),
                tokens.lexeme(at)
            ),
        };
        join((0..tokens.end()).map(token), " ")
    };
    inputs.iter().map(show).collect()
}

#[track_caller]
fn check(rules: &str, input: &str, expected: &str) {
    let grammar = format!("%lexer complete\n{rules}\ns -> 'A' | 'B' | 'C' | '+' | 'int'");
    assert_eq!(split(&grammar, &[input]), [expected]);
    let read = read_known(&grammar);
    assert!(read_known(&print(&read, Layout::Rules)).is_written_like(&read));
}

#[derive(Clone)]
enum Regex {
    OneOf(&'static str),
    Then(Box<[Regex; 2]>),
    Or(Box<[Regex; 2]>),
    Loop { body: Box<Regex>, is_lazy: bool },
    Call,
    LineStart,
    End,
}

impl Regex {
    fn random(rng: &mut Pcg64, depth: usize, has_lazy: bool) -> Regex {
        let letter =
            |rng: &mut Pcg64| Regex::OneOf(["a", "b", "é", "ab", "abé\n"][rng.random_range(0..5)]);
        if depth == 0 {
            return match rng.random_range(0..if has_lazy { 14 } else { 18 }) {
                14 | 15 => Regex::Call,
                16 => Regex::LineStart,
                17 => Regex::End,
                _ => letter(rng),
            };
        }
        let inner = |rng: &mut Pcg64| {
            let depth = rng.random_range(0..depth);
            Regex::random(rng, depth, has_lazy)
        };
        match rng.random_range(0..5) {
            0 | 1 => Regex::Then(Box::new([inner(rng), inner(rng)])),
            2 => Regex::Or(Box::new([inner(rng), inner(rng)])),
            _ => Regex::Loop {
                body: Box::new(Regex::Then(Box::new([letter(rng), inner(rng)]))),
                is_lazy: has_lazy && rng.random_bool(0.6),
            },
        }
    }

    fn written(&self) -> String {
        match self {
            Regex::OneOf(letters) => format!("[{}]", letters.replace('\n', "\\n")),
            Regex::Then(parts) => parts[0].written() + &parts[1].written(),
            Regex::Or(parts) => format!("(({})|({}))", parts[0].written(), parts[1].written()),
            Regex::Loop { body, is_lazy } => {
                format!("({})*{}", body.written(), if *is_lazy { "?" } else { "" })
            }
            Regex::Call => "(?&F)".to_owned(),
            Regex::LineStart => "(?m:^)".to_owned(),
            Regex::End => "$".to_owned(),
        }
    }
}

/// A way through a regex: the choices that it took, and where it first entered a lazy loop.
#[derive(Clone)]
struct Way {
    end: usize,
    choices: Vec<u8>,
    lazy_from: Option<usize>,
    /// How many choices had been taken as each character was read.
    read_after: Vec<usize>,
}

fn ways(regex: &Regex, fragment: &Regex, text: &[char], mut way: Way) -> Vec<Way> {
    let go = |regex: &Regex, way: Way| ways(regex, fragment, text, way);
    let choose = |way: &Way, choice: u8| {
        let mut way = way.clone();
        way.choices.push(choice);
        way
    };
    let only_if = |holds: bool, way: Way| if holds { vec![way] } else { Vec::new() };
    match regex {
        Regex::OneOf(letters) => {
            let holds = text.get(way.end).is_some_and(|&c| letters.contains(c));
            way.end += 1;
            way.read_after.push(way.choices.len());
            only_if(holds, way)
        }
        Regex::Then(parts) => (go(&parts[0], way).into_iter())
            .flat_map(|way| go(&parts[1], way))
            .collect(),
        Regex::Or(parts) => [0, 1]
            .into_iter()
            .flat_map(|choice| go(&parts[choice], choose(&way, choice as u8)))
            .collect(),
        Regex::Loop { body, is_lazy } => {
            way.lazy_from = way.lazy_from.or(is_lazy.then_some(way.end));
            let again = go(body, choose(&way, u8::from(*is_lazy))).into_iter();
            let again = again.flat_map(|way| go(regex, way));
            again.chain([choose(&way, u8::from(!is_lazy))]).collect()
        }
        Regex::Call => go(fragment, way),
        Regex::LineStart => only_if(way.end == 0 || text[way.end - 1] == '\n', way),
        Regex::End => only_if(way.end == text.len(), way),
    }
}

/// The end of the longest way that no preferred way has ended by accepting.
fn brute_force(regex: &Regex, fragment: &Regex, text: &[char], from: usize) -> usize {
    let start = Way {
        end: from,
        choices: Vec::new(),
        lazy_from: None,
        read_after: Vec::new(),
    };
    let mut all = ways(regex, fragment, text, start);
    all.sort_by(|a, b| (a.end, &a.choices).cmp(&(b.end, &b.choices)));
    let mut accepted: Vec<Way> = Vec::new();
    for way in all {
        let ends_it = |earlier: &Way| {
            earlier.end < way.end
                && way.lazy_from.is_some_and(|at| at <= earlier.end)
                && earlier.choices[..] < way.choices[..way.read_after[earlier.end - from]]
        };
        if !accepted.iter().any(ends_it) {
            accepted.push(way);
        }
    }
    accepted.last().map_or(from, |way| way.end)
}

#[test]
fn random_rules_split_as_by_brute_force() {
    for seed in 0..600 {
        let rng = &mut rng(seed);
        let has_lazy = seed % 2 == 0;
        let rules = [0; 3].map(|_| Regex::random(rng, 3, has_lazy));
        let fragment = Regex::Or(Box::new([
            Regex::OneOf("b"),
            Regex::Then(Box::new([Regex::OneOf("a"), Regex::random(rng, 2, false)])),
        ]));
        let names = ["A", "B", "C"];
        let mut grammar = format!("%lexer complete\n%fragment F /{}/\n", fragment.written());
        for (name, rule) in names.iter().zip(&rules) {
            grammar += &format!("%token {name} /{}/\n", rule.written());
        }
        grammar += "s -> 'A' | 'B' | 'C'";
        let mut inputs = Vec::new();
        let mut expected = Vec::new();
        for _ in 0..20 {
            let letter = |_| ['a', 'a', 'b', 'b', 'é', '\n'][rng.random_range(0..6)];
            let text: Vec<char> = (0..8).map(letter).collect();
            let mut tokens = Vec::new();
            let mut at = 0;
            while at < text.len() {
                let (mut name, mut end) = ("?", at);
                for (rule, rule_name) in rules.iter().zip(names) {
                    let found = brute_force(rule, &fragment, &text, at);
                    if found > end {
                        (name, end) = (rule_name, found);
                    }
                }
                end = end.max(at + 1);
                tokens.push(format!("{name}:{}", String::from_iter(&text[at..end])));
                at = end;
            }
            inputs.push(String::from_iter(text));
            expected.push(tokens.join(" "));
        }
        let inputs: Vec<&str> = inputs.iter().map(String::as_str).collect();
        assert_eq!(split(&grammar, &inputs), expected, "{grammar}");
    }
}

#[test]
fn lazy_loops_keep_the_longest_match() {
    check("%token A /a|ab|<.*?>/", "ab<x><y>", "A:ab A:<x> A:<y>");
    check("%token A /a|ab.*?c/", "abxcc", "A:abxc ?:c");
    check("%token A /a.*?b|a.*?c/", "axbxc", "A:axb ?:x ?:c");
    check("%token A /ab.*?c|a/", "abxcc", "A:abxc ?:c");
    let nested = "%fragment N /<#((?&N)|.)*?#>/\n%token A /(?&N)/\n%token B /b/";
    check(nested, "<#<#x#>y#>b<##>", "A:<#<#x#>y#> B:b A:<##>");
}

#[test]
fn modes_more_and_empty_matches() {
    let string = "%more /'/ push S\n%more /[^']/ in S\n%token A /'/ in S pop\n%token B /b/";
    check(string, "b'b x'b", "B:b A:'b x' B:b");
    check(string, "b'b", "B:b ?:'b");
    let leave =
        "%token A /a/ goto M\n%token B /a/ in M\n%skip /(?:)/ in M goto INITIAL\n%token C /c/";
    check(leave, "aaca", "A:a B:a C:c A:a");
    check(
        "%skip /x*/ push INITIAL\n%token A /a*/",
        "aya",
        "A:a ?:y A:a",
    );
    check("%token A /a/ push M\n%stray /\\z/ in M", "a", "A:a ?:");
    check("%token A /a/\n%stop /;/\n%echo /./", "a-a;a", "A:a A:a");
}

#[test]
fn context_counts_but_is_read_again() {
    let rules = "%token A /a+/ before /ab/\n%token B /a+/\n%token C /b/";
    check(rules, "aaabaa", "A:aa B:a C:b B:aa");
}

#[test]
fn a_complete_lexer_has_no_conveniences() {
    check("%token int /(?i)int/", "iNt 4$", "int:iNt ?:  ?:4 ?:$");
    check("%char /[+-]/\n%token D /d/", "+-dAε", "+:+ ?:- ?:d ?:A ?:ε");
    check("%token A /a\\r\\n/", "a\r\n", "A:a\r\n");
    check("%token A /a/\n%skip /\\n/", "a\r\na\r", "A:a A:a ?:\r");
}

#[test]
fn the_built_in_classes_are_those_of_expressions() {
    let grammar = read_known("s -> id | num");
    let lexer = Lexer::new(&grammar, &Sets::new(&grammar)).unwrap();
    let rng = &mut rng(1);
    for _ in 0..3000 {
        let letter = |_| ['1', '1', '.', 'e', '-', '_', 'é', '٣'][rng.random_range(0..8)];
        let text: String = (0..6).map(letter).collect();
        let length = identifier_length(&text).max(number_length(&text));
        let first = text.chars().next().unwrap().len_utf8();
        assert_eq!(lexer.split(&text).spans[0].range(), 0..length.max(first));
    }
}

#[test]
fn work_is_linear_or_refused() {
    let mut limits = Limits::default();
    limits.set(Limit::LexerSteps, 100_000);
    let is_read = |rules: &str, text: String| {
        let grammar = read_known(&format!("{rules}\ns -> 'A' | 'a' | num"));
        let lexer = Lexer::with_limits(&grammar, &Sets::new(&grammar), &limits).unwrap();
        lexer.tokens(&text).whole().is_ok()
    };
    assert!(is_read("%token A /a*b/", "a".repeat(1_000_000)));
    assert!(is_read("", "a".repeat(1_000_000)));
    assert!(!is_read("%token A /a/ before /a*/", "a".repeat(1_000_000)));
    let nested = "%fragment N /<((?&N)|.)*?>/\n%token A /(?&N)/";
    assert!(!is_read(nested, "<".repeat(1_000_000)));
}

/// The line that is typed for the one sentence of a grammar.
fn typed(rules: &str, sentence: &str) -> Option<String> {
    let grammar = read_known(&format!("%lexer complete\n{rules}\ns -> {sentence}"));
    let lexer = Lexer::new(&grammar, &Sets::new(&grammar)).unwrap();
    let symbols = grammar.productions()[0].rhs.iter();
    let sentence = Vec::from_iter(symbols.filter_map(|symbol| symbol.terminal()));
    let mut budget = Limits::default().budget(Limit::GenerateSteps);
    Typist::new(&lexer).line(&sentence, &mut budget)
}

#[test]
fn a_sentence_is_typed_through_fragments_modes_and_contexts() {
    let string = "%fragment D /[0-9]/\n%token N /(?&D)+/\n%more /</ push M\n%token S />/ in M pop";
    assert_eq!(typed(string, "'N' 'S' EOF").unwrap(), "1<>");
    let end_rule = "%skip / /\n%token A /;/\n%token B /[A-Z]+/\n%token EOF /\\z/";
    assert_eq!(typed(end_rule, "'B' 'A' 'EOF'").unwrap(), "B ;");
    let tags = "%skip / /\n%token A /a/\n%token B /</ push M\n%token C /c/ in M pop";
    assert_eq!(typed(tags, "'A' 'A' 'B' 'C' 'A'").unwrap(), "a a <c a");
    let call = "%skip / /\n%token A /f/ before /\\(/\n%token B /\\(/";
    assert_eq!(typed(call, "'A' 'B'").unwrap(), "f(");
    let commas = "%skip /,/\n%token A /a+/";
    assert_eq!(typed(commas, "'A' 'A'").unwrap(), "a,a");
    assert_eq!(typed("%token A /a+/", "'A' 'A'"), None);
}

#[test]
fn a_dictionary_finds_every_word_that_a_text_starts_with() {
    let words = ["", "a", "ab", "abεb", "b"].map(|word| (word.to_owned(), word));
    let dictionary = Dictionary::new(words.into_iter().collect());
    let found = |text| Vec::from_iter(dictionary.prefixes(text).iter().map(|word| *word.meaning));
    assert_eq!(found("abεba"), ["abεb", "ab", "a"]);
    assert_eq!(found("abε"), ["ab", "a"]);
    assert!(found("c").is_empty());
}
