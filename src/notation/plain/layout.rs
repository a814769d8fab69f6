//! Which lines make up which rule, and what ends a rule.

use super::arrow::{self, Head};
use super::lexeme::{angle_length, quoted_length};
use super::text::Text;
use super::{declaration, preamble};
use crate::diagnostic::{Diagnostic, Span};
use crate::notation::draft::Draft;
use crate::notation::{Notation, ReadOptions};
use crate::words::code;
use std::borrow::Cow;
use std::ops::Range;

#[derive(Clone, Debug)]
pub(super) struct LeftSide<'t> {
    pub name: Cow<'t, str>,
    pub has_angles: bool,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(super) struct Rule<'t> {
    pub head: LeftSide<'t>,
    pub body: Range<usize>,
}

#[derive(Default)]
pub(super) struct Layout<'t> {
    pub rules: Vec<Rule<'t>>,
    pub declarations: Vec<Range<usize>>,
    /// Lines that belong to no rule and may be a title, a list or a start line.
    pub preamble: Vec<Range<usize>>,
    /// Lines that only their indentation joins to the rule above.
    indented: Vec<Range<usize>>,
}

/// A head and the lines up to the next one.
struct Group<'t> {
    head: LeftSide<'t>,
    indent: usize,
    first: Range<usize>,
    more: Vec<Range<usize>>,
    /// The `;` or `.` that stood between this rule and the next on its line.
    separator: Option<char>,
}

pub(super) fn find_rules<'t>(
    text: &'t Text,
    options: &ReadOptions,
    draft: &mut Draft<'_>,
) -> Layout<'t> {
    let mut layout = Layout::default();
    let mut groups = group_lines(text, &mut layout);
    drop_closing_brace(text, &layout.preamble, &mut groups);
    let terminator = decide_terminator(text, &groups, options, draft);
    if terminator.is_none() && has_alternative_a_line(text, &groups) {
        draft.guess(
            "read each indented line as an alternative",
            "put a right side on one line",
        );
        for group in groups {
            layout.rules.extend(group.more.into_iter().map(|body| Rule {
                head: group.head.clone(),
                body,
            }));
        }
        return layout;
    }
    for group in groups {
        let mut body = group.first.clone();
        let mut open_brackets = bracket_balance(&text.clean[body.clone()]);
        for line in group.more {
            let (so_far, next) = (
                text.clean[body.clone()].trim_end(),
                &text.clean[line.clone()],
            );
            let is_marked = next.starts_with('|')
                || so_far.ends_with('|')
                || arrow::arrow_at(next).is_some_and(arrow::is_clear);
            let is_unfinished = match terminator {
                Some(terminator) => !so_far.ends_with(terminator),
                None => so_far.is_empty() || so_far.ends_with("\",") || open_brackets > 0,
            };
            let is_start_line = !is_marked && preamble::is_start_line(next);
            let is_indented = text.column(line.start) > group.indent && terminator.is_none();
            if is_start_line {
                layout.preamble.push(line);
                continue;
            } else if is_marked || is_unfinished {
                body.end = line.end;
            } else if is_indented && !looks_like_broken_rule(next) {
                body.end = line.end;
                layout.indented.push(line);
            } else {
                draft.report(not_a_rule(text, line));
                continue;
            }
            open_brackets += bracket_balance(next);
        }
        let mut body = text.trim(body);
        // A list of rules with commas between them closes with a full stop.
        let is_end = |c: char| Some(c) == terminator || terminator == Some(',') && c == '.';
        if group.separator.is_none() && text.clean[body.clone()].ends_with(is_end) {
            body.end -= terminator.map_or(0, char::len_utf8);
        }
        layout.rules.push(Rule {
            head: group.head,
            body,
        });
    }
    layout
}

/// The decision: as in the C and Java standards, every head stands alone above indented lines, and
/// there is no bar.
fn has_alternative_a_line(text: &Text, groups: &[Group<'_>]) -> bool {
    let is_alternative = |group: &Group<'_>, line: &Range<usize>| {
        let content = &text.clean[line.clone()];
        text.column(line.start) > group.indent
            && !content.contains('|')
            && !looks_like_broken_rule(content)
    };
    let is_block = |group: &Group<'_>| {
        text.trim(group.first.clone()).is_empty()
            && !group.more.is_empty()
            && group.more.iter().all(|line| is_alternative(group, line))
    };
    groups.iter().all(is_block) && groups.iter().any(|group| group.more.len() > 1)
}

