//! ANTLR grammars with their other files, and the inputs that ANTLR accepts and rejects with them.

mod common;

use common::{Outcome, run, strings};

/// Runs a command on the first of these files, each of which is saved under its grammar's name.
fn run_on(files: &[&str], arguments: &[&str]) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    let path = |text: &str| {
        let name = text.split(';').next().unwrap().rsplit(' ').next().unwrap();
        folder.path().join(format!("{name}.g4"))
    };
    for file in files {
        std::fs::write(path(file), file).unwrap();
    }
    let prefix = format!("{}{}", folder.path().display(), std::path::MAIN_SEPARATOR);
    let arguments = arguments.iter().map(|word| match word.ends_with(".g4") {
        true => format!("{prefix}{word}"),
        false => word.to_string(),
    });
    let grammar = ["-g".to_owned(), path(files[0]).display().to_string()];
    let arguments: Vec<String> = arguments.chain(grammar).collect();
    let mut outcome = run(&arguments.iter().map(String::as_str).collect::<Vec<_>>());
    let words: Vec<&str> = outcome.stderr.split_whitespace().collect();
    outcome.stderr = words.join(" ").replace(&prefix, "");
    outcome
}

#[track_caller]
fn judges(files: &[&str], accepted: &[&str], rejected: &[&str]) {
    for (inputs, status) in [(accepted, 0), (rejected, 1)] {
        for input in inputs {
            let outcome = run_on(files, &["parse", input]);
            assert_eq!(outcome.status, status, "{input:?}: {outcome:#?}");
        }
    }
}

#[track_caller]
fn says(files: &[&str], status: u8, phrases: &[&str]) {
    let shown = run_on(files, &["show"]);
    assert_eq!(shown.status, status, "{shown:#?}");
    for phrase in phrases {
        assert!(shown.stderr.contains(phrase), "{phrase}: {}", shown.stderr);
    }
}

const PAIR: &str = "parser grammar PairParser; options { tokenVocab = PairLexer; }
    pair : KEY '=' VALUE EOF ;";
const PAIR_LEXER: &str = r"lexer grammar PairLexer; channels { NOTES }
    KEY : [a-z]+ ; IS : '=' -> pushMode(RIGHT) ; NOTE : '#' ~'#'* '#' -> channel(NOTES) ;
    mode RIGHT;
    OPEN : '<' -> more, mode(QUOTED) ; VALUE : [a-z0-9]+ -> popMode ; GAP : ' ' -> Skip ;
    mode QUOTED;
    CLOSE : '>' -> type(VALUE), popMode ; INNER : . -> more ;";

#[test]
fn a_parser_grammar_takes_its_lexer_with_modes_and_commands() {
    let accepted = ["a=b", "a= 1#note#", "a=<x = #>"];
    judges(
        &[PAIR, PAIR_LEXER],
        &accepted,
        &["a =b", "a=<x", "KEY=VALUE", "a=b "],
    );
    let other = "lexer grammar Other; KEY : 'k' ; IS : '=' ; VALUE : 'V' ;";
    let status = |input, lexer| {
        run_on(
            &[PAIR, PAIR_LEXER, other],
            &["parse", input, "--lexer", lexer],
        )
        .status
    };
    assert_eq!(status("k=V", "Other.g4"), 0);
    assert_eq!(status("a=b", "Other.g4"), 1);
    assert_eq!(status("KEY = VALUE", "none"), 0);
}

#[test]
fn a_channel_that_is_set_with_more_holds_to_the_end_of_the_token() {
    let parser = "parser grammar P; options { tokenVocab = L; } s : WORD TEXT? EOF ;";
    let lexer = "lexer grammar L; WORD : 'w' ;
        NOTE : '#<' -> more, channel(HIDDEN), pushMode(IN) ; OPEN : '<' -> more, pushMode(IN) ;
        MUTE : '~' -> channel(HIDDEN), more ;
        mode IN; TEXT : '>' -> popMode ; SHOW : '!' -> more, channel(0) ; INNER : . -> more ;";
    judges(
        &[parser, lexer],
        &["#<a>w", "w#<a><b>#<>", "~ww", "~<a>w<b>", "w#<!>"],
        &["<a>w", "w#<a><b><c>", "~w", "#<!>w"],
    );
}

