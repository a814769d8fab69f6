//! For the targets that reject or mistake useless rules.

use super::problem::ExportRemark;
use crate::analysis::Usefulness;
use crate::grammar::Grammar;

pub(super) fn useful_productions(grammar: &Grammar, remarks: &mut Vec<ExportRemark>) -> Usefulness {
    let usefulness = Usefulness::new(grammar);
    if !grammar.production_ids().all(|id| usefulness.is_useful(id)) {
        remarks.push(ExportRemark::UselessLeftOut);
    }
    usefulness
}
