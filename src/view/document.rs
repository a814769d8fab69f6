//! The document model. It holds plain text, with no markup of any format.

use crate::base::limits::{Limit, Limits};

#[derive(Clone, Debug, Default)]
pub(crate) struct Document {
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug)]
pub(crate) enum Block {
    Heading(String),
    Paragraph(String),
    List(Vec<String>),
    /// Labels and their values.
    Fields(Vec<(String, String)>),
    /// Lines whose layout matters. They are never wrapped.
    Verbatim(String),
    Table(Table),
    /// Trees that belong together. Text puts them side by side if they fit.
    Trees(Vec<Tree>),
    Graph(Graph),
}

impl Document {
    pub(crate) fn push(&mut self, block: Block) {
        self.blocks.push(block);
    }

    pub(crate) fn heading(&mut self, text: impl Into<String>) {
        self.push(Block::Heading(text.into()));
    }

    pub(crate) fn paragraph(&mut self, text: impl Into<String>) {
        self.push(Block::Paragraph(text.into()));
    }

    pub(crate) fn fields<'l>(&mut self, fields: impl IntoIterator<Item = (&'l str, String)>) {
        self.push(Block::Fields(
            fields
                .into_iter()
                .map(|(label, value)| (label.to_owned(), value))
                .collect(),
        ));
    }

    /// Ends with the verdict, where a terminal shows it. A long document also begins with it, where
    /// a pager or a page does.
    pub(crate) fn conclude(&mut self, verdict: String) {
        if self.is_long() {
            self.blocks.insert(0, Block::Paragraph(verdict.clone()));
        }
        self.paragraph(verdict);
    }

    /// Whether it is likely to take more than a screen.
    pub(crate) fn is_long(&self) -> bool {
        const SCREEN: usize = 50;
        let lines = self.blocks.iter().map(|block| match block {
            Block::Heading(_) | Block::Paragraph(_) | Block::Graph(_) => 1,
            Block::List(items) => items.len(),
            Block::Fields(fields) => fields.len(),
            Block::Verbatim(text) => text.lines().count(),
            Block::Table(table) => table.rows.len(),
            Block::Trees(trees) => trees.iter().map(|tree| tree.nodes.len()).max().unwrap_or(0),
        });
        lines.sum::<usize>() > SCREEN
    }

    pub(crate) fn table(&mut self, table: Table) {
        self.push(Block::Table(table));
    }

    pub(crate) fn tree(&mut self, tree: Tree) {
        self.trees(vec![tree]);
    }

    /// Adds trees, and says so if one is not drawn in full.
    pub(crate) fn trees(&mut self, trees: Vec<Tree>) {
        let cut_by = trees.iter().find_map(|tree| tree.cut_by);
        self.push(Block::Trees(trees));
        if let Some((limit, value)) = cut_by {
            self.paragraph(format!(
                "The tree is cut at … by the limit of {value} {} (--limit {}=N).",
                limit.counts(),
                limit.name()
            ));
        }
    }

    /// Says that `left_out` things are not shown because of `limit`.
    pub(crate) fn left_out(&mut self, left_out: usize, what: &str, limit: Limit) {
        if left_out > 0 {
            self.paragraph(format!(
                "Not shown: {} (--limit {}=N).",
                crate::words::count(left_out, &format!("more {what}")),
                limit.name()
            ));
        }
    }
}

