//! Compiled float evaluation against exmex and fasteval.

use exmex::Express;
use fasteval::{Compiler, Evaler};
use std::hint::black_box;
use std::time::Instant;

/// The best of several rounds, in nanoseconds for one evaluation.
fn nanoseconds(mut evaluate: impl FnMut(f64) -> f64) -> f64 {
    const EVALUATIONS: u32 = 500_000;
    let round = |_| {
        let start = Instant::now();
        black_box(
            (0..EVALUATIONS)
                .map(|x| evaluate(black_box(f64::from(x))))
                .sum::<f64>(),
        );
        start.elapsed().as_secs_f64() * 1e9 / f64::from(EVALUATIONS)
    };
    (0..9).map(round).fold(f64::INFINITY, f64::min)
}

pub fn run() {
    // fasteval has no sqrt, and exmex groups ^ to the left, so each gets the formula in its own
    // words.
    let formulas = [
        [
            "sqrt(x*x+4*4)+2^3^2",
            "sqrt(x*x+4*4)+2^(3^2)",
            "(x*x+4*4)^0.5+2^3^2",
        ],
        ["(x+1)*(x-2)/(x*x+3)-x*4+7"; 3],
    ];
    for [text, for_exmex, for_fasteval] in formulas {
        let mut formula = gramtool::Formula::compile(text, &["x"]).expect("a valid formula");
        let mut ours = |x: f64| formula.eval(&[x]).expect("a value");
        let parsed = exmex::parse::<f64>(for_exmex).expect("a valid formula");
        let exmex = |x: f64| parsed.eval(&[x]).expect("a value");
        let mut slab = fasteval::Slab::new();
        let compiled = fasteval::Parser::new()
            .parse(for_fasteval, &mut slab.ps)
            .expect("a valid formula")
            .from(&slab.ps)
            .compile(&slab.ps, &mut slab.cs);
        let fasteval = |x: f64| {
            compiled
                .eval(&slab, &mut |_: &str, _: Vec<f64>| Some(x))
                .expect("a value")
        };
        assert!(
            [exmex(3.0), fasteval(3.0)]
                .iter()
                .all(|theirs| (theirs - ours(3.0)).abs() < 1e-9),
            "all three compute the same"
        );
        let (ours, exmex, fasteval) =
            (nanoseconds(ours), nanoseconds(exmex), nanoseconds(fasteval));
        println!(
            "evaluating {text}\n  gramtool {ours:.1} ns, exmex {exmex:.1} ns, fasteval {fasteval:.1} ns"
        );
        println!(
            "  {:.2} times as fast as the faster",
            exmex.min(fasteval) / ours
        );
    }
}
