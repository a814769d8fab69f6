//! Standards' grammars, held to other parsers and to a regex engine on random texts.

use super::read;
use gramtool::{Grammar, Limits, Notation, ReadOptions, Terminals};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

/// Holds a grammar to another judge, on samples and on copies of them with one slip.
fn agree(rules: &str, samples: &[&str], slips: &str, judge: impl Fn(&str) -> bool) {
    let grammar = read(rules);
    let slips: Vec<char> = slips.chars().collect();
    let mut rng = Pcg64::seed_from_u64(1);
    let mut verdicts = [0, 0];
    for sample in samples.iter().cycle().take(200) {
        let mut chars: Vec<char> = sample.chars().collect();
        let at = rng.random_range(0..chars.len());
        let slip = slips
            .choose(&mut rng)
            .copied()
            .filter(|_| rng.random_bool(0.7));
        chars.splice(at..at + rng.random_range(0..2), slip);
        let text = String::from_iter(chars);
        assert_eq!(grammar.accepts(&text).unwrap(), judge(&text), "{text:?}");
        verdicts[usize::from(judge(&text))] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 20), "{verdicts:?}");
}

#[test]
fn json_in_abnf_agrees_with_serde() {
    let rules = r#"
        padded = *blank value *blank
        blank  = WSP / CR / LF
        value  = %s"true" / %s"null" / number / text
        value  =/ "[" (padded *("," padded) / *blank) "]" / "{" (pair *("," pair) / *blank) "}"
        pair   = *blank text *blank ":" padded
        number = ["-"] ("0" / %x31-39 *DIGIT) ["." 1*DIGIT] ["e" ["+" / "-"] 1*DIGIT]
        text   = DQUOTE *(%x20-21 / %x23-5B / %x5D-10FFFF / "\" escape) DQUOTE
        escape = DQUOTE / "\" / "/" / %x62 / %x66 / %x6E / %x72 / %x74 / %x75 4HEXDIG"#;
    let samples = [
        "{\"é😀\": [true, -1.5E+2],\r\n\"\":{ }}",
        r#"["\u00e9\n", null, 0]"#,
    ];
    let is_json = |text: &str| serde_json::from_str::<serde_json::Value>(text).is_ok();
    agree(rules, &samples, "[]{},:\"\\ \t\n0e.-T$“", is_json);
}

#[test]
fn xml_in_w3c_ebnf_agrees_with_roxmltree() {
    let rules = "doc ::= '<a>' data (other data)* '</a>' S?\nS ::= #x20+\n\
        data ::= [^<&]* - ([^<&]* ']]>' [^<&]*)\n\
        other ::= '<!--' ((any - '-') | '-' (any - '-'))* '-->' | '<![CDATA[' raw ']]>'\n\
        raw ::= any* - (any* ']]>' any*)\nany ::= [#x20-#xD7FF]";
    let rules = rules
        .replace("'<a>'", "S? '<a' S? '>'")
        .replace("'</a>'", "'</a' S? '>'");
    let samples = ["<a>]]x><!--a-b- -->] ]></a>", "<a><![CDATA[<]] >]]>]]</a>"];
    agree(&rules, &samples, "]>- ", |text| {
        roxmltree::Document::parse(text).is_ok()
    });
}

fn random_expression(rng: &mut Pcg64, depth: usize) -> String {
    if depth == 0 {
        return ["'a'", "'b'", "'ab'", "[ab]"]
            .choose(rng)
            .unwrap()
            .to_string();
    }
    let left = random_expression(rng, depth - 1);
    let right = random_expression(rng, depth - 1);
    match rng.random_range(0..4) {
        0 => format!("({left}|{right})"),
        1 => format!("({left}{right})*"),
        2 => format!("({left}*{right})"),
        _ => format!("({left}{right}?)"),
    }
}

#[test]
fn an_exception_leaves_what_only_its_first_side_matches() {
    let matcher = |side: &str| {
        let regex = side.replace("'ab'", "(ab)").replace('\'', "");
        regex_automata::meta::Regex::new(&format!("^{regex}$")).unwrap()
    };
    let spell = |code: u32| format!("{code:b}")[1..].replace('0', "a").replace('1', "b");
    for seed in 0..40 {
        let mut rng = Pcg64::seed_from_u64(seed);
        let sides = [2, 2].map(|depth| random_expression(&mut rng, depth));
        let spaced = sides.each_ref().map(|side| side.replace("''", "' '"));
        let rules = format!("s ::= 'c' | {} - {}", spaced[0], spaced[1]);
        let mut options = ReadOptions::default();
        options.terminals = Some(Terminals::Characters);
        options.notation = Some(Notation::W3c);
        let grammar = Grammar::read(
            "rules",
            &rules.replace("[ab]", "[a-b]"),
            &options,
            &Limits::default(),
        )
        .unwrap();
        let [whole, excluded] = sides.each_ref().map(|side| matcher(side));
        for text in (1..64).map(spell) {
            let is_left = whole.is_match(&text) && !excluded.is_match(&text);
            assert_eq!(
                grammar.accepts(&text).unwrap(),
                is_left,
                "{rules} on {text:?}"
            );
        }
    }
}
