//! Runs statements.

use super::run::{Outcome, Run, Ways};
use super::state::{Flow, Report, State, Value};
use super::word::{Word, outer, take_group, unit_length};
use crate::base::limits::Exceeded;

/// Each `if` may double the ways, so beyond this many they are merged. That can only add a doubt.
const MANY_WAYS: usize = 64;

fn forget_details(state: &mut State) {
    state.variables.retain(|_, value| value.is_token());
    state.raised.clear();
    state.lowered.clear();
}

fn keyword(words: &[Word]) -> &str {
    words.first().and_then(Word::name).unwrap_or_default()
}

/// Takes the words up to `sign` off, and the sign too.
fn take_until<'w>(words: &mut &'w [Word], sign: &str) -> &'w [Word] {
    // In JavaScript and in macros, a statement may lack its `;`.
    let starts_anew = |at: usize| at > 0 && ["return", "if"].contains(&keyword(&words[at..]));
    let end = outer(words).find(|&at| words[at].sign() == sign || starts_anew(at));
    let (taken, rest) = words.split_at(end.unwrap_or(words.len()));
    let has_sign = rest.first().is_some_and(|word| word.sign() == sign);
    *words = &rest[usize::from(has_sign)..];
    taken
}

impl Run<'_> {
    pub(super) fn block(&mut self, mut words: &[Word], mut states: Vec<State>) -> Ways<State> {
        while !words.is_empty() {
            states = self.statement(&mut words, states)?;
        }
        Ok(states)
    }

    /// Takes one statement off the words, and runs it on the states that are still running.
    fn statement(&mut self, words: &mut &[Word], states: Vec<State>) -> Ways<State> {
        let (running, stopped): (Vec<_>, Vec<_>) = states
            .into_iter()
            .partition(|state| state.flow == Flow::Next);
        self.deeper(unit_length(words), |run| {
            let mut states = run.running_statement(words, running)?;
            states.extend(stopped);
            if states.len() > MANY_WAYS {
                states.iter_mut().for_each(forget_details);
            }
            Ok(states)
        })
    }

    fn running_statement(&mut self, words: &mut &[Word], states: Vec<State>) -> Ways<State> {
        if let Some(inner) = take_group(words, "{") {
            return self.block(inner, states);
        }
        let whole = *words;
        *words = whole.get(1..).unwrap_or_default();
        match keyword(whole) {
            "if" => self.conditional(words, states),
            "while" | "for" => {
                let head = take_group(words, "(").unwrap_or_default();
                self.repetition(head, words, states)
            }
            "do" | "try" => Ok(resumed(self.statement(words, states)?)),
            "catch" => {
                take_group(words, "(");
                self.statement(words, Vec::new())?;
                Ok(states)
            }
            "switch" => self.switch(words, states),
            "case" | "default" => {
                take_until(words, ":");
                Ok(states)
            }
            "else" | "finally" => Ok(states),
            "break" | "continue" => Ok(changed(states, |state| state.flow = Flow::Leave)),
            "goto" => {
                take_until(words, ";");
                Ok(changed(states, |state| state.unfollowed = Some("goto")))
            }
            "throw" => {
                take_until(words, ";");
                Ok(changed(states, |state| {
                    state.report = Report::Error;
                    state.flow = Flow::Halt;
                }))
            }
            "return" => {
                let outcomes = self.on_each(take_until(words, ";"), states)?;
                Ok(outcomes.into_iter().map(returned).collect())
            }
            _ if matches!(whole, [Word::Name(_), Word::Sign(":"), ..]) => {
                *words = &whole[2..];
                Ok(states)
            }
            _ => {
                *words = whole;
                let mut expression = take_until(words, ";");
                // `BEGIN STATE` needs no parentheses.
                let call;
                if let [begin, mode @ (Word::Name(_) | Word::Number(_))] = expression
                    && begin.name() == Some("BEGIN")
                {
                    call = [
                        begin.clone(),
                        Word::Sign("("),
                        mode.clone(),
                        Word::Sign(")"),
                    ];
                    expression = &call;
                }
                let outcomes = self.on_each(expression, states)?;
                Ok(outcomes.into_iter().map(|outcome| outcome.state).collect())
            }
        }
    }

    fn on_each(&mut self, expression: &[Word], states: Vec<State>) -> Ways<Outcome> {
        let mut outcomes = Vec::new();
        for state in states {
            outcomes.extend(self.expression(expression, state)?);
        }
        Ok(outcomes)
    }

    fn conditional(&mut self, words: &mut &[Word], states: Vec<State>) -> Ways<State> {
        let condition = take_group(words, "(").unwrap_or_default();
        let outcomes = self.on_each(condition, states)?;
        let unless = |truth: bool| -> Vec<State> {
            let possible = outcomes.iter().filter(|o| o.value.truth() != Some(truth));
            possible.map(|outcome| outcome.state.clone()).collect()
        };
        let mut states = self.statement(words, unless(false))?;
        if keyword(words) == "else" {
            *words = &words[1..];
            states.extend(self.statement(words, unless(true))?);
        } else {
            states.extend(unless(true));
        }
        Ok(states)
    }

    /// Runs a loop's body once and not at all, and forgets the numbers that it may change.
    fn repetition(
        &mut self,
        head: &[Word],
        words: &mut &[Word],
        states: Vec<State>,
    ) -> Ways<State> {
        let forget_numbers = |state: &mut State| {
            state.variables.retain(|_, value| value.number().is_none());
        };
        let mut before = changed(self.block(head, states)?, forget_numbers);
        let after = resumed(self.statement(words, before.clone())?);
        before.extend(after);
        Ok(changed(before, forget_numbers))
    }

    fn switch(&mut self, words: &mut &[Word], states: Vec<State>) -> Ways<State> {
        let subject = take_group(words, "(").unwrap_or_default();
        let body = take_group(words, "{").unwrap_or_default();
        let mut result = Vec::new();
        for Outcome { state, value } in self.on_each(subject, states)? {
            for entry in self.entries(body, &value)? {
                result.extend(resumed(self.block(entry, vec![state.clone()])?));
            }
        }
        Ok(result)
    }

    /// The ends of a `switch`'s body at which this value may enter it.
    fn entries<'w>(
        &mut self,
        body: &'w [Word],
        value: &Value,
    ) -> Result<Vec<&'w [Word]>, Exceeded> {
        let mut entries = Vec::new();
        let mut default: &[Word] = &[];
        self.spend(body.len())?;
        for at in outer(body) {
            let mut rest = &body[at + 1..];
            match keyword(&body[at..]) {
                "default" => default = &body[at..],
                "case" => {
                    let label = self.expression(take_until(&mut rest, ":"), State::default())?;
                    let is_equal = label
                        .first()
                        .and_then(|label| self.equal(value, &label.value));
                    entries.extend((is_equal != Some(false)).then_some(rest));
                    if is_equal == Some(true) {
                        return Ok(entries);
                    }
                }
                _ => {}
            }
        }
        entries.push(default);
        Ok(entries)
    }
}

fn changed(mut states: Vec<State>, change: impl Fn(&mut State)) -> Vec<State> {
    states.iter_mut().for_each(change);
    states
}

/// After a loop or a `switch`, the states that left it run again.
fn resumed(states: Vec<State>) -> Vec<State> {
    changed(states, |state| {
        if state.flow == Flow::Leave {
            state.flow = Flow::Next;
        }
    })
}

fn returned(Outcome { mut state, value }: Outcome) -> State {
    if state.flow == Flow::Next {
        state.flow = Flow::Return(value);
    }
    state
}
