//! What is said about a lexer.

use crate::project::{ANY_TOKENS, Project};

#[track_caller]
fn assert_says(text: &str, parts: &[&str]) {
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    for part in parts {
        assert!(text.contains(part), "no `{part}` in: {text}");
    }
}

#[test]
fn each_assumption_is_named_with_its_line() {
    for (action, said) in [
        ("return flag ? TYPE_NAME : ID;", "chooses its token"),
        ("return lookup(yytext);", "`lookup`"),
        ("return wrap(ID);", "`wrap`"),
        ("return 261;", "cannot be followed"),
        (
            "{ n = toupper(*yytext); return strcmp(yytext, \"IF\") ? ID : A; }",
            "in any case",
        ),
        ("GIVE(ID);", "`GIVE`"),
        ("{ int t = A; find(&t); return t; }", "cannot be followed"),
        (
            "{ if (yyleng > 9) yyerror(\"long\"); return ID; }",
            "may report an error",
        ),
        ("{ if (x) REJECT; return ID; }", "`REJECT`"),
        ("{ unput(x); return ID; }", "`unput`"),
        ("{ BEGIN(next); return ID; }", "start condition"),
    ] {
        let project = Project::with_lexer(&format!("%%\n1 return A;\n[a-z]+ {action}\n"));
        let shown = project.run(&["show", "g.y"]);
        assert_says(&shown.stderr, &["line 3", "g.l:3:1", said, "as `ID`"]);
    }
}

#[test]
fn steering_outside_the_actions_is_named() {
    let project = Project::with_lexer("%x X\n%%\n  if (first) BEGIN(X);\n<X>a return A;\n");
    let shown = project.run(&["show", "g.y"]);
    assert_says(
        &shown.stderr,
        &["g.l:3:14", "no action enters the start condition X"],
    );
}

#[test]
fn a_hand_written_yylex_is_named_if_it_may_change_the_tokens() {
    let rules = "%%\na return A;\n%%\n";
    let filter = "(void) { int t = scan(); return t == A ? B : t; }";
    let forward = "int yylex(void) { return scan(); } /* yylex() { if } */";
    for (in_grammar, in_lexer, place) in [
        (String::new(), format!("int yylex{filter}"), Some("g.l:4:5")),
        (format!("int yylex{filter}"), String::new(), Some("g.y:5:5")),
        (
            format!("#define yylex next\nint next{filter}"),
            String::new(),
            Some("g.y:6:5"),
        ),
        (
            forward.into(),
            "void f() { while (yylex()) { if (x); } }".into(),
            None,
        ),
    ] {
        let grammar = format!("{ANY_TOKENS}%%\n{in_grammar}");
        let project = Project::new(&[("g.y", &grammar), ("g.l", &format!("{rules}{in_lexer}"))]);
        let said = project.run(&["parse", "g.y", "a"]).stderr;
        match place {
            Some(place) => assert_says(&said, &["gets its tokens from this function", place]),
            None => assert!(!said.contains("warning"), "{said}"),
        }
    }
}

#[test]
fn macros_and_options_that_change_the_tokens_are_named() {
    let said = |head: &str| {
        let project = Project::with_lexer(&format!("{head}\n%%\n  returned = 1;\na return A;\n"));
        project.run(&["show", "g.y"]).stderr
    };
    for (head, part) in [
        ("%{\n#define YY_USER_INIT BEGIN(X);\n%}", "YY_USER_INIT may"),
        (
            "%{\n#define YY_INPUT(b, n, m) *b = tolower(c)\n%}",
            "YY_INPUT may",
        ),
        ("%option lex-compat", "not as lex does"),
    ] {
        assert_says(&said(head), &[part]);
    }
    assert!(!said("%{\n#define YY_USER_ACTION column += yyleng;\n%}").contains("warning"));
}

