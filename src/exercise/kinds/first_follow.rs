//! FIRST and FOLLOW of every nonterminal.

use crate::analysis::{Flow, Inflow, Reasons, Recursion, SetId, SetStep, Sets};
use crate::base::observer::Recording;
use crate::exercise::answers::{self, Vocabulary, Word};
use crate::exercise::brief::Brief;
use crate::exercise::invent::{self, Shape};
use crate::exercise::marking::{Mark, Marking, Mistake};
use crate::exercise::sheet::Sheet;
use crate::exercise::solution::{Solution, SolvedItem};
use crate::grammar::{Grammar, Symbol, Terminal, TerminalSet};
use crate::notation::Layout;
use crate::words::analysis::nullable_reasons;
use crate::words::{code, count};
use rand_pcg::Pcg64;

const TASK: &str = "Give FIRST and FOLLOW of each nonterminal, as in { x, y, eps }. Put eps in \
    FIRST where the nonterminal can be empty. The end marker is $.";

fn growth(grammar: &Grammar) -> (Sets, Vec<(usize, Flow, Vec<Terminal>)>) {
    let mut recording = Recording::new(usize::MAX);
    let sets = Sets::observed(grammar, &mut recording);
    (
        sets,
        recording
            .steps
            .into_iter()
            .filter_map(|step| {
                if let SetStep::Grew { round, flow, added } = step {
                    Some((round, flow, added))
                } else {
                    None
                }
            })
            .collect(),
    )
}

/// Level 1 looks past one nullable symbol. Level 2 has a nullable chain and FOLLOW through a tail,
/// and level 3 also indirect left recursion.
pub(super) fn pose(sheet: Sheet, brief: &Brief<'_>, rng: &mut Pcg64) -> Sheet {
    let (shape, members) = brief.by_level([
        (Shape::new(3, 5, 1), 9..=12),
        (Shape::new(4, 7, 2), 17..=24),
        (Shape::new(5, 9, 2), 28..=37),
    ]);
    let is_good = |grammar: &Grammar, sets: &Sets| {
        if !members.contains(
            &all_sets(grammar)
                .map(|set| sets.get(set).len())
                .sum::<usize>(),
        ) {
            return false;
        }
        let steps = growth(grammar).1;
        let has = |holds: &dyn Fn(&Flow) -> bool| steps.iter().any(|step| holds(&step.1));
        let has_chain = has(&|flow| flow.vanishing.len() >= 2);
        let has_tail = has(&|flow| {
            matches!(flow.from, Inflow::Set(SetId::Follow(_))) && !flow.vanishing.is_empty()
        });
        let recursion = Recursion::left(grammar, sets).groups();
        brief.by_level([
            recursion.is_empty() && has(&|flow| flow.vanishing.len() == 1),
            recursion.is_empty() && has_chain && has_tail,
            recursion.iter().any(|group| group.len() > 1) && has_chain && has_tail,
        ])
    };
    sheet.with("task", TASK).with_grammar(
        &brief.grammar_or(|| invent::grammar(shape, rng, is_good)),
        Layout::Rules,
    )
}

fn all_sets(grammar: &Grammar) -> impl Iterator<Item = SetId> + use<> {
    grammar
        .nonterminals()
        .map(SetId::First)
        .chain(grammar.nonterminals().map(SetId::Follow))
}

pub(super) fn solve(grammar: &Grammar) -> Solution {
    let sets = Sets::new(grammar);
    Solution::Items(
        all_sets(grammar)
            .map(|set| SolvedItem::new(set.show(grammar), sets.show(grammar, set)))
            .collect(),
    )
}

#[derive(Clone)]
struct Given {
    terminals: TerminalSet,
    has_empty: bool,
}

fn read_set(
    grammar: &Grammar,
    vocabulary: &Vocabulary,
    set: SetId,
    text: &str,
) -> Result<Given, String> {
    let mut given = Given {
        terminals: grammar.empty_set(),
        has_empty: false,
    };
    let mut inside = answers::inside_braces(text).to_owned();
    if matches!(set, SetId::Follow(_)) && grammar.find_terminal("#").is_none() {
        inside = inside.replace('#', grammar.name(grammar.end_marker()));
    }
    let is_terminal = |word: &Word, text: &str| match word {
        Word::Symbol(Symbol::Terminal(terminal)) => grammar.text(*terminal) == text,
        _ => false,
    };
    // A comma right after a member separates. Any other comma is a member itself.
    let mut follows_member = false;
    for word in vocabulary.split(&inside) {
        let is_separator = follows_member && is_terminal(&word, ",")
            || matches!(&word, Word::Other(text) if text == "," || text == ";");
        follows_member = !is_separator;
        match word {
            _ if is_separator => {}
            Word::Empty => given.has_empty = true,
            Word::Symbol(Symbol::Terminal(terminal)) => given.terminals.add(terminal),
            Word::Symbol(nonterminal) => {
                return Err(format!(
                    "{} is a nonterminal, and these sets hold terminals",
                    code(&grammar.show(nonterminal))
                ));
            }
            other => return answers::symbols(&[other]).and(Ok(given)),
        }
    }
    grammar
        .find_terminal(",")
        .filter(|_| inside.contains("','") || inside.contains("\",\""))
        .into_iter()
        .for_each(|comma| given.terminals.add(comma));
    Ok(given)
}