#[test]
fn an_action_that_only_spells_commands_is_followed() {
    for action in [
        "skip();",
        "self.skip()",
        "Skip();",
        "this.setChannel(Token.HIDDEN);",
        "_channel = HIDDEN;",
        "setType(A); /* and */ skip();",
    ] {
        let grammar = format!("grammar G; s : A+ EOF ; A : 'a' ; B : 'b' | '_' {{ {action} }} ;");
        judges(&[&grammar], &["a_a"], &["aba", "_"]);
        assert_eq!(run_on(&[&grammar], &["show"]).stderr, "");
    }
}

#[test]
fn a_token_that_earlier_rules_leave_no_word_is_reported() {
    let stderr = |rules: &str| run_on(&[&format!("grammar G; {rules}")], &["show"]).stderr;
    let keywords = stderr("s : IF DO ID ; ID : [a-z]+ ; IF : 'if' ; DO : 'do' | 'od' ;");
    let phrase = "never makes the token `IF` or `DO`: `if` is read as `ID`";
    assert!(keywords.contains(phrase), "{keywords}");
    let line_end = stderr(r"s : NL ; WS : [ \n]+ -> skip ; NL : '\n' ;");
    assert!(line_end.contains(r"rule takes `\n`"), "{line_end}");
    for rules in [
        "s : IF ID ; IF : 'if' ; ID : [a-z]+ ;",
        "s : IF ID ; ID : [a-z]+ ; IF : 'if' | 'IF' ;",
        "s : IF ID ; ID : [a-z]+ ; IF : 'if' ; ASK : '?' -> type(IF) ;",
        "s : A LAST ; LAST : 'a' EOF ; A : 'a' ;",
        "s : X A ; X : 'x' ; A : B ; fragment B : 'b' ;",
    ] {
        assert_eq!(stderr(rules), "");
    }
}

#[test]
fn a_token_of_the_type_eof_ends_the_input() {
    let grammar = "grammar G; s : 'a'+ EOF ; STOP : '.' -> type(EOF) ;";
    judges(&[grammar], &["aa", "aa.", "a.?"], &[".a"]);
}

#[test]
fn options_and_arguments_stand_wherever_antlr_takes_them() {
    let grammar = "grammar G; s : scope[1] A<node=x.Y>* {p}?<fail={\"a>b\"}, p=3> EOF ;
        scope [int n] returns [int m] : <assoc=left> 'x' ;
        A : 'a' ; GAP : '_' -> channel( /* away */
            HIDDEN ) ;";
    judges(&[grammar], &["x", "xa_a"], &["a"]);
}

#[test]
fn a_named_lexer_imports_from_its_own_folder_in_the_stated_encoding() {
    let folder = tempfile::tempdir().unwrap();
    let save = |name: &str, bytes: &[u8]| {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(&path, bytes).unwrap();
        path.display().to_string()
    };
    let parser = save("P.g4", b"parser grammar P; s : YES EOF ;");
    let lexer = save("lexer/L.g4", b"lexer grammar L; import Words;");
    save("lexer/Words.g4", b"lexer grammar Words; YES : '\xc4\xc1' ;");
    let flags = ["--lexer", &lexer, "--encoding", "koi8-r"];
    let parsed = run(&[&["parse", &parser, "да"], &flags[..]].concat());
    assert_eq!(parsed.status, 0, "{parsed:#?}");
}

#[test]
fn a_grammar_without_its_other_half_says_what_is_missing() {
    says(&[PAIR], 0, &["PairLexer.g4 is not found", "--lexer"]);
    judges(&[PAIR], &["KEY = VALUE"], &["KEY VALUE"]);
    says(
        &[PAIR_LEXER, PAIR],
        2,
        &["give its parser grammar, PairParser.g4"],
    );
    says(
        &["grammar G; import Gone; s : 'a' ;"],
        0,
        &["Gone.g4 is not found"],
    );
    judges(
        &["grammar Sketch; s : NAME '+' NAME ;"],
        &["NAME + NAME"],
        &["NAME"],
    );
}

