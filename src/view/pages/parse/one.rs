//! The parse of one input.

use super::{steps, tokens};
use crate::api::{ParseFindings, ParseTrace, ParseTreeCount, ParseViews, Parsed};
use crate::base::limits::Limit;
use crate::grammar::ProductionId;
use crate::lex::Tokens;
use crate::parse::{Caveat, ParseTree, TreeCount};
use crate::view::pages::trees::{self, Direction, Extent};
use crate::view::{Block, Document, Format, Page, Style};
use crate::words::count;
use crate::words::parse::trace::show_token;

/// A parse tree with more nodes would push the verdict and the warnings several screens away.
const LONGEST_UNASKED_TREE: usize = 200;

impl Page for Parsed {
    fn document(&self, format: Format, style: Style) -> Document {
        let mut views = self.views;
        let is_picture = matches!(format, Format::Dot | Format::Svg);
        if is_picture && views != ParseViews::default() {
            views.tree |= !views.ast || self.trees.operators.is_none();
        }
        if views.is_one_form() {
            let mut document = Document::default();
            for (_, form) in forms(self, views) {
                document.push(Block::Verbatim(form));
            }
            return document;
        }
        let width = match format {
            // `=>`, `...` and `eps` are wider than the signs that they stand for.
            Format::Text if style.is_ascii => style.width.saturating_sub(5),
            Format::Text => style.width,
            _ => usize::MAX,
        };
        let layout = Layout {
            parsed: self,
            tokens: &self.input.to_tokens(),
            width,
            is_for_terminal: format == Format::Text,
            way_to_all_trees: "--all",
        };
        layout.document(views)
    }
}

/// Those of prefix, infix and postfix that are asked for and exist, with their names.
pub(super) fn forms(findings: &ParseFindings, views: ParseViews) -> Vec<(&'static str, String)> {
    let mut forms = Vec::new();
    for (name, is_asked, form) in [
        ("prefix", views.prefix, &findings.prefix),
        ("infix", views.infix, &findings.infix),
        ("postfix", views.postfix, &findings.postfix),
    ] {
        if is_asked && let Some(form) = form {
            forms.push((name, form.clone()));
        }
    }
    forms
}

pub(crate) struct Layout<'p> {
    pub parsed: &'p Parsed,
    pub tokens: &'p Tokens<'p>,
    pub width: usize,
    pub is_for_terminal: bool,
    /// What the reader has to type to see the other trees.
    pub way_to_all_trees: &'static str,
}

