//! How unlikely a reading is. Every weight that decides between dialects is in this file; what is a
//! remark, an action or a range is decided where it stands.
//!
//! The reader notes what a person would find odd, and which other dialect might explain it. The
//! reading with the lowest sum wins.

use super::dialect::{Choice, Dialect, Ebnf, Separator};
use super::head;
use crate::analysis::Usefulness;
use crate::grammar::{Grammar, Symbol};
use crate::notation::draft::Draft;
use crate::notation::guess::Guess;
use crate::notation::lower::lower;

pub(super) type Cost = usize;

/// A rival that costs no more than this above the winner is told of.
pub(super) const CLOSE: Cost = 10;

#[derive(Clone, Copy, Debug)]
pub(super) enum Oddity {
    /// A line that is neither a rule nor a remark.
    BrokenLine,
    SkippedLine,
    /// A skipped line has a bar, as rules do.
    SkippedChoice,
    /// A rule whose arrow is not the file's.
    OtherArrow,
    /// In a file whose arrow is a mere sign, a rule with a real arrow or a longer sign.
    PlainerArrow,
    ArrowAsTerminal,
    /// A rule found in mid-line that leaves nothing to the rule before, or is named unlike the
    /// rest.
    DoubtfulSplit,
    /// The last symbol of a rule is a mark that often ends rules.
    EndsInMark,
    /// That mark stands where no terminal would: alone on a line, doubled, or bare among quoted
    /// ones.
    MisplacedMark,
    /// A rule seems to start after such a mark.
    RuleAfterMark,
    Unterminated,
    /// Only the last rule lacks the terminator, which the others have with no space before it.
    LastUnterminated,
    /// The same with a space, as statements have their `;`.
    LastUnlikeStatements,
    /// An alternative in mid-rule ends in the terminator.
    InnerTerminator,
    /// No nonterminal has a choice, yet a rule has a sign or a line end that could give it one.
    MissedChoice,
    /// That sign is a `/`, and the only one of a compact file.
    LoneSlash,
    /// A line end separates alternatives, though the file also starts lines with a bar.
    NeedlessBar,
    /// A file that gives each production a line of its own has one line with a bar.
    LoneBar,
    BarOpensLine,
    NoLeadingBar,
    InnerBarOnly,
    /// A terminal such as `aSb`.
    GluedNonterminal,
    /// A word of a spaced file is split into letters.
    SplitWord,
    /// The same, but the letters are terminals anyway.
    SplitLetters,
    UndefinedCapital,
    /// Marks that make little sense but as EBNF are terminals.
    ClearEbnfAsTerminal,
    LikelyEbnfAsTerminal,
    /// In full EBNF, a mark that has no use in it.
    NotEbnf,
    IdleGroup,
    /// A bare terminal in a file that quotes its like.
    BareAmongQuoted,
    /// EBNF for the sake of a single quoted terminal.
    FewQuotes,
    EpsilonBesideSymbols,
    /// A terminal that is a usual stand-in for ε, and is only ever a whole alternative.
    LoneStandIn,
    /// Each of its first few uses.
    StandInUse,
}

impl Oddity {
    fn cost(self) -> Cost {
        use Oddity::*;
        match self {
            StandInUse => 1,
            SplitLetters => 2,
            SkippedLine => 3,
            EndsInMark | FewQuotes => 5,
            LastUnterminated | NoLeadingBar | LoneSlash => 6,
            UndefinedCapital => 7,
            MissedChoice | BarOpensLine | RuleAfterMark | OtherArrow => 10,
            LastUnlikeStatements | LikelyEbnfAsTerminal | NotEbnf | BareAmongQuoted => 12,
            SplitWord | InnerBarOnly | LoneStandIn => 15,
            ArrowAsTerminal => 16,
            Unterminated | InnerTerminator | IdleGroup => 20,
            MisplacedMark | DoubtfulSplit | NeedlessBar | PlainerArrow => 30,
            ClearEbnfAsTerminal | EpsilonBesideSymbols => 30,
            LoneBar => 35,
            SkippedChoice => 20,
            BrokenLine => 40,
            GluedNonterminal => 60,
        }
    }
}