#[test]
fn imports_are_searched_depth_first_after_the_grammar_itself() {
    let files = [
        "grammar Top; import Left, Right; s : a b c WORD EOF ; a : '1' ; KEY : 'key' ;",
        "grammar Left; import Deep; a : '2' ; b : '3' ;",
        "grammar Right; import Deep; b : '4' ; c : '5' ;",
        "grammar Deep; c : '6' ; WORD : [a-z]+ ;",
    ];
    judges(&files, &["136x"], &["236x", "146x", "135x", "136key"]);
    let circle = [
        "grammar A; import B; s : t ;",
        "grammar B; import A; t : 'x' ;",
    ];
    says(&circle, 0, &["A imports B imports A", "B.g4:1:19"]);
    judges(&circle, &["x"], &["xx"]);
}

#[test]
fn a_diagnostic_points_into_the_file_that_it_is_about() {
    let top = "grammar Top;\nimport Base;\ns : t ;";
    says(
        &[top, "grammar Base;\n\n\n\nt : 'a' ) ;"],
        2,
        &["Base.g4:5:9"],
    );
    says(
        &[top, "grammar Base;\n\n\n\nt : 'a' | gone ;"],
        0,
        &["Base.g4:5:11"],
    );
    says(
        &[top, "grammar Base;\n\n\n\nt : 'a' | 'a' ;"],
        0,
        &["repeats", "Top.g4:2:8"],
    );
    says(
        &[top, "grammar Base;\nt : T ;\nT : T 'a' | 'b' ;"],
        2,
        &["Base.g4:3:1"],
    );
}

#[test]
fn literals_are_tokens_that_come_first_unless_a_rule_is_just_that_literal() {
    judges(
        &["grammar G; s : 'if' ID ; ID : [a-z]+ ; WS : ' ' -> skip ;"],
        &["if iffy"],
        &["if if", "iffy"],
    );
    judges(
        &["grammar G; s : 'if' ; ID : [a-z]+ ; IF : 'if' ;"],
        &[],
        &["if"],
    );
    judges(
        &["grammar G; s : '+' PLUS ; PLUS : '+' ;"],
        &["++"],
        &["+PLUS"],
    );
    judges(
        &["grammar G; s : 'N' N ; N : [0-9] ;"],
        &["N1"],
        &["11", "NN"],
    );
    judges(
        &["grammar G; s : 'N' N ; KEY : 'N' ; N : [0-9] ;"],
        &["N1"],
        &["11", "NN"],
    );
    judges(
        &["grammar G; s : 'a' 'EOF' 'eof' EOF ;"],
        &["aEOFeof"],
        &["a", "aEOF"],
    );
    let shown = run_on(
        &["grammar G; s : '+' '-' MINUS ; PLUS : '+' ; MINUS : '-' ;"],
        &["show", "--format", "json"],
    );
    assert_eq!(strings(&shown.json()["terminals"]), ["+", "MINUS"]);
}

#[test]
fn a_command_belongs_to_its_alternative_and_not_to_a_rule_that_uses_it() {
    judges(
        &["grammar G; s : A ; A : 'a' | 'b' -> skip ;"],
        &["bab"],
        &["b", "aa"],
    );
    judges(
        &["grammar G; s : A ; A : 'a' B ; B : 'b' -> skip ;"],
        &["bab"],
        &["a"],
    );
}

#[test]
fn case_is_folded_for_a_grammar_or_for_one_rule() {
    let grammar = r"grammar G; options { caseInsensitive = true; }
        s : 'go' (WORD | EXACT | HIGH | OTHER) ;
        WORD : [a-cä]+ ; EXACT options { caseInsensitive = false; } : 'x' ;
        HIGH : [\u0100-\uffff] ; OTHER : '!' ~'z' ;";
    judges(
        &[grammar],
        &["GoaBÄ", "gox", "go!y"],
        &["goX", "gok", "go!Z"],
    );
    judges(
        &["grammar G; s : A 'b' ; A options { caseInsensitive = true; } : 'a' ;"],
        &["Ab"],
        &["aB"],
    );
}