impl Layout<'_> {
    pub(super) fn note_guesses(&self, text: &Text, draft: &mut Draft<'_>) {
        let has_quotes = |line: &&Range<usize>| {
            text.clean[(*line).clone()].contains(['"', '<'])
                || text.clean[(*line).clone()].contains(" '")
        };
        if let Some(line) = self.indented.iter().find(|line| !has_quotes(line)) {
            let line = code(&text.clean[line.clone()]);
            draft.guess(
                format!("read the indented {line} as part of the line above"),
                "start it with |",
            );
        }
    }
}

fn group_lines<'t>(text: &'t Text, layout: &mut Layout<'t>) -> Vec<Group<'t>> {
    let clean = &text.clean;
    let lines: Vec<Range<usize>> = text.lines().collect();
    let heads: Vec<Option<Head<'t>>> = (0..lines.len())
        .map(|index| head_of(clean, &lines, index))
        .collect();
    let file_arrow = arrow::decide(heads.iter().flatten()).unwrap_or("->");
    let mut groups: Vec<Group<'t>> = Vec::new();
    let mut read_to = 0;
    for (line, head) in lines.iter().zip(heads) {
        if line.start < read_to {
            continue;
        }
        if declaration::is_declaration(&clean[line.clone()]) {
            layout.declarations.push(line.clone());
            continue;
        }
        let at_arrow = |head: &Head<'_>| &clean[line.start + head.arrow_start..];
        let head = head.filter(|head| {
            head.has_clear_arrow()
                || at_arrow(head).starts_with(file_arrow)
                    && !is_heading(&clean[line.clone()], head, &groups)
        });
        let mut rest = line.clone();
        if let Some(head) = head {
            if let Some((_, length)) = arrow::grammar_caption(&clean[line.clone()]) {
                layout
                    .preamble
                    .push(text.trim(line.start..line.start + length));
            }
            let length = if head.has_clear_arrow() {
                head.arrow.len()
            } else {
                file_arrow.len()
            };
            rest.start += head.arrow_start + length;
            rest.end = rest.start
                + clean[rest.start..]
                    .find('\n')
                    .unwrap_or(clean.len() - rest.start);
            groups.push(Group::new(
                text,
                head,
                line.start,
                text.column(line.start),
                rest.clone(),
            ));
        } else if let Some(group) = groups.last_mut() {
            group.more.push(line.clone());
        } else {
            layout.preamble.push(line.clone());
            continue;
        }
        read_to = rest.end;
        while let Some((separator, head)) = next_rule_on_line(&clean[rest.clone()], file_arrow) {
            let Some(last) = groups.last_mut() else { break };
            last.more.last_mut().unwrap_or(&mut last.first).end = rest.start + separator;
            last.separator = clean[rest.start + separator..].chars().next();
            let (offset, indent) = (rest.start, last.indent);
            rest.start += head.arrow_start + head.arrow.len();
            groups.push(Group::new(text, head, offset, indent, rest.clone()));
        }
    }
    groups
}

impl<'t> Group<'t> {
    fn new(
        text: &Text,
        head: Head<'t>,
        offset: usize,
        indent: usize,
        first: Range<usize>,
    ) -> Group<'t> {
        let span = text.span(offset + head.name_range.start..offset + head.name_range.end);
        let head = LeftSide {
            name: head.name,
            has_angles: head.has_angles,
            span,
        };
        Group {
            head,
            indent,
            first,
            more: Vec::new(),
            separator: None,
        }
    }
}

/// `Grammar:` or `Start: S` above the rules of a file whose arrow is a colon.
fn is_heading(line: &str, head: &Head<'_>, groups: &[Group<'_>]) -> bool {
    let headings = [
        "grammar",
        "productions",
        "rules",
        "terminals",
        "nonterminals",
        "non-terminals",
    ];
    groups.is_empty()
        && head.name.starts_with(char::is_uppercase)
        && headings.contains(&head.name.to_lowercase().as_str())
        && !line.contains('|')
}

/// The head of a line. Its arrow may stand on the next line, as in yacc, and in ISO EBNF its name
/// may have spaces.
fn head_of<'t>(clean: &'t str, lines: &[Range<usize>], index: usize) -> Option<Head<'t>> {
    let line = &clean[lines[index].clone()];
    arrow::head(line).or_else(|| {
        let (name, has_angles, end) = arrow::name_at(line, 0)?;
        if end == line.len() {
            let next = lines.get(index + 1)?;
            let arrow_start = next.start - lines[index].start;
            return Some(Head {
                name,
                has_angles,
                name_range: 0..end,
                arrow: arrow::arrow_at(&clean[next.clone()])?,
                arrow_start,
            });
        }
        let arrow_start = line.find(" = ")? + 1;
        let name = line[..arrow_start].trim_end();
        let is_iso = name.chars().all(|c| c.is_lowercase() || c == ' ')
            && line[arrow_start..].contains([',', '"', '|']);
        is_iso.then(|| Head {
            name: name.into(),
            has_angles: false,
            name_range: 0..name.len(),
            arrow: "=",
            arrow_start,
        })
    })
}

