//! ANTLR's trees: those of a grammar for ANTLR, and those of a grammar that is exported to it.

mod random;

use crate::common::{json, run};
use gramtool::{ExportTarget, Grammar, ParseNode, ParseRequest};
use std::fs;
use std::process::Command;

/// Rules, an input, and the tree that ANTLR builds.
const CASES: &[[&str; 3]] = &[
    [
        "e : e op e | N ; op : '-' ;",
        "8-3-2",
        "(e (e (e 8) (op -) (e 3)) (op -) (e 2))",
    ],
    ["e : e e | N ;", "1 2 3", "(e (e (e 1) (e 2)) (e 3))"],
    [
        "e : <assoc=right> e '^' e | N ;",
        "1^2^3",
        "(e (e 1) ^ (e (e 2) ^ (e 3)))",
    ],
    [
        "e : e '*' e | '-' e | N ;",
        "1*-2*3",
        "(e (e 1) * (e - (e (e 2) * (e 3))))",
    ],
    ["e : '-' e | e '!' | N ;", "-1!", "(e (e - (e 1)) !)"],
    [
        "e : e '+' (e) | N ;",
        "1+2+3",
        "(e (e 1) + (e (e 2) + (e 3)))",
    ],
    [
        "e : e '+' (e) | e '+' e | e '*' e | N ;",
        "1+2*3",
        "(e (e (e 1) + (e 2)) * (e 3))",
    ],
    [
        "e : e '<' '<' e | e '+' e | e '<' e | N ;",
        "1<2+3<<4",
        "(e (e 1) < (e (e 2) + (e (e 3) < < (e 4))))",
    ],
    [
        "e : e '!' t | e '!' e | N ; t : N ;",
        "1!2",
        "(e (e 1) ! (e 2))",
    ],
    [
        "s : e '+' N ; e : e '+' e | N ;",
        "1+2+3",
        "(s (e (e 1) + (e 2)) + 3)",
    ],
    [
        "s : e ';' t ; e : e '*' e | e '+' e | N ; t : t '+' t | t '*' t | N ;",
        "1*2+3;1*2+3",
        "(s (e (e (e 1) * (e 2)) + (e 3)) ; (t (t 1) * (t (t 2) + (t 3))))",
    ],
    ["s : a b ; a : N | N N ; b : N* ;", "1 2", "(s (a 1) (b 2))"],
    ["s : a* b* ; a : N ; b : N ;", "1 2", "(s (a 1) (a 2))"],
    ["s : a+? b* a* ; a : N ; b : N ;", "1 2", "(s (a 1) (b 2))"],
    ["s : a?? b? ; a : N ; b : N ;", "1", "(s (b 1))"],
    ["s : ( | a)? b? ; a : N ; b : N ;", "1", "(s (b 1))"],
];

fn for_antlr(rules: &str) -> String {
    let first = rules.split(' ').next().unwrap();
    format!("grammar Exported;\nstart : {first} EOF ;\n{rules}\nN : [0-9] ;\nWS : ' ' -> skip ;\n")
}

/// The tree as ANTLR prints it, without our helpers and without the rule `start`.
fn our_tree(grammar: &Grammar, input: &str) -> String {
    fn words(nodes: &[ParseNode], at: usize) -> Vec<String> {
        match &nodes[at] {
            ParseNode::Nonterminal {
                symbol, children, ..
            } => {
                let inner = children.iter().flat_map(|&child| words(nodes, child));
                let inner: Vec<String> = inner.collect();
                match &inner[..] {
                    _ if symbol.contains('_') || symbol == "start" => inner,
                    [] => vec![symbol.clone()],
                    _ => vec![format!("({symbol} {})", inner.join(" "))],
                }
            }
            ParseNode::Token { text, .. } => vec![text.clone()],
            _ => unreachable!(),
        }
    }
    let mut request = ParseRequest::default();
    request.views.tree = true;
    match &grammar.parse_with(input, &request).unwrap().tree {
        Some(Some(nodes)) => words(nodes, 0).remove(0),
        _ => "rejected".to_owned(),
    }
}

#[test]
fn a_grammar_for_antlr_gets_antlrs_tree() {
    for [rules, input, tree] in CASES {
        let grammar = for_antlr(rules).parse().unwrap();
        assert_eq!(our_tree(&grammar, input), *tree, "{rules}");
    }
}

