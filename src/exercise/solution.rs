//! The right answers to a sheet.

pub(crate) enum Solution {
    /// `label = answer`, an item a line.
    Items(Vec<SolvedItem>),
    /// One answer of several lines.
    Text(String),
}

pub(crate) struct SolvedItem {
    pub label: String,
    pub answer: String,
}

impl SolvedItem {
    pub(super) fn new(label: impl Into<String>, answer: impl Into<String>) -> SolvedItem {
        SolvedItem {
            label: label.into(),
            answer: answer.into(),
        }
    }
}

impl Solution {
    pub(crate) fn write(&self) -> String {
        match self {
            Solution::Items(items) => items
                .iter()
                .map(|item| format!("{} = {}\n", item.label, item.answer))
                .collect(),
            Solution::Text(text) => format!("{}\n", text.trim_end()),
        }
    }
}
