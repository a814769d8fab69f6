//! Evaluates names, members and calls: those that steer the lexer, the file's own, and others.

use super::program::Function;
use super::run::{Outcome, Run, Ways};
use super::state::{Flow, Report, State, Switch, Value, complains};
use super::word::{Word, listed, outer};
use crate::grammar::INITIAL_MODE;
use std::rc::Rc;

/// Functions and constructors that give back their first argument, for all that matters here.
const CONVERSIONS: &str = "\
    strdup _strdup strndup string String c_str toString intern int char token_type token_kind_type \
    yytokentype symbol_type Symbol";

/// A call whose arguments have been evaluated. A method's object is the first.
#[derive(Clone)]
struct Call {
    state: State,
    arguments: Vec<Value>,
}

impl Run<'_> {
    pub(super) fn postfix(&mut self, words: &[Word], mut state: State) -> Ways<Outcome> {
        let (before, last) = words.split_at(outer(words).last().unwrap_or(0));
        match (before, last) {
            ([], [Word::Number(number)]) => Outcome::only(state, Value::Number(*number)),
            ([], [Word::Character(c)]) => Outcome::only(state, Value::Character(*c)),
            (_, [Word::Text(text)]) => Outcome::only(state, Value::Text(text.clone())),
            // A start condition may be called like a token, which Java qualifies.
            ([], [Word::Name(name)]) if let Some(mode) = self.context.outline.mode(name) => {
                Outcome::only(state, Value::Mode(mode.into()))
            }
            (_, [Word::Name(name)]) => {
                let value = self.named(name, &mut state);
                Outcome::only(state, value)
            }
            ([], [Word::Sign("(" | "{"), inner @ .., _]) => self.expression(inner, state),
            (_, [Word::Sign("["), inner @ .., _]) => {
                let calls = self.arguments(&[before, inner], state)?.into_iter();
                let element = |Call { state, arguments }| Outcome {
                    value: arguments[0].character_at(&arguments[1]),
                    state,
                };
                Ok(calls.map(element).collect())
            }
            ([path @ .., Word::Name(name)], [Word::Sign("(" | "{"), inner @ .., _]) => {
                self.call(path, name, inner, state)
            }
            _ => Outcome::only(state, Value::Unknown),
        }
    }

    fn named(&self, name: &Rc<str>, state: &mut State) -> Value {
        if let Some(value) = state.variables.get(name) {
            return value.clone();
        }
        if let Some(terminal) = self.context.program.vocabulary.named(name) {
            return Value::Token(terminal.into());
        }
        if let Some(mode) = self.context.outline.mode(name) {
            return Value::Mode(mode.into());
        }
        match &**name {
            "yytext" => return self.lexeme(),
            "yyleng" => return length(&self.lexeme()),
            "YY_START" | "YYSTATE" => return self.current_mode(),
            "EOF" => return Value::Number(-1),
            "true" => return Value::Number(1),
            "false" | "NULL" | "nullptr" | "null" | "YY_NULL" | "YYEOF" => return Value::Number(0),
            "ECHO" => state.report = state.report.max(Report::Echo),
            "REJECT" => state.unfollowed = Some("REJECT"),
            _ => {}
        }
        Value::Named(name.clone())
    }

    fn arguments(&mut self, list: &[&[Word]], state: State) -> Ways<Call> {
        let arguments = Vec::new();
        let mut calls = vec![Call { state, arguments }];
        for argument in list {
            for call in std::mem::take(&mut calls) {
                self.spend(call.arguments.len())?;
                for Outcome { state, value } in self.expression(argument, call.state)? {
                    let arguments = [&call.arguments[..], &[value]].concat();
                    calls.push(Call { state, arguments });
                }
            }
        }
        Ok(calls)
    }

    fn call(
        &mut self,
        path: &[Word],
        name: &Rc<str>,
        list: &[Word],
        state: State,
    ) -> Ways<Outcome> {
        let mut list = listed(list);
        let function = self.context.program.function(name, list.len());
        let function =
            function.filter(|_| self.calls.iter().filter(|&open| open == name).count() < 2);
        let object = match path {
            [object @ .., Word::Sign("." | "->")] if function.is_none() => Some(object),
            _ => None,
        };
        list.splice(..0, object);
        let mut outcomes = Vec::new();
        for mut call in self.arguments(&list, state)? {
            if object.is_some() && !matches!(call.arguments[0], Value::Lexeme | Value::Text(_)) {
                call.arguments.remove(0);
            }
            if let Some(function) = function {
                outcomes.extend(self.enter(name, function, call)?);
                continue;
            }
            // `string word(yytext)` declares a variable.
            if let [.., Word::Name(_)] = path {
                let value = call.arguments.first().cloned().unwrap_or_default();
                call.state.variables.insert(name.clone(), value);
            }
            let value = match steer(name, &mut call) {
                true => Value::Unknown,
                false => self
                    .library(name, &call.arguments)
                    .unwrap_or_else(|| foreign(name, &mut call)),
            };
            outcomes.push(Outcome {
                state: call.state,
                value,
            });
        }
        Ok(outcomes)
    }

    fn enter(&mut self, name: &Rc<str>, function: &Function, call: Call) -> Ways<Outcome> {
        let Call {
            mut state,
            arguments,
        } = call;
        if state.flow != Flow::Next {
            return Outcome::only(state, Value::Unknown);
        }
        if complains(name) {
            state.report = state.report.max(Report::Complaint);
        }
        let parameters = function.parameters.iter().cloned().zip(arguments);
        let callers = std::mem::replace(&mut state.variables, parameters.collect());
        self.calls.push(name.clone());
        let states = self.block(&function.body, vec![state])?;
        self.calls.pop();
        let come_back = |mut state: State| {
            let own = std::mem::replace(&mut state.variables, callers.clone());
            state.variables.retain(|name, _| !function.assigns(name));
            // A global variable may carry the token back.
            let is_result =
                |name: &Rc<str>, value: &Value| value.is_token() && function.assigns(name);
            state.variables.extend(
                own.into_iter()
                    .filter(|(name, value)| is_result(name, value)),
            );
            let value = match std::mem::take(&mut state.flow) {
                Flow::Return(value) => value,
                Flow::Halt => {
                    state.flow = Flow::Halt;
                    Value::Unknown
                }
                Flow::Next | Flow::Leave => Value::Unknown,
            };
            Outcome { state, value }
        };
        Ok(states.into_iter().map(come_back).collect())
    }

    /// The value of a function that the language or the generator provides.
    fn library(&self, name: &str, arguments: &[Value]) -> Option<Value> {
        let is_equal = || match arguments {
            [Value::Text(a), Value::Text(b), ..] if compares_without_case(name) => {
                Some(a.eq_ignore_ascii_case(b))
            }
            [a, b, ..] => self.equal(a, b),
            _ => None,
        };
        Some(match (name, arguments) {
            ("yytext" | "YYText" | "yyget_text", _) => self.lexeme(),
            ("yylength" | "YYLeng", _) => length(&self.lexeme()),
            ("malloc" | "calloc" | "realloc", _) => Value::Memory,
            ("yystate", _) => self.current_mode(),
            ("yylex" | "next_token", _) => Value::NextToken,
            ("strlen" | "length" | "size", [text]) => length(text),
            ("charAt" | "at", [text, index]) => text.character_at(index),
            ("yycharat", [index]) => self.lexeme().character_at(index),
            ("strcmp" | "strcasecmp" | "stricmp" | "_stricmp" | "compare" | "compareTo", _) => {
                Value::of_truth(is_equal().map(|is_equal| !is_equal))
            }
            ("equals" | "equalsIgnoreCase", _) => Value::of_truth(is_equal()),
            (_, [first, ..]) if CONVERSIONS.split(' ').any(|known| known == name) => first.clone(),
            // bison's C++ parsers have a `make_X` for each token.
            _ => match name.strip_prefix("make_")? {
                "YYEOF" => Value::Number(0),
                "YYerror" | "YYUNDEF" => Value::Named("YYerror".into()),
                token => Value::Token(self.context.program.vocabulary.named(token)?.into()),
            },
        })
    }
}

