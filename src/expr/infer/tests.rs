use super::Inference;
use crate::analysis::Sets;
use crate::base::limits::Limits;
use crate::lex::Lexer;
use crate::ll::LlTable;
use crate::notation::read_known;
use crate::parse::Parser;

fn reason(grammar: &str, input: &str) -> String {
    let grammar = read_known(grammar);
    let sets = Sets::new(&grammar);
    let limits = Limits::default();
    let lexer = Lexer::new(&grammar, &sets).unwrap();
    let parser = Parser::new(&LlTable::new(&grammar, &sets), None, &limits).unwrap();
    let tokens = lexer.tokens(input);
    let tree = parser.recognise(&tokens).unwrap().tree.unwrap();
    let read = Inference::new(&grammar, &sets, &lexer).read(&tree, &tokens);
    read.unwrap_err().describe(&grammar, &tokens)
}

#[test]
fn the_reason_names_the_words_at_fault() {
    for (grammar, input, expected) in [
        ("S -> a S | ε", "", "it is empty"),
        ("S -> a S b | c", "aacbb", "it has no operator"),
        (
            "R -> R F | F\nF -> F * | a | b",
            "a*b",
            "`*` and `b` stand side by side, and no operator joins them",
        ),
        (
            "P -> S ; P | ε\nS -> id = num",
            "x = 1; y = 2;",
            "it is a sequence of statements, not one expression",
        ),
        (
            "L -> L , id | id",
            "a, b",
            "`,` separates the items of a list",
        ),
        (
            "S -> if id then S | id",
            "if a then b",
            "`if` is a keyword, not an operator",
        ),
        (
            "S -> print E\nE -> E + num | num",
            "print 1+2",
            "`print` is a keyword, not an operator; for the forms of the expression after it, \
             parse that alone with `--start E`",
        ),
        (
            "E -> E + T | T\nT -> '|' E '|' | num",
            "|1+2|+3",
            "`|` is no operator here: one side has no operand",
        ),
        (
            "S -> ( S ) S | ε",
            "()",
            "`(` opens a list or a block, not one operand",
        ),
        (
            "D -> num / num / num",
            "1/2/3",
            "`/` and `/` are parts of one production, so neither is applied first",
        ),
    ] {
        assert_eq!(reason(grammar, input), expected, "{grammar}");
    }
}
