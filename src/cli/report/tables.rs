//! The sets and tables of a report.

use crate::api::Grammar;
use crate::base::limits::Limit;
use crate::cli::session::{Failure, Session};
use crate::lr::LrMethod;
use crate::view::report::{self, Section};

pub(super) fn sections(
    grammar: &Grammar,
    lr_method: LrMethod,
    session: &mut Session<'_>,
) -> Result<Vec<Section>, Failure> {
    let steps = session.limits.get(Limit::SearchSteps);
    let mut progress = session.progress("searching for ambiguities", steps);
    let tables = grammar.sets_and_tables(lr_method, &mut progress);
    drop(progress);
    session.tell_news(&tables.diagnostics);
    Ok(report::grammar::sections(&tables))
}
