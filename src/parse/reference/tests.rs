use super::room::Room;
use super::{Obstacle, Reference};
use crate::analysis::Sets;
use crate::base::limits::Limits;
use crate::lex::Lexer;
use crate::ll::LlTable;
use crate::notation::{ARITHMETIC, read_known};
use crate::testing::{all_strings, language, random_grammars, replay, show};

#[test]
fn whatever_pest_says_is_what_brute_force_says() {
    let limits = Limits::default();
    let mut inputs = 0;
    let mut judged = 0;
    for grammar in random_grammars(4000) {
        let sets = Sets::new(&grammar);
        let lexer = Lexer::new(&grammar, &sets).unwrap();
        let is_ll1 = LlTable::new(&grammar, &sets).is_ll1();
        let reference = Reference::new(&grammar, &limits);
        let sentences = language(&grammar, 4);
        for string in all_strings(&grammar, 4) {
            let words: Vec<String> = string.iter().map(|&t| grammar.text(t).into()).collect();
            let text = words.join(" ");
            let tokens = lexer.tokens(&text);
            let context = || format!("`{}` in {}", tokens.text, show(&grammar));
            let opinion = match &reference {
                Ok(reference) => reference.parse(&tokens),
                Err(obstacle) => Err(*obstacle),
            };
            inputs += 1;
            match opinion {
                Ok(Some(tree)) => assert_eq!(replay(&grammar, tree.leftmost_derivation()), string),
                Ok(None) => assert!(!sentences.contains(&words), "{}", context()),
                Err(Obstacle::HiddenLeftRecursion | Obstacle::OrderedChoice { .. }) if !is_ll1 => {
                    continue;
                }
                Err(obstacle) => panic!("{obstacle:?} for {}", context()),
            }
            judged += 1;
        }
    }
    assert!(judged * 10 > inputs * 8, "{judged} of {inputs}");
}

/// Whether pest accepts, given the room of a stack that cannot grow.
fn opinion_within_fixed_room(rules: &str, text: &str) -> Result<bool, Obstacle> {
    let grammar = read_known(rules);
    let limits = Limits::default();
    let tokens = Lexer::new(&grammar, &Sets::new(&grammar))
        .unwrap()
        .tokens(text);
    let tree = Reference::new(&grammar, &limits)?.parse_within(&tokens, Room::FIXED)?;
    Ok(tree.is_some())
}

fn on_stack(bytes: usize, run: impl FnOnce() + Send + 'static) {
    let thread = std::thread::Builder::new().stack_size(bytes);
    thread.spawn(run).unwrap().join().unwrap();
}

fn nested(open: &str, close: &str, levels: usize) -> String {
    format!("{}x{}", open.repeat(levels), close.repeat(levels))
}

#[test]
fn the_fixed_room_fits_into_half_a_megabyte() {
    on_stack(512 << 10, || {
        let deepest = nested("(", ")", 255);
        assert_eq!(
            opinion_within_fixed_room("S -> ( S ) | x", &deepest),
            Ok(true)
        );
        for text in [
            nested("(", ")", 42),
            nested("-", "", 42),
            nested("2^", "", 42),
            nested("-2^(1)+", "", 5000),
        ] {
            assert_eq!(opinion_within_fixed_room(ARITHMETIC.text, &text), Ok(true));
        }
    });
}

/// The stack is so large that pest's own measuring, which WebAssembly lacks, would let all pass.
#[test]
fn deeper_input_is_not_judged() {
    on_stack(64 << 20, || {
        for (rules, text) in [
            ("S -> ( S ) | x", nested("(", ")", 256)),
            ("S -> ( S ) | x", nested("(", "", 700)),
            (ARITHMETIC.text, nested("(", ")", 43)),
            (ARITHMETIC.text, nested("- ", "", 43)),
            (ARITHMETIC.text, nested("2e-3^", "", 43)),
            (ARITHMETIC.text, nested("(1+2)^", "", 43)),
            (ARITHMETIC.text, nested("1*(", ")", 43)),
        ] {
            assert_eq!(
                opinion_within_fixed_room(rules, &text),
                Err(Obstacle::TooMuchWork),
                "{text}"
            );
        }
    });
}

#[test]
fn endless_backtracking_is_given_up() {
    let rules = "S -> A a | B b | x; A -> ( S ); B -> ( S )";
    assert_eq!(
        opinion_within_fixed_room(rules, &nested("(", ")b", 5)),
        Ok(true)
    );
    assert_eq!(
        opinion_within_fixed_room(rules, &nested("(", ")b", 60)),
        Err(Obstacle::TooMuchWork)
    );
}
