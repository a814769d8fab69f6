//! The result of `parse`.

use super::trees::{self, Direction};
use super::{error_json, names, numbers, trace};
use crate::expr::OperatorTree;
use crate::grammar::Grammar;
use crate::limits::{Limit, Limits};
use crate::parse::{Comparison, Method, Outcome, ParseTree, Tokens, Trace, TreeCount};
use crate::view::{Block, Document, Tree};
use crate::words::count;
use serde_json::{Value, json};

/// Which parts of a parse to show.
#[derive(clap::Args, Clone, Copy, Debug, Default, PartialEq, Eq)]
#[command(next_help_heading = "Views")]
pub(crate) struct Views {
    /// Show each step of the parser
    #[arg(long)]
    pub trace: bool,
    /// Show the derivation, one sentential form a line
    #[arg(long)]
    pub derivation: bool,
    /// Draw the parse tree
    #[arg(long)]
    pub tree: bool,
    /// Draw the operator tree
    #[arg(long)]
    pub ast: bool,
    /// Draw all parse trees of an ambiguous input, up to a limit
    #[arg(long)]
    pub all: bool,
    #[command(flatten)]
    pub forms: Forms,
}

/// Which linearizations to show.
#[derive(clap::Args, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Forms {
    /// Print the expression with each operator before its operands
    #[arg(long)]
    pub prefix: bool,
    /// Print the expression with the fewest parentheses
    #[arg(long)]
    pub infix: bool,
    /// Print the expression with each operator after its operands
    #[arg(long)]
    pub postfix: bool,
}

/// An operator tree and its linearizations.
pub(crate) struct Expression {
    pub tree: OperatorTree,
    pub infix: String,
}

impl Forms {
    pub(crate) const ALL: Forms = Forms {
        prefix: true,
        infix: true,
        postfix: true,
    };

    pub(crate) fn count(self) -> usize {
        usize::from(self.prefix) + usize::from(self.infix) + usize::from(self.postfix)
    }

    pub(crate) fn lines(self, expression: &Expression) -> Vec<(&'static str, String)> {
        let prefix = self.prefix.then(|| ("prefix", expression.tree.prefix()));
        let infix = self.infix.then(|| ("infix", expression.infix.clone()));
        let postfix = self.postfix.then(|| ("postfix", expression.tree.postfix()));
        [prefix, infix, postfix].into_iter().flatten().collect()
    }
}

impl Views {
    /// Whether the answer is one bare line.
    pub(crate) fn is_one_form(self) -> bool {
        self.forms.count() == 1
            && self
                == Views {
                    forms: self.forms,
                    ..Views::default()
                }
    }
}

pub(crate) struct Page<'p> {
    pub grammar: &'p Grammar,
    pub tokens: &'p Tokens<'p>,
    pub method: Method,
    pub outcome: Outcome,
    pub trace: Option<Trace>,
    /// What `--all` draws.
    pub all_trees: Vec<ParseTree>,
    pub expression: Option<Expression>,
    pub reference: Option<Comparison>,
    pub limits: &'p Limits,
}

