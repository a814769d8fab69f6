//! The notations of standards, held to the texts that their rules allow.

mod judges;

use gramtool::{Grammar, Limits, Notation, ReadOptions, Terminals};

fn read(rules: &str) -> Grammar {
    rules
        .parse()
        .unwrap_or_else(|error| panic!("{rules}\n{error}"))
}

#[track_caller]
fn check(rules: &str, accepted: &[&str], rejected: &[&str]) {
    let grammar = read(rules);
    for input in accepted {
        assert!(
            grammar.accepts(input).unwrap(),
            "{rules}\nrejects {input:?}"
        );
    }
    for input in rejected {
        assert!(
            !grammar.accepts(input).unwrap(),
            "{rules}\naccepts {input:?}"
        );
    }
}

fn codes(rules: &str) -> Vec<&'static str> {
    read(rules)
        .diagnostics()
        .iter()
        .map(|found| found.code)
        .collect()
}

#[test]
fn abnf_has_counts_values_and_strings_of_either_case() {
    check(
        "pin = 2*3DIGIT [\"-\" 2hexdig]",
        &["12", "123-aF"],
        &["1", "1234", "12 -aF", "12-a", "12$"],
    );
    check("a = \"Go\" %s\"To\" %i\"x\"", &["gOToX"], &["gotox"]);
    check(
        "a = %d13.10 / %b1000001 / %x3B1-3B3",
        &["\r\n", "A", "β"],
        &["\n", "a", "δ", "ε"],
    );
    check("Word = \"a\"\nword =/ \"b\" WORD", &["bba"], &["ab"]);
    check("a = \"x\" 0<b> *1b\nb = \"y\"", &["x", "xy"], &["xyy"]);
    check(
        "a = 1#2b\nb = 1*ALPHA",
        &["x", "x ,\tyy"],
        &["", "x,y,z", "x y"],
    );
    check("a = 1*( \"x\" | <\"> )", &["x\"X"], &["|"]);
}

#[test]
fn text_from_an_rfc_has_prose_and_page_breaks() {
    let rules = "2.1.  Pairs\n\n   A pair has two halves.\n\n      pair = half\n\n\n\
        Someone                  Standards Track                  [Page 5]\n\x0c\n\
        RFC 9999                      Pairs                     May 2031\n\n\n\
        \x20            \",\" half   ; the second\n\n   Each is a number:\n\n\
        \x20     half = 1*DIGIT\n";
    check(rules, &["1,23"], &["1"]);
}

#[test]
fn w3c_has_classes_exceptions_and_constraints() {
    check(
        "text ::= '\"' [^<\"]* '\"'",
        &["\"é ж\""],
        &["\"<\"", " \"\""],
    );
    check(
        "n ::= [0-9]+ ([eE] [+-]? [0-9]+)?",
        &["1e-3"],
        &["1 e3", "1eE3"],
    );
    check(
        "s ::= 'if' [^ ]* | [a-z] [-'#x23]",
        &["iffy", "i'", "i#"],
        &["ix"],
    );
    check(
        "[1] a ::= b [ WFC: Just So ]\n[2a] b ::= '\\' #x20",
        &["\\ "],
        &["\\"],
    );
}

#[test]
fn marked_tokens_are_read_by_longest_match() {
    let rules = "Query ::= 'ASK' (VAR | Group)+\nGroup ::= '{' Query '}'\nVAR ::= '?' [^ ?{}]+";
    check(rules, &["ASK ?a{ASK ?b ?c}"], &["ASK ? a"]);
    assert!(
        read(rules)
            .show()
            .unwrap()
            .terminals
            .contains(&"VAR".to_owned())
    );
    let mut options = ReadOptions::default();
    options.terminals = Some(Terminals::Characters);
    let exact = Grammar::read("rules", rules, &options, &Limits::default()).unwrap();
    assert!(exact.accepts("ASK?a").unwrap());
    assert!(!exact.accepts("ASK ?a").unwrap());
}

