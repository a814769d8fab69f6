//! `first-follow`.

use super::grammar_argument::GrammarArgument;
use super::session::{Answer, Failure, Session};
use crate::analysis::{SetId, Sets};
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::limits::Limit;
use crate::observer::Recording;
use crate::view::Document;
use crate::view::pages::merge;
use crate::view::pages::sets::{self as page, Question};
use crate::words::{closest, code, list};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  gramtool first-follow grammar.txt
  gramtool first-follow expr-ll1 --steps
  gramtool first-follow expr-ll1 --why \"FOLLOW(T)\"")]
pub(super) struct FirstFollow {
    #[command(flatten)]
    grammar: GrammarArgument,
    /// Show what each round adds, and by which production
    #[arg(long)]
    steps: bool,
    /// Explain each member of FIRST(A) or FOLLOW(A), or explain nullable(A)
    #[arg(long, value_name = "SET")]
    why: Option<String>,
}

pub(super) fn run(arguments: &FirstFollow, session: &mut Session<'_>) -> Result<Answer, Failure> {
    let grammar = &session.load_grammar(&arguments.grammar)?;
    let question = arguments
        .why
        .as_deref()
        .map(|text| question(grammar, text))
        .transpose()?;
    let mut recording = Recording::new(if arguments.steps {
        session.limits.get(Limit::TraceSteps)
    } else {
        0
    });
    let sets = &Sets::observed(grammar, &mut recording);
    let members: usize = grammar
        .nonterminals()
        .map(|n| sets.first(n).len() + sets.follow(n).len())
        .sum();
    session.limits.check(Limit::TableCells, members)?;
    let document = || {
        let mut document = Document::default();
        if arguments.steps {
            page::add_steps(&mut document, grammar, sets, &recording);
        }
        if arguments.steps || question.is_none() {
            document.table(page::table(grammar, sets));
        }
        question
            .into_iter()
            .for_each(|question| page::add_why(&mut document, grammar, sets, question));
        document
    };
    let json = || {
        let mut json = page::json(grammar, sets);
        if arguments.steps {
            merge(&mut json, page::steps_json(grammar, sets, &recording));
        }
        if let Some(question) = question {
            json["why"] = page::why_json(grammar, sets, question);
        }
        json
    };
    session.emit(document, json)?;
    Ok(Answer::Yes)
}

fn question(grammar: &Grammar, text: &str) -> Result<Question, Diagnostic> {
    let malformed = || {
        Diagnostic::error(format!("--why does not understand {}", code(text)))
            .hint("write FIRST(A), FOLLOW(A) or nullable(A), in quotes")
    };
    let text = crate::notation::without_lookalikes(text);
    let (kind, name) = text
        .trim()
        .strip_suffix(')')
        .and_then(|rest| rest.split_once('('))
        .ok_or_else(malformed)?;
    let name = name.trim();
    let nonterminal = grammar
        .find_nonterminal(name)
        .or_else(|| grammar.find_nonterminal(name.trim_matches(['<', '>'])))
        .ok_or_else(|| {
            let names = || grammar.nonterminals().map(|n| grammar.name(n));
            let hint = closest(name, names()).map_or_else(
                || format!("the nonterminals are {}", list(names(), "and")),
                |meant| format!("did you mean {}?", code(meant)),
            );
            Diagnostic::error(format!(
                "{} is not a nonterminal of this grammar",
                code(name)
            ))
            .hint(hint)
        })?;
    match kind.trim().to_lowercase().as_str() {
        "first" => Ok(Question::Set(SetId::First(nonterminal))),
        "follow" => Ok(Question::Set(SetId::Follow(nonterminal))),
        "nullable" => Ok(Question::Nullable(nonterminal)),
        _ => Err(malformed()),
    }
}
