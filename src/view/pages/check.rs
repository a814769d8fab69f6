//! The result of `check`.

use super::trees::{self, Extent};
use crate::api::Checked;
use crate::base::text::value_name;
use crate::grammar::{Grammar, Nonterminal};
use crate::language::{Ambiguity, CheckFindings, Recursive};
use crate::parse::Method;
use crate::view::{Document, Format, Page, Style, Table};
use crate::words::{count, list, ranking};

impl Page for Checked {
    fn document(&self, _: Format, _: Style) -> Document {
        let grammar = &*self.model;
        let findings = &self.findings;
        let mut document = Document::default();
        add_symbols(&mut document, grammar, findings);
        document.table(classes_table(grammar, findings));
        if grammar.declarations().has_precedence() {
            document.paragraph(format!(
                "These answers are about the productions alone, without {}.",
                ranking(grammar)
            ));
        }
        add_ambiguity(&mut document, self);
        if document.is_long() || matches!(findings.ambiguity, Ambiguity::Ambiguous(_)) {
            document.conclude(verdict(findings));
        }
        let name = self.grammar_name.as_deref().unwrap_or("GRAMMAR");
        document.fields([("next", next_command(findings, name))]);
        document
    }
}

fn add_symbols(document: &mut Document, grammar: &Grammar, findings: &CheckFindings) {
    let listed = |nonterminals: &[Nonterminal]| match nonterminals {
        [] => "none".to_owned(),
        _ => list(nonterminals.iter().map(|&n| grammar.show(n)), "and"),
    };
    let with_example = |recursive: &Recursive| {
        let names = listed(&recursive.members);
        match &recursive.example {
            Some(example) => format!("{names} (as in {})", example.show(grammar)),
            None => names,
        }
    };
    let sizes = [
        count(grammar.productions().len(), "production"),
        count(grammar.nonterminals().len(), "nonterminal"),
        count(grammar.terminals().len(), "terminal"),
    ];
    let mut unproductive = listed(&findings.unproductive);
    if findings.unproductive.contains(&grammar.start()) {
        unproductive += ", so the language is empty";
    }
    document.fields([
        ("size", list(sizes, "and")),
        ("unreachable", listed(&findings.unreachable)),
        ("unproductive", unproductive),
        ("cyclic", with_example(&findings.cyclic)),
        ("left-recursive", with_example(&findings.left_recursive)),
    ]);
}

fn classes_table(grammar: &Grammar, findings: &CheckFindings) -> Table {
    let rows = findings.classes.iter().map(|class| {
        let answer = match class.is_member {
            Some(true) => "yes",
            Some(false) => "no",
            None => "unknown",
        };
        [
            class.method.title().to_owned(),
            answer.to_owned(),
            class.explain(grammar),
        ]
    });
    Table::new(["Class", "In it?", "Why"], rows)
}

fn add_ambiguity(document: &mut Document, result: &Checked) {
    let grammar = &*result.model;
    match &result.findings.ambiguity {
        Ambiguity::Unambiguous(proof) => document.paragraph(format!("Unambiguous: {proof}.")),
        Ambiguity::Unknown(search) => document.paragraph(format!("Ambiguity unknown: {search}.")),
        Ambiguity::Ambiguous(witness) => {
            document.paragraph(format!(
                "Ambiguous: this sentence has two trees: {}",
                grammar.show_all(&witness.sentence)
            ));
            let token = |at: usize| grammar.show(witness.sentence[at]).into_owned();
            trees::add_contrasted(
                document,
                grammar,
                &witness.trees,
                token,
                Extent::Differences,
                &result.limits,
            );
        }
    }
}

fn verdict(findings: &CheckFindings) -> String {
    let ambiguity = match findings.ambiguity {
        Ambiguity::Ambiguous(_) => "The grammar is ambiguous",
        Ambiguity::Unambiguous(_) => "The grammar is unambiguous",
        Ambiguity::Unknown(_) => "Whether the grammar is ambiguous is unknown",
    };
    let mut sentences = vec![format!("{ambiguity}.")];
    for (is_member, verb, conjunction) in [(true, "is", "and"), (false, "is not", "or")] {
        let classes = findings.classes.iter();
        let classes = classes.filter(|class| class.is_member == Some(is_member));
        let titles = list(classes.map(|class| class.method.title()), conjunction);
        if !titles.is_empty() {
            sentences.push(format!("It {verb} {titles}."));
        }
    }
    sentences.join(" ")
}

fn next_command(findings: &CheckFindings, grammar: &str) -> String {
    let strongest_needed = findings
        .classes
        .iter()
        .find(|class| class.is_member == Some(true))
        .map(|class| class.method);
    match strongest_needed {
        _ if findings.has_useless_symbols() => {
            format!("gramtool transform {grammar} --to reduced")
        }
        Some(Method::Ll1) => format!("gramtool table {grammar}"),
        Some(method) => format!(
            "gramtool table {grammar} --method {}\n\
             gramtool transform {grammar} --to ll1",
            value_name(method)
        ),
        None => format!("gramtool table {grammar} --method lalr"),
    }
}
