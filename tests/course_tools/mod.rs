//! The files of CUP, Menhir, lark and JFLAP 8, and those that are refused by name.

mod foreign;

use super::common::{run, run_with_input};
use super::{reading, show};
use gramtool::{File, Grammar, Limits, ReadOptions};

fn read(text: &str, notation: &str) -> String {
    reading(&show(text, &["--notation", notation]))
}

fn shift_reduce(text: &str) -> u64 {
    let flags = [
        "table",
        "-",
        "--method",
        "lalr",
        "--summary",
        "--format",
        "json",
    ];
    let summary = run_with_input(&flags, text).json();
    summary["shift_reduce"].as_u64().unwrap()
}

fn read_beside(name: &str, text: &str, other: File) -> Grammar {
    let options = ReadOptions::default();
    Grammar::read_in(name, text, &vec![other], &options, &Limits::default()).unwrap()
}

#[track_caller]
fn assert_verdicts(grammar: &Grammar, good: &[&str], bad: &[&str]) {
    for input in good.iter().chain(bad) {
        let is_accepted = grammar.parse(input).unwrap().accepted;
        assert_eq!(is_accepted, good.contains(input), "{input}");
    }
}

#[test]
fn cup_numbers_a_mid_rule_action_before_its_rule() {
    let text = "import java.util.*; parser code {: char c = '}'; :}\n\
                terminal A, B; terminal java.util.List<int[]> C;\nnon terminal Integer s;\n\
                s ::= A:a {: f(); :} {: g(); :} B {: RESULT = a; :} | C | error | ;";
    let expected = "NT$0: ε § s: A NT$0 B ¦ C ¦ error ¦ ε";
    assert_eq!(reading(&show(text, &[])), expected);
}

#[test]
fn in_cup_any_precedence_beats_none() {
    let grammar = |precedence: &str| {
        format!(
            "terminal IF, ELSE, X, Y; non terminal s; precedence left {precedence};\n\
             s ::= IF s | IF s ELSE s | X | Y;"
        )
    };
    assert_eq!(shift_reduce(&grammar("ELSE")), 0);
    assert_eq!(shift_reduce(&grammar("Y")), 1);
}

#[test]
fn menhir_skips_ocaml_and_expands_its_library() {
    let text = "%{ let s = \"%}\" (* %} *) %}\n%token A C \",\"\n%start <int -> [> `A]> s\n%%\n\
                (* a (* nested *) \"*)\" *)\n\
                s: | x = separated_list(\",\", A); C { '}', \"{\", (x' : 'a), {|}|} }\n\
                | A | C {}";
    let list = "separated_nonempty_list_C_A";
    assert_eq!(
        reading(&show(text, &[])),
        format!(
            "s: loption_{list} C ¦ A ¦ C § loption_{list}: ε ¦ {list} § {list}: A ¦ A C {list}"
        )
    );
}

#[test]
fn menhir_reads_let_rules_anonymous_rules_and_rules_as_arguments() {
    let text = "%token A B\n%start <t> s\n%%\nlet s := ~ = twice(option, A); <F>\n\
                | (x, _) = list(A; B | B); { x }\nlet twice(F, X) == F(X); F(X)";
    assert_eq!(
        reading(&show(text, &[])),
        "s: option_A option_A ¦ list_group § option_A: ε ¦ A § \
         list_group: ε ¦ A B list_group ¦ B list_group"
    );
}

#[test]
fn precedence_reaches_an_operator_rule_only_if_it_is_inline() {
    let grammar = |flag: &str| {
        format!(
            "%token N P T\n%left P\n%left T\n%start <int> e\n%%\n\
             e: e op e {{}} | N {{}}\n{flag} op: P {{}} | T {{}}"
        )
    };
    assert_eq!(shift_reduce(&grammar("%inline")), 0);
    assert_eq!(shift_reduce(&grammar("")), 2);
}

#[test]
fn endless_expansions_and_wrong_uses_are_errors() {
    for rules in [
        "s: f(A) {}\nf(X): f(list(X)) {}",
        "s: t {}\n%inline t: A t {}",
        "s: list(A, A) {}",
        "s: list {}",
        "s: t A {}\n%inline t: A %prec A {}",
        "s: A { \" }",
    ] {
        let text = format!("%token A\n%%\n{rules}");
        assert_eq!(read(&text, "menhir"), "status 2", "{rules}");
    }
}

#[test]
fn ocamllex_gives_keywords_strings_and_nested_comments() {
    let lexer = r#"{ open Parser
        let table = Hashtbl.create 3
        let () = List.iter (fun (k, t) -> Hashtbl.add table k t) ["let", LET] }
        let letter = ['a'-'z'] # 'q'
        rule token = parse
        | [' ' '\010'] { token lexbuf }
        | "(*" { comment lexbuf; token lexbuf }
        | "{" { counted 0 lexbuf }
        | '"' { TEXT (text lexbuf) }
        | letter+ as s { try Hashtbl.find table s with Not_found -> ID s }
        | eof { EOF }
        and comment = parse "*)" { () } | "(*" { comment lexbuf; comment lexbuf }
        | _ { comment lexbuf }
        and counted n = parse '{' { counted (n + 1) lexbuf }
        | '}' { if n = 0 then token lexbuf else counted (n - 1) lexbuf } | _ { counted n lexbuf }
        and text = parse '"' { "" } | _ as c { (match c with _ -> "") ^ text lexbuf }"#;
    let rules = "%token LET ID TEXT EOF\n%start <unit> s\n%%\ns: LET ID TEXT EOF {}";
    assert_verdicts(
        &read_beside("parser.mly", rules, File::new("lexer.mll", lexer)),
        &["let lets \"a (* b\"\n", "let (* (* *) *) x {{}} \"\""],
        &[
            "let let \"\"",
            "let q \"\"",
            "let x \"",
            "let x \"\" (* (* *)",
            "let x \"\" {{}",
        ],
    );
}