#[test]
fn the_text_says_whether_the_tree_is_antlrs() {
    let by_rule = for_antlr("e : e op e | N ; op : '-' ;");
    let absent = for_antlr("e : e e | t ; t : N '-'? ;");
    let indirect = for_antlr("e : b | N ; b : e '-' e ;");
    for (grammar, method, words) in [
        (&by_rule, "earley", "chosen by ANTLR's rules"),
        (&by_rule, "cyk", "chosen by ANTLR's rules"),
        (&by_rule, "lalr", "chosen by ANTLR's rules"),
        (&absent, "lalr", "not the one that ANTLR's rules choose"),
        (&indirect, "earley", "ANTLR refuses"),
    ] {
        let outcome = run(&["parse", "8-3-2", "-g", grammar, "--method", method]);
        let text = outcome.stdout.replace('\n', " ");
        assert!(text.contains("one of 2 trees"), "{outcome:#?}");
        assert!(text.contains(words), "{outcome:#?}");
        let parsed = json(&["parse", "8-3-2", "-g", grammar, "--method", method]);
        let checks = [&parsed["reference"], &parsed["second_check"]];
        assert!(
            checks.iter().any(|check| check["agrees"] == true),
            "{parsed}"
        );
    }
}

#[test]
fn infix_has_the_fewest_parentheses_that_keep_antlrs_tree() {
    let grammar = for_antlr("e : e '*' e | '-' e | e '+' e | '(' e ')' | N ;");
    for method in ["earley", "cyk", "lalr"] {
        for (input, infix) in [
            ("(1*-(2*3))+4", "1 * - 2 * 3 + 4"),
            ("(1*-2)*3", "1 * (- 2) * 3"),
        ] {
            let parsed = json(&["parse", input, "-g", &grammar, "--method", method]);
            assert_eq!(parsed["infix"], infix, "{method}");
        }
    }
}

#[test]
fn loops_are_drawn_without_nodes_unless_steps_name_them() {
    let grammar = for_antlr("s : a b c ; a : 'x' N* ; b : 'y' N* ; c : N* ;");
    let command = ["parse", "x12y3", "-g", &grammar, "--tree"];
    let drawn = run(&command).stdout;
    let lines = drawn.lines().filter(|line| line.contains('─'));
    let lines: Vec<&str> = lines.skip(1).map(str::trim_start).collect();
    let expected = [
        "├─ a",
        "│  ├─ x",
        "│  ├─ N:1",
        "│  └─ N:2",
        "├─ b",
        "│  ├─ y",
        "│  └─ N:3",
        "└─ c",
        "└─ ε",
    ];
    assert_eq!(lines, expected, "{drawn}");
    let with_steps = run(&[&command[..], &["--derivation"]].concat()).stdout;
    assert!(with_steps.contains("└─ a_rep"), "{with_steps}");
}

#[test]
fn levels_that_do_not_rank_as_antlr_does_are_reported() {
    for (rules, is_reported) in [
        (
            "e : e '[' e ']' | '-' e | e ('*' | '/') e | e '-' e | <assoc=right> e '?' e ':' e | N ;",
            false,
        ),
        ("e : e m e | e a e | N ; m : '*' ; a : '+' | '-' ;", false),
        ("e : e e | N ;", true),
        (
            "s : e ';' t ; e : e '*' e | e '+' e | N ; t : t '+' t | t '*' t | N ;",
            true,
        ),
    ] {
        let grammar = for_antlr(rules);
        for command in [
            &["table", "--method", "lalr"][..],
            &["parse", "1", "--method", "lalr"],
            &["transform", "--to", "ll1"],
            &["export", "--to", "yacc"],
        ] {
            let outcome = run(&[command, &["-g", &grammar]].concat());
            let is_said = outcome.stderr.contains("precedence levels");
            assert_eq!(is_said, is_reported, "{command:?} {outcome:#?}");
        }
    }
}

#[test]
fn long_expressions_take_linear_work_also_where_they_are_wrong() {
    let grammar = for_antlr("e : <assoc=right> e '^' e | e '*' e | e '+' e | '-' e | N ;");
    for piece in ["1+", "1^", "1*2+", "-1*"] {
        for (end, status) in [("1", 0), ("", 1)] {
            let input = piece.repeat(5_000) + end;
            let limit = "chart-steps=400000";
            let outcome = run(&["parse", &input, "-g", &grammar, "--quiet", "--limit", limit]);
            assert_eq!(outcome.status, status, "{piece}: {}", outcome.stderr);
        }
    }
}

#[test]
fn the_export_ranks_an_operator_by_its_first_token() {
    let declarations = "%right '='\n%right '?'\n%left '+'\n%left '['\n%%\n";
    let rule = "e : e '=' e | e '?' e ':' e | e '+' e | e '[' e ']' | 'x' ;";
    let file = run(&["export", &format!("{declarations}{rule}"), "--to", "antlr"]).stdout;
    let exported = file.parse().unwrap();
    for (input, tree) in [
        ("x+x[x]", "(e (e x) + (e (e x) [ (e x) ]))"),
        ("x=x?x:x", "(e (e x) = (e (e x) ? (e x) : (e x)))"),
        (
            "x+x?x:x=x",
            "(e (e (e x) + (e x)) ? (e x) : (e (e x) = (e x)))",
        ),
    ] {
        assert_eq!(our_tree(&exported, input), tree, "{file}");
    }
}

