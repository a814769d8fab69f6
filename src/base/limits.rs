//! Every limit of the tool, with its default. `docs/limits.md` shows this table.

/// The command line grows its stack as needed. The library alone may run where that cannot be
/// done, as in WebAssembly, so it keeps within a stack of 1 MB, in an unoptimised build too.
const STACK_GROWS: bool = cfg!(feature = "cli");

/// The largest level is a group of ANTLR's, which takes about 8 kB unoptimised.
const NESTING: usize = if STACK_GROWS { 5_000 } else { 64 };

macro_rules! limits {
    ($($variant:ident $name:literal $default:tt $what:literal;)*) => {
        /// A bound on the size of an input, of a result or of the work for it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Limit { $(#[doc = concat!("The most ", $what, ".")] $variant),* }

        impl Limit {
            pub(crate) const ALL: &[Limit] = &[$(Limit::$variant),*];

            /// The name by which users set it.
            pub(crate) fn name(self) -> &'static str {
                match self { $(Limit::$variant => $name),* }
            }

            pub(crate) fn default_value(self) -> usize {
                match self { $(Limit::$variant => $default),* }
            }

            /// What is counted, as a plural noun phrase.
            pub(crate) fn unit(self) -> &'static str {
                match self { $(Limit::$variant => $what),* }
            }
        }
    };
}

limits! {
    FileBytes "file-bytes" 16_000_000 "bytes in a file";
    GrammarSize "grammar-size" 2_000_000 "symbols in the rules of a grammar";
    PatternSize "pattern-size" 20_000 "symbols or states for a token or an exception of a standard";
    SetBits "set-bits" 1_000_000_000 "pairs of a production or state and a terminal";
    Nesting "nesting" NESTING "levels of nesting in EBNF or in a recursive parser";
    ActionSteps "action-steps" 20_000_000 "steps in following the actions of a lexer";
    States "states" 200_000 "states of an LR automaton";
    AutomatonItems "automaton-items" 20_000_000 "items in all states of an LR automaton";
    Operators "operators" 500 "operators in an operator file";
    NumberDigits "number-digits" 50_000 "digits in an exact number";
    Groupings "groupings" 5_000 "trees of an expression";
    LexerSteps "lexer-steps" 30_000_000 "steps in which the lexer grows or reads text again";
    ChartSteps "chart-steps" 60_000_000 "steps of the Earley or CYK parser";
    CountSteps "count-steps" 30_000_000 "steps in counting the trees of an input";
    TreeSize "tree-size" 60_000_000 "nodes in a parse tree";
    PegSize "peg-size" 300_000 "symbols in the grammar that is made for pest";
    TableCells "table-cells" 1_000_000 "cells or set members in a printed table";
    TraceSteps "trace-steps" 2_000 "steps shown of a trace or derivation";
    TreeNodes "tree-nodes" 5_000 "nodes drawn of a tree";
    TreeDepth "tree-depth" 200 "levels drawn of a tree";
    Trees "trees" 20 "parse trees drawn of one input";
    DrawnStates "drawn-states" 150 "states drawn as SVG or LaTeX";
    DrawnArrows "drawn-arrows" 500 "transitions drawn as SVG or LaTeX";
    SentenceLength "sentence-length" 1_000 "tokens in an example sentence";
    Explained "explained" 20 "conflicts, errors or warnings of one kind explained";
    RepairSteps "repair-steps" 2_000_000 "steps for an extra, such as a repair or a count of trees";
    SearchSteps "search-steps" 1_500_000 "steps in the search for an ambiguity";
    CompareSteps "compare-steps" 3_000_000 "steps in each stage of comparing two grammars";
    GenerateSteps "generate-steps" 8_000_000 "steps in generating sentences";
    RewriteSize "rewrite-size" 3_000_000 "symbols written in transforming a grammar";
    ExerciseSize "exercise-size" 500 "symbols in the grammar of an exercise";
}

/// The limits in force.
#[derive(Clone, Debug)]
pub struct Limits([usize; Limit::ALL.len()]);

impl Default for Limits {
    fn default() -> Self {
        Limits(std::array::from_fn(|i| Limit::ALL[i].default_value()))
    }
}

impl Limits {
    /// The value of a limit.
    pub fn get(&self, limit: Limit) -> usize {
        self.0[limit as usize]
    }

    /// Raises or lowers a limit.
    ///
    /// Without the `cli` feature the stack does not grow. The defaults then fit into 1 MB, and
    /// [`Limit::Nesting`] and [`Limit::TreeDepth`] need a larger stack if they are raised.
    ///
    /// A value is kept between 1 and `u32::MAX`, as offsets and indices are 32 bits wide.
    pub fn set(&mut self, limit: Limit, value: usize) {
        self.0[limit as usize] = value.clamp(1, u32::MAX as usize);
    }

    pub(crate) fn exceeded(&self, limit: Limit) -> Exceeded {
        Exceeded {
            limit,
            value: self.get(limit),
        }
    }

    pub(crate) fn check(&self, limit: Limit, amount: usize) -> Result<(), Exceeded> {
        if amount > self.get(limit) {
            Err(self.exceeded(limit))
        } else {
            Ok(())
        }
    }

    /// Bounds a recursion that needs no bound where the stack grows. A call may take about 3 kB.
    pub(crate) fn check_stack(&self, calls: usize) -> Result<(), Exceeded> {
        const CALLS_IN_A_LEVEL: usize = 3;
        if STACK_GROWS {
            return Ok(());
        }
        self.check(Limit::Nesting, calls.div_ceil(CALLS_IN_A_LEVEL))
    }

    pub(crate) fn budget(&self, limit: Limit) -> Budget {
        Budget {
            left: self.get(limit),
            when_spent: self.exceeded(limit),
        }
    }
}

/// A refusal: the work would pass `limit`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Exceeded {
    pub limit: Limit,
    pub value: usize,
}

/// Work that is left. Counting steps rather than seconds makes results repeat.
#[derive(Clone, Debug)]
pub(crate) struct Budget {
    left: usize,
    when_spent: Exceeded,
}

impl Budget {
    pub(crate) fn left(&self) -> usize {
        self.left
    }

    pub(crate) fn times(&self, factor: usize) -> Budget {
        Budget {
            left: self.left.saturating_mul(factor),
            ..*self
        }
    }

    /// An equal share for one of several jobs.
    pub(crate) fn share(&self, jobs: usize) -> Budget {
        Budget {
            left: self.left / jobs.max(1),
            ..*self
        }
    }

    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), Exceeded> {
        let enough = steps <= self.left;
        self.left = self.left.saturating_sub(steps);
        if enough { Ok(()) } else { Err(self.when_spent) }
    }
}

/// Runs one level of a recursion, on a stack that grows if it can. As it may not, the caller must
/// also bound its depth, by `Limit::Nesting` or with [`Limits::check_stack`].
pub(crate) fn with_stack<R>(level: impl FnOnce() -> R) -> R {
    grow(128 * 1024, 4 * 1024 * 1024, level)
}

/// The same for the whole of a recursion in another crate, which needs so many bytes.
pub(crate) fn with_stack_of<R>(bytes: usize, recursion: impl FnOnce() -> R) -> R {
    grow(bytes, bytes, recursion)
}

#[cfg(feature = "cli")]
use stacker::maybe_grow as grow;

#[cfg(not(feature = "cli"))]
fn grow<R>(_needed: usize, _added: usize, run: impl FnOnce() -> R) -> R {
    run()
}
