//! Grammars as people type them, each beside its right reading.

mod common;
mod course_tools;

use common::{Outcome, run, run_with_input, strings};

const ANBN: &str = "S: a S b ¦ ε";

fn show(file: impl AsRef<[u8]>, flags: &[&str]) -> Outcome {
    run_with_input(&[&["show", "-", "--format", "json"], flags].concat(), file)
}

/// The productions on one line, with separators that no test uses as terminals.
fn reading(shown: &Outcome) -> String {
    if shown.status != 0 {
        return format!("status {}", shown.status);
    }
    let grammar = shown.json();
    let mut rules: Vec<(&str, Vec<String>)> = Vec::new();
    for production in grammar["productions"].as_array().unwrap() {
        let (lhs, rhs) = (
            production["lhs"].as_str().unwrap(),
            strings(&production["rhs"]),
        );
        let rhs = if rhs.is_empty() {
            "ε".to_owned()
        } else {
            rhs.join(" ")
        };
        match rules.last_mut() {
            Some(rule) if rule.0 == lhs => rule.1.push(rhs),
            _ => rules.push((lhs, vec![rhs])),
        }
    }
    let rules: Vec<String> = rules
        .iter()
        .map(|(lhs, sides)| format!("{lhs}: {}", sides.join(" ¦ ")))
        .collect();
    rules.join(" § ")
}

