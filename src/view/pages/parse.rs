//! The result of `parse`.

mod checks;

pub(crate) use checks::alarm;

use super::trees::{self, Direction, Extent};
use super::{error_json, merge, names, numbers, trace};
use crate::base::diagnostic::line_and_column;
use crate::base::limits::{Limit, Limits};
use crate::expr::{NoExpression, OperatorTree};
use crate::grammar::{Grammar, ProductionId};
use crate::parse::{Check, Method, Outcome, ParseTree, Tokens, Trace, TreeCount};
use crate::view::{Block, Document};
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
    /// `None` if the input is rejected, or nobody has asked.
    pub expression: Option<Result<Expression, NoExpression>>,
    pub reference: Option<Check>,
    pub limits: &'p Limits,
}

impl Page<'_> {
    pub(crate) fn expression(&self) -> Option<&Expression> {
        self.expression.as_ref()?.as_ref().ok()
    }

    /// Why an accepted input has no prefix, infix and postfix form.
    pub(crate) fn why_no_expression(&self) -> Option<String> {
        let reason = self.expression.as_ref()?.as_ref().err()?;
        Some(reason.describe(self.grammar, self.tokens))
    }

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
            (None, _) if self.outcome.is_outside_language() => None,
            // pest rejects only what is outside the language.
            (None, _) if self.method == Method::Pest => None,
            (None, count) => {
                let derives = if count.is_some() {
                    "derive"
                } else {
                    "may derive"
                };
                let rule = match self.method.lr() {
                    Some(_) if has_precedence => "the precedence declarations",
                    Some(_) => "yacc's defaults",
                    None => "the non-empty choices",
                };
                Some(format!(
                    "the productions {derives} this input, but {rule} rule it out; see --method earley"
                ))
            }
        }
    }

    fn verdict(&self) -> String {
        let parser = self.method.title();
        match self.outcome.tree {
            Some(_) => format!("Accepted by the {parser} parser."),
            None => {
                let errors = count(self.outcome.errors.len(), "error");
                format!("Rejected by the {parser} parser: {errors}.")
            }
        }
    }

    /// The verdict once more, with all that has scrolled out of sight with it.
    fn closing_verdict(&self) -> String {
        let mut text = self.verdict();
        if let Some(error) = self.outcome.errors.first() {
            let offset = self.tokens.spans[error.position].start as usize;
            let (line, column) = line_and_column(self.tokens.text, offset);
            let message = error.diagnostic(self.grammar, self.tokens).message;
            text += &format!("\nAt line {line}, column {column}: {message}.");
        }
        if self.all_trees.is_empty()
            && let Some(caveat) = self.caveat()
        {
            text += &format!("\n{}", sentence(&caveat));
        }
        text
    }

    /// The page for a format that has room for lines of any length.
    pub(crate) fn document(&self, views: Views) -> Document {
        self.document_within(views, usize::MAX)
    }

    pub(crate) fn document_within(&self, mut views: Views, width: usize) -> Document {
        let mut document = Document::default();
        if views.is_one_form() {
            if let Some(expression) = self.expression() {
                for (_, line) in views.forms.lines(expression) {
                    document.push(Block::Verbatim(line));
                }
            }
            return document;
        }
        let is_default = views == Views::default();
        if is_default {
            views.ast = true;
            views.forms = Forms::ALL;
            views.tree = self.expression().is_none();
        }
        document.paragraph(self.verdict());
        if let Some(caveat) = self.caveat().filter(|_| !views.all) {
            let has_more = self.outcome.tree.is_some() && self.outcome.has_several_trees();
            let pointer = if has_more { " --all draws them." } else { "" };
            document.paragraph(sentence(&caveat) + pointer);
        }
        self.add_trace(&mut document);
        if let Some(tree) = &self.outcome.tree {
            if views.derivation {
                self.add_derivations(&mut document, tree, width);
            }
            if views.tree && !views.all {
                let leaf = |at| trees::show_token(self.grammar, self.tokens, at);
                document.heading("Parse tree");
                let drawn = trees::parse_tree(self.grammar, tree, leaf, self.limits);
                trees::add_tree_within(&mut document, drawn, width, self.limits);
            }
        }
        self.add_all_trees(&mut document, views);
        let mut fields = Vec::new();
        if let Some(expression) = self.expression() {
            if views.ast {
                let word = |node| expression.tree.word(node).to_owned();
                document.heading("Operator tree");
                document.tree(trees::operator_tree(&expression.tree, word, self.limits));
            }
            fields = views.forms.lines(expression);
        }
        if is_default && let Some(reason) = self.why_no_expression() {
            document.paragraph(format!(
                "This input has no prefix or postfix form: {reason}."
            ));
        }
        fields.extend(self.reference.into_iter().flat_map(checks::fields));
        if !fields.is_empty() {
            document.fields(fields);
        }
        if document.is_long() {
            document.paragraph(self.closing_verdict());
        }
        document
    }

    fn add_trace(&self, document: &mut Document) {
        let (grammar, tokens) = (self.grammar, self.tokens);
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
            trace::add(document, trace::table(grammar, tokens, steps));
        }
    }

    fn add_derivations(&self, document: &mut Document, tree: &ParseTree, width: usize) {
        let mut add = |heading: &str, direction: Direction, productions: Vec<ProductionId>| {
            document.heading(heading);
            let steps = productions.into_iter();
            trees::add_derivation_within(
                document,
                self.grammar,
                direction,
                steps,
                width,
                self.limits,
            );
        };
        let leftmost = tree.leftmost_derivation().collect();
        add("Leftmost derivation", Direction::Leftmost, leftmost);
        if self.method.lr().is_some() {
            let heading = "Rightmost derivation (the reductions, last first)";
            add(heading, Direction::Rightmost, tree.rightmost_derivation());
        }
    }

    fn add_all_trees(&self, document: &mut Document, views: Views) {
        let shown = self.all_trees.len();
        if shown == 0 {
            return;
        }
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
        let extent = if views.tree {
            Extent::Whole
        } else {
            Extent::Differences
        };
        let leaf = |at| trees::show_token(self.grammar, self.tokens, at);
        let drawn = trees::add_contrasted(
            document,
            self.grammar,
            &self.all_trees,
            leaf,
            extent,
            self.limits,
        );
        if drawn == Extent::Differences {
            document.paragraph("With --tree they are drawn in full.");
        }
    }

    pub(crate) fn json(&self, views: Views) -> Value {
        let (grammar, tokens) = (self.grammar, self.tokens);
        let (tree, expression) = (self.outcome.tree.as_ref(), self.expression());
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
            "no_expression": self.why_no_expression(),
            "errors": errors.collect::<Value>(),
        });
        merge(&mut json, checks::json(self.reference));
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

/// A clause that begins with a lower-case ASCII letter, as a sentence.
fn sentence(clause: &str) -> String {
    format!("{}{}.", clause[..1].to_uppercase(), &clause[1..])
}
