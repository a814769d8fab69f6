use super::*;
use crate::analysis::Sets;
use crate::base::limits::{Budget, Limit, Limits};
use crate::base::text::join;
use crate::grammar::{Grammar, ProductionId, Symbol, Terminal};
use crate::lex::Lexer;
use crate::ll::LlTable;
use crate::notation::{ARITHMETIC, read_known};
use crate::testing::{all_strings, language, random_grammars, replay, show, tree_counts};
use std::cmp::Reverse;
use std::ops::Range;

#[test]
fn a_planted_fault_is_reported() {
    use Agreement::*;
    let limits = Limits::default();
    for (rules, input, other) in [
        (ARITHMETIC.text, "1+2", "1-2"),
        ("S -> a S | b S | ε", "ab", "ba"),
        ("E -> E + n | E - n | n", "n+n", "n-n"),
        // Hidden left recursion, so that the second check has to find it.
        ("S -> A S a | b | c; A -> ε", "ba", "ca"),
    ] {
        let grammar = read_known(rules);
        let sets = Sets::new(&grammar);
        let lexer = Lexer::new(&grammar, &sets).unwrap();
        let parser = Parser::new(&LlTable::new(&grammar, &sets), None, &limits).unwrap();
        let checker = Checker::new(&grammar, parser.method, &limits);
        let compare = |text: &str, parsed: &str, postfix| {
            let ours = parser.parse(&lexer.tokens(parsed)).unwrap();
            let check = checker.check(&parser, &lexer.tokens(text), &ours, postfix);
            check.pest.ok().or_else(|| check.second?.agreement).unwrap()
        };
        assert_eq!(compare(input, input, None), SameTree);
        assert_eq!(compare(input, other, None), DifferentTrees);
        assert_eq!(compare(input, "?", None), OnlyOtherAccepts);
        assert_eq!(compare("?", input, None), OnlyOtherRejects);
        if rules == ARITHMETIC.text {
            assert_eq!(
                compare("8-3-2", "8-3-2", Some("8 3 2 - -")),
                DifferentPostfix
            );
        }
    }
}

/// A node of a tree, ordered so that the lesser is preferred: where its symbols end, then its
/// production. A tree is its nodes in preorder.
type Choice = (Reverse<Vec<usize>>, ProductionId);

/// Lists all trees in which no nonterminal derives itself over the same tokens.
struct BruteForce<'b> {
    grammar: &'b Grammar,
    input: &'b [Terminal],
    path: Vec<(Symbol, Range<usize>)>,
    budget: Budget,
}

impl BruteForce<'_> {
    fn trees(&mut self, symbol: Symbol, span: Range<usize>) -> Option<Vec<Vec<Choice>>> {
        let lhs = match symbol {
            Symbol::Terminal(own) if self.input[span.clone()] == [own] => {
                return Some(vec![vec![]]);
            }
            Symbol::Nonterminal(lhs) if !self.path.contains(&(symbol, span.clone())) => lhs,
            _ => return Some(Vec::new()),
        };
        self.path.push((symbol, span.clone()));
        let mut trees = Vec::new();
        for &production in self.grammar.productions_of(lhs) {
            let mut partial = vec![(vec![span.start], Vec::new())];
            for &child in self.grammar.rhs(production) {
                for (ends, below) in std::mem::take(&mut partial) {
                    let from = ends[ends.len() - 1];
                    for end in from..=span.end {
                        self.budget.spend(1).ok()?;
                        for tree in self.trees(child, from..end)? {
                            self.budget.spend(1).ok()?;
                            let ends = [&ends[..], &[end]].concat();
                            partial.push((ends, [below.clone(), tree].concat()));
                        }
                    }
                }
            }
            for (mut ends, below) in partial {
                if ends.last() == Some(&span.end) {
                    ends.resize(5, span.end);
                    trees.push([vec![(Reverse(ends), production)], below].concat());
                }
            }
        }
        self.path.pop();
        Some(trees)
    }
}

#[test]
fn of_several_trees_the_greediest_is_shown() {
    let limits = Limits::default();
    let (mut ambiguous, mut cyclic) = (0, 0);
    for grammar in random_grammars(1200) {
        let sets = Sets::new(&grammar);
        let table = LlTable::new(&grammar, &sets);
        let lexer = Lexer::new(&grammar, &sets).unwrap();
        let parsers = [Method::Earley, Method::Cyk]
            .map(|method| Parser::new(&table, Some(method), &limits).unwrap());
        for sentence in language(&grammar, 4) {
            let text = sentence.join(" ");
            let tokens = lexer.tokens(&text);
            let mut brute_force = BruteForce {
                grammar: &grammar,
                input: &tokens.terminals,
                path: Vec::new(),
                budget: limits.budget(Limit::RepairSteps).share(200),
            };
            let Some(trees) = brute_force.trees(grammar.start().into(), 0..tokens.end()) else {
                continue;
            };
            let best = trees.iter().min().unwrap().iter().map(|node| node.1);
            let best = ParseTree::from_derivation(&grammar, best);
            for parser in &parsers {
                let outcome = parser.parse(&tokens).unwrap();
                assert_eq!(
                    outcome.tree.as_ref(),
                    Some(&best),
                    "{text} in {}",
                    show(&grammar)
                );
                cyclic += usize::from(outcome.count == Some(TreeCount::Infinite));
            }
            assert_eq!(parsers[0].all_trees(&tokens, None, 3).unwrap()[0], best);
            ambiguous += usize::from(trees.len() > 1);
        }
    }
    assert!(ambiguous > 500 && cyclic > 300, "{ambiguous} {cyclic}");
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
    use strum::VariantArray;
    let mut limits = Limits::default();
    limits.set(Limit::RepairSteps, 2000);
    for grammar in random_grammars(250) {
        let sets = Sets::new(&grammar);
        let table = LlTable::new(&grammar, &sets);
        let lexer = Lexer::new(&grammar, &sets).unwrap();
        let parsers: Vec<Parser<'_>> = Method::VARIANTS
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
            let trees = parsers[0].all_trees(&lexer.tokens(&text), None, 8).unwrap();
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