fn unwrapped(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Checks each file's reading, and that standard error has the given words; with none, that it is
/// empty.
#[track_caller]
fn check<'c>(cases: impl IntoIterator<Item = (&'c str, &'c str, &'c str)>) {
    let mut failures = String::new();
    for (file, expected, words) in cases {
        let shown = show(file, &[]);
        let says_it = if words.is_empty() {
            shown.stderr.is_empty()
        } else {
            unwrapped(&shown.stderr).contains(words)
        };
        if reading(&shown) != expected || !says_it {
            failures += &format!(
                "{file:?}\n  wanted {expected} with {words:?}\n  read   {}\n{}\n",
                reading(&shown),
                shown.stderr
            );
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

#[track_caller]
fn check_clean(cases: &[(&str, &str)]) {
    check(cases.iter().map(|&(file, expected)| (file, expected, "")));
}

#[test]
fn every_usual_arrow() {
    for arrow in [
        "->", "-->", "---->", "→", "⟶", "−→", "⇾", "─>", "- >", "=>", "==>", "⇒", "::=", ":=", "=",
        ":", "<-",
    ] {
        check_clean(&[(&format!("S {arrow} a S b | ε"), ANBN)]);
    }
}

#[test]
fn clear_spellings_of_epsilon_get_no_note() {
    for spelling in [
        "ε",
        "ϵ",
        "Ɛ",
        "λ",
        "Λ",
        "eps",
        "EPSILON",
        "lambda",
        "empty",
        "<empty>",
        "%empty",
        "\\epsilon",
        "''",
        "\"\"",
        "",
        "/* empty */",
    ] {
        check_clean(&[(&format!("S -> a S b | {spelling}"), ANBN)]);
    }
}

#[test]
fn stand_ins_for_epsilon_get_a_note_and_can_be_overruled() {
    for sign in [
        "#", "$", "@", "&", "^", "_", "~", "!", "e", "null", "NIL", "∅", "空", "vazio",
    ] {
        let file = format!("S -> a S b | {sign}");
        check([(&*file, ANBN, "as ε (overrule: --epsilon none)")]);
        assert_eq!(
            reading(&show(&file, &["--epsilon", "none"])),
            format!("S: a S b ¦ {sign}")
        );
    }
}

#[test]
fn layouts_labels_and_comments() {
    let files = [
        "S -> a S b\n  | ε",
        "S -> a S b |\n  ε",
        "S -> a S b\n  -> ε",
        "S\n  : a S b\n  |\n  ;",
        "S -> a S b; S -> ε",
        "S -> a S b, S -> ε",
        "S -> a S b     S -> ε",
        "S -> a S b ;\nS -> ;",
        "S -> a S b . S -> .",
        "S -> a S\n  b . # nested\nS -> .",
        "1. S -> a S b\n2. S -> ε",
        "1. S -> a S b\n2.    | ε",
        "(1) S → a S b (2) S → ε",
        "R1: S -> a S b\nR2: S -> ε",
        "① S → a S b\n② S → ε",
        "• S → a S b\n• S → ε",
        "G[S]: S → a S b | ε",
        "# S -> c\nS -> a S b // nested\n/* S -> d\n*/ S -> ε (* done *)",
        "<S> ::= a<S>b | <ε>",
        "S -> 'a' S “b” | ε",
    ];
    check(files.map(|file| (file, ANBN, "")));
}

#[test]
fn pasted_markup() {
    let files = [
        "- `S -> a S b`\n- `S -> ε`",
        "Some prose.\n```\nS -> a S b | ε\n```\nMore prose.",
        "**S** -> a **S** b | ε",
        "S &rarr; a S b | &epsilon;",
        r"$S \to a S b \mid \varepsilon$",
        r"S -> a S b \mid \epsilon",
        "S → a S b \\\\\nS → \\epsilon",
        "\\begin{align*}\nS &\\to \\mathbf{a} S b \\\\\n &\\mid \\epsilon\n\\end{align*}",
        "\\begin{grammar}\n<S> ::= `a' <S> `b' \\alt <empty>\n\\end{grammar}",
        "S\u{a0}→\u{a0}a S b ｜ ε",
    ];
    check(files.map(|file| (file, ANBN, "")));
}

#[test]
fn punctuation_is_a_terminal_where_the_file_uses_it_so() {
    check_clean(&[
        (
            "S -> { L } | s\nL -> S ; L | ε",
            "S: { L } ¦ s § L: S ; L ¦ ε",
        ),
        ("S -> A # A\nA -> a", "S: A # A § A: a"),
        ("S -> a S | ε | #", "S: a S ¦ ε ¦ #"),
        ("S -> e S | ε", "S: e S ¦ ε"),
        ("B -> B || c | c", "B: B || c ¦ c"),
        ("R -> R'|'T | T\nT -> a", "R: R | T ¦ T § T: a"),
        ("E -> E<E | E>E | id", "E: E < E ¦ E > E ¦ id"),
        ("E->E+T|T\nT->(E)|id", "E: E + T ¦ T § T: ( E ) ¦ id"),
        ("E -> E / n\nE -> n", "E: E / n ¦ n"),
        (
            "S->NP|VP\nNP->John\nVP->Sat",
            "S: NP ¦ VP § NP: John § VP: Sat",
        ),
        ("ratio -> num / num", "ratio: num / num"),
        (
            "term -> term % atom\nterm -> atom\natom -> id [ term ] | id",
            "term: term % atom ¦ atom § atom: id [ term ] ¦ id",
        ),
        ("op -> + | - | * | / | ^", "op: + ¦ - ¦ * ¦ / ¦ ^"),
        ("sign -> - | !", "sign: - ¦ !"),
        ("value -> true | false | null", "value: true ¦ false ¦ null"),
    ]);
}

#[test]
fn names_in_any_script() {
    check_clean(&[
        (
            "Сумма -> Терм + Сумма | Терм\nТерм -> ид",
            "Сумма: Терм + Сумма ¦ Терм § Терм: ид",
        ),
        (
            "句子 -> 主语 走\n主语 -> 我｜你",
            "句子: 主语 走 § 主语: 我 ¦ 你",
        ),
        ("<a list> ::= x <a list> | x", "a list: x a list ¦ x"),
        ("E → n E′\nE’ → − n | ε", "E: n E' § E': - n ¦ ε"),
    ]);
}

#[test]
fn ebnf_is_lowered_to_helpers() {
    let list = "s: a s_rep § s_rep: , a s_rep ¦ ε";
    check_clean(&[
        (r#"s = "a", { ",", "a" } ;"#, list),
        (r#"s = "a" { "," "a" } ."#, list),
        ("[1] s ::= 'a' (',' 'a')*", list),
        ("s ::= 'a' 'b'?", "s: a s_opt § s_opt: b ¦ ε"),
        ("s ::= 'a' | #x41 | [0-2]", "s: a ¦ A ¦ 0 ¦ 1 ¦ 2"),
        ("d ::= 0 | 1 | ... | 4", "d: 0 ¦ 1 ¦ 2 ¦ 3 ¦ 4"),
    ]);
}

#[test]
fn each_guess_is_named() {
    check([
        ("S->aSb|ε", ANBN, "--notation bnf"),
        ("S -> ab", "S: ab", "--notation compact"),
        (
            "S->XaXb\nXa->a\nXb->b",
            "S: Xa Xb § Xa: a § Xb: b",
            "--notation bnf",
        ),
        (
            "S->ifEthenS|a\nE->b",
            "S: if E then S ¦ a § E: b",
            "--notation bnf",
        ),
        (
            "S -> a | b | c | d | e",
            "S: a ¦ b ¦ c ¦ d ¦ e",
            "--epsilon e",
        ),
        ("S -> E $\nE -> a", "S: E § E: a", "end marker"),
        ("S->aSb/ε", ANBN, "`/` as separating"),
        (
            "S -> a A / b\nA -> c / d",
            "S: a A ¦ b § A: c ¦ d",
            "`/` as separating",
        ),
        (r"R -> R \| R | a", "R: R | R ¦ a", "the terminal `|`"),
        ("S -> a S b # the nested case\nS -> ε", ANBN, "as a comment"),
        ("S -> a S b  -- nested case\nS -> ε", ANBN, "as a comment"),
        ("S -> a S b   (1)\nS -> ε   (2)", ANBN, "production number"),
        (
            "S -> a S b { S.n = S1.n + 1 }\nS -> ε",
            ANBN,
            "semantic action",
        ),
        ("S -> a S b [0.4] | ε [0.6]", ANBN, "probability"),
        (
            "Q1. Find FIRST and FOLLOW of S\nS -> a S b | ε",
            ANBN,
            "as a heading",
        ),
        ("S->A/b\nA->a", "S: A / b § A: a", "`/` as a terminal"),
        (
            "e : N ((ADD | SUB) N)*",
            "e: N e_rep § e_group: ADD ¦ SUB § e_rep: e_group N e_rep ¦ ε",
            "--notation bnf",
        ),
        ("d -> [ 0-2 ]", "d: 0 ¦ 1 ¦ 2", "--notation bnf"),
        ("Homework 3\nS -> a S b | ε", ANBN, "as a heading"),
        ("1\na, b\nS -> a S b | ε", ANBN, "lines 1-2"),
        (
            "A grammar for sum\nsum -> n + sum | n",
            "sum: n + sum ¦ n",
            "as a heading",
        ),
        (
            "sum:\n  n + sum\n  n",
            "sum: n + sum ¦ n",
            "as an alternative",
        ),
        (
            "s -> id = e ;\ns -> print e ;\ne -> id",
            "s: id = e ; ¦ print e ; § e: id",
            "--terminator ';'",
        ),
        (
            "S -> A b,\nA -> B,\nB -> c.",
            "S: A b § A: B § B: c",
            "--terminator none",
        ),
        (
            "D -> 1..9",
            "D: 1 ¦ 2 ¦ 3 ¦ 4 ¦ 5 ¦ 6 ¦ 7 ¦ 8 ¦ 9",
            "range of characters",
        ),
        (
            "w -> a { a | b }",
            "w: a w_rep § w_rep: a w_rep ¦ b w_rep ¦ ε",
            "--notation bnf",
        ),
        (
            "s -> if s [ else s ] | go",
            "s: if s s_opt ¦ go § s_opt: else s ¦ ε",
            "`[ ]` as EBNF",
        ),
        (
            "S = a A\nA -> b",
            "S: a A § A: b",
            "`=` on line 1 as an arrow",
        ),
        (
            "S := \"a\" E | \"x\" ; E := \"b\"",
            "S: a E ¦ x § E: b",
            "`;` as the end",
        ),
        (
            "S -> <A> b | A\nA -> a",
            "S: < A > b ¦ A § A: a",
            "brackets of `<A>`",
        ),
        (
            "Expr -> n + expr | n",
            "Expr: n + expr ¦ n",
            "did you mean `Expr`",
        ),
    ]);
}

#[test]
fn remarks_stand_anywhere() {
    let files = [
        "S -> a S b    (the recursive case)\nS -> ε  (base)",
        "S -> a S b (adds one pair)\nS -> ε (nothing)",
        "S -> a S b    (note: S is in the middle, keeping it nested)\n  | ε",
        "S -> a S b      nesting\nS -> ε          stopping",
        "S -> a S b\n\nNow the base case:\nS -> ε",
        "S -> a S b | ε\n\nRemarks\n(1) The letters may be of either case",
        "S -> a S b | ε\n\nFIRST(S) = { a, ε }\nFOLLOW(S) = { b, $ }",
        "S -> a S b | ε\nS => a S b => a b",
        "S -> a S b | ε\naabb",
        "Grammar: S -> a S b | ε",
        "N = S\nE = a b\nS = S\nP =\nS -> a S b | ε",
        "S -> a S b | ε\nterminals: a, b",
        "start: S\nterminals: a, b\nS: a S b | ε",
        "G = ({S}, {a, b}, P, S)\nP = { S -> a S b,\n      S -> ε }",
        "S\na b\nS a S b\nS ε",
    ];
    check(files.map(|file| (file, ANBN, "(overrule: --remarks none)")));
    for file in ["Homework\nS -> a S b | ε", "S -> a S b | ε\n\nThat is all"] {
        assert_eq!(show(file, &["--remarks", "none"]).status, 2, "{file}");
    }
}

#[test]
fn rules_inside_a_sentence() {
    let two = "S: a A § A: b";
    check([
        ("S → a A, A → b.", two, "end of a rule"),
        ("S → a A and A → b", two, "opening a new rule"),
        ("S → a AA → b", two, "opening a new rule"),
        ("Consider the grammar S → a A\nA → b", two, "Consider"),
        ("P: S → a A\n   A → b", two, "`P:`"),
        ("S → a A\nA → b\nL(G) = { ab }", two, "skipped line 3"),
        ("S → aA; A → b.", two, "`aA`"),
        ("e ∈ Exp ::= n | e + e", "status 2", "left side"),
        (
            "S → a S is right-recursive, giving long lists | b",
            "S: a S is right-recursive , giving long lists ¦ b",
            "looks like prose",
        ),
    ]);
    let tuple = "G = ({S, A}, {a, b}, P, S)\nP = {S → aA, A → bS | b}";
    assert_eq!(
        reading(&show(tuple, &["--notation", "bnf"])),
        "S: aA § A: bS ¦ b"
    );
}

#[test]
fn habits_of_books_and_slides() {
    check([
        ("S → a S b (recursive)\nS → ε (base)", ANBN, "remark"),
        ("S → a S b   long case\nS → ε   base case", ANBN, "remark"),
        ("S → a S b | ε    (4.1)", ANBN, "`(4.1)`"),
        ("S → a S b (4.1)\nS → ε", ANBN, "`(4.1)`"),
        ("S → a S b | empty string", ANBN, "as ε"),
        ("S → aSb / ab", "S: a S b ¦ a b", "separating"),
        ("S → aA / b\nA → a", "S: a A ¦ b § A: a", "separating"),
        ("S → a -- letter", "S: a -- letter", "not a comment"),
        ("e ::= x | λx.e | e1 e2", "e: x ¦ λ x . e ¦ e e", "`e1`"),
    ]);
}

#[test]
fn what_only_looks_like_a_remark_is_kept() {
    check_clean(&[
        ("S -> print (id) | f (S)", "S: print ( id ) ¦ f ( S )"),
        ("S ->    begin S end    | go", "S: begin S end ¦ go"),
        ("S -> int     id\nS -> bool    id", "S: int id ¦ bool id"),
        ("S -> w #EOL S | w #EOL", "S: w #EOL S ¦ w #EOL"),
        (
            "start: sum\nsum: n + sum | n",
            "start: sum § sum: n + sum ¦ n",
        ),
    ]);
}

#[test]
fn weak_evidence_costs_no_terminal() {
    let cases = [
        ("E -> O E | id; O -> ! | not", "E: O E ¦ id § O: ! ¦ not"),
        (
            "stmt -> print (string literal)",
            "stmt: print ( string literal )",
        ),
        (
            "NP -> Det   noun\nNP -> Det   name\nDet -> the",
            "NP: Det noun ¦ Det name § Det: the",
        ),
        ("S -> A   0\nA -> S   1 | b", "S: A 0 § A: S 1 ¦ b"),
        ("S -> a - z | b", "S: a - z ¦ b"),
        ("S -> \"a #one #two #six #ten\"", "S: a #one #two #six #ten"),
        (
            "Expr -> Term\n  plus Term\nTerm -> id",
            "Expr: Term plus Term § Term: id",
        ),
        (
            "b -> { stmts }\nstmts -> x { ; b }",
            "b: { stmts } § stmts: x stmts_rep § stmts_rep: ; b stmts_rep ¦ ε",
        ),
        (
            "expr -> id\nexpr = number plus number",
            "expr: id ¦ number plus number",
        ),
    ];
    for (file, expected) in cases {
        assert_eq!(reading(&show(file, &[])), expected, "{file}");
    }
}

#[test]
fn an_end_marker_is_not_lent_to_an_alternative_that_lacks_it() {
    let classes = common::json(&["check", "S -> A $ | b; A -> b c"])["classes"].clone();
    assert_eq!(classes["lr0"], false);
}

#[test]
fn rare_dialects_are_read_and_named() {
    let two = "S: a T § T: b ¦ c T";
    check([
        ("S > a T\nT > b | c T", two, "`>` as the arrow"),
        ("S-aT\nT-b|cT", two, "`-` as the arrow"),
        ("S a T\nT b\nT c T", two, "no arrow"),
        ("S\n  a T\nT\n  b\n  c T", two, "no arrow"),
        ("S → a T T → b T → c T", two, "new rule"),
        ("S→aTT→b|cT", two, "new rule"),
        ("S:\n  | a T\nT:\n  | b\n  | c T", two, "--separator '|'"),
        ("S -> a T\nT -> b\n     c T", two, "--separator '|'"),
        (
            "S -> a T\nT -> b || c T",
            "S: a T § T: b ¦ c T",
            "`||` as separating",
        ),
        ("# S = 'a' T\n# T = 'b' | 'c' T", two, "`#` that opens"),
        (
            "S -> a T\nT -> b | c T\n\nOnce more\nS -> T\nT -> a",
            two,
            "start anew",
        ),
        (
            "S -> a S b   ; wraps another pair\nS -> ε",
            ANBN,
            "as a comment",
        ),
        (
            "# S = 'a'\nT# T = 'b' | 'c' T\n# U = S",
            "S: a T § T: b ¦ c T § U: S",
            "`#` that opens",
        ),
        ("S -> a T {a}\nT -> b {b}\n  | c T {c}", two, "as a remark"),
        (
            "S -> a T\nT -> b | c T\n\nFirst sets\nS: a\nT: b c",
            two,
            "lines 4-6",
        ),
        ("E=a,b,c\nS-aT\nT-b|cT", two, "`-` as the arrow"),
        ("S -> a G\nG -> &", "S: a G § G: &", "--epsilon '&'"),
        (
            "S -> a A | 0\nA -> b B | 0\nB -> c | 0",
            "S: a A ¦ ε § A: b B ¦ ε § B: c ¦ ε",
            "`0` as ε",
        ),
        (
            "G = ({S, T}, {a, b, c}, {S -> aT, T -> b | cT}, S)",
            two,
            "S on line 1 as the start",
        ),
        (
            "<E> -> <(> <E> <)> | <;>",
            "E: ( E ) ¦ ;",
            "`<(>` as the symbol (",
        ),
        (
            "X_{1} -> aX_{2}\nX_{2} -> b",
            "X1: a X2 § X2: b",
            "`aX2` as `a X2`",
        ),
        ("S -> a S b | Îµ", ANBN, "garbled"),
        ("S â†’ a S b | ε", ANBN, "garbled"),
        ("S -> a S b | eplison", ANBN, "as ε"),
        ("S -> 'a' S 'b' | 'epsilon'", ANBN, "as ε"),
        (
            "S -> a #in S #mid b #out | #none ε",
            ANBN,
            "semantic action",
        ),
        (
            "E → E₁ + n | n",
            "E: E + n ¦ n",
            "`E₁` as an occurrence of E",
        ),
        (
            "E -> E1 + n { E.v = E1.v + 1 } | n",
            "E: E + n ¦ n",
            "`E1` as an occurrence of E",
        ),
        (
            "T -> B -> T | B\nB -> int",
            "T: B -> T ¦ B § B: int",
            "as a terminal",
        ),
        ("A -> 0 A | B\nB -> #", "A: 0 A ¦ B § B: #", "--epsilon '#'"),
        ("S -> W S | W\nW -> /[a-z]+/", "S: W S ¦ W", "regex"),
        (
            "F -> n | id ( A )\nA -> F { , F }",
            "F: n ¦ id ( A ) § A: F A_rep § A_rep: , F A_rep ¦ ε",
            "`{ }` as EBNF",
        ),
        (
            "S -> { a | b }+ c",
            "S: S_group S_rep c § S_group: a ¦ b § S_rep: a S_rep ¦ b S_rep ¦ ε",
            "as EBNF",
        ),
    ]);
}

#[test]
fn each_flag_overrules_its_guess() {
    let cases: [(&str, &[&str], &str); 8] = [
        ("S = a : b", &["--arrow", "="], "S: a : b"),
        ("S a b", &["--arrow", "none"], "S: a b"),
        ("S -> a S / b", &["--separator", "|"], "S: a S / b"),
        ("S -> | a | b", &["--separator", "leading"], "S: a ¦ b"),
        ("S -> a | b", &["--separator", "none"], "S: a | b"),
        ("S -> a # the end", &["--literal", "#"], "S: a # the end"),
        (
            "S -> a { , a } ( b | c )",
            &["--literal", "{"],
            "S: a { , a } S_group § S_group: b ¦ c",
        ),
        (
            "S -> a  (two words)",
            &["--remarks", "none"],
            "S: a ( two words )",
        ),
    ];
    for (file, flags, expected) in cases {
        assert_eq!(reading(&show(file, flags)), expected, "{file}");
    }
}

#[test]
fn the_size_of_a_file_never_changes_its_reading() {
    for file in [
        "T -> T // F | F\nF -> id\n",
        "S -> a S b -- the nested case\nS -> ε\n",
    ] {
        let padded = file.to_owned() + &"# padding\n".repeat(5000);
        assert_eq!(reading(&show(padded, &[])), reading(&show(file, &[])));
    }
}

#[test]
fn prose_is_no_grammar() {
    for file in [
        "This is a letter.\nIt has two lines.",
        "name,age\nAda,36\nAlan,41",
        "int main() {\n  return 0;\n}",
    ] {
        assert_eq!(show(file, &[]).status, 2, "{file}");
    }
}

#[test]
fn every_notation_keeps_its_groups_actions_and_remarks() {
    let cases = [
        (
            "s -> 'a' { print('x') } 'b'* // why",
            "s -> 'a' { print('x') } ( 'b' )*\n",
        ),
        (
            "grammar G; s : 'a' {go();} 'b'* ; // why",
            "s -> 'a' {go();} ( 'b' )*\n",
        ),
        (
            "%%\ns : 'a' { $$ = 1; } | ; // why",
            "s -> 'a' { $$ = 1; } | ε\n",
        ),
    ];
    for (file, expected) in cases {
        assert_eq!(
            run_with_input(&["show", "-", "--written"], file).stdout,
            expected
        );
        let remark = show(file, &["--written"]).json()["written"]["remarks"][0].clone();
        let place = |end: &str| remark["span"][end].as_u64().unwrap() as usize;
        assert_eq!(&file[place("start")..place("end")], "// why");
    }
}

#[test]
fn a_file_can_name_its_start_symbol() {
    for line in [
        "%start S",
        "Start symbol: S",
        "G[S]:",
        "G = ({A, S}, {a, b}, P, S)",
        "S",
    ] {
        assert_eq!(
            show(format!("{line}\nA -> a\nS -> A b"), &[]).json()["start"],
            "S",
            "{line}"
        );
    }
}

#[test]
fn what_is_not_understood_is_an_error_at_its_place() {
    let cases: [(&str, &[&str]); 12] = [
        (
            "s := \"for\" \"e e? \";\" e? \")\" s | e\ne := \"x\"",
            &["1:12"],
        ),
        ("S a A\nA -> b", &["1:1"]),
        ("top : one two\none, two : x", &["2:1"]),
        ("Program begin Stmts end\nStmts -> s Stmts | ε", &["1:1"]),
        ("expr - term + expr\nterm -> id", &["1:1"]),
        ("S -> a\nA b\nB -> c\nC d", &["2:1", "4:1"]),
        ("S -> a\nA B -> c", &["2:1"]),
        ("S -> aAb\naA -> ab\nA -> c", &["2:1"]),
        ("%tokn x\nS -> 'x", &["1:1", "2:6"]),
        ("%token n /[0-9/\nS -> n", &["1:1"]),
        (
            "s = \"a\" { \"b\" } { \"c\" | ( \"d\" | \"e\" ) ;",
            &["1:17"],
        ),
        ("/* open\nS -> a", &["1:1"]),
    ];
    for (file, places) in cases {
        let shown = show(file, &[]);
        assert_eq!((shown.status, &*shown.stdout), (2, ""), "{file}");
        for place in places {
            assert!(
                shown.stderr.contains(&format!("<stdin>:{place}\n")),
                "{file}\n{}",
                shown.stderr
            );
        }
    }
}

#[test]
fn tools_files_are_read_unedited() {
    check_clean(&[
        (
            include_str!("fixtures/notation/sums.y"),
            "$@1: ε § sum: sum + $@1 sum ¦ - sum ¦ NUM § lines: ε ¦ lines sum ; ¦ lines error ;",
        ),
        (
            include_str!("fixtures/notation/Lists.g4"),
            "file: item § item: INT ¦ [ item item_rep ] § item_rep: , item item_rep ¦ ε",
        ),
        (include_str!("fixtures/notation/anbn.jff"), ANBN),
    ]);
    check([
        (
            "grammar G; s : {ok()}? 'a' ;",
            "s: a",
            "predicate is skipped",
        ),
        (
            "grammar G; import Gone; s : 'a' ;",
            "s: a",
            "Gone.g4 is not found",
        ),
    ]);
}

#[test]
fn token_rules_make_a_lexer() {
    let status =
        |grammar: &str, input: &str| run(&["parse", input, "-g", grammar, "--quiet"]).status;
    let lists = "tests/fixtures/notation/Lists.g4";
    assert_eq!(status(lists, "[1, /* two */ [22] /* end */]"), 0);
    assert_eq!(status(lists, "[1, x]"), 1);
    assert_eq!(status("json", r#"{"a\"b": [1.5e3, true, null, {}]}"#), 0);
    assert_eq!(status("json", "[01]"), 1);
}

#[test]
fn a_guessed_code_page_is_named() {
    let shown = show(b"S \xa1\xfa a S b | \xa6\xc5\r\n", &[]);
    assert_eq!(reading(&shown), ANBN);
    assert!(
        shown.stderr.contains("GBK (overrule: --encoding"),
        "{}",
        shown.stderr
    );
}
