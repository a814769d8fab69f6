//! Symbol lists and start lines that have the very shape of a rule, because the file's arrow is
//! `:` or `=`, or because it has none.

use super::head;
use super::material::Material;
use super::page::Page;
use super::scan;
use super::segment::Segment;
use super::vocabulary;
use rustc_hash::FxHashSet;

/// A header has a line each for a title, a count, two lists and the start symbol, and few more.
const LONGEST: usize = 8;

/// Marks the segments that only look like rules.
pub(super) fn take_off<'t>(
    page: &'t Page<'_>,
    segments: &mut [Segment<'t>],
    material: &Material<'t>,
) {
    let rules: Vec<usize> = (0..segments.len())
        .filter(|&index| segments[index].is_rule())
        .collect();
    let Some(arrow) = rules
        .first()
        .and_then(|&first| segments[first].head.as_ref())
        .map(|head| head.arrow)
    else {
        return;
    };
    if head::is_clear(arrow) {
        return;
    }
    let lines: Vec<Words<'_>> = rules
        .iter()
        .map(|&index| Words::of(page, &segments[index]))
        .collect();
    let is_header = match arrow {
        "" => unlabelled(&lines, material),
        _ => labelled(&lines, material),
    };
    for (&index, _) in rules
        .iter()
        .zip(is_header)
        .filter(|(_, is_header)| *is_header)
    {
        segments[index].has_own_arrow = false;
        if arrow.is_empty() {
            segments[index].head = None;
        }
    }
}

struct Words<'t> {
    label: &'t str,
    body: &'t str,
    has_angles: bool,
}

impl<'t> Words<'t> {
    fn of(page: &'t Page<'_>, segment: &Segment<'_>) -> Words<'t> {
        let written = segment
            .head
            .as_ref()
            .map_or("", |head| page.content(&head.name_range()));
        Words {
            label: written.trim_matches(['<', '>']),
            body: page.content(&segment.body()).trim(),
            has_angles: written.starts_with('<'),
        }
    }

    /// How many nonterminals the body names, if it names nothing else and none twice.
    fn listed_nonterminals(&self, material: &Material<'_>) -> Option<usize> {
        let mut seen = FxHashSet::default();
        let is_list =
            scan::words(self.body).all(|word| material.defines(word) && seen.insert(word));
        (is_list && !self.body.contains(['|', '+', '*', '"'])).then_some(seen.len())
    }
}

fn labelled(lines: &[Words<'_>], material: &Material<'_>) -> Vec<bool> {
    let is_free = |line: &Words<'_>| {
        !material.uses(line.label) && !line.has_angles && !line.body.contains('|')
    };
    let is_sure = |(index, line): (usize, &Words<'_>)| {
        let listed = line.listed_nonterminals(material);
        let has_no_nonterminal = !material.mentions_nonterminal(line.body);
        let is_list =
            listed.is_some_and(|listed| listed > 1) || has_no_nonterminal && !line.body.is_empty();
        let is_set = vocabulary::is_set_name(line.label)
            && listed > Some(1)
            && line.body.contains([',', '{']);
        let is_title = index < LONGEST
            && vocabulary::is_title(line.label)
            && has_no_nonterminal
            && line.label != "rules";
        let is_tuple = line.label == "G"
            && line.body.starts_with('(')
            && line.body.split([',', ';']).count() >= 4;
        is_free(line)
            && (is_tuple
                || vocabulary::announces_list(line.label) && is_list
                || is_set
                || is_title && lines.len() > 1)
    };
    let mut is_header: Vec<bool> = lines.iter().enumerate().map(is_sure).collect();
    if !is_header.contains(&true) {
        return is_header;
    }
    let has_list = lines
        .iter()
        .zip(&is_header)
        .any(|(line, &is_header)| is_header && !vocabulary::is_title(line.label));
    let mut is_leading = true;
    for (line, is_header) in lines.iter().zip(&mut is_header) {
        let names_start =
            line.listed_nonterminals(material) == Some(1) && scan::words(line.body).count() == 1;
        let is_start = names_start
            && (vocabulary::announces_start(line.label) && is_free(line)
                || is_leading && line.label == "S");
        let is_set = is_leading
            && (vocabulary::is_set_name(line.label) || line.label == "P")
            && (line.body.contains([',', '{']) || line.body.is_empty())
            && !material.mentions_nonterminal(line.body);
        *is_header |= has_list && (is_start || is_set);
        is_leading &= *is_header;
    }
    is_header
}

/// Without arrows, a header shows by its list of terminals, which starts unlike any rule.
fn unlabelled(lines: &[Words<'_>], material: &Material<'_>) -> Vec<bool> {
    let is_marked =
        |line: &Words<'_>| line.has_angles || line.label.starts_with(char::is_uppercase);
    let marks_names = 3 * lines.iter().filter(|line| is_marked(line)).count() >= 2 * lines.len();
    let lists_terminals = |line: &Words<'_>| {
        let is_long = scan::words(line.body).count() > 3
            && material.uses(line.label)
            && lines
                .iter()
                .filter(|other| other.label == line.label)
                .count()
                == 1;
        !material.mentions_nonterminal(line.body)
            && if marks_names {
                !is_marked(line)
            } else {
                is_long
            }
    };
    let lists_nonterminals = |line: &Words<'_>| {
        line.listed_nonterminals(material)
            .is_some_and(|listed| listed == 0 || listed + 2 >= material.nonterminals())
    };
    let leading = lines
        .iter()
        .take(LONGEST)
        .take_while(|line| lists_terminals(line) || lists_nonterminals(line));
    let mut length = leading.count();
    if !lines[..length].iter().any(lists_terminals) || length == lines.len() {
        length = 0;
    }
    // A header lists the nonterminals once. A second such line is the first rule.
    let mut full_lists = (0..length)
        .filter(|&index| !lines[index].body.is_empty() && !lists_terminals(&lines[index]));
    let length = full_lists.nth(1).unwrap_or(length);
    (0..lines.len()).map(|index| index < length).collect()
}
