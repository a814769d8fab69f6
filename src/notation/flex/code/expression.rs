//! Evaluates expressions, by cutting them at their loosest operator.

use super::program::declared_name;
use super::run::{Matched, Outcome, Run, Ways};
use super::state::{State, Value};
use super::word::{Word, outer, take_group};

/// From the loosest to the tightest.
const LEVELS: [&[&str]; 10] = [
    &[","],
    &[
        "=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=", "?",
    ],
    &["||"],
    &["&&"],
    &["|", "^", "&"],
    &["==", "!=", "===", "!=="],
    &["<", ">", "<=", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];
const ASSIGNMENTS: usize = 1;

fn loosest_operator(words: &[Word]) -> Option<usize> {
    let follows_operand =
        |at: usize| at > 0 && ["", ")", "]", "}", "++", "--", ">"].contains(&words[at - 1].sign());
    let level = |at: usize| {
        LEVELS
            .iter()
            .position(|signs| signs.contains(&words[at].sign()))
    };
    let binary = outer(words).filter(|&at| follows_operand(at) || words[at].sign() == "=");
    let operators = binary.filter_map(|at| Some((level(at)?, at)));
    // Assignments and `?` group to the right.
    let order =
        |&(level, at): &(usize, usize)| (level, if level == ASSIGNMENTS { at } else { !at });
    operators.min_by_key(order).map(|(_, at)| at)
}

/// What is left of `(type) x` and `static_cast<type>(x)`.
fn after_cast(words: &[Word]) -> Option<&[Word]> {
    if words
        .first()?
        .name()
        .is_some_and(|name| name.ends_with("_cast"))
    {
        return Some(&words[words.iter().position(|word| word.sign() == "(")?..]);
    }
    let mut rest = words;
    let inner = take_group(&mut rest, "(")?;
    let is_type = inner
        .iter()
        .all(|w| w.name().is_some() || ["*", "::"].contains(&w.sign()));
    let starts_operand = match rest {
        [Word::Sign("*"), next, ..] => next.name() == Some("yytext"),
        [first, ..] => ["", "("].contains(&first.sign()),
        [] => false,
    };
    (is_type && starts_operand).then_some(rest)
}

impl Run<'_> {
    pub(super) fn expression(&mut self, words: &[Word], state: State) -> Ways<Outcome> {
        self.deeper(words.len() + state.variables.len(), |run| {
            if let Some(operand) = after_cast(words) {
                return run.expression(operand, state);
            }
            match loosest_operator(words) {
                Some(at) => run.binary(&words[..at], words[at].sign(), &words[at + 1..], state),
                None => run.unary(words, state),
            }
        })
    }

    fn binary(&mut self, left: &[Word], sign: &str, right: &[Word], state: State) -> Ways<Outcome> {
        if sign != "?" && LEVELS[ASSIGNMENTS].contains(&sign) {
            let outcomes = self.expression(right, state)?.into_iter();
            return Ok(outcomes
                .map(|outcome| assigned(left, sign, right, outcome))
                .collect());
        }
        let mut result = Vec::new();
        for Outcome { state, value } in self.expression(left, state)? {
            let truth = value.truth();
            if sign == "?" {
                let colon = outer(right).find(|&at| right[at].sign() == ":");
                let (yes, no) = right.split_at(colon.unwrap_or(right.len()));
                if truth != Some(false) {
                    result.extend(self.expression(yes, state.clone())?);
                }
                if truth != Some(true) {
                    result.extend(self.expression(no.get(1..).unwrap_or_default(), state)?);
                }
            } else if matches!((sign, truth), ("||", Some(true)) | ("&&", Some(false))) {
                let value = Value::of_truth(truth);
                result.push(Outcome { state, value });
            } else {
                for mut second in self.expression(right, state)? {
                    if sign == "<<" && second.value.number().is_none() {
                        second.state.print(&second.value);
                    }
                    second.value = self.combined(&value, sign, second.value);
                    result.push(second);
                }
            }
        }
        Ok(result)
    }

    fn combined(&self, left: &Value, sign: &str, right: Value) -> Value {
        let numbers = left.number().zip(right.number());
        // A token's number is larger than any that a lexer compares it with.
        let order = match (left, numbers) {
            (_, Some((left, right))) => Some(left.cmp(&right)),
            (Value::Token(_), _) => right.number().map(|_| std::cmp::Ordering::Greater),
            _ => None,
        };
        Value::of_truth(match sign {
            "," => return right,
            "-" if let (Value::LengthLess(0), Value::Number(count @ 0..)) = (left, &right) => {
                return Value::LengthLess(*count as usize);
            }
            "+" | "-" => {
                let sum = numbers.and_then(|(left, right)| match sign {
                    "+" => left.checked_add(right),
                    _ => left.checked_sub(right),
                });
                let text = [left, &right]
                    .into_iter()
                    .find(|v| matches!(v, Value::Text(_)));
                // A message that is put together is known by its first piece.
                let message = text.filter(|&text| *text != self.lexeme()).cloned();
                return sum.map(Value::Number).or(message).unwrap_or_default();
            }
            "&&" | "||" => {
                let decides = right.truth() == Some(sign == "||");
                right.truth().filter(|_| decides || left.truth().is_some())
            }
            "==" | "===" => self.equal(left, &right),
            "!=" | "!==" => self.equal(left, &right).map(|is_equal| !is_equal),
            "<" => order.map(|order| order.is_lt()),
            "<=" => order.map(|order| order.is_le()),
            ">" => order.map(|order| order.is_gt()),
            ">=" => order.map(|order| order.is_ge()),
            _ => None,
        })
    }

    pub(super) fn equal(&self, left: &Value, right: &Value) -> Option<bool> {
        use Value::*;
        let is_one_character = matches!(
            self.matched,
            Matched::Other {
                is_one_character: true
            }
        );
        match (left, right) {
            (Text(a), Text(b)) | (Token(a), Token(b)) | (Mode(a), Mode(b)) => Some(a == b),
            (Lexeme, Text(_)) | (Text(_), Lexeme) | (Token(_), Number(_)) => Some(false),
            (Memory | Lexeme, Number(0)) | (Number(0), Memory | Lexeme) => Some(false),
            (FirstCharacter | Lexeme, Character(_)) | (Character(_), FirstCharacter) => {
                is_one_character.then_some(false)
            }
            _ => Some(left.number()? == right.number()?),
        }
    }

    fn unary(&mut self, words: &[Word], mut state: State) -> Ways<Outcome> {
        match words {
            [Word::Sign(step @ ("++" | "--")), target @ ..]
            | [target @ .., Word::Sign(step @ ("++" | "--"))] => {
                state.count(target, *step == "++");
                Outcome::only(state, Value::Unknown)
            }
            [Word::Sign(sign @ ("!" | "-" | "*" | "&")), operand @ ..] => {
                if let ("&", [Word::Name(lent)]) = (*sign, operand) {
                    state.variables.remove(lent);
                }
                let mut outcomes = self.expression(operand, state)?;
                for Outcome { value, .. } in &mut outcomes {
                    *value = match (*sign, &*value) {
                        ("!", _) => Value::of_truth(value.truth().map(|truth| !truth)),
                        ("-", Value::Number(number)) => Value::Number(number.saturating_neg()),
                        ("*", _) => value.character_at(&Value::Number(0)),
                        _ => Value::Unknown,
                    };
                }
                Ok(outcomes)
            }
            [first, rest @ ..] if first.name() == Some("new") => self.expression(rest, state),
            _ => self.postfix(words, state),
        }
    }
}

