use super::*;
use crate::base::diagnostic::Source;
use crate::base::limits::Limits;
use crate::base::text::join;
use crate::grammar::{Builder, Grammar, Production, ProductionId};
use crate::testing::{rng, show};
use rand::RngExt;
use rand::seq::IndexedRandom;

#[test]
fn a_printed_grammar_reads_back_whatever_its_symbols_are() {
    let names = [
        "S", "A", "E'", "a", "b", "aSb", "AB", "e", "id", "ε", "λ", "eps", "lambda", "null", "|",
        "||", "->", "→", "::=", ":", "=", ";", ".", ",", "#", "$", "@", "%", "%prec", "%%", "'",
        "\"", "''", "\\", "\\to", "<", ">", "<x>", "(", ")", "[", "]", "{", "}", "*", "+", "?",
        "//", "/*", "*/", "(*", " ", "a b", "\n", "\u{1b}", "−", "′", "因式", "1", "1.", "-",
        "...", "`", "```", "&rarr;", "$@1", "start", "grammar", "[a-z]", "$end", "'a'",
    ];
    for seed in 0..3000 {
        let mut rng = rng(seed);
        let mut builder = Builder::default();
        let nonterminals: Vec<_> = (0..rng.random_range(1..4))
            .map(|_| builder.nonterminal(names.choose(&mut rng).unwrap()))
            .collect();
        for _ in 0..rng.random_range(1..5) {
            let rhs = (0..rng.random_range(0..4)).map(|_| match rng.random_bool(0.3) {
                true => (*nonterminals.choose(&mut rng).unwrap()).into(),
                false => builder.terminal(names.choose(&mut rng).unwrap()).into(),
            });
            let rhs = rhs.collect();
            builder.productions.push(Production::new(
                *nonterminals.choose(&mut rng).unwrap(),
                rhs,
            ));
        }
        let grammar = builder.build(nonterminals[0]);
        for layout in [Layout::Rules, Layout::Numbered] {
            let text = print(&grammar, layout);
            assert!(
                read_known(&text).is_written_like(&grammar),
                "{} was printed as {text}",
                show(&grammar)
            );
        }
    }
}

#[test]
fn bundled_grammars_are_clean_and_read_back() {
    for bundled in BUNDLED {
        let reading = read(
            &Source::new(bundled.name, bundled.text),
            &ReadOptions::default(),
            &Limits::default(),
        );
        assert!(
            reading.findings.is_empty(),
            "{}: {:?}",
            bundled.name,
            reading.findings
        );
        let grammar = reading.grammar.unwrap();
        assert!(
            read_known(&print(&grammar, Layout::Rules)).is_written_like(&grammar),
            "{}",
            bundled.name
        );
    }
}

#[test]
fn bundled_grammars_read_the_same_in_every_encoding_and_line_end() {
    for bundled in BUNDLED {
        for line_end in ["\n", "\r\n", "\r"] {
            let text = bundled.text.replace('\n', line_end);
            let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
                format!("{mark}{text}")
                    .encode_utf16()
                    .flat_map(bytes)
                    .collect::<Vec<u8>>()
            };
            let mut files = vec![
                text.clone().into_bytes(),
                format!("\u{feff}{text}").into_bytes(),
            ];
            files.extend(
                ["", "\u{feff}"].into_iter().flat_map(|mark| {
                    [utf16(mark, u16::to_le_bytes), utf16(mark, u16::to_be_bytes)]
                }),
            );
            files.extend(
                [
                    encoding_rs::GBK,
                    encoding_rs::WINDOWS_1253,
                    encoding_rs::SHIFT_JIS,
                ]
                .map(|encoding| encoding.encode(&text).0.into_owned()),
            );
            files.push(
                encoding_rs::WINDOWS_1252
                    .encode(&format!(
                        "# Gramática{line_end}{}",
                        text.replace('ε', "eps")
                    ))
                    .0
                    .into_owned(),
            );
            for bytes in files {
                let (source, _) = decode(bundled.name, &bytes, None).unwrap();
                assert!(
                    read_known(&source.text).is_written_like(&read_known(bundled.text)),
                    "{} as {}",
                    bundled.name,
                    source.text
                );
            }
        }
    }
}

#[test]
fn an_epsilon_survives_a_korean_code_page_and_a_stray_byte() {
    let korean = encoding_rs::EUC_KR.encode("S -> a S | ε\n").0.into_owned();
    for bytes in [
        korean,
        ["S -> a S | ε\n# caf".as_bytes(), b"\xe9\n"].concat(),
    ] {
        let (source, remark) = decode("g.txt", &bytes, None).unwrap();
        assert!(
            source.text.starts_with("S -> a S | ε\n") && remark.is_some(),
            "{}",
            source.text
        );
    }
}

/// Types a grammar over `S A B` and `a b + ( )` in one of many dialects.
fn typed(grammar: &Grammar, rng: &mut impl rand::Rng) -> String {
    let arrow = *["->", "→", "::=", ":", "=", "=>", "-->"]
        .choose(rng)
        .unwrap();
    let epsilon = *["ε", "eps", "λ", "#", "@", "epsilon"].choose(rng).unwrap();
    let space = *[" ", " ", ""].choose(rng).unwrap();
    let bar = *[" | ", "|", "\n    | "].choose(rng).unwrap();
    let remark = *["", "", "   // some words", "    (the usual case)"]
        .choose(rng)
        .unwrap();
    let is_numbered = rng.random_bool(0.3);
    let mut text = (*[
        "",
        "Homework 2\n\n",
        "S A B\na b + ( )\n",
        "Terminals: a, b\n",
    ]
    .choose(rng)
    .unwrap())
    .to_owned();
    for (index, nonterminal) in grammar.nonterminals().enumerate() {
        let side = |&id: &ProductionId| match grammar.rhs(id) {
            [] => epsilon.to_owned(),
            symbols => join(symbols.iter().map(|&symbol| grammar.name(symbol)), space),
        };
        let sides = join(grammar.productions_of(nonterminal).iter().map(side), bar);
        let label = if is_numbered {
            format!("{}. ", index + 1)
        } else {
            String::new()
        };
        text += &format!(
            "{label}{} {arrow} {sides}{remark}\n",
            grammar.name(nonterminal)
        );
    }
    text + ["", "\nThat is the whole grammar.\n"].choose(rng).unwrap()
}

#[test]
fn a_grammar_reads_the_same_in_every_dialect() {
    for seed in 0..2000 {
        let mut rng = rng(seed);
        let mut rule = |name: &str, next: &str| {
            let endings = ["b", "ε", "( a )", "a + b"];
            let middles = [
                format!("a {name}"),
                format!("{name} + {next}"),
                format!("( {name} )"),
            ];
            format!(
                "{name} -> {next} a | {} | {}\n",
                middles.choose(&mut rng).unwrap(),
                endings.choose(&mut rng).unwrap()
            )
        };
        let grammar = read_known(&[rule("S", "A"), rule("A", "B"), rule("B", "S")].concat());
        let text = typed(&grammar, &mut rng);
        assert!(read_known(&text).is_written_like(&grammar), "{text}");
    }
}
