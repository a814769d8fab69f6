//! `exercise`.