impl Page<'_> {
    /// What has to be said if the tree that is shown is not the whole truth.
    pub(crate) fn caveat(&self) -> Option<String> {
        let has_precedence =
            self.grammar.declarations().has_precedence() && self.method.lr().is_some();
        let chooser = if has_precedence {
            ", chosen by precedence"
        } else {
            ""
        };
        match (&self.outcome.tree, &self.outcome.count) {
            (Some(_), Some(TreeCount::Infinite)) => {
                Some(format!("this is one of infinitely many trees{chooser}"))
            }
            (Some(_), Some(count)) => count
                .is_several()
                .then(|| format!("this is one of {count} trees{chooser}")),
            (Some(_), None) => Some(
                "this may be one of several trees; the input is too long to count them".to_owned(),
            ),
            (None, Some(count)) if *count == TreeCount::of(0) => None,
            (None, count) => {
                let derives = if count.is_some() {
                    "derive"
                } else {
                    "may derive"
                };
                let rule = if has_precedence {
                    "the precedence declarations"
                } else {
                    "yacc's defaults"
                };
                Some(format!(
                    "the productions {derives} this input, but {rule} rule it out; see --method earley"
                ))
            }
        }
    }

    fn draw(&self, tree: &ParseTree) -> Tree {
        trees::parse_tree(
            self.grammar,
            tree,
            |at| trees::show_token(self.grammar, self.tokens, at),
            self.limits,
        )
    }

    pub(crate) fn document(&self, mut views: Views) -> Document {
        let (grammar, tokens, limits) = (self.grammar, self.tokens, self.limits);
        let mut document = Document::default();
        if views.is_one_form() {
            let lines = self
                .expression
                .iter()
                .flat_map(|expression| views.forms.lines(expression));
            document
                .blocks
                .extend(lines.map(|(_, line)| Block::Verbatim(line)));
            return document;
        }
        if views == Views::default() {
            views = Views {
                ast: true,
                forms: Forms::ALL,
                tree: self.expression.is_none(),
                ..views
            };
        }
        document.paragraph(match self.outcome.tree {
            Some(_) => format!("Accepted by the {} parser.", self.method.title()),
            None => format!(
                "Rejected by the {} parser: {}.",
                self.method.title(),
                count(self.outcome.errors.len(), "error")
            ),
        });
        if let Some(caveat) = self.caveat().filter(|_| !views.all) {
            let has_more = self.outcome.tree.is_some() && self.outcome.has_several_trees();
            let pointer = if has_more { " --all draws them." } else { "" };
            document.paragraph(format!("T{}.{pointer}", &caveat[1..]));
        }
        if matches!(self.trace, Some(Trace::Cyk(_))) && tokens.end() == 0 {
            document.paragraph(
                "The empty input has no triangle: it is a sentence if the start symbol is nullable.",
            );
        } else if let Some(steps) = &self.trace {
            document.heading(match steps {
                Trace::Earley(_) => "Chart",
                Trace::Cyk(_) => "Triangle: what derives so many tokens, from each token on",
                _ => "Trace",
            });
            trace::add(&mut document, trace::table(grammar, tokens, steps));
        }
        if let Some(tree) = &self.outcome.tree {
            if views.derivation {
                document.heading("Leftmost derivation");
                trees::add_derivation(
                    &mut document,
                    grammar,
                    Direction::Leftmost,
                    tree.leftmost_derivation(),
                    limits,
                );
            }
            if views.derivation && self.method.lr().is_some() {
                document.heading("Rightmost derivation (the reductions, last first)");
                trees::add_derivation(
                    &mut document,
                    grammar,
                    Direction::Rightmost,
                    tree.rightmost_derivation().into_iter(),
                    limits,
                );
            }
            if views.tree && !views.all {
                document.heading("Parse tree");
                document.tree(self.draw(tree));
            }
        }
        if !self.all_trees.is_empty() {
            let shown = self.all_trees.len();
            document.heading(match &self.outcome.count {
                Some(total) if *total == TreeCount::of(shown as u32) => {
                    format!("All trees: {shown}")
                }
                Some(TreeCount::Finite(total)) => {
                    format!(
                        "{shown} of {total} trees (--limit {}=N)",
                        Limit::Trees.name()
                    )
                }
                Some(TreeCount::Infinite) => format!("{shown} of infinitely many trees"),
                None => count(shown, "tree"),
            });
            document.trees(self.all_trees.iter().map(|tree| self.draw(tree)).collect());
        }
        let mut fields = Vec::new();
        if let Some(expression) = &self.expression {
            if views.ast {
                document.heading("Operator tree");
                document.tree(trees::operator_tree(
                    &expression.tree,
                    |node| expression.tree.word(node).to_owned(),
                    limits,
                ));
            }
            fields = views.forms.lines(expression);
        }
        fields.extend(
            self.reference
                .map(|comparison| ("reference", comparison.describe().to_owned())),
        );
        if !fields.is_empty() {
            document.fields(fields);
        }
        document
    }

    pub(crate) fn json(&self, views: Views) -> Value {
        let (grammar, tokens) = (self.grammar, self.tokens);
        let (tree, expression) = (self.outcome.tree.as_ref(), self.expression.as_ref());
        let errors = self.outcome.errors.iter().map(|error| {
            error_json(
                &error.diagnostic(grammar, tokens),
                tokens.text,
                names(grammar, error.expected.iter()),
            )
        });
        let mut json = json!({
            "accepted": tree.is_some(),
            "method": super::value_name(self.method),
            "derivation": tree.map(|tree| numbers(grammar, tree.leftmost_derivation())),
            "tree_count": self.outcome.count.as_ref().map(TreeCount::to_string),
            "prefix": expression.map(|expression| expression.tree.prefix()),
            "infix": expression.map(|expression| &expression.infix),
            "postfix": expression.map(|expression| expression.tree.postfix()),
            "reference": self.reference.map(|comparison| json!({ "agrees": comparison.agrees(), "detail": comparison.describe() })),
            "errors": errors.collect::<Value>(),
        });
        if views.derivation && self.method.lr().is_some() {
            json["rightmost_derivation"] = tree
                .map(|tree| numbers(grammar, tree.rightmost_derivation()))
                .into();
        }
        if views.all {
            json["derivations"] = self
                .all_trees
                .iter()
                .map(|tree| numbers(grammar, tree.leftmost_derivation()))
                .collect();
        }
        if views.tree {
            json["tree"] = tree
                .map(|tree| trees::parse_tree_json(grammar, tree, tokens))
                .into();
        }
        if views.ast {
            json["ast"] = expression
                .map(|expression| trees::operator_tree_json(&expression.tree))
                .into();
        }
        if let Some(steps) = &self.trace {
            let (table, left_out) = trace::table(grammar, tokens, steps);
            (json["trace"], json["trace_left_out"]) = (trace::json(&table), left_out.into());
        }
        json
    }
}
