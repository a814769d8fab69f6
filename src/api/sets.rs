//! `sets`.
