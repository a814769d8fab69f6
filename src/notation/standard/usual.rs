//! The tokens that standards name and leave to their prose: identifiers, numbers and strings.

use super::expression::{Definition, Kind, Rules, set_of};
use crate::base::diagnostic::Span;

const IDENTIFIER: &str = r"[\p{L}_][\p{L}\p{Nd}_]*";
const JAVA_IDENTIFIER: &str = r"[\p{L}_$][\p{L}\p{Nd}_$]*";
const XML_NAME: &str = r"[\p{L}_][\p{L}\p{Nd}_.\-]*";
const INTEGER: &str = "(?:0[xX][0-9a-fA-F_]+|0[bBoO][0-7_]+|[0-9][0-9_]*)[uUlL]*";
const FLOAT: &str =
    r"(?:(?:[0-9]+\.[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|[0-9]+[eE][+-]?[0-9]+)[fFdDlL]?";
const CHARACTER: &str = r"'(?:[^'\\\n]|\\.)+'";
const STRING: &str = r#""(?:[^"\\\n]|\\.)*""#;
const PYTHON_STRING: &str = r#"[rRbBuUfF]{0,2}(?:'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*")"#;

/// Comments as C, Java and Go write them.
pub(super) const C_COMMENT: &str = r"//[^\n]*|/\*(?:[^*]|\*+[^*/])*\*+/";
pub(super) const HASH_COMMENT: &str = r"#[^\n]*";

fn folded(name: &str) -> String {
    name.replace(['-', '_', ' '], "").to_lowercase()
}

pub(super) fn is_identifier(name: &str) -> bool {
    ["identifier", "ident", "id", "name", "ncname", "qname"].contains(&&*folded(name))
}

/// The regex for a token of this name.
pub(super) fn regex(name: &str) -> Option<String> {
    let folded = folded(name);
    let stem = ["literal", "constant", "lit"]
        .iter()
        .find_map(|suffix| folded.strip_suffix(suffix));
    let parts: &[&str] = match stem.unwrap_or(&folded) {
        "qname" => return Some(format!("{XML_NAME}(?::{XML_NAME})?")),
        "ncname" => &[XML_NAME],
        _ if name == "Identifier" => &[JAVA_IDENTIFIER],
        _ if is_identifier(name) => &[IDENTIFIER],
        "" if folded == "constant" => &[INTEGER, FLOAT, CHARACTER],
        "" if folded == "literal" => &[INTEGER, FLOAT, CHARACTER, STRING, "true|false|null"],
        "number" | "num" | "numeric" => &[INTEGER, FLOAT],
        "integer" => &[INTEGER],
        "int" if stem.is_some() => &[INTEGER],
        "floating" | "floatingpoint" | "floatnumber" => &[FLOAT],
        "float" if stem.is_some() => &[FLOAT],
        "character" | "char" if stem.is_some() => &[CHARACTER],
        "string" if ["STRING", "stringliteral"].contains(&name) => &[PYTHON_STRING],
        "string" => &[STRING],
        _ => return None,
    };
    Some(parts.join("|"))
}

/// Whether a bare word is such a token. `string` and `name` may be keywords.
pub(super) fn is_annex_token(word: &str) -> bool {
    let folded = folded(word);
    let is_marked = ["identifier", "literal", "constant"]
        .iter()
        .any(|end| folded.ends_with(end));
    is_marked && regex(word).is_some()
}

/// Whether a rule of this name spells one word.
pub(super) fn names_a_word(name: &str) -> bool {
    let folded = folded(name);
    regex(name).is_some()
        || ["literal", "constant", "lit", "numeral"]
            .iter()
            .any(|end| folded.ends_with(end))
}

pub(super) fn is_pythons_float(rules: &Rules) -> bool {
    rules.contains_key("floatnumber") && rules.contains_key("digitpart")
}

/// Python's manual defines `digit` in its section on integers, and uses it in that on floats.
pub(super) fn supply_pythons_digit(rules: &mut Rules) {
    if is_pythons_float(rules) && !rules.contains_key("digit") {
        define_digit(rules["digitpart"].span, rules);
    }
}

/// In an excerpt that spells one word, a bare `digit` or `letter` is no keyword: its rule stands in
/// another section. Returns whether `digit` has got its usual rule.
pub(super) fn supply_annex_digit(rules: &mut Rules) -> bool {
    let mut digit = None;
    for definition in rules.values_mut() {
        definition.body.rewrite(&mut |part| {
            if let Kind::Text(word) = &part.kind
                && ["digit", "nondigit", "letter"].contains(&&*folded(word))
            {
                digit = digit.or((word == "digit").then_some(part.span));
                part.kind = Kind::Name(word.clone());
            }
        });
    }
    let lacking = digit.filter(|_| !rules.contains_key("digit"));
    if let Some(span) = lacking {
        define_digit(span, rules);
    }
    lacking.is_some()
}

fn define_digit(span: Span, rules: &mut Rules) {
    let definition = Definition {
        span,
        body: Kind::Set(set_of('0'..='9')).at(span),
        is_declared_token: false,
    };
    rules.insert("digit".to_owned(), definition);
}