/// A file for ANTLR, and the grammar whose trees it should build.
struct Trial {
    file: String,
    grammar: Grammar,
    inputs: Vec<String>,
}

impl Trial {
    fn new(file: String, ours: &str) -> Trial {
        let command = [
            "generate",
            ours,
            "--random",
            "--count",
            "30",
            "--max-length",
            "11",
        ];
        let generated = json(&command);
        let sentences: Vec<Vec<String>> =
            serde_json::from_value(generated["sentences"].clone()).unwrap();
        let words = |sentence: &Vec<String>| sentence.join(" ").replace("EOF", "");
        Trial {
            file,
            grammar: ours.parse().unwrap(),
            inputs: sentences.iter().map(words).collect(),
        }
    }
}

/// Holds our trees to ANTLR's, and gives how many there were. It may refuse a grammar.
fn compare(trials: &[Trial]) -> usize {
    let folder = tempfile::tempdir().unwrap();
    let mut java = Command::new("java");
    let jars = [
        "antlr4",
        "antlr4-runtime",
        "antlr3-runtime",
        "stringtemplate4",
    ];
    let class_path = jars
        .map(|jar| format!("/usr/share/java/{jar}.jar"))
        .join(":");
    java.args(["-cp", &class_path, "Trees.java"]);
    fs::write(folder.path().join("Trees.java"), include_str!("Trees.java")).unwrap();
    for (index, trial) in trials.iter().enumerate() {
        let name = format!("G{index}");
        let path = folder.path().join(&name);
        let lines: String = trial
            .inputs
            .iter()
            .map(|input| format!("{input}\n"))
            .collect();
        fs::write(
            path.with_extension("g4"),
            trial.file.replace("Exported", &name),
        )
        .unwrap();
        fs::write(path.with_extension("inputs"), lines).unwrap();
        java.arg(name);
    }
    let output = java.current_dir(&folder).output().unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let printed = String::from_utf8(output.stdout).unwrap();
    let mut trees = printed.lines();
    let mut compared = 0;
    let mut differences = Vec::new();
    for Trial {
        file,
        grammar,
        inputs,
    } in trials
    {
        for (input, theirs) in inputs
            .iter()
            .zip(&mut trees)
            .filter(|pair| pair.1 != "refused")
        {
            compared += 1;
            let ours = our_tree(grammar, input);
            if ours != theirs {
                differences.push(format!("{file}{input}\nANTLR: {theirs}\nours:  {ours}\n"));
            }
        }
    }
    println!("{compared} trees, of which {} differ", differences.len());
    assert!(differences.is_empty(), "{}", differences.join("\n"));
    compared
}

#[test]
#[ignore = "needs antlr4 and a JDK"]
fn antlr_builds_the_trees_of_the_cases() {
    let trial = |[rules, input, _]: &[&str; 3]| Trial {
        file: for_antlr(rules),
        grammar: for_antlr(rules).parse().unwrap(),
        inputs: vec![input.to_string()],
    };
    let trials: Vec<Trial> = CASES.iter().map(trial).collect();
    assert_eq!(compare(&trials), CASES.len());
}

#[test]
#[ignore = "needs antlr4 and a JDK"]
fn antlr_builds_our_trees_of_random_grammars() {
    let operators = (0..150).map(random::operator_rules);
    let rules = operators.chain((0..200).map(random::loop_rules));
    let files = rules.map(|rules| for_antlr(&rules));
    let trials: Vec<Trial> = files.map(|file| Trial::new(file.clone(), &file)).collect();
    assert!(compare(&trials) > 3_000);
}

#[test]
#[ignore = "needs antlr4 and a JDK"]
fn antlr_builds_our_lalr_trees_from_an_export_that_has_no_warning() {
    let mut trials = Vec::new();
    for text in (0..150).map(random::precedence_grammar) {
        let grammar: Grammar = text.parse().unwrap();
        let exported = grammar.export(ExportTarget::Antlr).unwrap();
        if exported
            .diagnostics
            .iter()
            .all(|note| note.code != "ranked-by-order")
        {
            trials.push(Trial::new(exported.text, &text));
        }
    }
    println!("{} grammars", trials.len());
    assert!(trials.len() > 110);
    assert!(compare(&trials) > 2_000);
}
