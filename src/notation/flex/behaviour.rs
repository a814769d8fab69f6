//! What an action does for the lexer: one choice among the ways through it, and the doubts left.

use super::code::{Flow, Report, State, Switch, Value};
use super::vocabulary::Vocabulary;
use crate::grammar::Effect;
use crate::notation::problem::Doubt;

/// From here on, yacc numbers the tokens that have no number in the grammar.
const FIRST_GENERATED_NUMBER: i64 = 257;

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Behaviour {
    pub effect: Effect,
    pub switches: Vec<Switch>,
    /// How much of the match is given back, to be read again.
    pub given_back: GivenBack,
    pub reads_input: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum GivenBack {
    Nothing,
    AllBut(usize),
    Last(usize),
}

pub(super) struct Verdict {
    pub behaviour: Behaviour,
    pub doubts: Vec<Doubt>,
    /// Whether some way returns a value that is not known.
    pub may_look_up: bool,
}

/// What is known of a rule besides its action.
#[derive(Clone, Copy)]
pub(super) struct Setting<'s> {
    pub vocabulary: &'s Vocabulary,
    /// The one text that it matches, if there is just one.
    pub literal: Option<&'s str>,
    /// It takes any character, so it is there for those that no other rule takes.
    pub is_catch_all: bool,
    pub is_one_character: bool,
    pub is_end_of_file: bool,
    /// In jison, an action returns the name of a token as a string.
    pub returns_names: bool,
    pub matches_names: bool,
}

struct Way {
    behaviour: Behaviour,
    doubts: Vec<Doubt>,
    is_unknown: bool,
}

pub(super) fn judge(states: &[State], setting: Setting<'_>) -> Verdict {
    let ways: Vec<Way> = states.iter().map(|state| way(state, setting)).collect();
    let may_look_up = ways.iter().any(|way| way.is_unknown);
    let Some(chosen) = ways.iter().max_by_key(|way| likelihood(way, setting)) else {
        return judge(&[State::default()], setting);
    };
    let mut behaviour = chosen.behaviour.clone();
    let mut doubts = chosen.doubts.clone();
    doubts.extend(
        states
            .iter()
            .find_map(|state| state.unfollowed)
            .map(Doubt::Call),
    );
    behaviour.reads_input = ways.iter().any(|way| way.behaviour.reads_input);
    let others = || {
        ways.iter()
            .filter(|way| !way.is_unknown)
            .map(|way| &way.behaviour)
    };
    let is_failure = |other: &Behaviour| other.effect == Effect::Stray;
    if behaviour.reads_input {
        // Its ways are those of a loop over the input, which `comments` stands in for.
    } else if ways.len() > 1 && others().any(|other| is_indentation(&other.effect)) {
        doubts.push(Doubt::Indentation);
    } else if others().any(|other| !is_failure(other) && other.effect != behaviour.effect) {
        doubts.push(Doubt::Choice);
    } else if others().any(|other| !is_failure(other) && other.switches != behaviour.switches) {
        doubts.push(Doubt::ModeChoice);
    } else if !is_failure(&behaviour) && others().any(is_failure) {
        doubts.push(Doubt::Check);
    }
    Verdict {
        behaviour,
        doubts,
        may_look_up,
    }
}

/// Ranks the ways through an action. The best is the one that an ordinary, right input takes.
fn likelihood(way: &Way, setting: Setting<'_>) -> impl Ord + use<> {
    let rank = match &way.behaviour.effect {
        effect if is_indentation(effect) => 1,
        Effect::Token(name) if setting.matches_names && identifier_likeness(name) > 0 => {
            5 + identifier_likeness(name)
        }
        Effect::Token(name) if is_for_errors(name) => 1,
        _ if way.is_unknown => 2,
        Effect::Token(_) | Effect::FirstCharacter => 5,
        Effect::End if setting.is_end_of_file => 5,
        Effect::Stray => 0,
        Effect::End => 1,
        _ => 4,
    };
    (rank, way.behaviour.switches.len())
}

/// How much a token is called like the one for plain identifiers, as against names of types.
fn identifier_likeness(token: &str) -> usize {
    let token = token.to_lowercase();
    let core = ["token_", "tok_", "tk_", "t_", "_"]
        .iter()
        .fold(&token[..], |t, p| t.trim_start_matches(p));
    let has_part = |words: &[&str]| token.split('_').any(|part| words.contains(&part));
    match core {
        "id" | "tid" | "ident" | "identifier" => 3,
        _ if token.contains("type") => 0,
        _ if has_part(&["id"]) || token.contains("ident") => 2,
        _ => has_part(&["name", "var", "variable"]).into(),
    }
}

fn is_indentation(effect: &Effect) -> bool {
    let Effect::Token(token) = effect else {
        return false;
    };
    let token = token.to_lowercase();
    token.ends_with("indent") || token.ends_with("dedent")
}

fn is_for_errors(token: &str) -> bool {
    let token = token.to_lowercase();
    ["err", "invalid", "illegal", "unknown"]
        .iter()
        .any(|word| token.contains(word))
}