#[test]
fn what_may_give_bison_another_verdict_is_named() {
    let said = |grammar| {
        Project::new(&[("g.y", grammar)])
            .run(&["show", "g.y"])
            .stderr
    };
    let stopping = said("%%\ns : 'a' { YYACCEPT; } | 'b' { if (x) YYERROR; YYACCEPT; } ;");
    assert_says(&stopping, &["so YYACCEPT and YYERROR can", "g.y:2:11"]);
    let harmless = "%{\n#define YYERROR_VERBOSE\n%}\n%%\ns : 'a' { /* YYABORT */ } ;";
    assert_eq!(said(harmless), "");
    let general = said("%glr-parser\n%nonassoc '<'\n%%\ns : s '<' s | 'a' ;");
    assert_says(&general, &["may accept what %nonassoc forbids"]);
}

#[test]
fn a_lexer_that_was_only_found_does_not_stop_an_export() {
    let lexer = "%x X\n%%\na/b { BEGIN(X); return A; }\n<X>b return B;\n";
    let project = Project::new(&[("g.y", "%token A B\n%%\ns : A B ;"), ("g.l", lexer)]);
    for target in ["antlr", "pest"] {
        let export =
            |more: &[&str]| project.run(&[&["export", "g.y", "--to", target], more].concat());
        let found = export(&[]);
        assert_eq!(found.status, 0);
        assert_says(&found.stderr, &["the lexer is left out", "--lexer none"]);
        assert_eq!(found.stdout, export(&["--lexer", "none"]).stdout);
        assert_eq!(export(&["--lexer", "g.l"]).status, 2);
    }
}

#[test]
fn a_helper_with_many_branches_is_followed() {
    let branches: String = (0..40).map(|n| format!("if (c{n}) v{n} = 1;\n")).collect();
    let lexer = format!("%%\na {{ note(); return A; }}\n%%\nvoid note() {{ {branches} }}");
    assert_eq!(Project::with_lexer(&lexer).tokens("g.y", "a"), "A");
}

#[test]
fn a_broken_lexer_stops_a_command_only_if_it_was_named() {
    for (lexer, said) in [
        ("%%\n{DIGT}+ return A;\n", "`{DIGT}` is not defined"),
        ("X a{X}\n%%\n{X} return A;\n", "uses itself"),
        ("%%\n<S>a return A;\n", "`S` is not declared"),
        ("%%\n[z-a] return A;\n", "not a range"),
        ("%%\n(a return A;\n", "never closed"),
        ("%%\na { return A;\n", "never closed"),
        ("%%\na{3,1} return A;\n", "not valid"),
        ("%%\na puts(\"a\");\n", "returns a token"),
        ("", "no rules"),
    ] {
        let project = Project::with_lexer(lexer);
        let found = project.run(&["table", "g.y", "--method", "lalr"]);
        assert_eq!(found.status, 0, "{lexer}");
        assert_says(&found.stderr, &["is not used as the lexer", said]);
        let named = project.run(&["table", "g.y", "--lexer", "g.l"]);
        assert_eq!(named.status, 2, "{lexer}");
        assert_says(&named.stderr, &[said]);
    }
}

#[test]
fn a_rejection_says_how_the_input_was_read() {
    let project = Project::with_lexer("%%\na return A;\n. yyerror(\"?\");\n");
    let by_names = project.run(&["parse", "g.y", "ID TYPE_NAME"]);
    assert_eq!(by_names.status, 1);
    assert_says(&by_names.stderr, &["add --lexer none"]);
    assert_eq!(
        project
            .run(&["parse", "g.y", "ID A", "--lexer", "none"])
            .status,
        0
    );

    let echoing = Project::new(&[
        ("g.y", "%token N\n%token ID\n%%\ns : ID N ;"),
        ("g.l", "%%\n1 return N;"),
    ]);
    assert_says(
        &echoing.run(&["parse", "g.y", "ID N"]).stderr,
        &["add --lexer none"],
    );

    let alone = Project::new(&[("g.y", ANY_TOKENS)]).run(&["parse", "g.y", "x = 1"]);
    assert_says(&alone.stderr, &["lexer is missing"]);
}

#[test]
fn a_character_that_flex_would_echo_is_named() {
    let parsed = Project::with_lexer("%%\na return A;\n").run(&["parse", "g.y", "a@a"]);
    assert_eq!(parsed.status, 0);
    assert_says(&parsed.stderr, &["`@`"]);
}

