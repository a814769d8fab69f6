//! How an input is split into terminals.

mod common;

use common::{json, run};

const SUMS: &str = "E -> E + id | id";

#[track_caller]
fn accepts(grammar: &str, input: &str) -> bool {
    let outcome = run(&["parse", grammar, input]);
    assert!(outcome.status < 2, "{outcome:#?}");
    outcome.status == 0
}

fn remarks(grammar: &str, input: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let page = folder.path().join("page.html").display().to_string();
    run(&[
        "report", grammar, "--input", input, "--out", &page, "--width", "200",
    ])
    .stderr
}

#[test]
fn an_input_may_end_with_the_marker() {
    for input in ["id+id$", "id + id $ ", "x+y$\n"] {
        assert!(accepts(SUMS, input), "{input}");
    }
    for input in ["id$+id", "id$$", "$id", "id+$", "$"] {
        assert!(!accepts(SUMS, input), "{input}");
    }
    assert!(accepts("S -> A $\nA -> a b", "a b $"));
    assert_eq!(json(&["parse", "1+2 $"])["reference"]["agrees"], true);
}

#[test]
fn a_dollar_of_the_language_is_no_marker() {
    let prices = "S -> num '$' | '$' S";
    assert!(accepts(prices, "$ 3$"));
    assert!(accepts(prices, "3$ $end"));
    assert!(!accepts(prices, "3$$"));
    assert!(accepts("S -> '$' id S | ε", "$start $end"));
}

#[test]
fn a_marker_in_data_gets_a_note() {
    assert!(remarks("json", "[1]$").contains("read as the end of the input"));
    assert!(!remarks("json", "[\"$\"]").contains("end of the input"));
}

#[test]
fn epsilon_alone_is_the_empty_input() {
    for input in ["ε", " λ ", "ϵ", "ε$", "$"] {
        let parsed = json(&["parse", "S -> id S | ε", input]);
        assert_eq!(parsed["derivation"], serde_json::json!([2]), "{input}");
    }
    assert!(!accepts("S -> a S | ε", "aε"));
    assert!(accepts("S -> 'λ' S | 'λ'", "λ"));
    assert_eq!(json(&["parse", "ε"])["reference"]["agrees"], true);
}

#[test]
fn a_closing_eof_may_be_left_out() {
    let grammar = "S -> E EOF | quit\nE -> E + num | num";
    for input in ["1+2", "1+2 EOF", "1+2$", "quit"] {
        assert!(accepts(grammar, input), "{input}");
    }
    for input in ["1+", "1 EOF EOF", "1 EOF + 2", "quit EOF", ""] {
        assert!(!accepts(grammar, input), "{input}");
    }
    assert!(accepts("S -> a S | EOF", ""));
    assert!(!accepts("S -> a EOF b", "a b"));
}

#[test]
fn a_near_miss_is_not_mended_by_a_supplied_eof() {
    let grammar = "S -> E EOF\nE -> E + a | a";
    let misses = run(&[
        "generate",
        grammar,
        "--invalid",
        "--count",
        "60",
        "--max-length",
        "6",
    ])
    .stdout;
    assert!(misses.lines().count() > 20);
    for miss in misses.lines() {
        assert!(!accepts(grammar, miss), "{miss}");
    }
}

#[test]
fn times_and_divide_signs_are_operators_unless_they_are_terminals() {
    assert_eq!(json(&["parse", "3 × 4 ÷ 2"])["postfix"], "3 4 * 2 /");
    assert!(accepts("S -> a × b | a * c", "a×b"));
    assert!(!accepts("S -> a × b | a * c", "a×c"));
}

#[test]
fn digit_matches_one_digit() {
    let grammar = "E -> E + digit | digit";
    assert!(accepts(grammar, "1+digit+9"));
    assert!(!accepts(grammar, "12+3"));
    assert!(accepts("N -> N Digit | Digit", "2024"));
    assert!(accepts("S -> 0 digit", "07"));
    assert!(!accepts("S -> 0 digit", "00"));
}