struct Marker<'m> {
    grammar: &'m Grammar,
    sets: Sets,
    steps: Vec<(usize, Flow, Vec<Terminal>)>,
    given: Vec<(SetId, Option<Result<Given, String>>)>,
}

pub(super) fn mark(grammar: &Grammar, answers: &str) -> Marking {
    let spellings = |set: SetId| {
        vec![
            set.show(grammar),
            set.show(grammar).replace(['<', '>'], ""),
            set.show(grammar).replacen('(', "(<", 1).replace(')', ">)"),
        ]
    };
    let (lines, unread) = answers::by_label(
        answers,
        &all_sets(grammar).map(spellings).collect::<Vec<_>>(),
        false,
    );
    let (vocabulary, (sets, steps)) = (Vocabulary::new(grammar), growth(grammar));
    let given = all_sets(grammar)
        .zip(lines)
        .map(|(set, lines)| {
            (
                set,
                lines
                    .last()
                    .map(|text| read_set(grammar, &vocabulary, set, text)),
            )
        })
        .collect();
    let marker = Marker {
        grammar,
        sets,
        steps,
        given,
    };
    Marking {
        marks: marker
            .given
            .iter()
            .map(|(set, given)| marker.mark(*set, given))
            .collect(),
        unread,
    }
}

impl Marker<'_> {
    fn given(&self, set: SetId) -> Option<&Given> {
        self.given
            .iter()
            .find(|entry| entry.0 == set)?
            .1
            .as_ref()?
            .as_ref()
            .ok()
    }

    fn where_to_look(&self, set: SetId) -> String {
        match set {
            SetId::First(n) => format!("look at how each rule of {} begins", self.grammar.show(n)),
            SetId::Follow(n) => {
                format!("look at each place where {} is used", self.grammar.show(n))
            }
        }
    }

    fn mark(&self, set: SetId, given: &Option<Result<Given, String>>) -> Mark {
        let (grammar, item) = (self.grammar, set.show(self.grammar));
        let given = match given {
            None => return Mark::blank(item, self.where_to_look(set)),
            Some(Err(problem)) => return Mark::unreadable(item, problem),
            Some(Ok(given)) => given,
        };
        let (right, nonterminal) = (self.sets.get(set), set.nonterminal());
        let missing = right
            .iter()
            .filter(|&terminal| !given.terminals.contains(terminal))
            .take(20)
            .map(|terminal| self.missing(set, terminal));
        let extra = given
            .terminals
            .iter()
            .filter(|&terminal| !right.contains(terminal))
            .take(20)
            .map(|terminal| self.extra(set, terminal));
        let name = grammar.show(nonterminal);
        let empty = match (set, given.has_empty, self.sets.is_nullable(nonterminal)) {
            (SetId::Follow(_), true, _) => Some((
                Mistake::EpsilonInFollow,
                format!(
                    "ε is never in a FOLLOW set: {item} holds only terminals and the end marker"
                ),
                "think about what kind of thing a FOLLOW set can hold".to_owned(),
            )),
            (SetId::First(_), false, true) => Some((
                Mistake::WrongNullable,
                format!(
                    "ε is missing from {item}: {}",
                    nullable_reasons(grammar, [nonterminal])
                        .pop()
                        .unwrap_or_default()
                ),
                format!("check whether {name} can be empty"),
            )),
            (SetId::First(_), true, false) => Some((
                Mistake::WrongNullable,
                format!(
                    "ε does not belong in {item}: each rule of {name} has a symbol that cannot be \
                     empty"
                ),
                format!("check whether {name} can be empty"),
            )),
            _ => None,
        };
        let mut faults: Vec<(Mistake, String, String)> =
            empty.into_iter().chain(missing).chain(extra).collect();
        faults.sort_by_key(|fault| fault.0 == Mistake::CarriedOver);
        let Some((mistake, _, hint)) = faults.first() else {
            return Mark::right(item, "correct");
        };
        let more =
            (faults.len() > 3).then(|| format!("And {}", count(faults.len() - 3, "more mistake")));
        Mark::wrong(
            item,
            *mistake,
            crate::base::text::join(
                faults
                    .iter()
                    .take(3)
                    .map(|fault| fault.1.clone())
                    .chain(more),
                ". ",
            ),
            hint,
        )
    }

    /// Whether the student's FIRST sets, or FOLLOW sets, are just what some round but the last
    /// leaves.
    fn stopped_early(&self, like: SetId) -> bool {
        let alike = |set: SetId| matches!(set, SetId::First(_)) == matches!(like, SetId::First(_));
        let steps = || self.steps.iter().filter(|step| alike(step.1.into));
        let is_known = |step: &(usize, Flow, Vec<Terminal>)| {
            self.given(step.1.into).is_some_and(|given| {
                step.2
                    .iter()
                    .all(|&terminal| given.terminals.contains(terminal))
            })
        };
        let first_gap = steps()
            .find(|step| !is_known(step))
            .map_or(0, |step| step.0);
        first_gap > 1 && steps().all(|step| is_known(step) == (step.0 < first_gap))
    }

    fn missing(&self, set: SetId, terminal: Terminal) -> (Mistake, String, String) {
        let grammar = self.grammar;
        let lead = format!(
            "{} is missing from {}",
            code(&grammar.show(terminal)),
            set.show(grammar)
        );
        let reasons = Reasons::new(grammar, &self.sets, set);
        let rule = reasons.explain(grammar, terminal).pop().unwrap_or_default();
        let Some(shortest) = reasons
            .chain(terminal)
            .and_then(|chain| chain.last().copied())
        else {
            return (
                Mistake::NoEndMarker,
                format!("{lead}: {rule}. The end marker follows every sentence"),
                "think about what follows a whole sentence".to_owned(),
            );
        };
        // The flows that bring the terminal, and those among them that the student's own sets
        // support.
        let supplies = |flow: &Flow, has: &dyn Fn(SetId) -> bool| match flow.from {
            Inflow::Terminal(own) => own == terminal,
            Inflow::Set(from) => from != set && self.sets.get(from).contains(terminal) && has(from),
        };
        let flows = self.sets.flows_into(grammar, set);
        let supported: Vec<&Flow> = flows
            .iter()
            .filter(|flow| {
                supplies(flow, &|from| {
                    self.given(from)
                        .is_none_or(|given| given.terminals.contains(terminal))
                })
            })
            .collect();
        let flow = supported
            .iter()
            .copied()
            .find(|flow| *flow == shortest)
            .or(supported.first().copied())
            .unwrap_or(shortest);
        let (mistake, remark) = match flow.from {
            _ if self.stopped_early(set) => (
                Mistake::TooFewRounds,
                ". You stopped a round too early: go on until a round changes nothing".to_owned(),
            ),
            Inflow::Set(from) if supported.is_empty() => (
                Mistake::CarriedOver,
                format!(
                    ". This follows from your earlier mistake in {}",
                    from.show(grammar)
                ),
            ),
            _ if supported.iter().all(|flow| !flow.vanishing.is_empty()) => (
                Mistake::StoppedAtNullable,
                ". Do not stop at a nullable symbol".to_owned(),
            ),
            _ if terminal == grammar.end_marker() => (
                Mistake::NoEndMarker,
                ". The end marker flows like any terminal".to_owned(),
            ),
            _ => (Mistake::MissingMember, String::new()),
        };
        (
            mistake,
            format!("{lead}: {}{remark}", flow.explain(grammar)),
            format!(
                "something is missing; look again at production {}",
                grammar.show_production(flow.production)
            ),
        )
    }

    fn extra(&self, set: SetId, terminal: Terminal) -> (Mistake, String, String) {
        let grammar = self.grammar;
        let (word, name) = (
            code(&grammar.show(terminal)),
            grammar.show(set.nonterminal()),
        );
        let (lead, hint) = (
            format!("{word} does not belong in {}", set.show(grammar)),
            format!("it holds too much; {}", self.where_to_look(set)),
        );
        let has_wrongly = |from: SetId| {
            from != set
                && self
                    .given(from)
                    .is_some_and(|given| given.terminals.contains(terminal))
        };
        let flows = self.sets.flows_into(grammar, set);
        match (
            flows.iter().find_map(|flow| {
                if let Inflow::Set(from) = flow.from {
                    has_wrongly(from).then_some(from)
                } else {
                    None
                }
            }),
            set,
        ) {
            (Some(from), _) => (
                Mistake::CarriedOver,
                format!(
                    "{lead}. This follows from your earlier mistake in {}, which it includes",
                    from.show(grammar)
                ),
                hint,
            ),
            (None, SetId::First(_)) => (
                Mistake::ExtraMember,
                format!("{lead}: no string that {name} derives begins with it"),
                hint,
            ),
            (None, SetId::Follow(_)) => (
                Mistake::ExtraMember,
                format!("{lead}: no rule lets it come right after {name}"),
                hint,
            ),
        }
    }
}
