//! The GRAMMAR that a command takes by position or by `-g`.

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
