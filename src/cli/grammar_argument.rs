//! The GRAMMAR that a command takes by position or by `-g`.

use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgMatches, Command};
use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};

// No doc comment: clap would show it as the help of each command that flattens this.
#[derive(clap::Args)]
pub(super) struct GrammarArgument {
    /// A file, - for standard input, a bundled name, or the rules themselves
    #[arg(required_unless_present = "grammar_flag")]
    grammar: Option<OsString>,
    /// Another way to give GRAMMAR
    #[arg(
        short = 'g',
        long = "grammar",
        value_name = "GRAMMAR",
        conflicts_with = "grammar"
    )]
    grammar_flag: Option<OsString>,
}

impl AsRef<OsStr> for GrammarArgument {
    fn as_ref(&self) -> &OsStr {
        let given = self.grammar.as_deref().or(self.grammar_flag.as_deref());
        given.unwrap_or_default()
    }
}

// The same, for a command that can do without.
#[derive(clap::Args)]
#[group(id = OptionalGrammar::GROUP, multiple = false)]
pub(super) struct OptionalGrammar {
    /// A file, - for standard input, a bundled name, or the rules themselves
    grammar: Option<OsString>,
    /// Another way to give GRAMMAR
    #[arg(short = 'g', long = "grammar", value_name = "GRAMMAR")]
    grammar_flag: Option<OsString>,
}

impl OptionalGrammar {
    /// The name by which other flags require it or conflict with it.
    pub(super) const GROUP: &str = "own_grammar";

    pub(super) fn get(&self) -> Option<&OsStr> {
        self.grammar.as_deref().or(self.grammar_flag.as_deref())
    }
}

/// Two grammars in the order in which they were written, each by position or by `-g`.
pub(super) struct GrammarPair {
    pub first: OsString,
    pub second: OsString,
}

impl clap::Args for GrammarPair {
    fn augment_args(command: Command) -> Command {
        let grammar = |id: &'static str| Arg::new(id).value_parser(clap::value_parser!(OsString));
        command.args([
            grammar("FIRST")
                .help("A file, - for standard input, a bundled name, or the rules themselves"),
            grammar("SECOND").help("The grammar to compare it with"),
            grammar("GRAMMAR")
                .short('g')
                .long("grammar")
                .action(ArgAction::Append)
                .help("Another way to give either grammar"),
        ])
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for GrammarPair {
    fn from_arg_matches(matches: &ArgMatches) -> Result<GrammarPair, clap::Error> {
        let mut by_place = BTreeMap::new();
        for id in ["FIRST", "SECOND", "GRAMMAR"] {
            if let (Some(places), Some(values)) =
                (matches.indices_of(id), matches.get_many::<OsString>(id))
            {
                by_place.extend(places.zip(values.cloned()));
            }
        }
        let given: Vec<OsString> = by_place.into_values().collect();
        let [first, second] = given.try_into().map_err(|_| {
            let message = "two grammars are needed, as in `gramtool compare mine.txt yours.txt`\n";
            clap::Error::raw(ErrorKind::WrongNumberOfValues, message)
        })?;
        Ok(GrammarPair { first, second })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}