#[test]
fn words_that_overlap_lose_no_input() {
    let rules = "list ::= key '=' (value | '(' list ')')\nkey ::= [a-z]+\nvalue ::= [^ ()=]+";
    check(rules, &[" a = ( b=c )", "a=1"], &["a b = c", "1=a"]);
}

#[test]
fn iso_has_counts_spaced_names_and_other_brackets() {
    check(
        "code = 2 * one bit, (/ \"-\" /), (: \"x\" :) ;\none bit = \"0\" ! \"1\" .",
        &["01", "0 1 - x x"],
        &["0"],
    );
    check(
        "a = { \"x\" }-, \"y\" (* one (* or *) more *) ;",
        &["x x y"],
        &["y"],
    );
    check(
        "a = { b - \"y\" } ; b = \"x\" | \"y\" | \"z\" ;",
        &["xz"],
        &["xy"],
    );
}

#[test]
fn go_has_raw_strings_and_tokens_in_small_letters() {
    let rules = "Call = name \"(\" [ Call | text ] \")\" .\nname = letter { letter } .\n\
        letter = \"a\" … \"z\" .\ntext = \"`\" { any } \"`\" | `\\` .\n\
        any = /* an arbitrary Unicode code point except newline */ .";
    check(
        rules,
        &["if ( go(`a b`) ) // done", "f(\\)"],
        &["i f()", "f(`\n`)"],
    );
}

#[test]
fn python_has_names_numbers_and_strings() {
    let rules = "file: (NAME '=' [atom] NEWLINE)* # lines\natom: (\n  NUMBER | STRING\n)";
    check(
        rules,
        &["x = 1.5 NEWLINE y = 'a b' NEWLINE", "NAME = NUMBER NEWLINE"],
        &["1 = 1 NEWLINE"],
    );
    let manual =
        "text ::= \"'\" item* \"'\" [\"a\"...\"c\"]\nitem ::= <any source character except \"'\">";
    check(manual, &["'x y'b"], &["'''", "''d"]);
}

#[test]
fn an_annex_has_an_alternative_on_each_line() {
    let rules = "A.1 Expressions\n(6.5) step:\n  identifier\n  constant\n  -- step\n  \
        step -> identifier\n  step ( listopt )\n  sign\n    step\n\
        (6.6) list:\n  step\n  list , step\nsign: one of\n  + -\n  |";
    check(
        rules,
        &["--p->next(1, 'c')", "f() /* none */", "| x"],
        &["+", "f(,)", "p->1"],
    );
    let java = "Block:\n  { {Line} }\nLine:\n  Identifier {[ ]} [= Literal] ;\n  Block";
    check(java, &["{ a[][] = \"b\"; { c; } }"], &["{ a[; }", "a;"]);
    let spelt = "sum:\n  identifier\n  sum + identifier\n\
        identifier:\n  letter\n  identifier letter\n\
        letter: one of\n  a b c d e f g h";
    check(spelt, &["abc + d"], &["a b", "z"]);
}

#[test]
fn a_sentence_of_words_has_blanks_though_it_is_regular() {
    let print = "s ::= 'print' text ';'\ntext ::= '\"' [^\"]* '\"'";
    check(print, &["print \"a b\" ;"], &["print a;"]);
    check("e ::= n ([+-] n)*\nn ::= [0-9]+", &["1 + 23"], &["1 2"]);
    check("r ::= '&' n ';'\nn ::= [^ &;]+", &["&a;"], &["& a;"]);
    let integer = "integer ::= digit+\ndigit ::= \"0\"...\"9\"";
    check(integer, &["123"], &["1 2 3"]);
}