/// Where `; B ->` starts another rule on the same line: the separator's offset, and the head.
fn next_rule_on_line<'t>(body: &'t str, file_arrow: &str) -> Option<(usize, Head<'t>)> {
    let mut at = 0;
    while let Some(c) = body[at..].chars().next() {
        let rest = &body[at..];
        let separator = match c {
            ';' | '.' => 1,
            ',' if arrow::is_clear(file_arrow) => 1,
            // A shell passes the `\n` of a grammar in double quotes on as two characters.
            '\\' if rest.starts_with("\\n") => 2,
            _ => 0,
        };
        if separator > 0 {
            let start = body.len() - rest[separator..].trim_start().len();
            // With a weak arrow, `; id = E` is likelier part of a right side, unless the line also ends so.
            let is_among_quoted = c == ';' && body[..at].trim_end().ends_with('"');
            let is_clear_separator =
                separator == 2 || is_among_quoted || body.trim_end().ends_with(c);
            let is_plausible = |head: &Head<'_>| {
                head.arrow == file_arrow && (head.has_clear_arrow() || is_clear_separator)
            };
            if let Some(head) = arrow::head_at(body, start).filter(is_plausible) {
                return Some((at, head));
            }
        }
        if let Some(head) = head_in_next_column(body, at).filter(|head| head.arrow == file_arrow) {
            return Some((at, head));
        }
        let is_prime =
            c == '\'' && body[..at].ends_with(|c: char| c.is_alphanumeric() || c == '\'');
        at += quoted_length(rest)
            .filter(|_| !is_prime)
            .or_else(|| angle_length(rest))
            .unwrap_or(c.len_utf8());
    }
    None
}

/// A rule that a wide gap or a number such as `(2)` sets off from the right side before `at`.
fn head_in_next_column(body: &str, at: usize) -> Option<Head<'_>> {
    let (before, rest) = body.split_at(at);
    let follows_symbol = before.ends_with(|c: char| !c.is_whitespace() && c != '|');
    if !follows_symbol || !rest.starts_with([' ', '\t']) {
        return None;
    }
    let next = rest.trim_start();
    let is_wide = rest.starts_with('\t') || rest.len() - next.len() > 2;
    let is_numbered = next
        .strip_prefix('(')
        .is_some_and(|inner| inner.starts_with(char::is_numeric));
    let label = if is_numbered {
        arrow::label_length(next)?
    } else {
        0
    };
    let head = (is_wide || is_numbered)
        .then(|| arrow::head_at(body, body.len() - next.len() + label))??;
    head.has_clear_arrow().then_some(head)
}