#[test]
fn a_text_before_a_token_need_not_be_a_keyword() {
    let lexer = "rule token = parse 'a' { A } | ',' { trace \"a comma\" COMMA }";
    let rules = "%token A COMMA\n%start <unit> s\n%%\ns: A COMMA A {}";
    let grammar = read_beside("parser.mly", rules, File::new("lexer.mll", lexer));
    assert_verdicts(&grammar, &["a,a"], &["aa"]);
}

#[test]
fn a_flag_in_a_lark_regex_ends_with_its_group() {
    let grammar = read_beside("g.lark", "start: /(?x:a b) c/", File::new("none", ""));
    assert_verdicts(&grammar, &["ab c"], &["abc"]);
}

#[test]
fn lark_drops_the_backslashes_before_a_quote() {
    let text = r#"start: /a\\"/ | /b\\\"/"#;
    let grammar = read_beside("g.lark", text, File::new("none", ""));
    assert_verdicts(&grammar, &[r#"a""#, r#"b\""#], &[r#"a\""#, r#"b""#]);
}

#[test]
fn lark_says_how_to_import_from_another_folder() {
    let shown = run_with_input(&["show", "-"], "start: A\n%import .lib.words.A");
    assert!(shown.stderr.contains("copy words.lark beside the grammar"));
}

#[test]
fn lark_multiplies_options_out_and_repeats_to_the_left() {
    let text = "start: [\"a\"] two{B} \"+\"* -> alias # remark\n  | B~1..2\n\
                two{x}: x \\\n x\nB: \"b\"\nPLUS: \"+\"";
    assert_eq!(
        read(text, "lark"),
        "start: a two_B start_rep ¦ a two_B ¦ two_B start_rep ¦ two_B ¦ B ¦ B B § two_B: B B § \
         start_rep: PLUS ¦ start_rep PLUS"
    );
}

#[test]
fn a_loop_that_lark_rules_share_is_named_for_its_content() {
    assert_eq!(
        read("start: N+ b\nb: \"y\" N+\nN: \"1\"", "lark"),
        "start: N_rep b § b: y N_rep § N_rep: N ¦ N_rep N"
    );
}

#[test]
fn lark_imports_and_reads_pythons_regexes() {
    let text = r#"start: "let"i NAME (TEXT | list | /[[&&]{,2}\/{/)
TEXT: /'.*?(?<!\\)(\\\\)*?'/
%import .lists.list
%import common.CNAME -> NAME
%ignore " "
"#;
    let lists = "list: item+\nitem: SIGNED_NUMBER\n%import common (SIGNED_NUMBER)";
    assert_verdicts(
        &read_beside("g.lark", text, File::new("lists.lark", lists)),
        &[r"LET x 'a\'b\\'", "let x -1.5e3 .5", "let x [&/{"],
        &[r"let x 'a\'", "let x 'a' 'b'", "let\tx 1", "let x &&&/{"],
    );
}

#[test]
fn lark_names_what_it_cannot_do() {
    let shown = show("start: /a(?!b)/ X\n%declare X", &[]);
    assert!(shown.stdout.contains("look-ahead"));
    assert!(shown.stdout.contains("made by Python code"));
    for text in [
        "start: A\nA: A \"a\"",
        "start: a",
        "start: A\n%import common.A",
    ] {
        assert_eq!(read(text, "lark"), "status 2", "{text}");
    }
}

#[test]
fn jflap_8_has_long_symbols_and_a_start_of_its_own() {
    let text = r#"<?xml version="1.0"?><structure type="grammar">
        <structure type="terminal_alph"><symbol>IF</symbol></structure>
        <structure type="start_var"><value>s</value></structure>
        <structure type="variable_alph"><symbol>s</symbol><symbol>st</symbol></structure>
        <structure type="production_set"><production><rhs/><lhs>st</lhs></production>
        <production><rhs>IF st s</rhs><lhs>s</lhs></production></structure></structure>"#;
    let shown = show(text, &[]);
    assert_eq!(reading(&shown), "st: ε § s: IF st s");
    assert_eq!(shown.json()["start"], "s");
    assert_eq!(run(&["show", &text.replace("grammar", "fsa")]).status, 2);
}

#[test]
fn lark_chooses_tokens_by_their_context() {
    let text = "start: \"if\" NAME \"=\" WORD N?\nNAME: /[a-z]+/\nWORD: /[a-z]+/\nN: /1|12/\n\
                %ignore \" \"";
    assert_verdicts(
        &text.parse().unwrap(),
        &["if a = b", "if if = if 1", "ifa=b"],
        &["if a =", "if = b", "if a = b 12"],
    );
}