#[test]
fn sets_hold_unicode_properties_and_ranges_of_code_points() {
    for (set, inside, outside) in [
        (r"[\p{Lu}]", "Ä", "ä"),
        (r"[\P{Letter}]", "1", "ä"),
        (r"[\p{Script=Greek}]", "β", "b"),
        (r"[\p{General_Category=Other_Letter}]", "字", "b"),
        (r"[\p{InCyrillic}]", "д", "d"),
        (r"[\p{InLatin_1_Supplement}]", "é", "e"),
        (r"[\p{Alnum}]", "٣", "_"),
        (r"[\p{XDigit}]", "F", "g"),
        (r"[\p{Blank}]", "\t", "\n"),
        (r"[\p{Graph}]", "é", " "),
        (r"[\p{Print}]", " ", "\t"),
        (r"[\p{Inherited}]", "\u{301}", "e"),
        (r"[\p{EmojiPresentation=EmojiDefault}]", "😀", "#"),
        (r"[\p{EmojiNRK}]", "😀", "7"),
        (r"[\u{1f600}-\u{1f64f}]", "😀", "a"),
        (r"'\uD83D\uDE00'", "😀", "a"),
        (r"[a\uD800-\uDBFF]", "a", "\u{d7ff}"),
        (r"'\uD800'..'\uFFFF'", "\u{e000}", "\u{d7ff}"),
        (r"~[\uD800-\uDFFF] 'x'", "😀x", "x"),
        (r"[a\-c]", "-", "b"),
        (r"[a-c-e]", "-", "d"),
        (r"[\\p{]", "{", "a"),
        (r"[&&~~^\]]", "&", "a"),
        (r"~('a' | 'x'..'z' | [0-9])", "b", "y"),
        (r"'(' (T | 'é'+)* ')'", "(()(éé))", "(()"),
        (r"'#' ~'\n'* ('\n' | EOF)", "# end", "#\n#"),
    ] {
        judges(
            &[&format!("grammar G; s : T EOF ; T : {set} ;")],
            &[inside],
            &[outside],
        );
    }
}

#[test]
fn a_wildcard_is_any_token_that_reaches_the_parser() {
    let grammar = "grammar G; tokens { MADE } s : '<' . ~('>' | N)* '>' EOF ;
        N : [0-9] ; UNUSED : 'u' ; M : 'm' -> type(MADE) ; WS : ' ' -> skip ;";
    judges(&[grammar], &["<1>", "<> u m < >"], &["< >", "<u1>", "<u?>"]);
}

#[test]
fn an_inner_eof_matches_only_at_the_end_and_as_often_as_needed() {
    let lines = "grammar G; s : line* EOF ; line : 'x' (';' | EOF) ;";
    judges(&[lines], &["", "x", "x;", "x;x"], &["xx", "xx;", "x;;"]);
    let nested = "grammar G; s : st EOF ; st : ('i' st | 'x' | '{' st* '}') (';' | EOF) ;";
    judges(
        &[nested],
        &["iix", "iix;", "iix;;;", "{x;}"],
        &["{x}", "{x", "ix;;;"],
    );
    judges(
        &["grammar G; s : 'a' EOF 'b' | 'c' ;"],
        &["c"],
        &["ab", "a"],
    );
}

#[test]
fn input_after_a_sentence_is_an_error_that_antlr_may_not_report() {
    let has_note = |grammar, input| {
        let parsed = run_on(&[grammar], &["parse", input]);
        assert_eq!(parsed.status, 1);
        parsed.stderr.contains("ANTLR can stop there in silence")
    };
    assert!(has_note("grammar G; s : 'a' 'b' ;", "abb"));
    assert!(!has_note("grammar G; s : 'a' 'b' ;", "aa"));
    assert!(!has_note("grammar G; s : 'a' 'b' EOF ;", "abb"));
    assert!(!has_note("grammar G; s : t ; t : 'a' 'b' EOF ;", "abb"));
}

#[test]
fn code_is_reported_once_for_each_kind() {
    let grammar = "grammar G; s : {a}? A {b} | {c}? A A {d} | {e}? ; A : 'a' {count();} ;";
    let phrases = [
        "this predicate and 2 more",
        "2 parser actions are",
        "this lexer action is",
    ];
    says(&[grammar], 0, &phrases);
    assert_eq!(
        run_on(&[grammar], &["show"])
            .stderr
            .matches("skipped")
            .count(),
        3
    );
}

