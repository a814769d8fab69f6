//! `automaton`.
