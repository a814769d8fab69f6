//! What gives away the file of each tool that is not read. The first sign that is found decides.

use super::sign::Sign;
use crate::notation::problem::Foreign::{self, *};

/// Signs in files that would pass for yacc's or ANTLR's.
#[rustfmt::skip]
pub(super) static IN_LOOKALIKES: [Sign<Foreign>; 17] = [
    Sign::new(Happy, "%tokentype", r"^>? *%tokentype\s*\{"),
    Sign::new(Lemon, "::=", r"^%(token_type|extra_argument|syntax_error|token_prefix|include)\s*[{\w]"),
    Sign::new(Lemon, "::=", r"^[a-z]\w*\(\w+\) *::=[^\n]*\. *(\[\w+\] *)?(\{|$)"),
    Sign::new(Lemon, "::=", r"^%(left|right|nonassoc) [ A-Z_]+[A-Z]\. *$(?s:.*)::=[^\n]*\. *($|[\[{])"),
    Sign::new(LikeYacc("ML-Yacc"), "%pos", r"^%pos +\w"),
    Sign::new(LikeYacc("ML-Yacc"), "%eop", r"^%eop +\w"),
    Sign::new(OtherLexer("ML-Lex"), "=>", r"^%%(?s:.*)^%%(?s:.*)^\S[^\n]*\s=> *\([^\n]*\) *;"),
    Sign::new(OtherLexer("Alex"), "%wrapper", r#"^%wrapper +""#),
    Sign::new(Lexer("JFlex"), "%%", r"^%(class +\w|cup *$|unicode *$|standalone *$|byaccj *$|implements +\w)"),
    Sign::new(Lexer("flex"), "%option", r"^%option +[^\n]*(noyywrap|yylineno|nounput|reentrant)"),
    Sign::new(LikeEbnf("Xtext"), "xtext", r"^grammar +[\w.]+\s+(hidden\([^)]*\)\s+)?with +[\w.]+"),
    Sign::new(LikeEbnf("Xtext"), "generate", r#"^generate +\w+ +["']http"#),
    Sign::new(LikeEbnf("Langium"), "entry", r"^entry +[A-Z]\w*( +(returns|infers) +\w+)?\s*:[^;]*\w *[+?]?= *[\w\['\x22]"),
    Sign::new(LikeYacc("LALRPOP"), "grammar", r"^grammar *(<[^\n]*>)? *(\([^;]*\))?(\s*where\s[^;]*)?\s*;(?s:.*)(=>|\bpub\b|\bmatch\b|\bextern\b)"),
    Sign::new(LikeEbnf("ANTLR 2"), "extends", r"^class +\w+ +extends +(Tree)?(Parser|Lexer) *;"),
    Sign::new(JavaCc, "PARSER_BEGIN", r"^[ \t]*PARSER_BEGIN *\("),
    Sign::new(Peg(Some("Treetop")), "rule", r"^ *grammar +\w+ *$(?s:.*)^ *rule +\w+ *$(?s:.*)^ *end\b"),
];

/// Signs that count whatever the reader of typed rules makes of the file.
#[rustfmt::skip]
pub(super) static CERTAIN: [Sign<Foreign>; 27] = [
    Sign::new(Ply, "def p_", r"^[ \t]*def p_\w+ *\("),
    Sign::new(Embedded("SLY"), "@_(", r"^[ \t]*@_\("),
    Sign::new(Embedded("RPLY"), ".production(", r"^[ \t]*@[\w.]+\.production\("),
    Sign::new(OtherLexer("PLY"), "def t_", r"^[ \t]*def t_\w+ *\("),
    Sign::new(Embedded("lark"), "lark", r"^(from lark\b[\w.]* import|import lark)(?s:.*)Lark[(.]"),
    Sign::new(TreeSitter, "grammar(", r"^(module\.exports *=|export default) *grammar\("),
    Sign::new(TreeSitter, "\"SYMBOL\"", r#""type": *"SYMBOL""#),
    Sign::new(LikeEbnf("Coco/R"), "PRODUCTIONS", r"^[ \t]*COMPILER +\w+(?s:.*)\bEND +\w+ *\."),
    Sign::new(LikeEbnf("Rascal"), "syntax", r"^module +\S+(?s:.*)^ *(start +)?syntax +\w+\s*="),
    Sign::new(LikeYacc("GOLD Parser"), "\"Start Symbol\"", r#"^ *"Start Symbol" *="#),
    Sign::new(LikeYacc("yecc"), "Rootsymbol", r"^Rootsymbol\s+\S+\s*\."),
    Sign::new(OtherLexer("leex"), "Definitions.", r"^Definitions\.(?s:.*)^Rules\."),
    Sign::new(LikeYacc("SDF"), "context-free", r"^ *(module|sorts)\b(?s:.*)^\s*context-free (syntax|start-symbols)\s*$"),
    Sign::new(LikeEbnf("Grammar-Kit"), "parserClass", r#"^ *parserClass *= *""#),
    Sign::new(LikeYacc("nearley"), "{%", r"\{%\s*(id\s*%\}|function *\w* *\(|(\([^\n)]*\)|\w+) *=>)"),
    Sign::new(LikeYacc("nearley"), "@", r#"^@(builtin +"|lexer +\w|preprocessor +\w|\{%)"#),
    Sign::new(LikeYacc("nearley"), ":", r#"->[^\n]*([\])"]|[ (][a-z_]\w+):[*+?]( |$)"#),
    Sign::new(Bnfc, "::=", r"^ *(coercions +\w+ +\d|(separator|terminator) +(nonempty +)?[\w\[\]]+ +\x22|entrypoints +\w|rules +[A-Z]\w* *::=|comment +\x22[^\n]*;)"),
    Sign::new(Bnfc, "::=", r"^ *([A-Z]\w+|_) *\. +\[?[A-Z]\w*\]? *::=[^\n]*;(?s:.*)^ *([A-Z][A-Za-z]\w*|_) *\. +\[?[A-Z]\w*\]? *::="),
    Sign::new(Lemon, "::=", r"^[a-z]\w* *::=[^\n]*\b[A-Za-z]+\([A-Z]\)[^\n]*\. *\{"),
    Sign::new(OtherLexer("Ragel"), "%%{", r"^ *%%\{"),
    Sign::new(OtherLexer("re2c"), "re2c", r"/\*!re2c"),
    Sign::new(Peg(Some("TatSu")), "@@", r"^@@\w+ *::"),
    Sign::new(LikeEbnf("SableCC"), "Grammar", r"^Grammar +\w+ *[;:](?s:.*)^ *(Lexer|Parser) *$"),
    Sign::new(Peg(Some("Ohm")), "{", r"^[A-Z]\w*( *<: *\w+)? *\{\s*(//[^\n]*\s*)*\w+(<[\w, ]+>)?\s*(\([^\n)]*\)\s*)?[:+]?=\s(?s:.*)^\}\s*\z"),
    Sign::new(Lemon, "::=", r"^[a-z]\w* *::=[\w |]*\. *\[[A-Z]\w*\] *\r?$"),
    Sign::new(UnknownTool, "{:", r"\{:\s[^}]*(RESULT|;\s*:\})"),
];

/// Signs of the PEGs that write choice as `/`, and each name's rule once.
#[rustfmt::skip]
pub(super) static WITH_SLASHES: [Sign<Foreign>; 6] = [
    Sign::new(Peg(Some("Peggy (PEG.js)")), "return", r#"^ *(\w+( +"[^"\n]*")?\s*=|/) [^\n]*\b[a-z]\w*:[\w(\[$"'][^{]*\{\s*return\b"#),
    Sign::new(Peg(Some("Peggy (PEG.js)")), "/", r#"^\w+( +"[^"\n]*")?\n +=[^\n]*\n +/ "#),
    Sign::new(Peg(Some("Peggy (PEG.js)")), "{{", r"^\{\{ *$(?s:.*)^\}\} *$"),
    Sign::new(Peg(Some("Parsimonious")), "~", r#"^ *\w+ *= *~r?["'][^\n]+["']"#),
    Sign::new(Peg(None), "<-", r#"^ *\w+\s*<-[^\n]*(\s/\s+["'\w(\[][^\n|]*$|\n\s+/ |[ (][!&]["'.(\[A-Z])"#),
    Sign::new(Peg(None), "←", r#"^ *\w+\s*←[^\n]*(\s/\s+["'\w(\[][^\n|]*$|\n\s+/ |[ (][!&]["'.(\[A-Z])"#),
];

/// Signs of the other tools, none of which writes a rule with an arrow.
#[rustfmt::skip]
pub(super) static WITHOUT_ARROWS: [Sign<Foreign>; 18] = [
    Sign::new(LikeEbnf("SableCC"), "Productions", r"^ *Tokens\s(?s:.*)=[^\n]*;(?s:.*)^ *Productions\s"),
    Sign::new(LikeEbnf("TXL"), "end ", r"^ *(re)?define +\w+(?s:.*)\bend (re)?define"),
    Sign::new(LikeYacc("racc"), "rule", r"^ *class +[A-Z][\w:]*(?s:.*)^ *rule *$"),
    Sign::new(LikeYacc("Lezer"), "@top", r"^@top +\w+"),
    Sign::new(LikeYacc("gocc"), "<<", r"<< *[^\n]*, *nil *>>"),
    Sign::new(Lexer("ocamllex"), "parse", r"^ *rule +\w+[\w ]*=\s*parse\b"),
    Sign::new(OtherLexer("Alex"), ":-", r"^\$\w+ *=(?s:.*)^\w* *:- *$"),
    Sign::new(Peg(Some("Peggy (PEG.js)")), "\"", r#"^[A-Za-z_]\w* +"[A-Za-z][^"\n]*"\s*=\s"#),
    Sign::new(Peg(None), "_", r"^_+\s*= *\(?\[[^\n\]]*\\[tn]"),
    Sign::new(Peg(Some("pest")), "{", r"^ *\w+ *= *([_@!]\{|\$\{\s*[\x22'(])"),
    Sign::new(Peg(Some("pest")), "~", r#"^ *\w+ *= *\$?\{[^}]*["\w)*+?]\s+~\s+["\w(!&^]"#),
    Sign::new(Peg(Some("pest")), "{", r"= *\$?\{[^\n}]*\b(ASCII_(DIGIT|ALPHA\w*)|SOI)\b"),
    Sign::new(Peg(Some("pest")), "{", r#"\A(\s|//[^\n]*\n)*([a-z_]\w* *= *\{[^\n]*\}(\s|//[^\n]*\n)*)*\w+ *= *\{[^\n]*[\w")][*+?] *\}(\s|//[^\n]*\n)*([a-z_]\w* *= *\{[^\n]*\}(\s|//[^\n]*\n)*)*\z"#),
    Sign::new(Peg(Some("pest")), "^", r#"^ *\w+ *= *\{([^\n"]*\|)? *\^"\w+"[^\n]*\} *$"#),
    Sign::new(Peg(Some("pegen")), "]", r"^[a-z_]+(\[[a-zA-Z]\w+[*\w\[\]., ]*\]( \(memo\))?| \(memo\)):\s"),
    Sign::new(Peg(Some("pegen")), "ENDMARKER", r"^\w+:[^\n]* ENDMARKER +\{"),
    Sign::new(Peg(None), "'.", r#"^( +\||\w+:)([^\n'"]|'[^\n']*')* '[^\w\n' ]+'\.[\w(][^\n]*\+"#),
    Sign::new(Peg(None), "'", r#"^( +[|/]|\w+ *(:|=))([^\n'"\#]|'[^\n']*'|"[^\n"]*")* \(?[!&]\(?('[^\n' ]+'|"[^\n" ]+")"#),
];

/// Endings that only one tool's files have.
pub(super) fn of_extension(extension: &str) -> Option<Foreign> {
    Some(match extension {
        "pest" => Peg(Some("pest")),
        "pegjs" | "peggy" => Peg(Some("Peggy (PEG.js)")),
        "ohm" => Peg(Some("Ohm")),
        "treetop" => Peg(Some("Treetop")),
        "peg" | "leg" => Peg(None),
        "ly" => Happy,
        "lemon" => Lemon,
        "jj" | "jjt" => JavaCc,
        "atg" => LikeEbnf("Coco/R"),
        "sablecc" => LikeEbnf("SableCC"),
        "xtext" => LikeEbnf("Xtext"),
        "langium" => LikeEbnf("Langium"),
        "lalrpop" => LikeYacc("LALRPOP"),
        "ne" => LikeYacc("nearley"),
        "racc" | "ry" => LikeYacc("racc"),
        "yrl" => LikeYacc("yecc"),
        "jflex" => Lexer("JFlex"),
        "flex" => Lexer("flex"),
        "mll" => Lexer("ocamllex"),
        "jisonlex" => OtherLexer("jison-lex"),
        "xrl" => OtherLexer("leex"),
        _ => return None,
    })
}

/// Endings that someone might also choose for typed rules.
pub(super) fn of_common_extension(extension: &str) -> Option<Foreign> {
    Some(match extension {
        "l" | "ll" | "lex" | "lpp" => Lexer("flex"),
        "cf" => Bnfc,
        "x" => OtherLexer("Alex"),
        "c" | "cc" | "cpp" | "cs" | "go" | "h" | "hs" | "java" | "js" | "kt" | "ml" | "php"
        | "py" | "rb" | "rkt" | "rs" | "scala" | "swift" | "ts" => Program,
        _ => return None,
    })
}