#[test]
fn int_is_a_number_unless_it_names_a_type() {
    assert!(accepts("E -> E + INT | INT", "1+22"));
    assert!(!accepts("T -> int | float", "1"));
    assert!(!accepts("S -> int [ num ]", "1[2]"));
    assert!(!accepts("D -> T id = id\nT -> int", "1 x = y"));
}

#[test]
fn a_grammar_with_its_own_lexer_has_no_built_in_words() {
    let grammar = "%token str /'[a-z]*'/\nS -> id = str | num | digit";
    assert!(accepts(grammar, "id = 'a'"));
    assert!(!accepts(grammar, "7"));
    assert!(remarks(grammar, "x = 'a'").contains("%token id /"));
}

#[test]
fn terminals_run_together_get_a_note() {
    assert!(remarks(SUMS, "id+idid").contains("write `id id`"));
    assert!(remarks("S -> if id then S | id", "ifidthenid").contains("`if id then id`"));
    assert!(!remarks(SUMS, "id1+idea+id").contains("longest match"));
}

const STRINGS: &str = r#"
program ::= { "say" value ";" | comment }
value ::= letter | '"' { letter | " " | "\\" '"' } '"'
comment ::= "//" { letter | " " } "\n"
letter ::= "a" | "b"
"#;

#[test]
fn white_space_that_only_strings_and_comments_need_is_skipped_outside_them() {
    for input in ["say a ;\nsay b ;\n", "// a b\n say \"a \\\" b\" ;"] {
        assert!(accepts(STRINGS, input), "{input}");
        assert!(remarks(STRINGS, input).contains("skipped the white space"));
    }
    assert!(!accepts(STRINGS, "say \"a\nb\" ;"));
    assert!(!remarks(STRINGS, "say\"a b\";").contains("skipped the white space"));
    assert!(accepts("S -> c C\nC -> \"'\" ' ' \"'\"", "c ' '"));
}

#[test]
fn white_space_that_the_grammar_places_is_not_skipped() {
    let spaced = "S -> a ' ' b";
    assert!(accepts(spaced, "a b"));
    for input in ["ab", "a  b", " a b"] {
        assert!(!accepts(spaced, input), "{input}");
    }
    let lines = STRINGS.replace("\";\"", "\"\\n\"");
    assert!(accepts(&lines, "say a\nsay b\n"));
    assert!(!accepts(&lines, "say a say b\n"));
}

#[test]
fn int_is_a_keyword_where_the_grammar_lists_the_digits() {
    let grammar = "S -> int '=' N\nN -> N D | D\nD -> 0 | 1 | 2 | 9";
    assert!(accepts(grammar, "int = 12"));
    assert!(!accepts(grammar, "12 = 1"));
}

#[test]
fn an_operator_that_a_string_may_hold_is_still_an_operator() {
    let grammar = r##"
line ::= sum | "#" { char } "\n"
sum ::= value { ( "+" | "-" ) value }
value ::= "1" | "2" | "#" "1" | "(" sum ")" | '"' { char } '"'
char ::= "1" | "2" | "+" | " " | "," | "(" | ")"
"##;
    assert_eq!(json(&["parse", grammar, "1 + 2"])["postfix"], "1 2 +");
    assert!(json(&["parse", grammar, "\"1+2\""])["postfix"].is_null());
}

#[test]
fn a_complete_lexer_reads_an_input_as_it_was_saved() {
    let text = "%lexer complete\n%token W /[a-z]+/\n%token CRLF /\\r\\n/\n%token N /[0-9]/\n\
                s -> W CRLF s | ε";
    let grammar: gramtool::Grammar = text.parse().unwrap();
    assert!(grammar.accepts("\u{feff}ab\r\nc\r\n").unwrap());
    assert!(!grammar.accepts("ab\nc\n").unwrap());
    let mut request = gramtool::ParseRequest::default();
    request.views.tokens = true;
    let parsed = grammar.parse_with("ab\r\nc7", &request).unwrap();
    let error = &parsed.errors[0];
    assert_eq!((error.line, error.column), (2, 2));
    assert!(error.message.contains("read as the token N"), "{error:?}");
    let tokens = parsed.findings.tokens.unwrap();
    let places = Vec::from_iter(tokens.iter().map(|t| (t.line, t.column, &t.lexeme[..])));
    assert_eq!(
        places,
        [(1, 1, "ab"), (1, 3, "\r\n"), (2, 1, "c"), (2, 2, "7")]
    );
}