/// What a dialect costs before any line is read: the rarer, the more.
fn rarity(dialect: &Dialect) -> Cost {
    let arrow = match dialect.arrow.as_deref() {
        Some(arrow) if head::is_clear(arrow) => 0,
        Some(arrow) if head::is_known(arrow) => 5,
        Some(_) => 20,
        None => 30,
    };
    let separator = match &dialect.separator {
        Separator::Bar => 0,
        Separator::LeadingBar => 5,
        Separator::Line | Separator::Space => 12,
        Separator::Sign(sign) if sign == "/" || sign == "||" => 15,
        Separator::Sign(_) => 25,
        Separator::None => 50,
    };
    let only_if = |holds: bool, cost: Cost| if holds { cost } else { 0 };
    arrow
        + separator
        + only_if(dialect.runs_together, 10)
        + only_if(dialect.is_compact, 5)
        + only_if(dialect.ebnf == Ebnf::Some, 15)
        + only_if(dialect.epsilon.is_some(), 5)
}

/// Another choice, and what to tell the user if it is not taken.
#[derive(Clone, Debug)]
pub(super) struct Rival {
    pub choice: Choice,
    pub guess: Option<Guess>,
    /// The guess is told however much better it scores.
    pub is_always_told: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Doubts {
    cost: Cost,
    pub rivals: Vec<Rival>,
}

impl Doubts {
    pub(super) fn note(&mut self, oddity: Oddity) {
        self.note_each(oddity, 1);
    }

    pub(super) fn note_each(&mut self, oddity: Oddity, times: usize) {
        self.cost += oddity.cost() * times;
    }

    /// Has `choice` tried.
    pub(super) fn suggest(&mut self, choice: Choice) {
        self.add(choice, None, false);
    }

    /// Has `choice` tried, and `guess` told if it loses narrowly.
    pub(super) fn weigh(&mut self, choice: Choice, guess: Guess) {
        self.add(choice, Some(guess), false);
    }

    /// Has `choice` tried, and `guess` told unless it wins.
    pub(super) fn admit(&mut self, choice: Choice, guess: Guess) {
        self.add(choice, Some(guess), true);
    }

    fn add(&mut self, choice: Choice, guess: Option<Guess>, is_always_told: bool) {
        if !self.rivals.iter().any(|rival| rival.choice == choice) {
            self.rivals.push(Rival {
                choice,
                guess,
                is_always_told,
            });
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Score {
    pub cost: Cost,
    /// Whether the rules hang together, as those that a person meant do.
    pub is_coherent: bool,
}

pub(super) fn score(dialect: &Dialect, draft: &Draft<'_>, doubts: &Doubts) -> Score {
    const REPEAT: Cost = 20;
    const NO_RULES: Cost = 1000;
    let mut score = Score {
        cost: rarity(dialect) + doubts.cost,
        is_coherent: false,
    };
    if draft.syntax.rules.is_empty() {
        score.cost += NO_RULES;
    }
    let Ok(mut builder) = lower(&draft.syntax, draft.limits) else {
        return score;
    };
    let Some(first) = builder.productions.first().map(|production| production.lhs) else {
        return score;
    };
    score.cost += REPEAT * builder.remove_repeats().len().min(2);
    let named = draft
        .start_name()
        .and_then(|name| builder.find_nonterminal(name));
    let shape = shape(&builder.build(named.unwrap_or(first)));
    Score {
        cost: score.cost + shape.cost,
        ..shape
    }
}

/// Exercises have useless symbols on purpose, so these costs are bounded: they settle close calls
/// only.
fn shape(grammar: &Grammar) -> Score {
    const UNPRODUCTIVE: Cost = 30;
    const UNREACHABLE: Cost = 10;
    const SELF_LOOP: Cost = 45;
    let usefulness = Usefulness::new(grammar);
    let unproductive = usefulness.unproductive();
    let unreachable = usefulness.unreachable().len();
    let all = grammar.nonterminals().len();
    let mut cost = 0;
    if unproductive
        .iter()
        .any(|&n| !grammar.productions_of(n).is_empty())
    {
        cost += UNPRODUCTIVE;
    }
    if unreachable > 0 {
        cost += UNREACHABLE + 2 * UNREACHABLE * unreachable / all;
    }
    let productions = grammar.productions();
    if productions
        .iter()
        .any(|production| production.rhs == [Symbol::from(production.lhs)])
    {
        cost += SELF_LOOP;
    }
    let has_structure = productions.len() > all || unreachable + 1 < all;
    let is_coherent =
        has_structure && !unproductive.contains(&grammar.start()) && 3 * unreachable <= all;
    Score { cost, is_coherent }
}
