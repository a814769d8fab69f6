//! Finds the dialect that explains a page best.
//!
//! For each likely arrow, the page is read in the plainest dialect. Each rival that the reader
//! suggests is tried, and the best is taken, until none is better.

use super::dialect::{Choice, Dialect};
use super::head;
use super::page::Page;
use super::reader;
use super::score::{CLOSE, Cost, Doubts, Rival, Score, score};
use crate::notation::draft::Draft;
use crate::notation::guess::Guess;
use std::cell::OnceCell;

struct Attempt<'l> {
    dialect: Dialect,
    draft: Draft<'l>,
    doubts: Doubts,
    /// Most files have no rival reading, and then need no score.
    score: OnceCell<Score>,
}

impl<'l> Attempt<'l> {
    fn new(page: &Page<'_>, dialect: Dialect, blank: &Draft<'l>) -> Attempt<'l> {
        let mut draft = blank.clone();
        let mut doubts = reader::read(page, &dialect, &mut draft);
        doubts
            .rivals
            .retain(|rival| rival.choice.is_open(draft.options));
        Attempt {
            dialect,
            draft,
            doubts,
            score: OnceCell::new(),
        }
    }

    fn score(&self) -> Score {
        *self
            .score
            .get_or_init(|| score(&self.dialect, &self.draft, &self.doubts))
    }
}

/// `blank` with the page's rules in it, as the best dialect reads them.
pub(super) fn best_reading<'l>(page: &Page<'_>, blank: &Draft<'l>) -> Draft<'l> {
    let with_arrow =
        |arrow: Option<String>| best_cut(page, Dialect::plainest(arrow, blank.options), blank);
    if let Some(stated) = &blank.options.arrow {
        return with_arrow(Some(stated.clone()).filter(|stated| stated != "none")).draft;
    }
    let mut best: Option<Attempt<'l>> = None;
    for arrow in likely_arrows(page) {
        let is_known = arrow.as_deref().is_some_and(head::is_known);
        let mut attempt = with_arrow(arrow.clone());
        if !is_known {
            // Any text has some sign after its first words, so this must prove itself a grammar.
            if !attempt.score().is_coherent {
                continue;
            }
            attempt
                .draft
                .guess(arrow.map_or(Guess::NoArrow, Guess::Arrow));
        }
        if best
            .as_ref()
            .is_none_or(|best| attempt.score().cost < best.score().cost)
        {
            best = Some(attempt);
        }
    }
    best.unwrap_or_else(|| with_arrow(Some("->".to_owned())))
        .draft
}

/// Cutting a line into rules brings new names, which change every other choice. So it gets a search
/// of its own.
fn best_cut<'l>(page: &Page<'_>, plainest: Dialect, blank: &Draft<'l>) -> Attempt<'l> {
    let cut = Choice::RunsTogether(true);
    let uncut = refine(page, plainest.clone(), blank);
    if !uncut.doubts.rivals.iter().any(|rival| rival.choice == cut) {
        return uncut;
    }
    let other = refine(page, plainest.with(&cut), blank);
    if other.score().cost < uncut.score().cost {
        other
    } else {
        uncut
    }
}

fn refine<'l>(page: &Page<'_>, plainest: Dialect, blank: &Draft<'l>) -> Attempt<'l> {
    let mut best = Attempt::new(page, plainest, blank);
    let mut beaten: Vec<(Dialect, Cost)> = Vec::new();
    let cost_of = |beaten: &[(Dialect, Cost)], dialect: &Dialect| {
        beaten
            .iter()
            .find(|known| known.0 == *dialect)
            .map(|known| known.1)
    };
    loop {
        let rivals = best
            .doubts
            .rivals
            .iter()
            .map(|rival| best.dialect.with(&rival.choice));
        let untried: Vec<Dialect> = rivals
            .filter(|rival| cost_of(&beaten, rival).is_none())
            .collect();
        if untried.is_empty() {
            break;
        }
        for dialect in untried {
            let mut attempt = Attempt::new(page, dialect, blank);
            if attempt.score().cost < best.score().cost {
                std::mem::swap(&mut attempt, &mut best);
            }
            beaten.push((attempt.dialect.clone(), attempt.score().cost));
        }
    }
    for Rival {
        choice,
        guess,
        is_always_told,
    } in best.doubts.rivals.clone()
    {
        let is_close = cost_of(&beaten, &best.dialect.with(&choice))
            .is_some_and(|cost| cost <= best.score().cost + CLOSE);
        if let Some(guess) = guess.filter(|_| is_always_told || is_close) {
            best.draft.guess(guess);
        }
    }
    best
}