#[test]
fn a_lone_carriage_return_ends_a_line_under_a_complete_lexer() {
    let text = "%lexer complete\n%skip /\\s/\n%token W /[a-z]+/\ns -> W s | ε";
    let grammar: gramtool::Grammar = text.parse().unwrap();
    let mut request = gramtool::ParseRequest::default();
    request.views.tokens = true;
    let parsed = grammar.parse_with("a\rb\r\nc 7", &request).unwrap();
    assert_eq!((parsed.errors[0].line, parsed.errors[0].column), (3, 3));
    let place = parsed.diagnostics.iter().find_map(|d| d.place.as_ref());
    assert_eq!(place.map(|place| (place.line, place.column)), Some((3, 3)));
    let tokens = parsed.findings.tokens.unwrap();
    assert_eq!(Vec::from_iter(tokens.iter().map(|t| t.line)), [1, 2, 3, 3]);
}

#[test]
fn generated_sentences_leave_out_what_the_lexer_never_makes() {
    let text = "%lexer complete\n%skip / /\n%token x /a/\ns -> not s | x | x x";
    let grammar: gramtool::Grammar = text.parse().unwrap();
    let generated = grammar.generate().unwrap();
    assert_eq!(generated.lines, ["a", "a a"]);
    let mut notes = generated.diagnostics.iter();
    assert!(notes.any(|note| note.code == "terminal-left-out" && note.message.contains("`not`")));
}

#[test]
fn a_fragment_must_be_defined_and_must_read_before_it_recurs() {
    for (fragments, code) in [
        ("%fragment B /b/", "unknown-fragment"),
        ("%fragment A /(?&A)a|a/", "left-recursive-fragment"),
        (
            "%fragment A /(?&B)(?&A)a|a/\n%fragment B /b?/",
            "left-recursive-fragment",
        ),
    ] {
        let text = format!("{fragments}\n%token x /(?&A)/\ns -> x");
        let error = text.parse::<gramtool::Grammar>().unwrap_err();
        assert_eq!(error.diagnostics[0].code, code);
    }
}

#[test]
fn a_quoted_literal_of_a_tool_or_a_standard_is_no_class() {
    for (notation, grammar, word) in [
        ("antlr", "grammar G; s : 'int' NAME? ;", "int"),
        ("antlr", "grammar G; s : 'id' NAME? ;", "id"),
        ("yacc", "%%\ns : \"int\" ;", "int"),
        ("yacc", "%token INT \"int\"\n%%\ns : \"int\" ;", "int"),
        (
            "menhir",
            "%token INT \"int\"\n%start s\n%%\ns : \"int\" {}",
            "int",
        ),
        ("yacc", "%%\ns : 'int' ;", "int"),
        ("lark", "start: \"number\"", "number"),
        ("abnf", "s = \"int\"", "int"),
        ("w3c", "s ::= 'int'", "int"),
        ("iso", "s = \"number\" ;", "number"),
        ("go", "S = \"digit\" .", "digit"),
        ("python", "s: 'int'", "int"),
    ] {
        let status = |input| run(&["parse", "-g", grammar, "--notation", notation, input]).status;
        assert_eq!([status(word), status("4")], [0, 1], "{grammar}");
        let shown = run(&["show", grammar, "--notation", notation]).stdout;
        assert!(accepts(&shown, word) && !accepts(&shown, "4"), "{shown}");
    }
    assert!(accepts(
        "%token NUMBER \"number\"\n%%\ns : \"number\" ;",
        "42"
    ));
    assert!(accepts("grammar G; s : 'int' INT ;", "int 42"));
}

