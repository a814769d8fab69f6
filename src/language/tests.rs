use super::*;
use crate::base::limits::{Limit, Limits};
use crate::notation::{bundled, read_known};
use crate::testing::{language, random_grammars, replay, show, tree_counts};
use crate::transform::{Goal, transform};

#[test]
fn ambiguity_verdicts_agree_with_brute_force() {
    let mut limits = Limits::default();
    limits.set(Limit::SearchSteps, 3000);
    limits.set(Limit::RepairSteps, 50_000);
    for grammar in random_grammars(600) {
        let has_two_trees = tree_counts(&grammar, 4, 12)
            .values()
            .any(|&count| count > 1);
        match CheckFindings::new(&grammar, &limits, &mut ()).ambiguity {
            Ambiguity::Ambiguous(witness) => {
                assert_ne!(witness.trees[0], witness.trees[1]);
                assert!(
                    witness.trees.iter().all(
                        |tree| replay(&grammar, tree.leftmost_derivation()) == witness.sentence
                    )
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
        let check = CheckFindings::new(&read_known(bundled(name).unwrap().text), &limits, &mut ());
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

#[test]
fn compare_never_calls_different_languages_equivalent() {
    let mut limits = Limits::default();
    limits.set(Limit::CompareSteps, 20_000);
    let mut proved = 0;
    let mut different = 0;
    for (grammar, seed) in random_grammars(500).zip(0..) {
        // A rewriting has the same language, and with a production less it often has not.
        let goal = [Goal::Cnf, Goal::Gnf, Goal::Ll1, Goal::NoLeftRecursion][seed % 4];
        let rewritten = transform(&grammar, goal, 0, &limits).unwrap().grammar;
        let dropped = if seed % 3 == 0 {
            usize::MAX
        } else {
            seed % rewritten.productions().len().max(1)
        };
        let other = rewritten.with_productions(
            rewritten
                .productions()
                .iter()
                .enumerate()
                .filter(|&(index, _)| index != dropped)
                .map(|(_, production)| production.clone()),
        );
        if other.productions().len() > 40 {
            continue;
        }
        let ours = language(&grammar, 7.min(10 - grammar.terminals().len() * 4 / 3));
        let theirs = language(&other, 7.min(10 - grammar.terminals().len() * 4 / 3));
        let shortest = ours.symmetric_difference(&theirs).map(Vec::len).min();
        match compare([&grammar, &other], 0, &limits, &mut ()).verdict {
            Verdict::Different(difference) => {
                assert!(
                    dropped != usize::MAX && difference.only_in == 0,
                    "{}",
                    show(&grammar)
                );
                assert!(
                    shortest.map_or(difference.sentence.len() > 6, |length| length
                        == difference.sentence.len()
                        || length > 4),
                    "{}",
                    show(&grammar)
                );
                assert_eq!(
                    replay(&grammar, difference.tree.unwrap().leftmost_derivation()),
                    difference.sentence
                );
                different += 1;
            }
            verdict => {
                assert_eq!(
                    shortest,
                    None,
                    "{verdict:?} for {} and {}",
                    show(&grammar),
                    show(&other)
                );
                proved += usize::from(matches!(verdict, Verdict::Equivalent(_)));
            }
        }
    }
    assert!(
        proved > 100 && different > 100,
        "{proved} proved, {different} different"
    );
}

#[test]
fn equivalence_is_proved_for_differently_shaped_grammars() {
    for (first, second) in [
        ("S -> ( S ) S | ε", "L -> P L | ε; P -> ( L )"),
        ("S -> a S b | ε", "S -> a T | ε; T -> a T b | b"),
        ("S -> a S b | c", "S -> a a S b b | a c b | c"),
        (
            "E -> E + T | T; T -> T * F | F; F -> ( E ) | id",
            "E -> F R; R -> + E | * E | ε; F -> id | ( E )",
        ),
        ("S -> S a | S b | a", "S -> a T; T -> a T | b T | ε"),
    ] {
        let verdict = compare(
            [&read_known(first), &read_known(second)],
            0,
            &Limits::default(),
            &mut (),
        )
        .verdict;
        assert!(
            matches!(verdict, Verdict::Equivalent(_)),
            "{first}: {verdict:?}"
        );
    }
}

#[test]
fn generated_sentences_are_those_of_brute_force() {
    for grammar in random_grammars(400) {
        let expected = language(&grammar, 5);
        let spelled = |sentence: Sentence| {
            sentence
                .iter()
                .map(|&terminal| grammar.text(terminal).to_owned())
                .collect::<Vec<String>>()
        };
        let mut sentences = Sentences::new(&grammar);
        let mut budget = Limits::default().budget(Limit::CompareSteps);
        let listed: Vec<_> = (0..=5)
            .flat_map(|_| {
                if sentences.is_finished() {
                    Vec::new()
                } else {
                    sentences.next_length(&mut budget).unwrap()
                }
            })
            .map(spelled)
            .collect();
        assert_eq!(
            (listed.len(), listed.into_iter().collect()),
            (expected.len(), expected.clone()),
            "{}",
            show(&grammar)
        );
        let generator = Generator::new(&grammar);
        let random = generator.random(5, &mut crate::testing::rng(1));
        assert_eq!(random.is_some(), !expected.is_empty());
        assert!(
            random
                .into_iter()
                .chain(generator.one_for_each_production(5))
                .all(|sentence| expected.contains(&spelled(sentence)))
        );
    }
}