/// The signs that follow a line's first name most often. `None` is white space.
fn likely_arrows(page: &Page<'_>) -> Vec<Option<String>> {
    const TRIED: usize = 3;
    let mut clear = Tally::default();
    let mut weak = Tally::default();
    let mut others = Tally::default();
    let mut named_lines = 0;
    for (index, line) in page.lines.iter().enumerate() {
        let content = page.content(&line.range);
        let caption = head::grammar_caption(content).map_or(0, |caption| caption.1);
        let Some(mut rest) = head::after_name(&content[caption..]) else {
            continue;
        };
        named_lines += 1;
        if rest.is_empty()
            && let Some(next) = page.lines.get(index + 1)
        {
            rest = page.content(&next.range);
        }
        // A clear arrow also counts after a caption or a left side that is too long.
        let later = || {
            rest.char_indices()
                .take(40)
                .find_map(|(at, _)| head::clear_arrow(&rest[at..]))
        };
        if let Some(arrow) = head::clear_arrow(rest) {
            clear.add(arrow.sign);
        } else if head::weak_arrows(rest).next().is_some() {
            head::weak_arrows(rest).for_each(|arrow| weak.add(arrow.sign));
            let inside_set = rest
                .split_once('{')
                .and_then(|(_, rules)| head::after_name(rules.trim_start()));
            if let Some(arrow) = inside_set.and_then(|rest| head::weak_arrows(rest).next()) {
                weak.add(arrow.sign);
            }
            if let Some(arrow) = later().filter(|_| clear.total() == 0) {
                clear.add(arrow.sign);
            }
        } else if let Some(arrow) = later() {
            clear.add(arrow.sign);
        } else if let Some(sign) = head::sign(rest) {
            others.add(sign);
        }
    }
    let mut arrows: Vec<Option<String>> = clear.commonest(1, 1);
    arrows.extend(weak.commonest(TRIED, clear.total().div_ceil(2).max(1)));
    if clear.total() == 0 {
        arrows.extend(others.commonest(1, (named_lines / 2).max(weak.most() + 1)));
        if named_lines > 1 && 2 * weak.most() < named_lines {
            arrows.push(None);
        }
    }
    arrows
}

/// How often each sign was seen, in the order of first sight.
#[derive(Default)]
struct Tally<'t>(Vec<(&'t str, usize)>);

impl<'t> Tally<'t> {
    fn add(&mut self, sign: &'t str) {
        // An arrow is among the first signs of a file, if it has one.
        const SIGNS: usize = 32;
        let is_full = self.0.len() == SIGNS;
        match self.0.iter_mut().find(|(known, _)| *known == sign) {
            Some((_, count)) => *count += 1,
            None if is_full => {}
            None => self.0.push((sign, 1)),
        }
    }

    fn total(&self) -> usize {
        self.0.iter().map(|(_, count)| count).sum()
    }

    fn most(&self) -> usize {
        self.0.iter().map(|(_, count)| *count).max().unwrap_or(0)
    }

    /// Up to `wanted` signs that were seen `at_least` so often. A sign that only ever starts a
    /// longer one is left out.
    fn commonest(&self, wanted: usize, at_least: usize) -> Vec<Option<String>> {
        let is_part = |sign: &str, count: usize| {
            self.0
                .iter()
                .any(|&(other, times)| other != sign && other.starts_with(sign) && times == count)
        };
        let mut signs = self.0.clone();
        signs.retain(|&(sign, count)| count >= at_least && !is_part(sign, count));
        signs.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        signs
            .into_iter()
            .take(wanted)
            .map(|(sign, _)| Some(sign.to_owned()))
            .collect()
    }
}
