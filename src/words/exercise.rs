//! The hints of exercises that name a flag.

pub(crate) const LEAVE_OUT_GRAMMAR: &str = "leave out --grammar to get one that does";
pub(crate) const ADD_DESCRIPTION: &str = "add --description TEXT";
