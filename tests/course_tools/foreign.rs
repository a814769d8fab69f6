//! Files that are refused by name, and typed rules that only look like them.

use crate::common::run_with_input;
use crate::{reading, show};
use gramtool::{File, Grammar, Limits, ReadOptions};

#[test]
fn each_is_refused_by_name_at_a_line() {
    let files = [
        ("pest", "sum = { n ~ (\"+\" ~ n)* }"),
        ("pest", "n = { ASCII_DIGIT+ }"),
        ("pest", "s = { n+ }\nn = { \"0\" | \"1\" }"),
        ("PEG", "Sum <- N '+' Sum / N"),
        ("PEG", "args: ','.arg+"),
        ("pegen", "sum[expr_ty]: sum '+' n"),
        ("Peggy", "sum = a:n \"+\" b:sum { return a + b; }"),
        ("Peggy", "s = n\nn \"number\"\n  = [0-9]+"),
        ("PEG", "s = \"a\" _\n_ = [ \\t]*"),
        ("Ohm", "Sums {\n  Sum = Sum \"+\" n -- plus\n | n\n}"),
        ("happy", "%name p\n%tokentype { T }\n%%\nS : n { 1 }"),
        ("lemon", "sum(A) ::= N(B). { A = B; }"),
        ("lemon", "e ::= MINUS e. [TIMES]\ne ::= N."),
        ("PLY", "def p_sum(p):\n    'sum : N'"),
        ("SLY", "    @_('sum PLUS N')\n    def sum(self, p): pass"),
        ("BNFC", "Add. E ::= E \"+\" E ;\nOne. E ::= \"1\" ;"),
        ("Coco/R", "COMPILER S\nPRODUCTIONS\nS = \"a\" .\nEND S."),
        ("JavaCC", "PARSER_BEGIN(S)\nPARSER_END(S)"),
        ("flex", "%{\n%}\n%%\n[0-9]+ return N;\n%%"),
        ("JFlex", "%%\n%cup\n%%\n\"+\" { return f(); }"),
        ("ocamllex", "rule token = parse eof { EOF }"),
        ("Alex", "%wrapper \"basic\"\ntokens :-\n $white+ ;"),
        ("tree-sitter", "module.exports = grammar({ name: 's' })"),
        ("LALRPOP", "grammar;\npub S: u8 = \"a\" => 1;"),
        ("SableCC", "Tokens\n a = 'a';\nProductions\n s = a;"),
        ("GOLD", "\"Start Symbol\" = <S>\n<S> ::= a"),
        (
            "Xtext",
            "grammar a.B with org.eclipse.xtext.common.Terminals",
        ),
        ("nearley", "s -> \"a\" {% id %}"),
        ("ML-Yacc", "%%\n%term A\n%pos int\n%%\ns : A ()"),
        ("racc", "class Calc\nrule\n s: 'a'\nend"),
        (
            "program",
            "#include <stdio.h>\nint main() {\n  puts(\"a: b\");\n  return 0;\n}",
        ),
    ];
    for (name, text) in files {
        let shown = run_with_input(&["show", "-"], text);
        assert_eq!(shown.status, 2, "{text}");
        assert!(shown.stderr.contains(name), "{text}\n{}", shown.stderr);
        assert!(shown.stderr.contains("<stdin>:"), "{text}");
    }
}

