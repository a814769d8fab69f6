use super::{Obstacle, Reference};
use crate::analysis::Sets;
use crate::base::limits::Limits;
use crate::ll::LlTable;
use crate::parse::Lexer;
use crate::testing::{all_strings, language, random_grammars, replay, show};

#[test]
fn whatever_pest_says_is_what_brute_force_says() {
    let limits = Limits::default();
    let (mut inputs, mut judged) = (0, 0);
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
