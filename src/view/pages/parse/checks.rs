//! What pest, or another algorithm of ours, says of a parse.

use crate::base::diagnostic::Diagnostic;
use crate::base::text::value_name;
use crate::parse::{Check, Comparison, SecondCheck};
use serde_json::{Value, json};

fn finding(comparison: Comparison) -> &'static str {
    match comparison {
        Comparison::SameTree => "agrees: same verdict and parse tree",
        Comparison::SameTreeAndPostfix => "agrees: same parse tree and postfix",
        Comparison::BothAccept => "agrees: it accepts, by another tree",
        Comparison::BothReject => "agrees: it rejects these tokens too",
        Comparison::DerivedButRuledOut => "agrees that the productions derive this input",
        Comparison::OnlyOtherAccepts => "DISAGREES: it accepts this input",
        Comparison::OnlyOtherRejects => "DISAGREES: it rejects this input",
        Comparison::DifferentTrees => "DISAGREES: it builds another tree",
        Comparison::DifferentPostfix => "DISAGREES: it has another postfix",
    }
}

fn compared(comparison: Comparison) -> &'static [&'static str] {
    match comparison {
        Comparison::SameTreeAndPostfix | Comparison::DifferentPostfix => {
            &["verdict", "tree", "postfix"]
        }
        Comparison::SameTree | Comparison::DifferentTrees => &["verdict", "tree"],
        Comparison::DerivedButRuledOut => &["language"],
        _ => &["verdict"],
    }
}

fn by_pest(comparison: Comparison) -> String {
    format!("pest, an independent parser, {}", finding(comparison))
}

fn by_second(second: SecondCheck) -> String {
    let parser = second.method.title();
    match second.comparison {
        Some(comparison) => format!("our {parser} parser {}", finding(comparison)),
        None => format!("none; the input is too long for our {parser} parser"),
    }
}

pub(super) fn fields(check: Check) -> Vec<(&'static str, String)> {
    let reference = match check.pest {
        Ok(comparison) => by_pest(comparison),
        Err(obstacle) => obstacle.describe(),
    };
    let mut fields = vec![("reference", reference)];
    fields.extend(check.second.map(|second| ("2nd check", by_second(second))));
    fields
}

/// The warning for a check that has found a fault.
pub(crate) fn alarm(check: Check) -> Option<Diagnostic> {
    let (comparison, message) = match (check.pest, check.second) {
        (Ok(comparison), _) => (comparison, by_pest(comparison)),
        (Err(_), second) => (second?.comparison?, by_second(second?)),
    };
    (!comparison.agrees()).then(|| {
        Diagnostic::warning("TODO", message)
            .hint("one of the two parsers has a fault; please report this input")
    })
}

fn comparison_json(comparison: Comparison, detail: String) -> Value {
    json!({ "agrees": comparison.agrees(), "detail": detail, "compared": compared(comparison) })
}

pub(super) fn json(check: Option<Check>) -> Value {
    let mut json = json!({ "reference": null, "no_reference": null, "second_check": null });
    let Some(check) = check else {
        return json;
    };
    match check.pest {
        Ok(comparison) => json["reference"] = comparison_json(comparison, by_pest(comparison)),
        Err(obstacle) => json["no_reference"] = obstacle.describe().into(),
    }
    if let Some(second) = check.second
        && let Some(comparison) = second.comparison
    {
        json["second_check"] = comparison_json(comparison, by_second(second));
        json["second_check"]["method"] = value_name(second.method).into();
    }
    json
}
