//! What `eval` says of its variables and its numbers.

use crate::base::diagnostic::Diagnostic;
use crate::words::code;

pub(crate) fn no_assignment(text: &str) -> Diagnostic {
    Diagnostic::error("no-assignment", format!("--var {text} gives no value"))
        .hint("write it as --var x=3")
}

pub(crate) fn not_evaluated(name: &str) -> Diagnostic {
    let message = format!(
        "not evaluated, as {} has no value (--var {name}=1)",
        code(name)
    );
    Diagnostic::note("not-evaluated", message)
}

pub(crate) fn rounded() -> Diagnostic {
    let message = "an irrational number was rounded, so last digits and == can be off";
    Diagnostic::note("rounded", message)
}