#[test]
fn typed_rules_are_not_mistaken_for_them() {
    for text in [
        "S -> { L } | return E ;\nL -> S L | ε\nE -> ! E | & id | E / E | ~ E",
        "list = { item } .\nitem = \"a\" | \"!\" item .",
        "list = { item \",\" }\nitem = { \"a\" | \"b\" }",
        "S <- a S b | c",
        "E ::= E '!' '&' E | 'a' '.' E",
        "e: '!' e | e '&' '&' e | 'x'",
        "E -> E + T { E.val = add(E.val, T.val) } | T\nT -> n",
        "1. S ::= a S ;\n2. S ::= b ;",
        "terminals = { a, b }\nvariables = { S }\nS -> a S | b",
        "start: NUM \"+\" NUM ;\nNUM: \"1\" ;",
        "S -> { System.out.println( E ) } | { new A( E ) }\nE -> n",
        "T -> {% if E %} T {% endif %} | text\nE -> id",
        "T <- F | T * F | T / F\nF <- ( T ) | !F | id",
        "T <- T / F\nT <- F\nF <- id",
        "%left TIMES\ne ::= MINUS e %prec TIMES.\ne ::= e TIMES N.",
        "P = ~\"a\" | \"b\"",
        "var = ${id}\nid = a | b",
        "COMPILER DESIGN\nPRODUCTIONS\nS -> a S | b",
        "Example:\n  let x = 1;\n  let y = 2;\n  print(x);\n\nS -> let id = n ; S | print ( id ) ;",
        "terminal a, b;\nnonterminal S;\nS ::= a S b | ε",
        "%token A\n%%\ns /* all */ : A { puts(yytext); } | s A",
        "%token A\n%{\n/*\n(* Pascal *)\n*/\n%}\n%%\ns : A | s 'c' ;",
    ] {
        assert_eq!(show(text, &[]).status, 0, "{text}");
    }
}

fn is_read(name: &str, text: &str) -> bool {
    let beside: Vec<File> = Vec::new();
    Grammar::read_in(
        name,
        text,
        &beside,
        &ReadOptions::default(),
        &Limits::default(),
    )
    .is_ok()
}

#[test]
fn an_ending_that_many_use_refuses_only_what_is_no_grammar() {
    for name in ["g.py", "g.c", "g.cf", "g.ll", "g.x"] {
        assert!(is_read(name, "# Name\n# Course\n# Date\nS -> a"), "{name}");
        assert!(is_read(name, "S : a S\n  | b"), "{name}");
        assert!(!is_read(name, "x = 1\ny = x + 2"), "{name}");
    }
    assert!(!is_read("g.go", "package a\nxs := []T{\n  b,\n  c,\n}"));
    assert!(!is_read("g.c", "p->next = q;\nq->next = p;"));
}

#[test]
fn statements_one_to_a_line_are_alternatives_if_the_names_are_used() {
    let statements = "  return Exp;\n  print(Exp);\n  let id = Exp;\n";
    for sign in [":", " =", " :="] {
        let text = format!("Stmt{sign}\n{statements}Exp{sign}\n  id\n  num\n");
        assert!(is_read("g.txt", &text), "{text}");
    }
    let labels = format!("public:\n{statements}private:\n{statements}");
    assert!(!is_read("g.txt", &labels));
}

#[test]
fn a_yacc_file_with_a_broken_prologue_is_no_program() {
    let text =
        "% {\n#include <stdio.h>\n%}\n%%\ns: ;\n%%\nint main() {\n  printf(\"a\");\n  return 0;\n}";
    let beside: Vec<File> = Vec::new();
    let read = Grammar::read_in(
        "g.y",
        text,
        &beside,
        &ReadOptions::default(),
        &Limits::default(),
    );
    assert!(!format!("{:?}", read.unwrap_err()).contains("foreign-notation"));
}

#[test]
fn code_in_a_typed_rule_gets_a_warning() {
    let shown = show("S -> S id { table.add(id) } | ε", &[]);
    assert_eq!(shown.status, 0);
    assert!(shown.stdout.contains("code-as-terminals"));
}

#[test]
fn rules_with_nothing_of_larks_own_are_not_read_as_lark() {
    let shown = show("start: A B\nA: \"a\"\nB: \"b\"", &[]);
    assert_eq!(reading(&shown), "start: A B § A: a § B: b");
}

#[test]
fn a_stated_notation_overrules_a_refusal() {
    let text = "s = { a ~ b }";
    assert_eq!(show(text, &[]).status, 2);
    assert_eq!(show(text, &["--notation", "bnf"]).status, 0);
}
