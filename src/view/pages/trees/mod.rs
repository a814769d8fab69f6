//! Parse trees, operator trees and derivations.

mod derivation;
mod differences;
mod drawing;

pub(crate) use derivation::{Direction, add_derivation, add_derivation_within};
pub(crate) use differences::{Extent, add_contrasted, bracketed_pair};
pub(crate) use drawing::{add_tree_within, operator_tree, parse_tree};
