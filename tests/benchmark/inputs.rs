//! The inputs of the benchmark, the same on every run.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

/// A yacc file with the proportions of an SQL grammar: about 3,000 productions, 500 terminals and
/// 6,000 states, and a long list of keywords that may also be names.
pub fn sql_sized() -> String {
    const KEYWORDS: usize = 470;
    const UNRESERVED: usize = 330;
    const STATEMENTS: usize = 250;
    let mut rng = Pcg64::seed_from_u64(1);
    let keywords = |range: std::ops::Range<usize>, gap: &str| {
        range
            .map(|number| format!("K{number}"))
            .collect::<Vec<_>>()
            .join(gap)
    };
    let operators = [
        "OR", "AND", "'='", "'<'", "'>'", "LIKE", "'+'", "'-'", "'*'", "'/'", "'%'", "'^'",
    ];
    let mut text = format!(
        "%token IDENT NUMBER STRING {}\n",
        keywords(0..KEYWORDS, " ")
    );
    text.extend(operators.map(|operator| format!("%left {operator}\n")));
    text += "%%\nscript : statement | script ';' statement ;\n";
    text += &format!(
        "statement : {} ;\n",
        (0..STATEMENTS)
            .map(|number| format!("statement{number}"))
            .collect::<Vec<_>>()
            .join(" | ")
    );
    text += &format!(
        "unreserved : {} ;\nname : IDENT | unreserved ;\npath : name | path '.' name ;\n",
        keywords(0..UNRESERVED, " | ")
    );
    text += "names : path | names ',' path ;\nvalues : value | values ',' value ;\n";
    text += &format!(
        "value : path | NUMBER | STRING | '(' value ')' | name '(' values ')' | {} ;\n",
        operators
            .map(|operator| format!("value {operator} value"))
            .join(" | ")
    );
    for number in 0..STATEMENTS {
        let first = rng.random_range(UNRESERVED..KEYWORDS - 9);
        let mut operand = || {
            [
                "name",
                "path",
                "value",
                "'(' names ')'",
                "NUMBER",
                "STRING",
                "NUMBER",
                "STRING",
            ][rng.random_range(0..8)]
        };
        let forms: Vec<String> = (0..3)
            .map(|form| {
                format!(
                    "K{} K{} K{} {} options{number}",
                    number % 25,
                    25 + number / 25,
                    first + form,
                    operand()
                )
            })
            .collect();
        let options: Vec<String> = (3..7)
            .map(|option| format!("K{} {}", first + option, operand()))
            .collect();
        text += &format!("statement{number} : {} ;\n", forms.join(" | "));
        text += &format!(
            "options{number} : %empty | options{number} option{number} ;\noption{number} : {} ;\n",
            options.join(" | ")
        );
    }
    text
}

/// Arithmetic of about so many tokens, whose exact value stays small.
pub fn expression(tokens: usize) -> String {
    let mut rng = Pcg64::seed_from_u64(2);
    let mut number = || rng.random_range(1..100);
    (0..tokens / 12)
        .map(|_| {
            format!(
                "({} + {}) * {} - {} ^ 2 + ",
                number(),
                number(),
                number(),
                number()
            )
        })
        .collect::<String>()
        + "1"
}

/// Each rule needs the next, so going through them in order takes as many rounds as there are
/// rules.
pub fn chain(rules: usize, is_reversed: bool) -> String {
    let mut lines: Vec<String> = (0..rules)
        .map(|number| {
            format!(
                "N{number} -> N{} | t{} N{}\n",
                number + 1,
                number % 8,
                number + 1
            )
        })
        .collect();
    lines.push(format!("N{rules} -> last | ε\n"));
    if is_reversed {
        lines.reverse();
    }
    "%start N0\n".to_owned() + &lines.concat()
}
