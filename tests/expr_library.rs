//! Expressions through the library.

use gramtool::{
    Calculator, EvalRequest, ExprAlgorithm, ExprRequest, Limit, Limits, Operators, eval,
    eval_lines, expr_with,
};

#[test]
fn each_kind_of_mistake_has_its_code() {
    for (text, code) in [
        ("1 +", "missing-operand"),
        ("1 2", "missing-operator"),
        ("(1", "unclosed-bracket"),
        ("1)", "unopened-bracket"),
        ("1 @ 2", "stray-character"),
        ("sqrt(1, 2)", "wrong-arity"),
        ("x", "unknown-name"),
        ("f(1)", "unknown-function"),
        ("1 + true", "type-error"),
        ("1 / 0", "division-by-zero"),
        ("ln(0)", "out-of-domain"),
    ] {
        let result = eval(text).unwrap();
        assert_eq!(result.diagnostics[0].code, code, "{text}");
        assert_eq!(result.errors[0].message, result.diagnostics[0].message);
        assert_eq!(result.value, None);
    }
}

#[test]
fn a_mistake_has_the_number_of_its_line() {
    let text = "x = 2\n\n# a comment\nx / 0\nx + 1";
    let lines = eval_lines(text, &EvalRequest::default()).unwrap();
    let error = &lines.results[1].errors[0];
    assert_eq!((error.line, error.column), (4, 3));
    assert_eq!(lines.diagnostics[0].place.as_ref().unwrap().line, 4);
    assert_eq!(lines.results[2].value.as_deref(), Some("3"));
}

#[test]
fn a_calculator_keeps_its_variables_past_a_limit() {
    let mut limits = Limits::default();
    limits.set(Limit::NumberDigits, 10);
    let mut request = EvalRequest::default();
    request.expr.operators = Operators::built_in(&limits).unwrap();
    let mut calculator = Calculator::new(&request).unwrap();
    calculator.line("x = 99").unwrap();
    let error = calculator.line("x ^ x").unwrap_err();
    assert_eq!(error.diagnostics[0].code, "limit");
    let result = calculator.line("x + 1").unwrap().unwrap();
    assert_eq!(result.value.as_deref(), Some("100"));
}

#[test]
fn the_relations_keep_the_spelling_of_their_terminals() {
    let mut request = ExprRequest::default();
    request.operators = "ternary ? : 2 1\ninfix AND 3 4".parse().unwrap();
    request.algorithm = ExprAlgorithm::Relations;
    request.trace = true;
    let parsed = expr_with("a AND b ? c : d", &request).unwrap();
    let first = &serde_json::to_value(parsed).unwrap()["relations"][0];
    assert_eq!(first[""], "id");
    assert_eq!(first["AND"], "⋗");
    assert_eq!(first[":"], "⋗");
}

#[test]
fn all_algorithms_agree_on_later_lines_and_on_assignments() {
    let mut request = EvalRequest::default();
    request.expr.all_algorithms = true;
    let lines = eval_lines("x = 2\nx + 1\ny = 1 + * 2\nz =", &request).unwrap();
    let agreements: Vec<_> = lines.results.iter().map(|line| line.views.agree).collect();
    assert_eq!(agreements, [Some(true); 4]);
}
