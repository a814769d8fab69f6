//! Parsing through the library.

use gramtool::{Grammar, ParseMethod, ParseNode, ParseRequest};

fn by(method: ParseMethod) -> ParseRequest {
    let mut request = ParseRequest::default();
    request.method = Some(method);
    request
}

#[test]
fn threads_that_share_a_grammar_get_their_own_verdicts() {
    let grammar: Grammar = "S -> a S b | ε".parse().unwrap();
    std::thread::scope(|scope| {
        for depth in [1, 50, 200] {
            let grammar = &grammar;
            scope.spawn(move || {
                let sentence = "a".repeat(depth) + &"b".repeat(depth);
                for _ in 0..20 {
                    for (input, is_right) in [(&sentence[..], true), (&sentence[1..], false)] {
                        let parsed = grammar.parse(input).unwrap();
                        assert_eq!(parsed.accepted, is_right);
                        assert!(parsed.reference.as_ref().unwrap().agrees);
                    }
                }
            });
        }
    });
}

#[test]
fn pest_is_left_without_a_call_limit() {
    let grammar: Grammar = "S -> a".parse().unwrap();
    assert!(grammar.parse("a").unwrap().reference.is_some());
    let many_calls = pest::state::<(), _>("", |mut state| {
        for _ in 0..6_000_000 {
            state = state.sequence(Ok)?;
        }
        Ok(state)
    });
    assert!(many_calls.is_ok());
}

#[test]
fn deep_input_is_parsed_on_a_small_stack() {
    let parse_deep = || {
        let arithmetic = gramtool::bundled_grammar("arithmetic").unwrap().text;
        let input = format!("{}x{}", "(".repeat(5000), ")".repeat(5000));
        for rules in [arithmetic, "S -> ( S ) | x"] {
            let parsed = rules.parse::<Grammar>().unwrap().parse(&input).unwrap();
            assert!(parsed.accepted);
            if cfg!(feature = "cli") {
                assert!(parsed.reference.as_ref().unwrap().agrees);
            } else {
                assert!(
                    parsed
                        .no_reference
                        .as_ref()
                        .unwrap()
                        .starts_with("pest cannot judge")
                );
                assert!(parsed.second_check.as_ref().unwrap().agrees);
            }
        }
    };
    let thread = std::thread::Builder::new().stack_size(1 << 20);
    thread.spawn(parse_deep).unwrap().join().unwrap();
}

#[test]
fn each_kind_of_syntax_error_has_its_code_and_place() {
    let grammar: Grammar = "S -> a S b | ε".parse().unwrap();
    for (input, code, line, column) in [
        ("aab", "unexpected-end", 1, 4),
        ("ab\n b", "unexpected-token", 2, 2),
        ("a?b", "unknown-token", 1, 2),
    ] {
        let parsed = grammar.parse(input).unwrap();
        let error = parsed.diagnostics.last().unwrap();
        let place = error.place.as_ref().unwrap();
        assert_eq!((error.code, place.line, place.column), (code, line, column));
    }
}

#[test]
fn a_refusal_comes_with_the_notes_that_explain_it() {
    let grammar: Grammar = "E -> E + n | n".parse().unwrap();
    let error = grammar.parse_with("n", &by(ParseMethod::Ll1)).unwrap_err();
    assert_eq!(error.diagnostics[0].code, "not-ll1");

    let grammar: Grammar = "S -> A S a | b; A -> ε".parse().unwrap();
    let error = grammar.parse_with("a", &by(ParseMethod::Lr0)).unwrap_err();
    let codes: Vec<&str> = error.diagnostics.iter().map(|found| found.code).collect();
    assert!(
        codes.ends_with(&["yacc-defaults", "endless-reductions"]),
        "{codes:?}"
    );
}

#[test]
fn only_what_is_asked_for_is_given() {
    let grammar: Grammar = "E -> E + E | n".parse().unwrap();
    let plain = grammar.parse("n+n+n+n").unwrap();
    assert_eq!(plain.tree_count.as_ref().unwrap().to_u64(), Some(5));
    assert!(plain.tree.is_none() && plain.derivations.is_none() && plain.trace.is_none());

    let mut request = ParseRequest::default();
    request.views.tree = true;
    let nodes = grammar
        .parse_with("n", &request)
        .unwrap()
        .findings
        .tree
        .flatten()
        .unwrap();
    assert!(matches!(
        nodes[..],
        [
            ParseNode::Nonterminal { production: 2, .. },
            ParseNode::Token { .. }
        ]
    ));
    assert_eq!(grammar.parse_with("+", &request).unwrap().tree, Some(None));
}