fn way(state: &State, setting: Setting<'_>) -> Way {
    let mut doubts = Vec::new();
    let mut is_unknown = false;
    let has_failed = state.report >= Report::Complaint
        || setting.is_catch_all && state.report == Report::Message;
    let effect = match &state.flow {
        _ if state.report == Report::Error => Effect::Stray,
        Flow::Return(value) if *value != Value::NextToken => {
            match returned(value, setting, &mut doubts) {
                Some(Effect::End) | None if has_failed => Effect::Stray,
                Some(effect) => effect,
                None => {
                    is_unknown = true;
                    unknown_token(value, setting, &mut doubts)
                }
            }
        }
        _ if has_failed => Effect::Stray,
        Flow::Halt => Effect::End,
        _ if let Some(token) = &state.handed_on => {
            returned(token, setting, &mut doubts).unwrap_or(Effect::Skip)
        }
        _ if state.keeps_text => Effect::More,
        _ if state.report == Report::Echo && setting.is_catch_all => Effect::Echo,
        _ => Effect::Skip,
    };
    let given_back = given_back(state, setting).unwrap_or_else(|call| {
        doubts.push(Doubt::Call(call));
        GivenBack::Nothing
    });
    Way {
        behaviour: Behaviour {
            effect,
            switches: state.switches.clone(),
            given_back,
            reads_input: state.reads_input,
        },
        doubts,
        is_unknown,
    }
}

/// Fails with the call that cannot be followed.
fn given_back(state: &State, setting: Setting<'_>) -> Result<GivenBack, &'static str> {
    match (&state.kept, &state.put_back) {
        (None, None) => Ok(GivenBack::Nothing),
        _ if state.reads_input => Ok(GivenBack::Nothing),
        (Some(Value::Number(kept @ 0..)), None) => Ok(GivenBack::AllBut(*kept as usize)),
        (Some(Value::LengthLess(count)), None) => Ok(GivenBack::Last(*count)),
        (None, Some(Value::Number(count @ 0..))) => Ok(GivenBack::Last(*count as usize)),
        (None, Some(Value::LengthLess(kept))) => Ok(GivenBack::AllBut(*kept)),
        (None, Some(Value::FirstCharacter)) if setting.is_one_character => Ok(GivenBack::Last(1)),
        (None, Some(Value::Character(last)))
            if setting.literal.is_some_and(|text| text.ends_with(*last)) =>
        {
            Ok(GivenBack::Last(1))
        }
        (Some(_), _) => Err("yyless"),
        (None, Some(_)) => Err("unput"),
    }
}

fn returned(value: &Value, setting: Setting<'_>, doubts: &mut Vec<Doubt>) -> Option<Effect> {
    let token = |terminal: &str| Effect::Token(terminal.to_owned());
    Some(match value {
        Value::Named(name) if ["error", "YYerror", "YYUNDEF"].contains(&&**name) => Effect::Stray,
        Value::Token(terminal) if setting.vocabulary.numbered(0) == Some(terminal) => Effect::End,
        Value::Token(terminal) => token(terminal),
        Value::FirstCharacter => Effect::FirstCharacter,
        Value::Passed { function, token } => {
            doubts.push(Doubt::Helper(function.to_string()));
            return returned(token, setting, doubts);
        }
        Value::Text(name) if setting.returns_names => {
            setting.vocabulary.named(name).map_or(Effect::Stray, token)
        }
        Value::Lexeme if setting.is_one_character => Effect::FirstCharacter,
        _ => match value.number()? {
            ..=0 => Effect::End,
            number if let Some(terminal) = setting.vocabulary.numbered(number) => token(terminal),
            FIRST_GENERATED_NUMBER.. if matches!(value, Value::Number(_)) => return None,
            _ => Effect::Stray,
        },
    })
}

/// Takes the token that is called like the rule's text, or like the function that is asked.
fn unknown_token(value: &Value, setting: Setting<'_>, doubts: &mut Vec<Doubt>) -> Effect {
    let vocabulary = setting.vocabulary;
    let name = match value {
        Value::Named(name) => Some(name.to_string()),
        _ => None,
    };
    let by_text = || vocabulary.called_like(setting.literal?);
    let by_name = || vocabulary.mentioned_in(name.as_ref()?);
    let for_names = || {
        let alike = vocabulary
            .names()
            .filter(|name| identifier_likeness(name) > 0);
        vocabulary.named(alike.max_by_key(|name| identifier_likeness(name))?)
    };
    let is_name = setting.matches_names && !setting.is_catch_all;
    let assumed = by_text()
        .or_else(|| is_name.then(for_names).flatten())
        .or_else(by_name);
    doubts.push(Doubt::UnknownValue(name.clone()));
    match assumed {
        _ if setting.is_end_of_file => Effect::End,
        Some(terminal) => Effect::Token(terminal.to_owned()),
        None => Effect::Stray,
    }
}
