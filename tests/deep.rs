//! Deep input on a stack of 1 MB, which is what WebAssembly and the main thread on Windows have.
//! An overflow ends the whole test program. These tests matter most with `--no-default-features`,
//! where the stack cannot grow.

use gramtool::{
    AutomatonRequest, Error, EvalRequest, ExportTarget, ExprAlgorithm, Format, Formula, Grammar,
    Limit, Limits, ParseMethod, ParseRequest, Render, Style, TransformGoal,
};
use strum::VariantArray;

/// Far more levels than any recursion could take on such a stack.
const FAR: usize = 20_000;

fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    let thread = std::thread::Builder::new().stack_size(1 << 20);
    thread.spawn(test).unwrap().join().unwrap();
}

/// A depth that the limit just allows.
fn allowed() -> usize {
    Limits::default().get(Limit::Nesting) - 2
}

fn nest(open: &str, middle: &str, close: &str, depth: usize) -> String {
    format!("{}{middle}{}", open.repeat(depth), close.repeat(depth))
}

#[track_caller]
fn assert_too_deep(error: Error) {
    assert!(error.to_string().contains("levels of nesting"), "{error}");
}

#[test]
fn nested_rules_are_read_up_to_the_limit() {
    on_small_stack(|| {
        let files: [fn(usize) -> String; 5] = [
            |depth| format!("s = {} .", nest("( 'a' ", "'b'", " )*", depth)),
            |depth| format!("grammar G; s: {};", nest("('a' ", "'b'", ")*", depth)),
            |depth| format!("grammar G; s: T; T: {};", nest("('a' ", "'b'", ")*", depth)),
            |depth| format!("grammar G; s: T; T: {};", nest("~", "'b'", "", depth)),
            |depth| format!("grammar G; s: {};", nest("x=", "'b'", "", depth)),
        ];
        for file in files {
            let grammar: Grammar = file(allowed()).parse().unwrap();
            assert_eq!(grammar.show().unwrap().start, "s");
            assert_too_deep(file(FAR).parse::<Grammar>().unwrap_err());
        }
    });
}

#[test]
fn long_sets_and_deep_xml_are_read() {
    on_small_stack(|| {
        let set = format!("grammar G; s: T; T: [{}];", r"\p{Lu}a".repeat(FAR));
        let rule = "<production><left>S</left><right>a</right></production>";
        let filling = nest("<a>", "", "</a>", FAR);
        let xml = format!("<structure><type>grammar</type>{rule}{filling}</structure>");
        for file in [set, xml] {
            let grammar: Grammar = file.parse().unwrap();
            assert_eq!(grammar.show().unwrap().productions.len(), 1);
        }
    });
}

#[test]
fn a_deep_formula_has_its_value_or_passes_the_limit() {
    on_small_stack(|| {
        let shapes = [
            ("1+(", ")"),
            ("", "+1"),
            ("max(0,1+", ")"),
            ("x>9 ? 0 : 1+(", ")"),
        ];
        for (open, close) in shapes {
            for depth in [50, allowed(), 3 * allowed(), FAR] {
                match Formula::compile(&nest(open, "x", close, depth), &["x"]) {
                    Ok(mut formula) => assert_eq!(formula.eval(&[0.0]).unwrap(), depth as f64),
                    Err(error) => {
                        assert!(depth > 50 && !cfg!(feature = "cli"), "{error}");
                        assert!(error.to_string().contains("levels of nesting"), "{error}");
                    }
                }
            }
        }
    });
}

/// `A0 -> a A1`, and so on: a derivation has as many levels as there are rules.
fn chain(rules: usize) -> Grammar {
    let mut text = String::new();
    for rule in 0..rules {
        text += &format!("A{rule} -> a A{}\n", rule + 1);
    }
    format!("{text}A{rules} -> b").parse().unwrap()
}

#[test]
fn a_long_chain_of_rules_goes_through_the_commands() {
    on_small_stack(|| {
        let grammar = chain(5_000);
        assert_eq!(grammar.first_follow().unwrap().follow["A5000"], ["$"]);
        assert!(!grammar.table().unwrap().has_conflicts());
        assert!(grammar.automaton().unwrap().states.len() > 10_000);
        let checked = grammar.check().unwrap();
        assert_eq!(
            serde_json::to_value(checked).unwrap()["classes"]["ll1"],
            true
        );
        let normal = grammar.transform(TransformGoal::Cnf).unwrap().grammar;
        let compared = grammar.compare(&normal).unwrap();
        assert!(serde_json::to_value(compared).unwrap()["witness"].is_null());
    });
}

#[test]
fn the_longest_automaton_that_is_drawn_is_laid_out() {
    on_small_stack(|| {
        let rules = Limits::default().get(Limit::DrawnStates) - 3;
        let grammar: Grammar = format!("S -> {}", "a ".repeat(rules)).parse().unwrap();
        let mut request = AutomatonRequest::default();
        request.picture = true;
        let automaton = grammar.automaton_with(&request).unwrap();
        let picture = automaton.render(Format::Svg, Style::default()).unwrap();
        assert!(picture.matches("<rect").count() > rules);
    });
}

#[test]
fn the_deepest_regex_that_is_read_can_be_exported() {
    on_small_stack(|| {
        let shapes = [("(a", ")*"), ("(a|b", ")"), ("(", ")"), ("[a", "]")];
        for (open, close) in shapes {
            let file = |depth| format!("%token t /c{}/\nS -> t", nest(open, "d", close, depth));
            let mut depths = (1..300).rev().map(file);
            let grammar: Grammar = depths.find_map(|file| file.parse().ok()).unwrap();
            assert!(grammar.generate().is_ok());
            for &target in ExportTarget::VARIANTS {
                match grammar.export(target) {
                    Ok(exported) => assert!(exported.text.contains(['S', 's'])),
                    Err(error) => assert!(error.to_string().contains("`t`"), "{error}"),
                }
            }
        }
    });
}

#[test]
fn a_deep_expression_has_its_value_or_passes_the_limit() {
    on_small_stack(|| {
        for &algorithm in ExprAlgorithm::VARIANTS {
            let mut request = EvalRequest::default();
            request.expr.algorithm = algorithm;
            for (open, close) in [("(", ")"), ("1^", ""), ("abs(", ")"), ("", "*1")] {
                for depth in [10, allowed(), 3 * allowed(), FAR] {
                    match gramtool::eval_with(&nest(open, "1", close, depth), &request) {
                        Ok(evaluation) => assert_eq!(evaluation.value.unwrap(), "1"),
                        Err(error) if depth > 10 => assert_too_deep(error),
                        Err(error) => panic!("{algorithm:?}: {error}"),
                    }
                }
            }
        }
    });
}

#[test]
fn a_deep_tree_is_parsed_checked_and_written() {
    on_small_stack(|| {
        let grammar: Grammar = include_str!("../grammars/arithmetic.txt").parse().unwrap();
        for method in [ParseMethod::Ll1, ParseMethod::Descent, ParseMethod::Lalr] {
            let mut request = ParseRequest::default();
            request.method = Some(method);
            request.views.tree = true;
            request.views.infix = true;
            for depth in [30, 100, 1_000] {
                let input = nest("1+(", "1", ")", depth);
                let parsed = grammar.parse_with(&input, &request).unwrap();
                assert!(parsed.accepted);
                for format in [Format::Text, Format::Json, Format::Latex, Format::Svg] {
                    let written = parsed.render(format, Style::default()).unwrap();
                    assert!(written.contains('+'), "{format:?}");
                }
            }
        }
    });
}
