//! The tokens that lexers give. `real_flex` holds `CASES` to flex itself.

use crate::project::{ANY_TOKENS, Project};

pub struct Case {
    pub lexer: &'static str,
    pub input: &'static str,
    pub tokens: &'static str,
}

const fn case(lexer: &'static str, input: &'static str, tokens: &'static str) -> Case {
    Case {
        lexer,
        input,
        tokens,
    }
}

pub const CASES: &[Case] = &[
    // Patterns.
    case(
        "D [0-9]\nN {D}+|x\n%%\na{N}b return A;\n{D} return B;\n",
        "a12b axb 1",
        "A A B",
    ),
    case(
        "%%\n\"a*\"+ return A;\na{2,3} return B;\na return C;\n",
        "a*a* aaaa",
        "A B C",
    ),
    case("%%\nab+? return A;\nb return B;\n", "abb a", "A A"),
    case(
        "%%\n[]^-]+ return A;\n[[:upper:][:digit:]] return B;\n",
        "]^- Q7",
        "A B B",
    ),
    case(
        "%%\n[a-z]{-}[aeiou] return A;\n[[:^alpha:]]{-}[ ] return B;\n",
        "ba 1",
        "A B",
    ),
    case(
        "%%\n(?i:a(?-i:b)) return A;\n(?x: c d ) return B;\n(?s:e.) return C;\n",
        "AB Ab cd e\n",
        "A B C",
    ),
    case(
        "%option caseless\n%%\nif return A;\n[^a ] return B;\n",
        "iF A k",
        "A B",
    ),
    case(
        "%%\n^a return A;\na$ return B;\na return C;\n",
        "aaa\naa",
        "A C B A C",
    ),
    case(
        "S ^a\nT a$\n%%\n{S} return A;\n{T} return B;\na^$b return C;\n",
        "aa\n a^$b",
        "A B C",
    ),
    case("%%\na+/b return A;\n[ab] return B;\n", "aab a", "A B B"),
    case(
        "%%\n\\101\\x42 return A;\né return B;\n\\xc3\\xa4 return C;\n",
        "ABéä",
        "A B C",
    ),
    case(
        "%%\n[\\xc2-\\xdf][\\x80-\\xbf] return A;\nx[\\x80-\\xff]+ return B;\n",
        "éя x漢é",
        "A A B",
    ),
    // Layout.
    case(
        "%{\nchar *s = \"%%\";\n%}\n/* a */\n%%\n  /* b */\na |\nb {\n  /* } */ return(A);\n}\nc\n",
        "abc",
        "A A",
    ),
    case(
        "%%\n  int a;\na return A;\n  b return B;\n  /* c */\n\tc { return C; }\n",
        "abc",
        "A B C",
    ),
    // Start conditions.
    case(
        "%s I\n%x X\n%%\ni BEGIN(I);\nx BEGIN X;\n<I,X>a return B;\na return A;\nc return C;\n\
         <*>0 BEGIN(0);\n",
        "aiacxac0a",
        "A B C B A",
    ),
    case(
        "%option stack\n%x X\n%%\n<*>\"(\" yy_push_state(X);\n\
         <X>{\n  \")\" yy_pop_state();\n  a return B;\n}\na return A;\n",
        "a((a)a)a",
        "A B B A",
    ),
    case(
        "%x X\n%%\nx BEGIN(X);\na return A;\n<X><<EOF>> { BEGIN(0); return B; }\n",
        "ax",
        "A B",
    ),
    case(
        "%x X\n int back;\n%%\n<*>\"<\" { back = YY_START; BEGIN(X); }\n<X>\">\" BEGIN(back);\n\
         a return A;\n",
        "a<a>a",
        "A A",
    ),
    case(
        "%x X\n int depth;\n%%\n\"(\" { depth = 1; BEGIN(X); }\n<X>\"(\" depth++;\n\
         <X>\")\" if (--depth == 0) BEGIN(INITIAL);\na return A;\n",
        "a(a(a)a)a",
        "A A",
    ),
    case(
        "%s X\n%%\na { if (YY_START == X) { BEGIN(0); return B; } BEGIN(X); return A; }\n",
        "aaa",
        "A B A",
    ),
    // Actions.
    case("%%\na return A;\nb return -1;\n", "aba", "A"),
    case(
        "%%\n[a-z][a-zA-Z]* return strcasecmp(yytext, \"IF\") ? ID : A;\n[A-Z]+ return C;\n",
        "if iF IF x",
        "A A C ID",
    ),
    case(
        "%%\n[-+] return yytext[0];\nE return *yytext;\np return '+';\nm return 45;\n",
        "+-Epm",
        "+ - 'E' + -",
    ),
    case("%%\n[A-Z] return (int) *yytext;\n", "E", "'E'"),
    case(
        "%%\na yymore();\nb return B;\nq yyterminate();\n",
        "abbqb",
        "B B",
    ),
    case(
        "%%\nab { yyless(1); return A; }\nb return B;\n\
         [0-9]+c { yyless(yyleng - 1); return A; }\nc return C;\n",
        "ab12c",
        "A B A C",
    ),
    case(
        "%{\n#define GIVE(t) do { n++; return t; } while (0)\n#define K(x) GIVE(I##x)\nint n;\n\
         %}\n%%\na GIVE(A);\nb { K(D); }\n",
        "ab",
        "A ID",
    ),
    case(
        "%{\n#ifdef ALONE\n#define T(t) puts(#t)\n#else\n#define T(t) return t\n#endif\n%}\n%%\n\
         a T(A);\n",
        "a",
        "A",
    ),
    case(
        " int give(char *, int);\n%%\na return give(\"B\", A);\n%%\n\
         int give(char *s, int t) { int r = t; return r; }\n",
        "a",
        "A",
    ),
    case(
        "%%\n[a-z]+ { if (!strcmp(yytext, \"if\")) return A; else if (strcmp(\"do\", yytext) \
         == 0) return B; return ID; }\n",
        "if do iff",
        "A B ID",
    ),
    case(
        "%%\n[a-zA-Z]+ return strcasecmp(yytext, \"if\") ? ID : A;\n",
        "IF x",
        "A ID",
    ),
    case(
        "%%\n[a-c] { switch (yytext[0]) { case 'a': return A; case 'b': break; \
         default: return C; } }\n",
        "abc",
        "A C",
    ),
    case(
        "%{\nstruct { char *word; int token; } words[] = {{\"if\", A}, {\"do\", B}};\n\
         int find() { for (int i = 0; i < 2; i++) if (!strcmp(words[i].word, yytext)) \
         return words[i].token; return ID; }\n%}\n%%\n[a-z]+ return find();\n",
        "do x if",
        "B ID A",
    ),
    case(
        "%{\nint types; int check() { if (types) return TYPE_NAME; return ID; }\n%}\n%%\n\
         [a-z]+ return check();\n",
        "x",
        "ID",
    ),
    case(
        "%%\n\"/*\" { int c, p = 0; while ((c = input()) > 0 && !(p == '*' && c == '/')) p = c; \
         }\n\"#\" { int c; while ((c = input()) > 0 && c != '\\n'); }\na return A;\n",
        "a/* a **/a#a\na#a",
        "A A A",
    ),
    case(
        "%{\nvoid skip();\n%}\n%%\n\"(*\" skip();\na return A;\n%%\n\
         void skip() { int c, star = 0; while ((c = input()) > 0) { if (star && c == ')') \
         return; star = c == '*'; } puts(\"error\"); }\n",
        "a(* a) *)a",
        "A A",
    ),
    case(
        "%{\nvoid skip();\n%}\n%%\n\"{\" skip();\na return A;\n%%\n\
         void skip() { int c; while ((c = input()) > 0 && c != '}') if (c == '{') skip(); }\n",
        "a{a{a}a}a",
        "A A",
    ),
];