#[test]
fn mistakes_are_named() {
    for (rules, status, phrase) in [
        ("s : A^ A ; A : 'a' ;", 2, "this is ANTLR 3"),
        ("s : A -> ^(A) ; A : 'a' ;", 2, "this is ANTLR 3"),
        ("s : (A)=> A ; A : 'a' ;", 2, "this is ANTLR 3"),
        (
            "s : 'a' ; WS : ' ' { $channel = HIDDEN; } ;",
            0,
            "this is ANTLR 3",
        ),
        (r"s : A ; A : [\d] ;", 2, r"`\d` starts no escape"),
        ("s : A ; A : [z-a] ;", 2, "not a range"),
        ("s : [a-z] ;", 2, "a parser rule cannot hold"),
        ("s : A [0-9]+ ; A : 'a' ;", 2, "a parser rule cannot hold"),
        ("s : t ['b'] ; t : 'a' ;", 2, "optional part as ( … )?"),
        ("s : A < A | A > A ; A : 'a' ;", 2, "expected `>`"),
        ("s : A ; A : [] ;", 2, "not a range"),
        ("s : A ; A : 'a' -> skip 'b' ;", 2, "expected `;`"),
        ("s : A ; A : 'a' | 'b' -> skip ;", 0, "only for its own"),
        (
            "s : WORD ; WORD : 'a' ; B : 'b' -> type(WORT) ;",
            0,
            "did you mean `WORD`?",
        ),
        ("s : s '^'<assoc=right> s | 'a' ;", 0, "has no effect here"),
        (
            "s : 'a' ; A : 'b' -> more, channel(HIDDEN), popMode ;",
            0,
            "channel is forgotten",
        ),
        (
            "@lexer::members { int depth; } s : 'a' ;",
            0,
            "`@members` is not run",
        ),
        ("s @init { go(); } : 'a' ;", 0, "1 parser action is skipped"),
        ("scope Names { int n; } s : 'a' ;", 2, "this is ANTLR 3"),
        ("s : \"x\" ;", 2, "single quotes"),
        (
            "s : t t : 'a' ;",
            2,
            "`;` is missing before the rule for `t`",
        ),
        (
            "s : A ; A : {p}? 'a' ;",
            0,
            "this lexer predicate is skipped",
        ),
        (
            "s : A ; A : 'a' { if (x) skip(); } ;",
            0,
            "this lexer action",
        ),
        (
            "s : A ; A : 'a' { pushMode(next); } ;",
            0,
            "this lexer action",
        ),
        ("s : ~s ;", 2, "takes only single tokens"),
        ("s : 'a' ; s : 'b' ;", 2, "`s` already has a rule"),
        ("s : A ; A : 'a' -> skipp ;", 2, "did you mean `skip`?"),
        ("s : A ; A : 'a' -> pushMode(GONE) ;", 2, "no mode `GONE`"),
        ("s : A ; A : ('a' -> skip) ;", 2, "inside brackets"),
        ("s : A ; fragment A : 'a' ;", 0, "take out `fragment`"),
        ("s : NUMBR ; NUMBER : '1' ;", 0, "did you mean `NUMBER`?"),
        (
            r"s : A ; A : B ; fragment B : [\p{Nope}] ;",
            0,
            "A is skipped: the Unicode property `Nope`",
        ),
    ] {
        says(&[&format!("grammar G; {rules}")], status, &[phrase]);
    }
}

#[test]
fn an_escaped_brace_does_not_end_an_action() {
    judges(
        &[r"grammar G; s : 'a' { \} } 'b' { \{ } EOF ;"],
        &["ab"],
        &["a"],
    );
}

#[test]
fn a_deeply_nested_token_rule_is_kept() {
    let nested = format!("{}'b'{}", "('a' ".repeat(150), " | 'c')+".repeat(150));
    let grammar = format!("grammar G; s : T EOF ; T : {nested} ;");
    let deepest = "a".repeat(150) + "b";
    judges(&[&grammar], &[&deepest, "aac"], &[&deepest[1..]]);
}
