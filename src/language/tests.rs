use super::*;
use crate::limits::{Limit, Limits};
use crate::notation::{bundled, read_known};
use crate::testing::{random_grammars, replay, show, tree_counts};

#[test]
fn ambiguity_verdicts_agree_with_brute_force() {
    let mut limits = Limits::default();
    limits.set(Limit::SearchSteps, 3000);
    limits.set(Limit::RepairSteps, 50_000);
    for grammar in random_grammars(600) {
        let has_two_trees = tree_counts(&grammar, 4, 12).values().any(|&count| count > 1);
        match Check::new(&grammar, &limits, &mut ()).ambiguity {
            Ambiguity::Ambiguous(witness) => {
                assert_ne!(witness.trees[0], witness.trees[1]);
                assert!(
                    witness
                        .trees
                        .iter()
                        .all(|tree| replay(&grammar, tree.leftmost_derivation()) == witness.sentence)
                );
            }
            verdict => assert!(!has_two_trees, "{verdict:?} for {}", show(&grammar)),
        }
    }
}

#[test]
fn the_bundled_grammars_separate_the_classes() {
    // LL(1), LR(0), SLR, LALR(1), LR(1).
    for (name, expected) in [
        ("lr0-not-ll1", "-++++"),
        ("slr-not-lr0", "+-+++"),
        ("ll1-not-slr", "+--++"),
        ("lalr-not-slr", "---++"),
        ("lr1-not-lalr", "----+"),
        ("ll1-not-lalr", "+---+"),
        ("palindromes", "-----"),
        ("matched-else", "--+++"),
        ("expr-precedence", "-----"),
        ("statements", "+-+++"),
    ] {
        let mut limits = Limits::default();
        limits.set(Limit::SearchSteps, 1000);
        let check = Check::new(&read_known(bundled(name).unwrap().text), &limits, &mut ());
        assert_eq!(
            check
                .classes
                .iter()
                .map(|class| if class.is_member.unwrap() { '+' } else { '-' })
                .collect::<String>(),
            expected,
            "{name}"
        );
    }
}
