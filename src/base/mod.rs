//! What every module needs: places in a text, diagnostics, limits and observers.

pub(crate) mod diagnostic;
pub(crate) mod limits;
pub(crate) mod observer;
pub(crate) mod text;