#[test]
fn depth_and_growth_in_a_lexer_end_at_a_limit() {
    let doubling = |line: fn(usize) -> String| (1..60).map(line).collect::<String>();
    let definitions = doubling(|n| format!("D{n} {{D{0}}}{{D{0}}}\n", n - 1));
    let macros = doubling(|n| format!("#define M{n} M{0} M{0}\n", n - 1));
    let calls = doubling(|n| format!("int f{n}() {{ f{0}(); f{0}(); }}\n", n - 1));
    for lexer in [
        format!("D0 a\n{definitions}%%\n{{D59}} return A;\n"),
        format!("%{{\n{macros}%}}\n%%\na M59;\n"),
        format!("%%\na return f59();\n%%\n{calls}"),
        format!("%%\n{}a return A;\n", "(".repeat(50_000)),
        format!("%%\na return {}A;\n", "!".repeat(50_000)),
        format!("%%\na {}{}\n", "{".repeat(50_000), "}".repeat(50_000)),
    ] {
        let limit = [
            "--limit",
            "action-steps=500000",
            "--limit",
            "grammar-size=100000",
        ];
        let project = Project::with_lexer(&lexer);
        let shown = project.run(&[&["show", "g.y", "--lexer", "g.l"][..], &limit].concat());
        assert_eq!(shown.status, 2);
        assert_says(&shown.stderr, &["--limit"]);
    }
}

#[test]
fn an_input_that_bison_loses_to_a_conflict_is_warned_of() {
    let grammar = "%token ID\n%%\np : ds ss ;\nds : | ds ID ID ;\nss : | ss ID '=' ;";
    let lexer = "%%\n[a-z] return ID;\n= return '=';\n";
    let project = Project::new(&[("g.y", grammar), ("g.l", lexer)]);
    let lost = project.run(&["parse", "g.y", "abc="]);
    assert_eq!(lost.status, 0);
    assert_says(
        &lost.stderr,
        &["bison makes of this grammar rejects", "input:1:4"],
    );
    let kept = project.run(&["parse", "g.y", "ab"]);
    assert!(!kept.stderr.contains("warning"), "{}", kept.stderr);
}

#[test]
fn a_syntax_error_speaks_of_source_text() {
    let grammar = "%token ID SEMI LAST\n%%\ns : ID SEMI LAST ;";
    let lexer = "%x C\n%%\n[a-z] return ID;\n\";\" return SEMI;\n# BEGIN(C);\n\
                 <C><<EOF>> yyerror(\"open\");\n<<EOF>> return LAST;\n";
    let project = Project::new(&[("g.y", grammar), ("g.l", lexer)]);
    let short = project.run(&["parse", "g.y", "a"]).stderr;
    assert_says(
        &short,
        &["unexpected end of input", "insert `;` at the end"],
    );
    let open = project.run(&["parse", "g.y", "a;#"]).stderr;
    assert_says(
        &open,
        &["inside what `#` opens", "input:1:3", "never closed"],
    );
    assert!(!open.contains("``"), "{open}");
}

#[test]
fn a_lexer_with_another_stem_is_suggested() {
    let project = Project::new(&[("g.y", ANY_TOKENS), ("scan.l", ""), ("main.c", "")]);
    let parsed = project.run(&["parse", "g.y", "x = 1"]);
    assert_says(&parsed.stderr, &["perhaps scan.l beside it"]);
}

#[test]
fn a_terminal_that_no_rule_returns_is_named() {
    let grammar = "%token NOT N END 0\n%left U\n%%\ns : NOT s | '-' s %prec U | N END | error ;";
    let lexer = "%%\nnot ;\nn return N;\n. return *yytext;\n";
    let shown = Project::new(&[("g.y", grammar), ("g.l", lexer)]).run(&["show", "g.y"]);
    assert_says(&shown.stderr, &["never returns `NOT` -->", "g.y:4:5"]);
}

#[test]
fn a_check_for_free_memory_is_no_doubt() {
    let lexer = "%%\na+ { char *p = (char *) malloc(9); if (p == NULL) exit(1); return A; }\n";
    let shown = Project::with_lexer(lexer).run(&["show", "g.y"]);
    assert!(!shown.stderr.contains("may report"), "{}", shown.stderr);
}