#[test]
fn one_sign_is_enough_where_plain_rules_would_misread_it() {
    check("item = \"a\" / \"b\"", &["a", "b"], &["a/b"]);
    check("s = *a 2b\na = \"x\"\nb = \"y\"", &["xxyy"], &["xy"]);
    let letters = "w = { letter - vowel } ;\nletter = \"a\" | \"b\" ;\nvowel = \"a\" ;";
    check(letters, &["bb"], &["a"]);
    check("w ::= [abc]+ [ ]+", &["ca "], &["ca"]);
    check("s:\n  x\n  -- x", &["-- x"], &["--"]);
    check("s:\n  f x_opt ;opt\n  g", &["f", "f x ;"], &["f x x"]);
    check("s ::= <N> ( <MORE> <N> )*", &["N MORE N"], &["N MORE"]);
    check("n = \"0\" | digit 1-9, { \"0\" } ;", &["0"], &["00"]);
}

#[test]
fn quoted_ends_make_a_range() {
    check(
        "n ::= ['1'-'9'] ( ['0'-'9', '_'] ) *",
        &["72_5"],
        &["", "0"],
    );
    check("n = 2 * (\"a\" - \"f\") ;", &["cd"], &["cg"]);
}

#[test]
fn a_rule_that_only_an_exception_uses_is_not_unreachable() {
    let rules = "w ::= (letter - vowel)+\nletter ::= [a-z]\nvowel ::= [aeiou]";
    assert!(!codes(rules).contains(&"unreachable"));
    assert!(codes(&format!("{rules}\nspare ::= 'x'")).contains(&"unreachable"));
}

#[test]
fn names_in_prose_get_their_usual_spelling() {
    let java = "Line:\n  int Identifier [= Identifier] ;\n\
        Identifier:\n  Letters but not int\nLetters:\n  any letter of Java";
    check(java, &["int $a = b1;"], &["int 1;"]);
    check("[1] p ::= ('/' QName)+ [ VC: x ]", &["/a-b/c:d"], &["/1"]);
}

#[test]
fn an_addition_keeps_the_rule_that_stands_elsewhere() {
    check("a = 1*DIGIT\nDIGIT =/ \"_\"", &["1_0"], &["x"]);
    assert!(codes("method =/ \"PATCH\"").contains(&"prose-value"));
}

