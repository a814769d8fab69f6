use super::algorithm::{self, Algorithm};
use super::tree::Shape;
use super::*;
use crate::analysis::Sets;
use crate::base::diagnostic::Span;
use crate::base::limits::Limits;
use crate::lex::Lexer;
use crate::ll::LlTable;
use crate::parse::{Method, Parser, TreeCount};
use crate::testing::rng;
use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_pcg::Pcg64;

fn random_table(rng: &mut Pcg64) -> OperatorTable {
    let mut lines = Vec::new();
    let has_levels = rng.random_bool(0.4);
    for symbol in ["+", "*", "^", "<"] {
        let mut power = || rng.random_range(1..5) * 10;
        lines.push(if has_levels {
            format!("{} {symbol}", ["%left", "%right", "%nonassoc"][power() % 3])
        } else {
            format!("infix {symbol} {} {}", power(), power())
        });
    }
    lines.extend(
        [
            "prefix -",
            "prefix *",
            "postfix !",
            "postfix ~",
            "ternary ? : 21",
        ]
        .map(|start| format!("{start} {}", rng.random_range(2..10) * 5)),
    );
    lines.retain(|line| line.contains('+') || rng.random_bool(0.7));
    OperatorTable::read(&lines.join("\n"), &Limits::default()).unwrap()
}

fn random_tree(table: &OperatorTable, rng: &mut Pcg64) -> OperatorTree {
    fn grow(
        tree: &mut OperatorTree,
        table: &OperatorTable,
        rng: &mut Pcg64,
        size: usize,
    ) -> NodeId {
        let Some(operator) = table.operators.choose(rng).filter(|_| size > 0) else {
            let name = *["x", "y", "2"].choose(rng).unwrap();
            return tree.add(Shape::Atom, name, name, &[], Span::default());
        };
        let operands: Vec<NodeId> = (0..operator.arity())
            .map(|_| {
                let size = rng.random_range(0..size);
                grow(tree, table, rng, size)
            })
            .collect();
        tree.add(
            operator.shape,
            &operator.symbol,
            &operator.word,
            &operands,
            Span::default(),
        )
    }
    let mut tree = OperatorTree::default();
    grow(&mut tree, table, rng, 4);
    tree
}

fn pratt(table: &OperatorTable, text: &str) -> Option<Written> {
    algorithm::parse(
        Algorithm::Pratt,
        &Lexed::new(table, text),
        &Limits::default(),
        &mut (),
    )
    .ok()
}

#[test]
fn every_notation_reads_back_and_infix_has_the_fewest_parentheses() {
    for seed in 0..600 {
        let rng = &mut rng(seed);
        let table = random_table(rng);
        let tree = random_tree(&table, rng);
        let infix = table.infix(&tree);
        assert!(
            pratt(&table, &infix).unwrap().tree.is_like(&tree),
            "{infix}"
        );
        for (notation, text) in [
            (ExprForm::Prefix, tree.prefix()),
            (ExprForm::Postfix, tree.postfix()),
        ] {
            assert!(
                read(
                    &Lexed::new(&table, &text),
                    notation,
                    &Limits::default(),
                    &mut ()
                )
                .unwrap()
                .tree
                .is_like(&tree),
                "{text}"
            );
        }
        let operators: Vec<NodeId> = tree
            .nodes()
            .filter(|&node| tree.shape(node) != Shape::Atom)
            .take(7)
            .collect();
        for choice in (0..1u32 << operators.len())
            .filter(|choice| (choice.count_ones() as usize) < infix.matches('(').count())
        {
            let enclosed: Vec<bool> = tree
                .nodes()
                .map(|node| {
                    operators
                        .iter()
                        .position(|&own| own == node)
                        .is_some_and(|bit| choice >> bit & 1 == 1)
                })
                .collect();
            assert!(
                pratt(&table, &tree.infix(&enclosed)).is_none_or(|read| !read.tree.is_like(&tree)),
                "{infix} has too many"
            );
        }
    }
}

#[test]
fn all_algorithms_the_ll1_parser_and_pest_agree_on_trees_and_errors() {
    let arithmetic = OperatorTable::read(
        "%left + -\n%left * / %\nprefix - 25\n%right ^",
        &Limits::default(),
    )
    .unwrap();
    for seed in 0..900 {
        let rng = &mut rng(seed);
        let table = if seed % 3 == 2 {
            random_table(rng)
        } else {
            OperatorTable::standard()
        };
        let tree = random_tree(if seed % 3 == 0 { &arithmetic } else { &table }, rng);
        let text = tree
            .infix(
                &tree
                    .nodes()
                    .map(|_| rng.random_bool(0.15))
                    .collect::<Vec<bool>>(),
            )
            .replace('(', "( ");
        let mut words: Vec<&str> = text.split(' ').collect();
        if seed % 2 == 1 {
            let at = rng.random_range(0..words.len());
            words.splice(
                at..at + rng.random_range(0..2),
                ["(", ")", "+", "7", "@", ",", ":", "max(", "f(1,", ""]
                    .choose(rng)
                    .copied(),
            );
        }
        let text = words.join(" ");
        let opinions = cross_check(&Lexed::new(&table, &text), &Limits::default());
        assert!(
            opinions
                .iter()
                .all(|other| other.opinion.agrees_with(&opinions[0].opinion)),
            "{text}: {opinions:?}"
        );
        assert!(
            seed % 6 != 0
                || opinions
                    .iter()
                    .all(|each| matches!(each.opinion, Opinion::Tree(_))),
            "{text}: {opinions:?}"
        );
    }
}

#[test]
fn the_one_correct_tree_and_the_grammar_agree_with_pratt() {
    let limits = Limits::default();
    for seed in 0..120 {
        let rng = &mut rng(seed);
        let table = random_table(rng);
        let grammar = unambiguous_grammar(&table, &limits).unwrap();
        let sets = Sets::new(&grammar);
        let lexer = Lexer::new(&grammar, &sets).unwrap();
        let earley = Parser::new(
            &LlTable::new(&grammar, &sets),
            Some(Method::Earley),
            &limits,
        )
        .unwrap();
        for _ in 0..5 {
            let tree = random_tree(&table, rng);
            let text = tree.infix(&vec![false; tree.nodes().len()]);
            let tokens = lexer.tokens(&text);
            let (expected, outcome) = (pratt(&table, &text), earley.recognise(&tokens).unwrap());
            assert_eq!(
                outcome.count,
                Some(TreeCount::of(u32::from(expected.is_some()))),
                "{text}"
            );
            let Some(expected) = expected else { continue };
            assert!(
                Inference::new(&grammar, &sets, &lexer)
                    .read(&outcome.tree.unwrap(), &tokens)
                    .unwrap_or_else(|reason| panic!("{text}: {reason:?}"))
                    .tree
                    .is_like(&expected.tree),
                "{text}"
            );
            if let Ok(candidates) = all_trees(&expected, &table, &limits) {
                let correct: Vec<&Candidate> = candidates
                    .iter()
                    .filter(|candidate| candidate.broken.is_none())
                    .collect();
                assert_eq!(correct.len(), 1, "{text}");
                assert!(correct[0].is_weakly_correct, "{text}");
                assert!(correct[0].tree.is_like(&expected.tree), "{text}");
            }
        }
    }
}