impl Layout<'_> {
    pub(crate) fn document(&self, mut views: ParseViews) -> Document {
        let parsed = self.parsed;
        let is_default = views == ParseViews::default();
        if is_default {
            views = ParseViews {
                tree: parsed.trees.operators.is_none(),
                ast: true,
                prefix: true,
                infix: true,
                postfix: true,
                ..views
            };
        }
        let mut document = Document::default();
        document.paragraph(self.verdict());
        if let Some(caveat) = &parsed.caveat
            && !views.all
        {
            let mut text = sentence(caveat);
            if let Caveat::OneOfSeveral { .. } = caveat {
                text += &format!(" {} draws them.", self.way_to_all_trees);
            }
            document.paragraph(text);
        }
        if let Some(listed) = &parsed.tokens {
            tokens::add(&mut document, listed);
        }
        self.add_trace(&mut document);
        if let Some(tree) = &parsed.trees.chosen {
            if views.derivation {
                self.add_derivations(&mut document, tree);
            }
            if is_default && views.tree && self.is_too_long_unasked(tree, views) {
                document.paragraph("The parse tree is long. --tree draws it.");
                views.tree = false;
            }
            if views.tree && !views.all {
                self.add_parse_tree(&mut document, tree, views);
            }
        }
        self.add_all_trees(&mut document, views);
        if views.ast
            && let Some(tree) = &parsed.trees.operators
        {
            let word = |node| tree.word(node).to_owned();
            document.heading("Operator tree");
            document.tree(trees::operator_tree(tree, word, &parsed.limits));
        }
        // Nobody takes a whole program for an expression.
        let is_short = views.tree && !self.tokens.text.trim().contains('\n');
        if is_default
            && is_short
            && let Some(reason) = &parsed.no_expression
        {
            document.paragraph(format!(
                "This input has no prefix or postfix form: {reason}."
            ));
        }
        self.add_fields(&mut document, views);
        if document.is_long() {
            document.paragraph(self.closing_verdict());
        }
        document
    }

    /// ANTLR's tree has no nodes for groups and loops. Beside steps that name them, ours has.
    fn has_node(&self, production: ProductionId, views: ParseViews) -> bool {
        let model = &self.parsed.model;
        let is_as_antlrs = model.is_ordered() && !views.derivation && !views.trace;
        !(is_as_antlrs && model.production(production).is_of_helper)
    }

    fn is_too_long_unasked(&self, tree: &ParseTree, views: ParseViews) -> bool {
        let productions = tree.leftmost_derivation();
        let inner = productions.filter(|&id| self.has_node(id, views)).count();
        self.is_for_terminal && inner + self.tokens.end() > LONGEST_UNASKED_TREE
    }

    fn add_parse_tree(&self, document: &mut Document, tree: &ParseTree, views: ParseViews) {
        let Parsed { model, limits, .. } = self.parsed;
        document.heading("Parse tree");
        let has_node = |id| self.has_node(id, views);
        let drawn = trees::parse_tree(model, tree, has_node, |at| self.token(at), limits);
        trees::add_tree_within(document, drawn, self.width, limits);
    }

    fn token(&self, position: usize) -> String {
        show_token(&self.parsed.model, self.tokens, position)
    }

    fn verdict(&self) -> String {
        let parser = self.parsed.method.title();
        if self.parsed.accepted {
            return format!("Accepted by the {parser} parser.");
        }
        let errors = count(self.parsed.errors.len(), "error");
        format!("Rejected by the {parser} parser: {errors}.")
    }

    /// The verdict once more, with all that has scrolled out of sight with it.
    fn closing_verdict(&self) -> String {
        let mut text = self.verdict();
        if let Some(error) = self.parsed.errors.first() {
            text += &format!(
                "\nAt line {}, column {}: {}.",
                error.line, error.column, error.message
            );
        }
        if self.parsed.trees.all.is_empty()
            && let Some(caveat) = &self.parsed.caveat
        {
            text += &format!("\n{}", sentence(caveat));
        }
        text
    }

    fn add_fields(&self, document: &mut Document, views: ParseViews) {
        let parsed = self.parsed;
        let mut fields = forms(parsed, views);
        if let Some(check) = &parsed.reference {
            fields.push(("reference", check.detail.clone()));
        }
        if let Some(reason) = &parsed.no_reference {
            fields.push(("reference", reason.clone()));
        }
        if let Some(second) = parsed.check.and_then(|check| check.second) {
            fields.push(("2nd check", second.to_string()));
        }
        if !fields.is_empty() {
            document.fields(fields);
        }
    }

    fn add_trace(&self, document: &mut Document) {
        let Some(trace) = &self.parsed.trace else {
            return;
        };
        if matches!(trace, ParseTrace::Cyk(_)) && self.tokens.end() == 0 {
            document.paragraph(
                "The empty input has no triangle: it is a sentence if the start symbol is \
                 nullable.",
            );
            return;
        }
        document.heading(steps::heading(trace));
        document.table(steps::table(trace, |at| self.token(at)));
        let left_out = self.parsed.trace_left_out.unwrap_or(0);
        document.left_out(left_out, "step", Limit::TraceSteps);
    }

    fn add_derivations(&self, document: &mut Document, tree: &ParseTree) {
        let Parsed { model, limits, .. } = self.parsed;
        let mut add = |heading: &str, direction: Direction, productions: Vec<ProductionId>| {
            document.heading(heading);
            let steps = productions.into_iter();
            trees::add_derivation_within(document, model, direction, steps, self.width, limits);
        };
        let leftmost = tree.leftmost_derivation().collect();
        add("Leftmost derivation", Direction::Leftmost, leftmost);
        if self.parsed.method.lr().is_some() {
            let heading = "Rightmost derivation (the reductions, last first)";
            add(heading, Direction::Rightmost, tree.rightmost_derivation());
        }
    }

    fn add_all_trees(&self, document: &mut Document, views: ParseViews) {
        let Parsed {
            model,
            limits,
            trees: kept,
            ..
        } = self.parsed;
        let shown = kept.all.len();
        if shown == 0 {
            return;
        }
        document.heading(match &self.parsed.tree_count {
            Some(total) if total.to_u64() == Some(shown as u64) => format!("All trees: {shown}"),
            Some(ParseTreeCount(TreeCount::Infinite)) => {
                format!("{shown} of infinitely many trees")
            }
            Some(total) => format!(
                "{shown} of {total} trees (--limit {}=N)",
                Limit::Trees.name()
            ),
            None => count(shown, "tree"),
        });
        let extent = if views.tree {
            Extent::Whole
        } else {
            Extent::Differences
        };
        let leaf = |at| self.token(at);
        let drawn = trees::add_contrasted(document, model, &kept.all, leaf, extent, limits);
        if drawn == Extent::Differences {
            document.paragraph("With --tree they are drawn in full.");
        }
    }
}

fn sentence(caveat: &Caveat) -> String {
    let mut clause = caveat.to_string();
    clause[..1].make_ascii_uppercase();
    clause + "."
}
