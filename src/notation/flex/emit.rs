//! Turns a rule whose action has been followed into token rules.

use super::behaviour::{Behaviour, GivenBack};
use super::code::{Switch, Value};
use super::followed::Followed;
use super::outline::Outline;
use crate::grammar::{Effect, ModeSwitch, TokenRule};
use crate::notation::problem::Doubt;
use regex_syntax::escape;
use regex_syntax::hir::{Hir, HirKind};

const ANY: &str = "(?s:.)";
const END: &str = r"\z";

/// Adds to the rule's doubts what the token rules cannot say.
pub(super) fn token_rules(rule: &mut Followed<'_>, outline: &Outline<'_>) -> Vec<TokenRule> {
    let mut doubts = Vec::new();
    let mut rules = Vec::new();
    for exception in &rule.exceptions {
        rules.push(token_rule(
            rule,
            exception.regex.clone(),
            &exception.behaviour,
            outline,
            &mut doubts,
        ));
    }
    let regex = rule.pattern.as_ref().map_or(END, |pattern| &pattern.regex);
    let behaviour = &rule.verdict.behaviour;
    let mut usual = token_rule(rule, regex.to_owned(), behaviour, outline, &mut doubts);
    if behaviour.reads_input {
        match closer(rule) {
            Some(closer) => {
                rules.extend(read_on(&mut usual, rule, &closer, outline));
                let nests = nests(rule, &closer);
                doubts.push(Doubt::ReadsUntil { closer, nests });
            }
            None => doubts.push(Doubt::Call("input")),
        }
    }
    if rule
        .pattern
        .as_ref()
        .is_some_and(|pattern| pattern.is_widened)
    {
        doubts.push(Doubt::Bytes);
    }
    rules.push(usual);
    for doubt in doubts {
        if !rule.verdict.doubts.contains(&doubt) {
            rule.verdict.doubts.push(doubt);
        }
    }
    rules
}

/// What takes a character that no rule of the file takes.
pub(super) fn default_rule(outline: &Outline<'_>) -> TokenRule {
    TokenRule {
        modes: outline
            .conditions
            .keys()
            .map(|&mode| mode.to_owned())
            .collect(),
        ..TokenRule::new(ANY, Effect::Echo)
    }
}

fn token_rule(
    rule: &Followed<'_>,
    mut regex: String,
    behaviour: &Behaviour,
    outline: &Outline<'_>,
    doubts: &mut Vec<Doubt>,
) -> TokenRule {
    let pattern = rule.pattern.as_ref();
    let mut followed_by = pattern.and_then(|pattern| pattern.followed_by.clone());
    if behaviour.given_back != GivenBack::Nothing {
        match cut(&regex, behaviour.given_back) {
            Some([kept, rest]) => {
                regex = kept;
                followed_by = Some(format!("{rest}(?:{})", followed_by.unwrap_or_default()));
            }
            None => doubts.push(Doubt::Call("yyless")),
        }
    }
    if pattern.is_some_and(|pattern| pattern.is_at_line_start) {
        regex = format!("(?m:^)(?:{regex})");
    }
    let mode = |value: &Value| match value {
        Value::Mode(name) => outline.mode(name).map(str::to_owned),
        _ => None,
    };
    let mut switches = Vec::new();
    for switch in &behaviour.switches {
        let known = match switch {
            Switch::Set(Value::CurrentMode) => continue,
            Switch::Push(Value::CurrentMode) if rule.modes.len() == 1 => {
                Some(ModeSwitch::Push(rule.modes[0].to_owned()))
            }
            Switch::Set(value) => mode(value).map(ModeSwitch::Set),
            Switch::Push(value) => mode(value).map(ModeSwitch::Push),
            Switch::Pop => Some(ModeSwitch::Pop),
        };
        match known {
            Some(known) => switches.push(known),
            None => doubts.push(Doubt::Call("change of the start condition")),
        }
    }
    TokenRule {
        followed_by,
        modes: rule.modes.iter().map(|&mode| mode.to_owned()).collect(),
        switches,
        ..TokenRule::new(regex, behaviour.effect.clone())
    }
}

