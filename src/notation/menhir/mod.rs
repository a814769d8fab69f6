//! The grammars of ocamlyacc and Menhir (Menhir's reference manual, "Syntax of grammar
//! specifications" and "Advanced features").

mod rules;

use super::draft::{Draft, Start};
use super::scanner::{CommentStyle, Comments, Scanner, unescape};
use super::template::{Templates, Twins};
use super::{ocaml, ocamllex};
use crate::base::diagnostic::Span;
use crate::grammar::{Associativity, WantedParser};
use crate::notation::problem::{CourseToolProblem, Expected, Finding, Placed, ToolProblem};
use rustc_hash::{FxHashMap, FxHashSet};

const IN_NAMES: [char; 1] = ['\''];

/// The shapes of the rules that Menhir's manual lists as its standard library.
const LIBRARY: &str = "
    let endrule(X) == X
    let anonymous(X) == X
    let midrule(X) := X
    let embedded(X) := X
    let option(X) := {} | X
    let ioption(X) == {} | X
    let boption(X) := {} | X
    let loption(X) := {} | X
    let pair(X, Y) == X; Y
    let separated_pair(X, S, Y) == X; S; Y
    let preceded(L, X) == L; X
    let terminated(X, R) == X; R
    let delimited(L, X, R) == L; X; R
    let list(X) := {} | X; list(X)
    let nonempty_list(X) := X | X; nonempty_list(X)
    let separated_list(S, X) == loption(separated_nonempty_list(S, X))
    let separated_nonempty_list(S, X) := X | X; S; separated_nonempty_list(S, X)
    let rev(X) == X
    let flatten(X) == X
    let append(X, Y) == X; Y
";

#[derive(Default)]
struct File {
    templates: Templates,
    tokens: FxHashSet<String>,
    /// The token that each string stands for.
    aliases: FxHashMap<String, String>,
    levels: Vec<Level>,
    starts: Vec<Start>,
    /// The parameters of the rule that is being read.
    parameters: Vec<String>,
    /// Capitalised names that are neither tokens nor parameters, each with its place.
    undeclared: Vec<Word>,
}

struct Level {
    associativity: Associativity,
    members: Vec<Word>,
}

struct Word {
    text: String,
    is_alias: bool,
    span: Span,
}

pub(super) fn read(text: &str, draft: &mut Draft<'_>) {
    let comments = Comments::in_style(CommentStyle::OCaml);
    if let Err(error) = File::default().read(&mut Scanner::new(text, &comments), draft) {
        draft.report(error);
    }
    comments.keep_as_remarks(text, draft);
}

impl File {
    fn read(mut self, scanner: &mut Scanner<'_>, draft: &mut Draft<'_>) -> Result<(), Finding> {
        while !scanner.eat("%%") {
            self.declaration(scanner, draft)?;
        }
        self.rules(scanner, false, draft.limits)?;
        let comments = Comments::default();
        self.rules(&mut Scanner::new(LIBRARY, &comments), true, draft.limits)?;
        self.assume_tokens(draft);
        self.templates.expand(Twins::Kept, draft)?;
        for level in &self.levels {
            let members = level.members.iter();
            let members = members.map(|word| Ok((self.unaliased(word)?, word.span)));
            draft.declare_level(
                level.associativity,
                members.collect::<Result<_, Finding>>()?,
            );
        }
        if let (Some(second), None) = (self.starts.get(1), &draft.options.start) {
            draft.report(ToolProblem::SeveralStarts.at(second.span));
        }
        let generator = &mut draft.declarations.generator;
        generator.keeps_repeats = true;
        generator.error_token = Some("error".to_owned());
        generator.parser = WantedParser::Lr1;
        ocamllex::attach(&self.tokens, draft);
        draft.start = self.starts.into_iter().next();
        Ok(())
    }

    fn declaration(
        &mut self,
        scanner: &mut Scanner<'_>,
        draft: &mut Draft<'_>,
    ) -> Result<(), Finding> {
        let place = scanner.here();
        if scanner.rest().starts_with("%{") {
            let length = ocaml::code_length(scanner.rest(), "%{", "%}");
            scanner.at += length.ok_or_else(|| ToolProblem::UnclosedPrologue.at(place))?;
            return Ok(());
        }
        if scanner.eat(";") {
            return Ok(());
        }
        if !scanner.eat("%") {
            return Err(scanner.unexpected(Expected::Declaration));
        }
        let keyword = scanner.name(&[]).map_or("", |(keyword, _)| keyword);
        let span = scanner.since(place.start as usize);
        let words = arguments(scanner)?;
        match keyword {
            "token" => self.declare_tokens(words, draft),
            "start" => {
                let starts = words.into_iter();
                (self.starts).extend(starts.map(|word| Start::new(word.text, word.span)));
            }
            // These shape only the generated code and its messages.
            "" | "type" | "parameter" | "attribute" | "on_error_reduce" => {}
            _ => {
                let unknown = || CourseToolProblem::UnknownDeclaration(keyword.to_owned()).at(span);
                let associativity = Associativity::from_keyword(&format!("%{keyword}"));
                self.levels.push(Level {
                    associativity: associativity.ok_or_else(unknown)?,
                    members: words,
                });
            }
        }
        Ok(())
    }

    fn declare_tokens(&mut self, words: Vec<Word>, draft: &mut Draft<'_>) {
        let mut token = String::new();
        for word in words {
            if !word.is_alias {
                token = word.text;
                self.tokens.insert(token.clone());
                continue;
            }
            if !word.text.is_empty() {
                (draft.declarations.aliases).push((token.clone(), word.text.clone()));
            }
            self.aliases.insert(word.text, token.clone());
        }
    }

    fn unaliased(&self, word: &Word) -> Result<String, Finding> {
        if !word.is_alias {
            return Ok(word.text.clone());
        }
        let unknown = || CourseToolProblem::UnknownAlias(word.text.clone()).at(word.span);
        self.aliases.get(&word.text).cloned().ok_or_else(unknown)
    }
}

/// The symbols of a declaration, without its types, attributes and punctuation.
fn arguments(scanner: &mut Scanner<'_>) -> Result<Vec<Word>, Finding> {
    const PUNCTUATION: [&str; 6] = [",", "(", ")", "?", "*", "+"];
    let mut words = Vec::new();
    loop {
        skip_attributes(scanner)?;
        if scanner.rest().starts_with("(*") {
            return Ok(words);
        }
        if skip_type(scanner)? || PUNCTUATION.iter().any(|sign| scanner.eat(sign)) {
            continue;
        }
        match word(scanner)? {
            Some(word) => words.push(word),
            None => return Ok(words),
        }
    }
}

fn word(scanner: &mut Scanner<'_>) -> Result<Option<Word>, Finding> {
    let is_alias = scanner.rest().starts_with('"');
    let written = match is_alias {
        true => Some(scanner.delimited('"')?),
        false => scanner.name(&IN_NAMES),
    };
    Ok(written.map(|(text, span)| Word {
        text: unescape(text),
        is_alias,
        span,
    }))
}

fn skip_type(scanner: &mut Scanner<'_>) -> Result<bool, Finding> {
    if !scanner.rest().starts_with('<') {
        return Ok(false);
    }
    let length = ocaml::type_length(scanner.rest());
    scanner.advance_over(length, '<', '>').map(|_| true)
}

fn skip_attributes(scanner: &mut Scanner<'_>) -> Result<(), Finding> {
    while scanner.rest().starts_with("[@") {
        let length = ocaml::code_length(scanner.rest(), "[", "]");
        scanner.advance_over(length, '[', ']')?;
    }
    Ok(())
}