impl From<Block> for Document {
    fn from(block: Block) -> Document {
        Document {
            blocks: vec![block],
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Table {
    pub header: Vec<String>,
    /// A cell may have several lines.
    pub rows: Vec<Vec<String>>,
    /// A wide matrix is split into blocks that each repeat the first column. Other tables wrap.
    pub is_matrix: bool,
    /// It only supports another table, so CSV leaves it out.
    pub is_aside: bool,
    /// For each column of a trace, which text keeps to one line a row. Other tables have none.
    pub fits: Vec<Fit>,
}

/// What a column of a trace gives up where a line has no room for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fit {
    /// Nothing.
    Whole,
    /// Its first words.
    Stack,
    /// Its last words.
    Input,
    /// Its last words, but later than the other columns do.
    Action,
    /// The words that are far from the dot.
    Item,
    /// All of itself, as another column says the same.
    Optional,
}

impl Table {
    /// Marks a conflict in a cell, so that it shows without colour.
    pub(crate) const CONFLICT: &str = "!!";
    /// Marks a cell of a matrix that was worked out, and is empty.
    pub(crate) const NOTHING: &str = "-";

    pub(crate) fn new<const N: usize>(
        header: [&str; N],
        rows: impl IntoIterator<Item = [String; N]>,
    ) -> Table {
        Table {
            header: header.map(String::from).into(),
            rows: rows.into_iter().map(Vec::from).collect(),
            ..Table::default()
        }
    }

    pub(crate) fn trace<const N: usize>(
        columns: [(&str, Fit); N],
        rows: impl IntoIterator<Item = [String; N]>,
    ) -> Table {
        Table {
            fits: columns.map(|(_, fit)| fit).into(),
            ..Table::new(columns.map(|(heading, _)| heading), rows)
        }
    }

    pub(crate) fn matrix(header: Vec<String>, rows: Vec<Vec<String>>) -> Table {
        Table {
            header,
            rows,
            is_matrix: true,
            ..Table::default()
        }
    }

    pub(crate) fn aside(self) -> Table {
        Table {
            is_aside: true,
            ..self
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct TreeNode {
    pub label: String,
    pub children: Vec<usize>,
    pub depth: usize,
}

/// A tree to draw, in preorder. What lies beyond the limits is drawn as `…`.
#[derive(Clone, Debug)]
pub(crate) struct Tree {
    pub nodes: Vec<TreeNode>,
    /// Text draws it from the top down if there is room, and not as an outline.
    pub is_diagram: bool,
    /// The drawn ancestors of the next node.
    path: Vec<usize>,
    is_last_cut: bool,
    limits: [(Limit, usize); 2],
    cut_by: Option<(Limit, usize)>,
}

impl Tree {
    pub(crate) fn new(limits: &Limits) -> Tree {
        let limits = [Limit::TreeDepth, Limit::TreeNodes].map(|limit| (limit, limits.get(limit)));
        Tree {
            nodes: Vec::new(),
            is_diagram: false,
            path: Vec::new(),
            is_last_cut: false,
            limits,
            cut_by: None,
        }
    }

    pub(crate) fn into_diagram(self) -> Tree {
        Tree {
            is_diagram: true,
            ..self
        }
    }

    /// Adds the next node in preorder.
    pub(crate) fn push(&mut self, depth: usize, label: impl FnOnce() -> String) {
        if depth > self.path.len() || self.is_last_cut && depth == self.path.len() {
            return;
        }
        self.path.truncate(depth);
        let passed = self
            .limits
            .into_iter()
            .zip([depth, self.nodes.len()])
            .find(|&((_, value), amount)| amount >= value);
        let index = self.nodes.len();
        if let Some(&parent) = self.path.last() {
            self.nodes[parent].children.push(index);
        }
        self.is_last_cut = passed.is_some();
        self.cut_by = self.cut_by.or(passed.map(|passed| passed.0));
        self.path.extend((!self.is_last_cut).then_some(index));
        self.nodes.push(TreeNode {
            label: if self.is_last_cut {
                "…".to_owned()
            } else {
                label()
            },
            children: Vec::new(),
            depth,
        });
    }
}

/// Boxes and labelled arrows. Formats that cannot draw leave it out, so a table must say the same.
#[derive(Clone, Debug)]
pub(crate) struct Graph {
    pub nodes: Vec<GraphNode>,
    pub edges: Vec<(usize, usize, String)>,
}

#[derive(Clone, Debug)]
pub(crate) struct GraphNode {
    pub title: String,
    pub lines: Vec<String>,
    pub is_marked: bool,
}