#[test]
fn a_go_string_ends_at_its_quote() {
    let rules = "Pair = text \",\" text .\ntext = `\"` { any | `\\` `\"` } `\"` .\n\
        any = /* an arbitrary Unicode code point except newline */ .";
    check(
        rules,
        &[r#""a", "b\"c""#],
        &[r#""a", "b"c""#, r#""a", "\""#],
    );
}

#[test]
fn what_a_standard_leaves_to_its_text_is_supplied_or_named() {
    check("file: NAME NEWLINE ENDMARKER | '.'", &["x NEWLINE"], &["x"]);
    assert!(codes("line = 1*DIGIT CRLF").contains(&"line-ends"));
    assert!(!codes("line = 1*DIGIT CRLF\nCRLF = [CR] LF").contains(&"line-ends"));
    assert!(codes("SourceFile = `package` \";\" .").contains(&"no-automatic-semicolons"));
    let document = "One line.\n\nAnother.\n\nA third.\n\nn = %x30 %x31 %x32\n\nm = $2";
    let error = document.parse::<Grammar>().unwrap_err();
    let mut found = error.diagnostics.iter();
    assert!(found.any(|found| found.code == "mostly-prose"));
}

#[test]
fn a_remark_for_a_right_side_leaves_it_empty() {
    for remark in ["(* TODO *)", "(* end of the list *)", "/* FIXME: more */"] {
        check(&format!("s = \"x\" r ;\nr = {remark} ;"), &["x"], &[""]);
    }
    assert!(codes("s = \"x\" r ;\nr = (* any letter *) ;").contains(&"prose-value"));
}

#[test]
fn blanks_part_the_terms_of_a_sum_and_not_a_number() {
    let sum = "sum ::= [0-9]+ ('+' [0-9]+ [eE]?)*";
    check(sum, &["1 + 2", "1+23e"], &["1 +"]);
    let float = "floatnumber ::= [digitpart] \".\" digitpart\ndigitpart ::= digit ([\"_\"] digit)*";
    check(float, &["1_0.5"], &["1 . 5"]);
    let number = read("n ::= [0-9]+ ([eE] [0-9]+)?").parse("1 e3").unwrap();
    assert!(!number.accepted);
    assert!(format!("{:?}", number.diagnostics).contains("--terminals tokens"));
}

#[test]
fn a_semicolon_may_be_an_alternative_of_an_annex() {
    for sides in [";\n  y", "y\n  ;"] {
        let rules = format!("e:\n  x\n  e -> t\nt:\n  {sides}");
        check(&rules, &["x -> ;", "x -> y"], &["x ->"]);
    }
}

#[test]
fn the_start_symbol_may_follow_many_unused_rules() {
    let unused: String = (0..300).map(|n| format!("u{n} = %x30\n")).collect();
    let chain: String = (0..9).map(|n| format!("c{n} = c{}\n", n + 1)).collect();
    check(&format!("{unused}{chain}c9 = %x31"), &["1"], &["0"]);
}

#[test]
fn a_shared_helper_is_named_for_its_content() {
    let rules = "n = int [exp]\nint = %x31 *DIGIT\nexp = %x65 1*DIGIT *SP";
    let names = read(rules).show().unwrap().nonterminals;
    let helpers: Vec<&String> = names.iter().filter(|name| name.ends_with("_rep")).collect();
    assert_eq!(helpers, ["DIGIT_rep", "exp_rep"]);
}

#[test]
fn an_unreachable_rule_is_named_without_its_helpers() {
    let diagnostics = read("s = %x30\nspare = %x31 *s").diagnostics().to_vec();
    let warning = diagnostics.iter().find(|it| it.code == "unreachable");
    let warning = warning.unwrap();
    assert!(warning.message.ends_with("uses spare"), "{warning:?}");
    assert_eq!(warning.place.as_ref().unwrap().column, 1);
}

#[test]
fn a_gap_is_a_warning() {
    assert!(codes("a = 1*b\nb = <see RFC 1>").contains(&"prose-value"));
    assert!(codes("a = \"x\", ? any letter ? ;").contains(&"prose-value"));
    assert!(codes("a = \"x\" b .\nb = /* a letter */ .").contains(&"prose-value"));
    assert!(codes("a ::= b - 'x'\nb ::= '(' b ')' | 'x'").contains(&"unapplied-exception"));
    assert!(codes("a = 1*DIGIT other").contains(&"undefined-name"));
    check("a = 1*DIGIT x", &[], &["1x"]);
}

#[test]
fn typed_rules_are_not_taken_for_a_standards() {
    for rules in [
        "S = 0A / 1B\nA = 0\nB = 1",
        "E = E \"+\" T / T\nT = \"x\"",
        "E ::= E - T | T\nT ::= 'x'",
        "Rules:\n  S -> a S\n  S -> b",
        "s ::= 'a' | [0-2]",
        "list = \"x\" rest .\nrest = /* empty */ .",
        "list ::= 'x' rest\nrest ::= /* lambda */\nrest ::= ',' list",
        "E ::= E - 'x' | '(' E ')' - T\nT ::= 'x'",
        "d ::= v - n\nv ::= 'x'\nn ::= '1'",
        "term = atom *term\nterm = atom\natom = \"x\"",
        "num = DIGIT num\nnum = DIGIT",
        "val = \"c\" CHAR",
        "S = 1AB / 1(S)\nA = \"a\"\nB = \"b\"",
        "S:\n  a S b\n  [S]\n  c",
        "expr:\n  id\n  id [expr]",
        "call ::= 'f' [args] d\nd ::= [0-9]",
        "n ::= [+|-] d\nd ::= '0' | '1'",
        "n ::= [-] d\nd ::= '0' | '1'",
        "e ::= e '+' <NUM> | ( e ) | <NUM>",
    ] {
        assert!(!codes(rules).contains(&"guess-notation"), "{rules}");
    }
}

#[test]
fn a_slip_is_an_error_at_its_place() {
    let mut options = ReadOptions::default();
    options.notation = Some(Notation::Abnf);
    for (rules, column) in [
        ("a = 3*2b", 5),
        ("a = %x39-30", 5),
        ("a = ( b", 5),
        ("a = b / / c", 9),
        ("a = b+", 6),
    ] {
        let error = Grammar::read("rules", rules, &options, &Limits::default()).unwrap_err();
        assert_eq!(
            error.diagnostics[0].place.as_ref().unwrap().column,
            column,
            "{rules}"
        );
    }
}

#[test]
fn huge_rules_meet_a_limit() {
    let deep = format!("a = %x41 {}b{}", "(".repeat(100_000), ")".repeat(100_000));
    let lists = format!("a = %x41 {}b{}", "#(".repeat(60), ")".repeat(60));
    for rules in [
        &deep,
        &lists,
        "a = 9999(9999(9999%x41))",
        "a = *99999999999999999999999%x41",
    ] {
        assert!(
            rules
                .parse::<Grammar>()
                .unwrap_err()
                .to_string()
                .contains("limit")
        );
    }
}

#[test]
fn a_class_that_meets_the_surrogates_is_negated_rightly() {
    let grammar = read("c ::= [^#x20-#xD7FF#xE000-#xFFFD]");
    assert!(grammar.parse("\u{10000}").unwrap().accepted);
    assert!(!grammar.parse("\u{E000}").unwrap().accepted);
    let quoted = read("text ::= '\"' [^<\"]* '\"'");
    assert_eq!(quoted.show().unwrap().terminals, ["\"", "[^\"<]"]);
}

#[test]
fn a_class_between_slashes_is_one_character() {
    let rules = "strLit = ( '\"' { charValue } '\"' ) | ( \"'\" \"'\" )\n\
        charValue = escape | /[^\\0\\n\\\\\"]/\nescape = '\\' ( \"n\" | \"t\" )\n";
    check(rules, &["\"a 0\\n\"", "''"], &["\"\\x\"", "\"\0\"", "('')"]);
}

#[test]
fn an_excerpt_from_an_annex_spells_one_word() {
    let float = "floating-literal:\n  digit-sequenceopt . digit-sequence suffixopt\n\
        digit-sequence:\n  digit\n  digit-sequence digit\nsuffix: one of\n  f L\n";
    check(float, &["1.25f", ".5"], &["1 . 5", "digit . digit", "1."]);
    let numeral = "DecimalNumeral:\n  0\n  NonZeroDigit {Digit}\nDigit:\n  0\n  NonZeroDigit\n\
        NonZeroDigit:\n  (one of)\n  1 2 3 4 5 6 7 8 9\n";
    check(numeral, &["0", "105"], &["1 0", "01"]);
}

#[test]
fn words_that_plain_rules_spell_get_a_note_and_can_be_tokens() {
    let rules = "statement = \"int\" ident \"=\" number .\nident = letter { letter | digit } .\n\
        number = digit { digit } .\nletter = \"a\" | \"b\" | ... | \"z\" .\n\
        digit = \"0\" | ... | \"9\" .\n";
    let has_note = |grammar: &Grammar| {
        let mut found = grammar.diagnostics().iter();
        found.any(|found| found.message.contains("letter by letter"))
    };
    assert!(has_note(&read(rules)));
    let mut options = ReadOptions::default();
    options.terminals = Some(Terminals::Tokens);
    let grammar = Grammar::read("rules", rules, &options, &Limits::default()).unwrap();
    assert!(!has_note(&grammar));
    assert!(grammar.accepts("int int1 = 12").unwrap());
    assert!(!grammar.accepts("int a = 1 2").unwrap());
}
