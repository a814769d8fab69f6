//! `first-follow`.

use super::grammar_argument::GrammarArgument;
use super::session::{Answer, Failure, Session};
use crate::analysis::{SetId, Sets};
use crate::base::diagnostic::Diagnostic;
use crate::base::limits::Limit;
use crate::base::observer::Recording;
use crate::base::text::closest;
use crate::exercise::Vocabulary;
use crate::grammar::{Grammar, Nonterminal, Symbol};
use crate::view::Document;
use crate::view::pages::merge;
use crate::view::pages::sets::{self as page, Question};
use crate::words::{code, list};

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
    /// Explain FIRST(A), FOLLOW(A), nullable(A), or FIRST of a string: FIRST(A B)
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
        if let Some(question) = &question {
            page::add_why(&mut document, grammar, sets, question);
        }
        document
    };
    let json = || {
        let mut json = page::json(grammar, sets);
        if arguments.steps {
            merge(&mut json, page::steps_json(grammar, sets, &recording));
        }
        if let Some(question) = &question {
            merge(&mut json, page::why_json(grammar, sets, question));
        }
        json
    };
    session.emit(document, json)?;
    Ok(Answer::Yes)
}

fn question(grammar: &Grammar, text: &str) -> Result<Question, Diagnostic> {
    let malformed = || {
        Diagnostic::error("TODO", format!("--why does not understand {}", code(text)))
            .hint("write FIRST(A), FIRST(A B), FOLLOW(A) or nullable(A), in quotes")
    };
    let text = crate::notation::without_lookalikes(text);
    let (kind, name) = text
        .trim()
        .strip_suffix(')')
        .and_then(|rest| rest.split_once('('))
        .ok_or_else(malformed)?;
    let name = name.trim();
    match kind.trim().to_lowercase().as_str() {
        "first" => match nonterminal(grammar, name) {
            Ok(nonterminal) => Ok(Question::Set(SetId::First(nonterminal))),
            Err(_) => Ok(Question::FirstOf(string(grammar, name)?)),
        },
        "follow" => Ok(Question::Set(SetId::Follow(nonterminal(grammar, name)?))),
        "nullable" => Ok(Question::Nullable(nonterminal(grammar, name)?)),
        _ => Err(malformed()),
    }
}

fn nonterminal(grammar: &Grammar, name: &str) -> Result<Nonterminal, Diagnostic> {
    let found = grammar.find_nonterminal(name).or_else(|| {
        let bare = name.strip_prefix('<')?.strip_suffix('>')?;
        grammar.find_nonterminal(bare)
    });
    let names = grammar.nonterminals().map(|n| grammar.name(n));
    found.ok_or_else(|| unknown(name, "nonterminal", names.collect()))
}

/// Symbols with spaces between them or, as in `AB`, without.
fn string(grammar: &Grammar, text: &str) -> Result<Vec<Symbol>, Diagnostic> {
    let vocabulary = Vocabulary::new(grammar);
    vocabulary.symbols(text).map_err(|_| {
        let mut words = text.split_whitespace();
        let word = words.find(|word| vocabulary.symbols(word).is_err());
        let nonterminals = grammar.nonterminals().map(|n| grammar.name(n));
        let names = nonterminals.chain(grammar.terminals().map(|t| grammar.name(t)));
        unknown(word.unwrap_or(text), "symbol", names.collect())
    })
}

fn unknown(name: &str, kind: &str, known: Vec<&str>) -> Diagnostic {
    let hint = match closest(name, known.iter().copied()) {
        Some(meant) => format!("did you mean {}?", code(meant)),
        None => format!("the {kind}s are {}", list(known, "and")),
    };
    Diagnostic::error(
        "TODO",
        format!("{} is not a {kind} of this grammar", code(name)),
    )
    .hint(hint)
}
