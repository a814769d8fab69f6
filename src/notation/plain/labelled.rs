//! A line with a label and a sign that is not the file's arrow: `N = S A B`, `Start: S`, `Note: …`,
//! or the rule `S = a A`.

use super::material::Material;
use super::role::{Place, Role};
use super::scan::{self, is_capital_name};
use super::vocabulary;

pub(super) struct Labelled<'m, 't> {
    pub material: &'m Material<'t>,
    pub label: &'t str,
    pub body: &'t str,
    pub place: Place,
    /// It stands outside the rules, and other lines there have labels too.
    pub is_among_lists: bool,
}

impl<'t> Labelled<'_, 't> {
    pub(super) fn role(&self) -> Role<'t> {
        if let Some(name) = self.start() {
            Role::Start(name)
        } else if let Some(name) = self.start_in_tuple(self.body) {
            Role::LoneName(name)
        } else if self.is_list() {
            Role::List
        } else if self.is_rule() {
            Role::Rule
        } else {
            Role::Prose
        }
    }

    /// Whether the rules know the label.
    fn is_symbol(&self) -> bool {
        let is_used = self.material.uses(self.label) && !vocabulary::is_set_name(self.label);
        is_used || self.material.defines(self.label)
    }

    /// The name in `Start: E`, `S = S`, or among lists `S = E`.
    fn start(&self) -> Option<&'t str> {
        let mut words = scan::words(self.body);
        let name = words
            .next()
            .filter(|name| self.body.len() <= name.len() + 6)?;
        if words.next().is_some() {
            return None;
        }
        let is_announced = vocabulary::announces_start(self.label) && !self.is_symbol();
        let is_start_letter = matches!(self.label, "S" | "S0" | "Z" | "I") && self.is_among_lists;
        let is_start = match self.material.defines(name) {
            true => is_announced || is_start_letter || self.label == name,
            false => is_announced && is_capital_name(name),
        };
        is_start.then_some(name)
    }

    /// The start symbol in `(V, T, P, S)`: the one nonterminal that stands last or next to last.
    fn start_in_tuple(&self, tuple: &'t str) -> Option<&'t str> {
        let parts = tuple
            .trim_end_matches(['.', ','])
            .strip_prefix(['(', '<'])?
            .strip_suffix([')', '>'])?;
        let mut defined = parts
            .rsplit([',', ';'])
            .take(2)
            .map(str::trim)
            .filter(|part| self.material.defines(part));
        defined
            .next()
            .filter(|_| defined.next().is_none() && parts.split([',', ';']).count() >= 4)
    }

    fn is_set(&self) -> bool {
        let has_members = self.body.starts_with(['{', '[']) && self.body.contains(',');
        has_members || matches!(self.body, "[" | "(") || self.body.ends_with('{')
    }

    fn is_list(&self) -> bool {
        let Labelled {
            material,
            label,
            body,
            ..
        } = *self;
        if (vocabulary::announces_list(label) || vocabulary::is_title(label)) && !self.is_symbol() {
            return true;
        }
        if body.starts_with('(') && body.ends_with('{') {
            return true;
        }
        let others = scan::words(body).filter(|word| !material.may_head_rule(word));
        let has_only_nonterminals = 5 * others.count() < scan::words(body).count().max(1);
        if material.mentions_nonterminal(body) && !has_only_nonterminals {
            return false;
        }
        if self.is_set() {
            return true;
        }
        let is_named_set =
            vocabulary::is_set_name(label) && (!self.is_symbol() || self.is_among_lists);
        let has_commas = body.contains(',') && scan::words(body).count() > 1;
        self.place != Place::Between && !body.contains('|') && (is_named_set || has_commas)
    }

    fn is_rule(&self) -> bool {
        let Labelled {
            material,
            label,
            body,
            ..
        } = *self;
        let is_derivation = body.contains('⇒') || body.contains("=>");
        if body.is_empty() || is_derivation || material.has_sentence_word(body) {
            return false;
        }
        // Unless it is plainly a sentence, what a nonterminal heads must not be skipped.
        let prose = material.prose_words(body);
        if material.defines(label) && prose < 4 {
            return true;
        }
        if prose > 1 && (!body.contains('|') || self.is_set()) {
            return false;
        }
        let has_nonterminal = material.mentions_nonterminal(body);
        match self.place {
            Place::Above if has_nonterminal => true,
            Place::Above | Place::Below => {
                self.is_symbol() && (has_nonterminal || is_capital_name(label))
            }
            Place::Between => {
                self.is_symbol() || (has_nonterminal && material.may_head_rule(label))
            }
        }
    }
}