#[test]
fn lexers_give_the_tokens_that_flex_gives() {
    for Case {
        lexer,
        input,
        tokens,
    } in CASES
    {
        assert_eq!(
            Project::with_lexer(lexer).tokens("g.y", input),
            *tokens,
            "{lexer}"
        );
    }
}

#[test]
fn what_a_lexer_reports_is_an_error() {
    for rest in [
        ". yyerror(\"what?\");",
        ". { printf(\"? %s\", yytext); }",
        "b { std::cerr << \"Illegal letter\" << std::endl; }",
        "b { fail(); }\n%%\nvoid fail() { exit(1); }",
        "b throw yy::parser::syntax_error(loc, \"b\");",
        "b return YYerror;",
        "b return '*';",
        "b { int c; while ((c = input()) != 'b'); }",
    ] {
        let project = Project::with_lexer(&format!("%%\na return A;\n{rest}\n"));
        assert_eq!(project.tokens("g.y", "aba"), "A ?", "{rest}");
    }
    let jammed = Project::with_lexer("%option nodefault\n%%\na return A;\n");
    assert_eq!(jammed.tokens("g.y", "aba"), "A ?");
    let traced = Project::with_lexer("%%\na return A;\nb printf(\"a comment\");\n");
    assert_eq!(traced.tokens("g.y", "aba"), "A A");
}

