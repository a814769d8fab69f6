//! ABNF's names: they ignore case, and those of RFC 5234's appendix B need no rule.

use super::expression::{Expression, Kind, Rules};
use super::parser;
use super::written::Written;
use crate::base::limits::Limits;
use crate::notation::options::Notation;
use rustc_hash::FxHashMap;

const CORE: &str = r#"
ALPHA = %x41-5A / %x61-7A
BIT = "0" / "1"
CHAR = %x01-7F
CR = %x0D
CRLF = CR LF
CTL = %x00-1F / %x7F
DIGIT = %x30-39
DQUOTE = %x22
HEXDIG = DIGIT / "A" / "B" / "C" / "D" / "E" / "F"
HTAB = %x09
LF = %x0A
LWSP = *(WSP / CRLF WSP)
OCTET = %x00-FF
SP = %x20
VCHAR = %x21-7E
WSP = SP / HTAB
"#;

/// `=/` may add to a core rule, or to that of another RFC, which stays a gap.
fn add_first_rules(written: &mut Written, core: &Rules) {
    for name in &written.only_added_to {
        let definition = &mut written.rules[name];
        let span = definition.span;
        let mut first = match core.get(&name.to_ascii_uppercase()) {
            Some(rule) => rule.body.clone(),
            None => Kind::Prose(format!("the first rule of {name}")).at(span),
        };
        first.rewrite(&mut |part| part.span = span);
        let sides = [first.alternatives(), definition.body.alternatives()].concat();
        definition.body = Expression::choice(sides, span);
    }
}

/// Spells each name as its rule does, and adds the core rules that are used. Returns their number.
pub(super) fn complete(written: &mut Written) -> usize {
    let core = parser::read(CORE, Notation::Abnf, &Limits::default()).rules;
    add_first_rules(written, &core);
    let rules = &mut written.rules;
    let exact: Vec<String> = rules.keys().chain(core.keys()).cloned().collect();
    // A name that is spelt just so wins, as HTTP has both `Host` and `host`.
    let mut spellings = FxHashMap::default();
    for name in &exact {
        spellings.entry(name.to_ascii_lowercase()).or_insert(name);
    }
    let own: super::layout::Names = rules.keys().cloned().collect();
    let spelling = |name: &str| match own.contains(name) {
        true => Some(name.to_owned()),
        false => spellings
            .get(&name.to_ascii_lowercase())
            .map(|&known| known.clone()),
    };
    let mut used = 0;
    let mut index = 0;
    while let Some((name, definition)) = rules.get_index_mut(index) {
        // An RFC may only point to a core rule: `DIGIT = <see RFC 5234>`.
        if let (Kind::Prose(_), Some(known)) = (&definition.body.kind, core.get(name)) {
            let span = definition.body.span;
            definition.body = known.body.clone();
            definition.body.rewrite(&mut |part| part.span = span);
        }
        let mut wanted = Rules::default();
        definition.body.rewrite(&mut |part| {
            let (Kind::Name(name) | Kind::Prose(name)) = &part.kind else {
                return;
            };
            let Some(known) = spelling(name) else { return };
            if let Some(rule) = core.get(&known).filter(|_| !own.contains(&known)) {
                // A language's keyword token is often called `CHAR`.
                used += usize::from(*name == known && known != "CHAR");
                let mut rule = rule.clone();
                rule.span = part.span;
                rule.body.rewrite(&mut |inner| inner.span = part.span);
                wanted.insert(known.clone(), rule);
            }
            part.kind = Kind::Name(known);
        });
        for (name, rule) in wanted {
            rules.entry(name).or_insert(rule);
        }
        index += 1;
    }
    used
}