pub(in crate::notation::flex) fn compares_without_case(function: &str) -> bool {
    ["strcasecmp", "stricmp", "_stricmp", "equalsIgnoreCase"].contains(&function)
}

fn length(text: &Value) -> Value {
    match text {
        Value::Text(text) => Value::Number(text.len() as i64),
        Value::Lexeme => Value::LengthLess(0),
        _ => Value::Unknown,
    }
}

/// Does a call that steers the lexer, and says whether it was one.
fn steer(name: &str, Call { state, arguments }: &mut Call) -> bool {
    if state.flow != Flow::Next {
        return true;
    }
    let first = arguments.first().cloned().unwrap_or_default();
    let mode = || match first {
        Value::Number(0) => Value::Mode(INITIAL_MODE.into()),
        _ => first.clone(),
    };
    let is_mode = matches!(first, Value::Mode(_));
    match name {
        "BEGIN" | "yybegin" => state.switches.push(Switch::Set(mode())),
        "yy_push_state" => state.switches.push(Switch::Push(mode())),
        "begin" | "pushState" if let Value::Text(mode) = &first => {
            state.switches.push(Switch::Push(Value::Mode(mode.clone())));
        }
        "begin" | "pushState" if is_mode => state.switches.push(Switch::Push(first)),
        "yy_pop_state" | "popState" => state.switches.push(Switch::Pop),
        "yymore" | "more" => state.keeps_text = true,
        "yyless" | "less" => state.kept = Some(first),
        "unput" | "yypushback" => {
            let is_second = state.put_back.is_some();
            state.put_back = Some(if is_second { Value::Unknown } else { first });
        }
        "input" | "yyinput" => state.reads_input = true,
        "yyterminate" => state.flow = Flow::Return(Value::Number(0)),
        "yyerror" | "YY_FATAL_ERROR" | "LexerError" => state.report = Report::Error,
        "yypush_buffer_state" | "yy_switch_to_buffer" | "yypushStream" => {
            state.unfollowed = Some("switch of input files");
        }
        "exit" | "_exit" | "abort" => {
            state.flow = Flow::Halt;
            if first != Value::Number(0) {
                state.report = Report::Error;
            }
        }
        _ => return false,
    }
    true
}

/// A function that is defined elsewhere. It may print, and may hand on a token.
fn foreign(name: &Rc<str>, Call { state, arguments }: &mut Call) -> Value {
    let lowercase = name.to_lowercase();
    if complains(name)
        || lowercase
            .split('_')
            .any(|part| part == "err" || part == "die")
    {
        state.report = state.report.max(Report::Complaint);
    }
    let verbs = ["print", "puts", "putc", "log", "warn", "write"];
    let is_printing = verbs.iter().any(|verb| lowercase.contains(verb));
    if is_printing {
        let message = arguments
            .iter()
            .find(|value| matches!(value, Value::Text(_)));
        state.print(message.unwrap_or(&Value::Unknown));
    }
    let is_character =
        |value: &&Value| matches!(value, Value::Character(_) | Value::FirstCharacter);
    let token = arguments.iter().find(|value| value.is_token());
    let value = match token.or(arguments.first().filter(is_character)) {
        Some(passed @ Value::Passed { .. }) => passed.clone(),
        Some(token) => Value::Passed {
            function: name.clone(),
            token: Rc::new(token.clone()),
        },
        None => Value::Named(name.clone()),
    };
    if token.is_some() && !is_printing {
        state.handed_on = Some(value.clone());
    }
    value
}
