use super::*;
use crate::analysis::Sets;
use crate::limits::Limits;
use crate::ll::LlTable;
use crate::notation::{ARITHMETIC, read_known};
use crate::testing::{all_strings, language, random_grammars, replay, show, tree_counts};
use crate::words::join;

#[test]
fn ll1_agrees_with_pest_and_with_brute_force() {
    let limits = Limits::default();
    let mut tested = 0;
    for grammar in random_grammars(600) {
        let sets = Sets::new(&grammar);
        let table = LlTable::new(&grammar, &sets);
        let Some(reference) = Reference::new(&table) else {
            continue;
        };
        let (lexer, parser) = (
            Lexer::new(&grammar, &sets).unwrap(),
            Parser::new(&table, Some(Method::Ll1), &limits).unwrap(),
        );
        let sentences = language(&grammar, 4);
        for string in all_strings(&grammar, 4) {
            let words: Vec<String> = string.iter().map(|&t| grammar.text(t).to_owned()).collect();
            let text = words.concat();
            let tokens = lexer.tokens(&text);
            let outcome = parser.parse(&tokens).unwrap();
            assert_eq!(
                outcome.tree.is_some(),
                sentences.contains(&words),
                "{text} in {}",
                show(&grammar)
            );
            assert_eq!(outcome.tree.is_some(), outcome.errors.is_empty());
            assert!(
                outcome
                    .tree
                    .as_ref()
                    .is_none_or(|tree| replay(&grammar, tree.leftmost_derivation()) == string)
            );
            assert!(
                reference
                    .compare(&tokens, outcome.tree.as_ref(), None)
                    .unwrap()
                    .agrees(),
                "{text} in {}",
                show(&grammar)
            );
        }
        tested += 1;
    }
    assert!(tested > 100);
}

#[test]
fn a_planted_disagreement_is_reported() {
    let limits = Limits::default();
    for (rules, input, other) in [
        (ARITHMETIC.text, "1+2", "1-2"),
        ("S -> a S | b S | ε", "ab", "ba"),
    ] {
        let grammar = read_known(rules);
        let sets = Sets::new(&grammar);
        let table = LlTable::new(&grammar, &sets);
        let (lexer, parser) = (
            Lexer::new(&grammar, &sets).unwrap(),
            Parser::new(&table, None, &limits).unwrap(),
        );
        let tree = |text: &str| parser.parse(&lexer.tokens(text)).unwrap().tree;
        let compare = |text: &str, ours: Option<ParseTree>, postfix| {
            Reference::new(&table)
                .unwrap()
                .compare(&lexer.tokens(text), ours.as_ref(), postfix)
                .unwrap()
        };
        assert_eq!(compare(input, tree(input), None), Comparison::BothAccept);
        assert_eq!(
            compare(input, tree(other), None),
            Comparison::DifferentTrees
        );
        assert_eq!(compare(input, None, None), Comparison::OnlyPestAccepts);
        assert_eq!(compare("?", tree(input), None), Comparison::OnlyPestRejects);
        if input == "1+2" {
            assert_eq!(
                compare("8-3-2", tree("8-3-2"), Some("8 3 2 - -")),
                Comparison::DifferentTrees
            );
        }
    }
}

#[test]
fn words_are_read_as_the_right_terminals() {
    for (rules, input, expected) in [
        ("S -> a S b | ε", "aabb", "a a b b"),
        ("E -> id + id | if id", "id+iffy if x", "id + id if id"),
        ("E -> id + num", "x1+2.5e-3", "id + num"),
        ("E -> id + id", "1+2", "id + id"),
        ("E -> int + int", "1+int", "int + int"),
        ("D -> int id", "int x 5", "int id id"),
        ("S -> a S b | num", "aa1bb", "a a num b b"),
        ("S -> < | <= | =", "<=<", "<= <"),
        (
            "%token W /[a-z]+/\n%skip /#.*/\nS -> W to",
            "to top # no",
            "to W",
        ),
        ("%token N /a|ab/\nS -> N", "ab", "N"),
    ] {
        let grammar = read_known(rules);
        let tokens = Lexer::new(&grammar, &Sets::new(&grammar))
            .unwrap()
            .tokens(input);
        assert_eq!(
            join(
                tokens.terminals[..tokens.end()]
                    .iter()
                    .map(|&t| grammar.name(t)),
                " "
            ),
            expected,
            "{input}"
        );
    }
}

#[test]
fn all_methods_agree_on_verdict_and_tree_and_count_as_brute_force_does() {
    use clap::ValueEnum;
    let mut limits = Limits::default();
    limits.set(crate::limits::Limit::RepairSteps, 2000);
    for grammar in random_grammars(250) {
        let sets = Sets::new(&grammar);
        let table = LlTable::new(&grammar, &sets);
        let lexer = Lexer::new(&grammar, &sets).unwrap();
        let parsers: Vec<Parser<'_>> = Method::value_variants()
            .iter()
            .filter_map(|&method| Parser::new(&table, Some(method), &limits).ok())
            .collect();
        let (low, high) = (tree_counts(&grammar, 3, 18), tree_counts(&grammar, 3, 26));
        for string in all_strings(&grammar, 3) {
            let text = join(string.iter().map(|&terminal| grammar.text(terminal)), " ");
            let expected = match (low.get(&string), high.get(&string)) {
                (low, Some(&high)) if low != Some(&high) || high == u64::MAX => {
                    "infinite".to_owned()
                }
                (_, high) => high.unwrap_or(&0).to_string(),
            };
            for parser in &parsers {
                let context = format!("{:?} on `{text}` with {}", parser.method, show(&grammar));
                let has_conflicts = !parser.notes.is_empty();
                let Ok(outcome) = parser.parse(&lexer.tokens(&text)) else {
                    assert!(has_conflicts, "{context}");
                    continue;
                };
                assert_eq!(outcome.count.unwrap().to_string(), expected, "{context}");
                assert!(
                    outcome.tree.is_some() == (expected != "0") || has_conflicts,
                    "{context}"
                );
                assert_eq!(
                    outcome.tree.is_some(),
                    outcome.errors.is_empty(),
                    "{context}"
                );
                assert!(
                    outcome
                        .tree
                        .is_none_or(|tree| replay(&grammar, tree.leftmost_derivation()) == string),
                    "{context}"
                );
            }
            let trees = parsers[0].all_trees(&lexer.tokens(&text), 8).unwrap();
            assert_eq!(trees.len(), expected.parse().unwrap_or(8).min(8));
            assert!(
                trees
                    .iter()
                    .enumerate()
                    .all(|(index, tree)| !trees[..index].contains(tree)
                        && replay(&grammar, tree.leftmost_derivation()) == string)
            );
        }
    }
}