fn assigned(target: &[Word], sign: &str, source: &[Word], mut outcome: Outcome) -> Outcome {
    let state = &mut outcome.state;
    let name = declared_name(target);
    let step = match (sign, source) {
        ("+=" | "-=", [Word::Number(1)]) => Some(sign == "+="),
        (
            "=",
            [
                Word::Name(same),
                Word::Sign(sign @ ("+" | "-")),
                Word::Number(1),
            ],
        ) => (name.as_ref() == Some(same)).then_some(*sign == "+"),
        _ => None,
    };
    // A member or an element is no variable of that name.
    let is_variable = !target
        .iter()
        .any(|word| [".", "->", "["].contains(&word.sign()));
    match (step, name) {
        (Some(is_up), _) => state.count(target, is_up),
        (None, Some(name)) if is_variable || outcome.value.is_token() => {
            match sign == "=" && outcome.value != Value::Unknown {
                true => state.variables.insert(name, outcome.value.clone()),
                false => state.variables.remove(&name),
            };
        }
        _ => {}
    }
    outcome
}

impl State {
    fn count(&mut self, target: &[Word], is_up: bool) {
        let Some(name) = declared_name(target) else {
            return;
        };
        self.variables.remove(&name);
        let counters = if is_up {
            &mut self.raised
        } else {
            &mut self.lowered
        };
        counters.insert(name);
    }
}
