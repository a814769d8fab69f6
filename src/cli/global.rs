//! The flags that all commands share.

use crate::base::limits::Limit;
use crate::grammar::Augment;
use crate::notation::{Encoding, Notation, Terminals};
use crate::view::Format;
use clap::builder::NonEmptyStringValueParser;
use clap::{Args, ColorChoice};
use std::path::PathBuf;

#[derive(Args, Default)]
pub(super) struct Global {
    /// The output format [default: text]
    #[arg(long, global = true, help_heading = "Output")]
    pub format: Option<Format>,
    /// When to use colour [default: auto]
    #[arg(long, global = true, value_name = "WHEN", help_heading = "Output")]
    pub color: Option<ColorChoice>,
    /// Draw with ASCII characters only
    #[arg(long, global = true, help_heading = "Output")]
    pub ascii: bool,
    /// The width of text [default: the terminal's, or 80]
    #[arg(long, global = true, value_name = "COLUMNS", help_heading = "Output")]
    #[arg(value_parser = clap::value_parser!(u16).range(20..))]
    pub width: Option<u16>,
    /// Write LaTeX without a preamble, to include in a document
    #[arg(long, global = true, help_heading = "Output")]
    pub fragment: bool,
    /// Change a limit; `gramtool limits` lists them
    #[arg(long, global = true, value_name = "NAME=N", help_heading = "Output")]
    #[arg(value_parser = parse_limit)]
    pub limit: Vec<(Limit, usize)>,

    /// The number of the first production: 0 or 1 [default: 1]
    #[arg(long, global = true, value_name = "N", help_heading = BOOK)]
    #[arg(value_parser = clap::value_parser!(u8).range(0..=1))]
    pub number_from: Option<u8>,
    /// When the LR methods add S' -> S [default: auto]
    #[arg(long, global = true, value_name = "WHEN", help_heading = BOOK)]
    pub augment: Option<Augment>,

    /// The start symbol [default: the first left side]
    #[arg(long, global = true, value_name = "SYMBOL", help_heading = READING)]
    pub start: Option<String>,
    /// compact, bnf, ebnf, grammophone, yacc, antlr, cup, menhir, lark, jflap, abnf, w3c, iso,
    /// go, python or annex
    #[arg(long, global = true, value_name = "NAME", help_heading = READING)]
    #[arg(hide_possible_values = true)]
    pub notation: Option<Notation>,
    /// How the file writes ε, or `none`
    #[arg(long, global = true, value_name = "SYMBOL", help_heading = READING)]
    pub epsilon: Option<String>,
    /// The character that ends each rule, or `none`
    #[arg(long, global = true, value_name = "MARK", help_heading = READING)]
    #[arg(value_parser = [";", ".", ",", "none"], hide_possible_values = true)]
    pub terminator: Option<String>,
    /// What stands between a rule's two sides, or `none`
    #[arg(long, global = true, value_name = "SIGN", help_heading = READING)]
    #[arg(allow_hyphen_values = true, value_parser = NonEmptyStringValueParser::new())]
    pub arrow: Option<String>,
    /// What separates alternatives: a sign, `line`, `leading`, `space` or `none`
    #[arg(long, global = true, value_name = "SIGN", help_heading = READING)]
    #[arg(value_parser = NonEmptyStringValueParser::new())]
    pub separator: Option<String>,
    /// Text that is a terminal wherever it stands; may be repeated
    #[arg(long, global = true, value_name = "TEXT", help_heading = READING)]
    #[arg(allow_hyphen_values = true, value_parser = NonEmptyStringValueParser::new())]
    pub literal: Vec<String>,
    /// Whether prose and symbol lists are skipped: auto or none
    #[arg(long, global = true, value_name = "WHEN", help_heading = READING)]
    #[arg(value_parser = ["auto", "none"], hide_possible_values = true)]
    pub remarks: Option<String>,
    /// In a standard's notation: characters, or tokens with white space between them
    #[arg(long, global = true, value_name = "KIND", help_heading = READING)]
    #[arg(hide_possible_values = true)]
    pub terminals: Option<Terminals>,
    /// The flex file or ANTLR lexer that gives the tokens, or `none`
    #[arg(long, global = true, value_name = "FILE", help_heading = READING)]
    pub lexer: Option<PathBuf>,
    /// The encoding of files, such as gbk or windows-1252
    #[arg(long, global = true, value_name = "NAME", help_heading = READING)]
    #[arg(value_parser = parse_encoding)]
    pub encoding: Option<&'static Encoding>,
}

const BOOK: &str = "Following your textbook";
const READING: &str = "Overruling what is detected in a grammar";

fn parse_encoding(name: &str) -> Result<&'static Encoding, &'static str> {
    let name = name.to_lowercase();
    let labels = [
        name.clone(),
        name.replace('_', "-"),
        name.replace(['-', '_'], ""),
        name.replace("-sig", "").replace("16-", "16"),
    ];
    labels
        .iter()
        .find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()))
        .ok_or("try utf-8, utf-16le, gbk or windows-1252")
}

fn parse_limit(text: &str) -> Result<(Limit, usize), String> {
    let (name, value) = text.split_once('=').ok_or("write it as NAME=N")?;
    let names = || crate::base::text::join(Limit::ALL.iter().map(|limit| limit.name()), ", ");
    let limit = Limit::ALL
        .iter()
        .find(|limit| limit.name().eq_ignore_ascii_case(&name.replace('_', "-")))
        .ok_or_else(|| format!("the limits are {}", names()))?;
    // Offsets and indices are 32 bits wide.
    let value: std::num::NonZeroU32 = value
        .replace('_', "")
        .parse()
        .map_err(|_| "N is a whole number from 1 to 4294967295")?;
    Ok((*limit, value.get() as usize))
}