/// In `P = { rules }` the last brace is not a terminal.
fn drop_closing_brace(text: &Text, preamble: &[Range<usize>], groups: &mut [Group<'_>]) {
    let Some(first) = groups.first() else { return };
    let opened_from = preamble.last().map_or(0, |line| line.start);
    let before = &text.clean[opened_from.min(first.first.start)..first.first.start];
    let Some(last) = groups
        .last_mut()
        .filter(|_| before.matches('{').count() > before.matches('}').count())
    else {
        return;
    };
    let line = last.more.last_mut().unwrap_or(&mut last.first);
    if let Some(rest) = text.clean[line.clone()].trim_end().strip_suffix('}') {
        line.end = line.start + rest.len();
        last.more.retain(|line| !line.is_empty());
        for group in groups {
            let line = group.more.last_mut().unwrap_or(&mut group.first);
            line.end -= text.clean[line.clone()]
                .trim_end()
                .strip_suffix(',')
                .map_or(0, |rest| line.len() - rest.len());
        }
    }
}

/// The decision: `;` or `.` ends rules if nearly every rule ends so and no other alternative does.
fn decide_terminator(
    text: &Text,
    groups: &[Group<'_>],
    options: &ReadOptions,
    draft: &mut Draft<'_>,
) -> Option<char> {
    match (options.terminator.as_deref(), options.notation) {
        (Some("none"), _) => return None,
        (Some(stated), _) => return stated.chars().next(),
        (None, Some(Notation::Grammophone)) => return Some('.'),
        _ => {}
    }
    let bodies: Vec<&str> = groups
        .iter()
        .map(|group| {
            text.clean[group.first.start..group.more.last().unwrap_or(&group.first).end].trim()
        })
        .collect();
    let ending = |mark: char| {
        groups
            .iter()
            .zip(&bodies)
            .filter(|(group, body)| {
                group
                    .separator
                    .map_or(body.ends_with(mark), |own| own == mark)
            })
            .count()
    };
    let (mark, count) = [(',', ending(',')), ('.', ending('.')), (';', ending(';'))]
        .into_iter()
        .max_by_key(|candidate| candidate.1)?;
    let ended = || {
        groups
            .iter()
            .zip(&bodies)
            .filter(|(group, _)| group.separator.is_none())
            .filter_map(|(_, body)| body.strip_suffix(mark))
    };
    // Nobody puts a terminal on a line of its own, after ε, or bare among quoted ones.
    let is_certain = ended().any(|rest| {
        let is_after = |endings: &[&str]| {
            endings
                .iter()
                .any(|ending| rest.trim_end().ends_with(ending))
        };
        rest.trim_end_matches([' ', '\t']).ends_with('\n')
            || is_after(&["ε", "epsilon", "%empty"])
            || rest
                .split_whitespace()
                .any(|word| quoted_length(word).is_some())
    });
    let ends_other_alternative = bodies.iter().any(|body| {
        body.rsplit('|')
            .skip(1)
            .any(|alternative| alternative.trim_end().ends_with(mark))
    });
    // `A -> .` in a file where every rule ends so.
    let ends_empty_alternative =
        ended().any(|rest| rest.trim_end().is_empty() || rest.trim_end().ends_with('|'));
    let is_certain = is_certain || ends_empty_alternative && count == groups.len() && count > 1;
    // Two statements that end in ` ;` above one other rule are too common to count.
    let is_set_apart = mark == ';' && ended().all(|rest| rest.ends_with(' '));
    let only_last_lacks_it = count + 1 == groups.len() && !bodies.last()?.ends_with(mark);
    let is_usual = match mark {
        ',' => count >= 2 && count + 1 >= groups.len(),
        _ => {
            count * 5 >= groups.len() * 4
                || only_last_lacks_it && count >= 2 + usize::from(is_set_apart)
        }
    };
    let is_proved = is_certain && count * 2 >= groups.len();
    let is_likely = is_usual && !ends_other_alternative;
    if ended().next().is_none() || !(is_proved || is_likely) {
        if count * 2 > groups.len() && ended().next().is_some() && mark != ',' {
            draft.guess(
                format!("read `{mark}` at the end of a rule as a terminal"),
                format!("--terminator '{mark}'"),
            );
        }
        return None;
    }
    if !is_certain && (count < 3 || count < groups.len()) {
        draft.guess(
            format!("read `{mark}` as the end of a rule"),
            "--terminator none",
        );
    }
    Some(mark)
}

/// How many brackets a line of EBNF leaves open. Without quotes they are terminals, and do not count.
fn bracket_balance(line: &str) -> isize {
    if !line.contains(['"', '\''])
        || !line
            .split_whitespace()
            .any(|word| quoted_length(word).is_some())
    {
        return 0;
    }
    let bare = line
        .split_whitespace()
        .filter(|word| !word.contains(['"', '\'']))
        .flat_map(str::chars);
    bare.map(|c| isize::from("([{".contains(c)) - isize::from(")]}".contains(c)))
        .sum()
}

fn looks_like_broken_rule(line: &str) -> bool {
    line.split_whitespace().skip(1).take(3).any(arrow::is_clear)
}

pub(super) fn not_a_rule(text: &Text, line: Range<usize>) -> Diagnostic {
    let content = &text.clean[line.clone()];
    let arrow_at = content
        .char_indices()
        .find(|&(at, _)| arrow::arrow_at(&content[at..]).is_some_and(arrow::is_clear));
    let (message, hint) = match (arrow_at, arrow::head(content)) {
        (Some((0, _)), _) => (
            "this rule has no left side",
            "put a nonterminal before the arrow",
        ),
        (Some(_), _) => (
            "the left side of a rule must be one name",
            "a context-free rule rewrites one nonterminal; write a name with spaces as <two words>",
        ),
        (None, Some(_)) => (
            "this line has another arrow than the other rules",
            "use the same arrow in every rule",
        ),
        (None, None) => (
            "this line is not a rule: it has no arrow",
            "write it as A -> x y, start it with | to add an alternative, or with # to make it a comment",
        ),
    };
    Diagnostic::error(message).at(text.span(line)).hint(hint)
}