#[test]
fn tokens_are_known_by_their_names_in_generated_code() {
    let grammar = format!("%define api.token.prefix {{TOK_}}\n{ANY_TOKENS}");
    let lexer = "%{\n#include \"help.h\"\n%}\n%%\na return TOK_A;\n\
                 b return yy::parser::make_B(loc);\n\
                 c return static_cast<int>(token::TOK_C);\nd return helped();\n";
    let helper = "int helped(void) { return TOK_ID; }";
    let project = Project::new(&[("g.y", &grammar), ("g.l", lexer), ("help.c", helper)]);
    assert_eq!(project.tokens("g.y", "abcd"), "A B C ID");
}

#[test]
fn the_token_numbered_0_ends_the_input() {
    let lexer = "%%\nn return N;\n<<EOF>> return END;\n";
    for rules in ["s : N END ;", "s : N | END ;"] {
        let grammar = format!("%token END 0 N\n%%\n{rules}\n");
        let project = Project::new(&[("g.y", &grammar), ("g.l", lexer)]);
        assert_eq!(project.run(&["parse", "g.y", "n"]).status, 0, "{rules}");
        assert_eq!(project.run(&["parse", "g.y", "nn"]).status, 1, "{rules}");
    }
}

#[test]
fn cup_takes_its_tokens_from_jflex() {
    let grammar = "terminal A, B, ID;\nnon terminal s;\ns ::= | s A | s B | s ID ;\n";
    let lexer = r#"import java_cup.runtime.*;
%%
%cup
%eofval{
  return null;
%eofval}
%{
  private Symbol symbol(int type) { return new Symbol(type, yyline, yycolumn); }
  private Symbol symbol(int type, Object v) { return new Symbol(type, yyline, yycolumn, v); }
%}
Name = [:jletter:] [:jletterdigit:]*  // a comment
Blank = \R
      | [ \t]
%xstate B
%%
<YYINITIAL> {
  "a" | "an"   { return symbol(sym.A); }
  {Name}       { return symbol(sym.ID, yytext()); }
  "/*" ~"*/"   |
  {Blank}      { }
  \"           { yybegin(B); }
}
<B>    \"      { yybegin(YYINITIAL); return new Symbol(sym.B); }
<B>    [^\"]+  { text.append(yytext()); }
[^]            { throw new Error("Illegal character"); }
<<EOF>>        { return symbol(sym.EOF); }
"#;
    let project = Project::new(&[("g.cup", grammar), ("g.flex", lexer)]);
    assert_eq!(
        project.tokens("g.cup", "an /* a */ né\n\"a\" /**/ a #"),
        "A ID B A ?"
    );
}

#[test]
fn jison_has_its_lexer_inside() {
    let grammar = "%lex\n%%\n\\s+ /* skip */\n\\d+ return 'NUM'\n\"+\" return '+'\n\
                   <<EOF>> return 'EOF'\n/lex\n%left '+'\n%%\n\
                   top : e EOF ;\ne : e '+' e -> $1 + $3\n | 'NUM' ;\n";
    let project = Project::new(&[("g.jison", grammar)]);
    assert_eq!(project.tokens("g.jison", "1 + 22"), "NUM + NUM EOF");
    assert_eq!(project.run(&["parse", "g.jison", "1+2"]).status, 0);
}