#[track_caller]
fn first_error(grammar: &str, input: &str) -> serde_json::Value {
    json(&["parse", "-g", grammar, input])["errors"][0].clone()
}

#[test]
fn a_repair_can_be_typed() {
    let grammar = "grammar G; s : ID IS NUM SEMI EOF ; ID : [a-z]+ ; NUM : [0-9]+ ;
        IS : '=' ; SEMI : ';' ; WS : ' ' -> skip ;";
    let error = first_error(grammar, "a = b ;");
    assert_eq!(error["message"], "unexpected `b`, which is read as ID");
    assert_eq!(error["labels"][0]["message"], "expected NUM");
    assert_eq!(error["hint"], "replace `b` with NUM (such as `1`)");
    assert_eq!(
        first_error(grammar, "a = 1")["hint"],
        "insert `;` at the end"
    );
}

#[test]
fn a_token_that_loses_a_tie_is_not_asked_for() {
    for (rules, input, loser) in [
        ("s : IF ID? EOF ; ID : [a-z]+ ; IF : 'if' ;", "if", "IF"),
        ("s : NUM EOF ; DIGIT : [0-9] ; NUM : DIGIT+ ;", "1", "NUM"),
    ] {
        let error = first_error(&format!("grammar G; {rules}"), input);
        let wanted = format!("the rule for {loser} matches `{input}` too");
        assert!(
            error["hint"].as_str().unwrap().starts_with(&wanted),
            "{error}"
        );
    }
    let grammar = "grammar G; s : ID NL EOF ; ID : [a-z]+ ; WS : [ \\n]+ -> skip ; NL : '\\n' ;";
    assert!(first_error(grammar, "a\n")["hint"].is_null());
}

#[test]
fn generate_says_why_a_terminal_has_no_text() {
    let generate =
        |rules: &str| run(&["generate", &format!("grammar G; {rules}"), "--width", "200"]);
    let shadowed = generate("s : IF | ID ; ID : [a-z]+ ; IF : 'if' ;");
    assert_eq!(shadowed.stdout, "a\n");
    let covered = generate("s : A | B ; A : [a-z]+ ; B : [a-c]+ ;").stderr;
    assert!(
        covered.contains("no text was found that the lexer reads as `B`"),
        "{covered}"
    );
    let broken = generate("s : A NL ; A : 'a' ; NL : '\\n' ;").stderr;
    assert!(
        broken.contains("`NL` cannot be typed on one line"),
        "{broken}"
    );
}

#[test]
fn characters_are_asked_for_as_they_are_typed() {
    let error = first_error("s = %x61 (SP / HTAB / e)\ne = %x65 / %x45", "aa");
    assert_eq!(
        error["labels"][0]["message"],
        "expected `e`, `E`, a space or `\\t`"
    );
    let error = first_error("s = 1*ALPHA CRLF 1*ALPHA", "a\nb");
    assert!(
        error["hint"].as_str().unwrap().contains("want CR LF"),
        "{error}"
    );
}

#[test]
fn an_unclosed_comment_or_string_is_shown_where_it_opens() {
    let grammar = r#"%lexer complete
%more /"/ push STRING
%more /[^"]/ in STRING
%token word /"/ in STRING pop
%skip /\(\*/ in INITIAL,COMMENT push COMMENT
%skip /\*\)/ in COMMENT pop
%skip /./ in COMMENT
%stray /\z/ in COMMENT
%token word /a/
S -> word S | ε"#;
    for (input, opener, column) in [("a(**)(* (* *) a", "(*", 6), ("\"a\"a\"bc", "\"", 5)] {
        let error = first_error(grammar, input);
        let message = format!("the input ends inside what `{opener}` opens");
        assert_eq!(error["message"], message);
        assert_eq!(error["column"], column);
    }
}
