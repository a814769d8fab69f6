//! What a line is that is not plainly a rule: a list of symbols, the start symbol, prose, a rule
//! with another arrow, or a rule with a slip. Only the last is an error, so only it must be told
//! from the rest with care.

use super::head;
use super::labelled::Labelled;
use super::material::Material;
use super::page::Page;
use super::role::{Place, Role};
use super::scan::{self, is_capital_name};
use super::segment::Segment;
use super::vocabulary;
use crate::notation::problem::LineFault;
use rustc_hash::FxHashSet;

/// `L(G) = { … }`.
fn defines_language(line: &str) -> bool {
    let after_call = line
        .strip_prefix("L(")
        .and_then(|rest| rest.split_once(')'));
    after_call.is_some_and(|(_, rest)| rest.trim_start().starts_with('='))
}

pub(super) struct Judge<'j, 't> {
    pub page: &'t Page<'t>,
    pub material: &'j Material<'t>,
    pub arrow: Option<&'j str>,
    /// Several lines outside the rules have a label, as in `N = …`, `T = …` and `S = …`.
    pub has_labelled_lines: bool,
}

impl<'t> Judge<'_, 't> {
    pub(super) fn role(&self, segment: &Segment<'t>, place: Place) -> Role<'t> {
        let content = self.page.content(&segment.range);
        if let Some(head) = &segment.head {
            let label = self
                .page
                .content(&head.name_range())
                .trim_matches(['<', '>']);
            let body = self.page.content(&segment.body()).trim();
            let is_among_lists = place != Place::Between && self.has_labelled_lines;
            return Labelled {
                material: self.material,
                label,
                body,
                place,
                is_among_lists,
            }
            .role();
        }
        if let Some(name) = self.start(content) {
            return Role::Start(name);
        }
        if let Some(role) = self.with_arrow(content) {
            return role;
        }
        let after_sign = head::after_name(content)
            .and_then(|rest| Some(rest[head::sign(rest)?.len()..].trim_start()));
        if place == Place::Above
            && after_sign.is_some_and(|set| set.starts_with('{') && set.contains(','))
        {
            return Role::List;
        }
        let words: Vec<&str> = scan::words(content).collect();
        match words[..] {
            [] => Role::Prose,
            [_] if content.ends_with('{') && place == Place::Above => Role::Prose,
            [only]
                if content.ends_with(':')
                    && place == Place::Above
                    && !self.material.uses(only)
                    && !self.material.defines(only) =>
            {
                Role::Prose
            }
            _ if content.starts_with('|') && place == Place::Above && !content.ends_with('|') => {
                Role::Broken(LineFault::NoLeftSide)
            }
            _ if defines_language(content) => Role::Prose,
            [only] if self.material.defines(only) && content.len() <= only.len() + 6 => {
                let above = self.page.line_above(segment.line);
                match vocabulary::announces_start(above)
                    && !self.material.mentions_nonterminal(above)
                {
                    true => Role::Start(only),
                    false => Role::LoneName(only),
                }
            }
            _ if self.is_list(content, &words, place) => Role::List,
            _ if self.lacks_arrow(content, &words, place) => Role::Broken(LineFault::NoArrow),
            _ => Role::Prose,
        }
    }

    /// The name in `start E`, `Start symbol: E`, `E is the axiom` or `G[E]:`.
    fn start(&self, line: &'t str) -> Option<&'t str> {
        if let Some((name, _)) =
            head::grammar_caption(line).filter(|caption| caption.1 == line.len())
        {
            return Some(name);
        }
        let words: Vec<&str> = scan::words(line).take(8).collect();
        let is_keyword = |word: &&str| vocabulary::announces_start(word);
        let keyword = words
            .iter()
            .position(is_keyword)
            .filter(|_| words.len() < 7 && !line.contains(['|', '→']))?;
        let others = words
            .iter()
            .enumerate()
            .filter(|&(index, _)| index != keyword)
            .map(|(_, word)| *word);
        let mut names = others.filter(|word| self.material.defines(word));
        let is_rule_name = self.material.defines(words[keyword]) || line.contains("->");
        names
            .next()
            .filter(|_| names.next().is_none() && !is_rule_name)
    }

    /// A line that has an arrow, but not after one name.
    fn with_arrow(&self, line: &str) -> Option<Role<'t>> {
        let clear = line
            .char_indices()
            .map(|(at, _)| at)
            .find(|&at| head::clear_arrow(&line[at..]).is_some());
        let long_arrow = self.arrow.filter(|arrow| arrow.len() > 1);
        let Some(at) = clear.or_else(|| line.find(long_arrow?)) else {
            let before = &line[..line.find(self.arrow?)?];
            let mut names = scan::words(before);
            let is_left_side =
                names.all(|name| self.material.uses(name) || self.material.holds_nonterminal(name));
            let is_call = before.contains(['(', '[']);
            let has_two = scan::words(before).count() > 1;
            return (is_left_side && has_two && !is_call)
                .then_some(Role::Broken(LineFault::LongLeftSide));
        };
        let before = &line[..at];
        let is_sentence =
            self.material.prose_words(before) > 2 || self.material.has_sentence_word(before);
        let is_listed = before.split_whitespace().count() > 2
            && line[at..]
                .split_whitespace()
                .next()
                .is_some_and(head::is_clear)
            && !self.material.mentions_nonterminal(line);
        Some(match before {
            "" => Role::Broken(LineFault::NoLeftSide),
            _ if is_sentence => Role::Prose,
            _ if is_listed => Role::List,
            _ => Role::Broken(LineFault::LongLeftSide),
        })
    }

    /// Whether a line names only terminals, or only nonterminals and hardly one twice.
    fn is_list(&self, line: &str, words: &[&str], place: Place) -> bool {
        let material = self.material;
        if !words.iter().any(|word| material.holds_nonterminal(word)) {
            let is_unknown_rule =
                material.has_capital_names() && is_capital_name(words[0]) && !line.contains(',');
            return !is_unknown_rule
                && 2 * words.iter().filter(|word| material.uses(word)).count() >= words.len();
        }
        let distinct: FxHashSet<&&str> = words.iter().collect();
        let is_name = |word: &&str| {
            material.defines(word)
                || !material.uses(word) && (is_capital_name(word) || !material.has_capital_names())
        };
        let defined = words.iter().filter(|word| material.defines(word)).count();
        let has_signs = line.contains(|c: char| "|+*/=".contains(c));
        let is_long =
            2 * defined > material.nonterminals() || line.contains(',') || place != Place::Between;
        // A long list may name a few that have lost their rules.
        let is_nearly_whole = words.len() > 7 && 5 * defined >= 4 * words.len();
        let is_whole =
            is_nearly_whole || words.iter().all(is_name) && 3 * defined >= 2 * words.len();
        is_whole && is_long && 10 * distinct.len() >= 9 * words.len() && !has_signs
    }

    /// Whether a line is made of the grammar's own material in the way that a rule is.
    fn lacks_arrow(&self, line: &str, words: &[&str], place: Place) -> bool {
        let material = self.material;
        if material.has_sentence_word(line)
            || words
                .iter()
                .any(|word| material.is_prose_word(word) && vocabulary::announces_list(word))
        {
            return false;
        }
        let starts_with_name = scan::name(line)
            .is_some_and(|name| name.length < line.len() && !line[name.length..].starts_with(','));
        let is_prose = material.prose_words(line) > 1;
        let has_nonterminal = material.mentions_nonterminal(line);
        let has_rule_start = starts_with_name && material.may_head_rule(words[0]);
        // Nothing uses the name of the first rule, so only its right side gives it away.
        let is_first_rule = place == Place::Above
            && material.first.len() > 1
            && words[1..].contains(&material.first)
            && !line.contains([',', ':']);
        match place {
            Place::Between => !is_prose && (has_rule_start || has_nonterminal && words.len() > 1),
            _ => {
                !is_prose && has_rule_start && (has_nonterminal || is_capital_name(words[0]))
                    || is_first_rule && starts_with_name
            }
        }
    }
}
