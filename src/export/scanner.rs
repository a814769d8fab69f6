//! The tables of a generated lexer. They are the same in every language, but for their brackets.

use super::lexicon::{refuse, refuse_anchors, refuse_recursion, shortfall};
use super::names::comment;
use super::problem::{ExportRefusal, ExportRemark, LexerFeature};
use crate::analysis::Sets;
use crate::base::limits::Limits;
use crate::base::text::join;
use crate::grammar::Grammar;
use crate::lex::{Lexer, Origin, Role, Rule, Switch};

/// How a language writes constants.
pub(super) struct Language {
    pub comment: &'static str,
    /// What opens a list. `]` closes it.
    pub list: &'static str,
    pub string: fn(&str) -> String,
    /// From a name, its type in Rust, and a value.
    pub constant: fn(&str, &str, &str) -> String,
}

pub(super) fn tables(
    grammar: &Grammar,
    sets: &Sets,
    language: &Language,
    limits: &Limits,
    remarks: &mut Vec<ExportRemark>,
) -> Result<String, ExportRefusal> {
    let lexer = &Lexer::with_limits(grammar, sets, limits).map_err(ExportRefusal::Lexer)?;
    remarks.extend(shortfall(lexer));
    refuse(lexer, &[LexerFeature::Context])?;
    refuse_anchors(lexer, &[])?;
    refuse_recursion(lexer)?;
    let table = lexer.table(limits)?;
    let description = &lexer.description;
    let string = language.string;
    let mut text = String::new();
    let mut add = |about: &str, name: &str, kind: &str, value: String| {
        text += &format!("{} {about}\n", language.comment);
        text += &(language.constant)(name, kind, &value);
    };

    let rules = description.rules.iter().enumerate().map(|(index, rule)| {
        let source = comment(&rule.source);
        let entry = language.rule(grammar, rule);
        format!("{entry},  {} {}: {source}", language.comment, index + 1)
    });
    add(
        "The lexer's rules, from 1: what becomes of a match, its terminal, and changes of mode.",
        "RULES",
        "&[Rule]",
        language.lines(rules),
    );
    let modes = table.modes.iter().enumerate().map(|(mode, start)| {
        let at_end = description.rule_for_the_end(mode).map_or(0, |at| at + 1);
        let name = comment(&description.modes[mode]);
        format!("({start}, {at_end}),  {} {name}", language.comment)
    });
    add(
        "For each mode, its start state and the rule for the end of the input, or 0.",
        "MODES",
        "&[(usize, usize)]",
        language.lines(modes),
    );
    add(
        "The start state for the terminals into which a word may fall apart.",
        "PIECES",
        "usize",
        table.pieces.to_string(),
    );
    let has_character_rule = (description.rules.iter()).any(|r| r.role == Role::FirstCharacter);
    let characters = grammar.terminals().filter_map(|terminal| {
        let text = grammar.text(terminal);
        (has_character_rule && text.chars().count() == 1)
            .then(|| format!("({}, {})", string(text), string(grammar.name(terminal))))
    });
    add(
        "The characters that a rule can return as terminals.",
        "CHARACTERS",
        "&[(&str, &str)]",
        language.wrapped(characters),
    );
    let eof = lexer.eof_terminal().map_or("", |eof| grammar.name(eof));
    add(
        "The terminal that is added to an input, if any.",
        "EOF",
        "&str",
        string(eof),
    );
    let lacks_eof = |input: &[_]| lexer.missing_eof(input).is_some();
    let before_eof = (grammar.terminals())
        .filter(|&last| lacks_eof(&[last]))
        .map(|last| grammar.name(last))
        .chain(lacks_eof(&[]).then(|| grammar.name(grammar.end_marker())));
    add(
        "The last terminals after which it is added. END stands for the empty input.",
        "BEFORE_EOF",
        "&[&str]",
        language.wrapped(before_eof.map(string)),
    );
    add(
        "The text to skip where it stands before a line feed and is no token.",
        "CARRIAGE_RETURN",
        "&str",
        string(if description.skips_text { "\r" } else { "" }),
    );
    let states = table.states.iter().map(|state| {
        let accepted = state.accepted.map_or(0, |rule| rule + 1);
        format!(
            "({accepted}, {}{}]),",
            language.list,
            join(&state.next, ",")
        )
    });
    add(
        "For each state, the rule that has matched, or 0, and the next state in each column.",
        "STATES",
        "&[(usize, &[usize])]",
        language.lines(states),
    );
    let ranges =
        (table.ranges.iter()).map(|range| format!("({},{})", range.first as u32, range.column));
    add(
        "The code at which a range of characters begins, and its column.",
        "RANGES",
        "&[(u32, usize)]",
        language.wrapped(ranges),
    );
    Ok(text)
}

impl Language {
    fn rule(&self, grammar: &Grammar, rule: &Rule) -> String {
        let (effect, terminal) = match rule.role {
            Role::Terminal(terminal) if matches!(rule.origin, Origin::Borrowed(_)) => {
                ("word", grammar.name(terminal))
            }
            Role::Terminal(terminal) => ("token", grammar.name(terminal)),
            Role::Unused(_) | Role::Stray => ("token", ""),
            Role::FirstCharacter => ("char", ""),
            Role::Skip | Role::Echo => ("skip", ""),
            Role::More => ("more", ""),
            Role::End => ("stop", ""),
        };
        let switches = rule.switches.iter().map(|switch| match switch {
            Switch::Set(mode) => format!("(\"goto\", {mode})"),
            Switch::Push(mode) => format!("(\"push\", {mode})"),
            Switch::Pop => "(\"pop\", 0)".to_owned(),
        });
        let terminal = (self.string)(terminal);
        let switches = join(switches, ", ");
        format!("(\"{effect}\", {terminal}, {}{switches}])", self.list)
    }

    fn lines(&self, lines: impl Iterator<Item = String>) -> String {
        match join(lines, "\n    ") {
            lines if lines.is_empty() => format!("{}]", self.list),
            lines => format!("{}\n    {lines}\n]", self.list),
        }
    }

    fn wrapped(&self, items: impl Iterator<Item = String>) -> String {
        const WIDTH: usize = 94;
        let mut lines: Vec<String> = Vec::new();
        for item in items {
            match lines.last_mut() {
                Some(line) if line.len() + item.len() < WIDTH => *line += &format!(" {item},"),
                _ => lines.push(format!("{item},")),
            }
        }
        self.lines(lines.into_iter())
    }
}