/// The regexes for what is kept of a match and for what is given back, if single characters
/// stand on the counted side.
fn cut(regex: &str, given_back: GivenBack) -> Option<[String; 2]> {
    let hir = regex_syntax::parse(regex).ok()?;
    let factors = match hir.kind() {
        HirKind::Concat(factors) => &factors[..],
        _ => std::slice::from_ref(&hir),
    };
    let mut pieces = Vec::new();
    for factor in factors {
        match factor.kind() {
            HirKind::Literal(literal) => {
                let characters = str::from_utf8(&literal.0).ok()?.chars();
                pieces.extend(characters.map(|c| Hir::literal(c.to_string().into_bytes())));
            }
            _ => pieces.push(factor.clone()),
        }
    }
    let (at, counted) = match given_back {
        GivenBack::Nothing => return None,
        GivenBack::AllBut(count) => (count, pieces.get(..count)?),
        GivenBack::Last(count) => {
            let at = pieces.len().checked_sub(count)?;
            (at, &pieces[at..])
        }
    };
    let is_one = |piece: &Hir| matches!(piece.kind(), HirKind::Literal(_) | HirKind::Class(_));
    let joined = |pieces: &[Hir]| format!("(?:{})", Hir::concat(pieces.to_vec()));
    counted
        .iter()
        .all(is_one)
        .then(|| [joined(&pieces[..at]), joined(&pieces[at..])])
}

/// The text up to which an action reads with `input()`, by its opener and the characters that it
/// looks for.
fn closer(rule: &Followed<'_>) -> Option<String> {
    let mirror = |c: char| match c {
        '(' => ')',
        '[' => ']',
        '{' => '}',
        '<' => '>',
        _ => c,
    };
    let opener = rule.literal.as_deref().unwrap_or_default();
    let mirrored: String = opener.chars().rev().map(mirror).collect();
    let is_sought = |c: char| rule.mentions.literals.contains(&c.to_string());
    let mut closers = [mirrored.as_str(), "-->", "\n"].into_iter();
    closers
        .find(|closer| !closer.is_empty() && closer.chars().all(is_sought))
        .map(str::to_owned)
}

fn nests(rule: &Followed<'_>, closer: &str) -> bool {
    let differs = |opener: &String| opener != closer;
    rule.mentions.nests && rule.literal.as_ref().is_some_and(differs)
}

/// Makes `opening` enter a mode of its own, whose rules are returned. They read up to `closer`.
fn read_on(
    opening: &mut TokenRule,
    rule: &Followed<'_>,
    closer: &str,
    outline: &Outline<'_>,
) -> Vec<TokenRule> {
    let above = &outline.text[..outline.place(rule.written).start as usize];
    let mode = format!("input_on_line_{}", above.matches('\n').count() + 1);
    let inside = |regex: &str, effect: Effect, switches: Vec<ModeSwitch>| TokenRule {
        modes: vec![mode.clone()],
        switches,
        ..TokenRule::new(regex, effect)
    };
    let enter = || vec![ModeSwitch::Push(mode.clone())];
    let effect = std::mem::replace(&mut opening.effect, Effect::More);
    let mut leave = std::mem::replace(&mut opening.switches, enter());
    leave.insert(0, ModeSwitch::Pop);
    let mut closing = inside(&escape(closer), effect.clone(), leave);
    let mut rules = Vec::new();
    if closer == "\n" {
        if rule.states.iter().any(|state| state.put_back.is_some()) {
            closing.followed_by = Some(std::mem::replace(&mut closing.regex, "(?:)".to_owned()));
        }
        rules.push(inside(END, effect, Vec::new()));
    } else {
        if rule.mentions.literals.contains("\\") {
            rules.push(inside(r"\\(?s:.)", Effect::More, Vec::new()));
        }
        if nests(rule, closer) {
            rules.push(inside(&opening.regex, Effect::More, enter()));
        }
    }
    rules.extend([closing, inside(ANY, Effect::More, Vec::new())]);
    rules
}
