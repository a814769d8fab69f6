//! The words for a guess, and for what overrules it.

use crate::base::diagnostic::Diagnostic;
use crate::notation::guess::Guess;
use crate::words::phrase::{code, list};

pub(super) fn note(guess: &Guess) -> Diagnostic {
    let message = format!("{} (overrule: {})", reading(guess), overrule(guess));
    Diagnostic::note(kind(guess), message)
}

fn kind(guess: &Guess) -> &'static str {
    use Guess::*;
    match guess {
        Garbled { .. } => "guess-encoding",
        Bullet(_)
        | Comment { .. }
        | MarkerIsTerminal { .. }
        | Remark(_)
        | NoRemark(_)
        | Number(_)
        | Probability(_)
        | SkippedLines { .. }
        | SecondGrammar { .. }
        | OneGrammar { .. }
        | SpacesSkipped => "guess-remark",
        Action(_) => "guess-action",
        Arrow(_) | NoArrow | OtherArrow { .. } | RunTogether { .. } | ArrowIsTerminal(_) => {
            "guess-arrow"
        }
        Terminator(_) | NoTerminator(_) => "guess-terminator",
        Separator(_)
        | NoSeparator(_)
        | LinesSeparate
        | Continuation(_)
        | LeadingBars
        | OpeningBar { .. }
        | BarIsTerminal
        | EscapedBar
        | Commas => "guess-separator",
        Ebnf | SomeEbnf(_) | NoEbnf | OptionNotClass(_) | Range(_) | Optional { .. } => {
            "guess-ebnf"
        }
        Epsilon(_) | NotEpsilon(_) => "guess-epsilon",
        Start { .. } | Root(_) | StartAtMarker { .. } => "guess-start",
        EndMarker | DollarIsTerminal => "guess-end-marker",
        TokenRule(_) => "guess-token-rule",
        GluedDigits { .. }
        | Letter(_)
        | SpacedName(_)
        | Compact { .. }
        | OneSymbol(_)
        | Subscript { .. }
        | AnglesDropped(_)
        | AnglesKept(_)
        | BareKeyword(_)
        | BareNonterminal(_) => "guess-symbols",
    }
}

fn reading(guess: &Guess) -> String {
    use Guess::*;
    match guess {
        Garbled { found, meant } => {
            format!(
                "read {} as {meant}, garbled by a wrong code page",
                code(found)
            )
        }
        Bullet(sign) => format!("skipped the `{sign}` that opens each rule"),
        Comment { marker } => format!("read the words after `{marker}` as a comment"),
        MarkerIsTerminal { marker } => format!("read `{marker}` as a terminal, not a comment"),
        Remark(text) => format!("skipped {} and its like as a remark", code(text)),
        Number(text) => format!("skipped {} and its like as a production number", code(text)),
        Probability(text) => format!("skipped {} and its like as a probability", code(text)),
        Action(text) => format!("read {} and its like as a semantic action", code(text)),
        SkippedLines { lines, first } => match lines.len() {
            1 => format!(
                "skipped {}, {}, as a heading or remark",
                line_numbers(lines),
                code(first)
            ),
            _ => format!(
                "skipped {}, from {} on, as headings or remarks",
                line_numbers(lines),
                code(first)
            ),
        },
        SecondGrammar { line } => {
            format!("skipped all from line {line} on, where the rules start anew")
        }
        OneGrammar { line } => {
            format!("read the rules that start anew on line {line} as more of the same grammar")
        }
        TokenRule(name) => {
            format!("read the rule for {name} and its like as the regex of a terminal")
        }
        Letter(letter) => format!(
            "read the {} in a list of letters as a terminal",
            code(letter)
        ),
        GluedDigits { digits, name } => format!("read `{digits}{name}` as `{digits} {name}`"),
        Optional { word, name } => format!("read {} as an optional {name}", code(word)),
        Root(name) => {
            format!("took {name} as the start symbol, as the first rule leads to few others")
        }
        NoRemark(text) => format!("read {} as symbols, not as a remark", code(text)),
        Arrow(sign) => format!("read {} as the arrow", code(sign)),
        NoArrow => "found no arrow, so read each line's first word as its left side".to_owned(),
        OtherArrow { arrow, line } => {
            format!("read the `{arrow}` on line {line} as an arrow too")
        }
        SpacedName(name) => format!("read {} as one name", code(name)),
        RunTogether { name, arrow } => {
            format!(
                "read {} in mid-line as opening a new rule",
                code(&format!("{name} {arrow}"))
            )
        }
        ArrowIsTerminal(arrow) => format!("read the second `{arrow}` on a line as a terminal"),
        Terminator(mark) => format!("read `{mark}` as the end of a rule"),
        NoTerminator(mark) => format!("read `{mark}` at the end of a rule as a terminal"),
        Separator(sign) if sign == " " => "read spaces as separating alternatives".to_owned(),
        Separator(sign) => format!("read `{sign}` as separating alternatives"),
        NoSeparator(sign) => format!("read `{sign}` as a terminal"),
        LinesSeparate => "read each line below a left side as an alternative".to_owned(),
        Continuation(line) => format!("read {} as part of the line above", code(line)),
        LeadingBars => "read the `|` before a first alternative as layout, not as ε".to_owned(),
        OpeningBar { name } => {
            format!("read the `|` that opens the rule for {name} as following an ε")
        }
        BarIsTerminal => {
            "read a `|` that has no alternative on either side as a terminal".to_owned()
        }
        EscapedBar => "read `\\|` as the terminal `|`".to_owned(),
        Commas => "read bare commas as separating symbols, as in ISO EBNF".to_owned(),
        Compact { word, parts } => format!("read {} as {}", code(word), code(parts)),
        OneSymbol(word) => format!("read {} as one symbol", code(word)),
        Subscript { word, name } => format!("read {} as an occurrence of {name}", code(word)),
        Ebnf => "read bare brackets and * + ? as EBNF".to_owned(),
        SomeEbnf(marks) => {
            format!(
                "read {} as EBNF where that fits",
                list(marks.iter().map(|mark| code(mark)), "and")
            )
        }
        NoEbnf => "read brackets and * + ? as terminals".to_owned(),
        OptionNotClass(text) => {
            format!("read {} as an option, not a character class", code(text))
        }
        Range(text) => format!("read {} as a range of characters", code(text)),
        Epsilon(sign) => format!("read {} as ε", code(sign)),
        NotEpsilon(sign) => format!("read {} as a terminal, not as ε", code(sign)),
        AnglesDropped(name) => {
            format!("read {} as the symbol {name}", code(&format!("<{name}>")))
        }
        AnglesKept(name) => format!(
            "read the brackets of {} as terminals",
            code(&format!("<{name}>"))
        ),
        BareKeyword(name) => format!("read the bare {} as a terminal", code(name)),
        BareNonterminal(name) => format!("read the bare {} as <{name}>", code(name)),
        Start { name, line } => format!("took {name} on line {line} as the start symbol"),
        StartAtMarker { name, marker } => {
            format!("took {name} as the start symbol, as its rule ends in {marker}")
        }
        EndMarker => "read the `$` that ends the start rule as the end marker".to_owned(),
        DollarIsTerminal => "read `$` as a terminal, so the end marker is `$end`".to_owned(),
        SpacesSkipped => {
            "skipped the spaces in right sides, which JFLAP takes for terminals".to_owned()
        }
    }
}

fn overrule(guess: &Guess) -> String {
    use Guess::*;
    let literal = |text: &str| format!("--literal {}", argument(text));
    match guess {
        Garbled { found, .. } => literal(found),
        Comment { marker } => literal(marker),
        RunTogether { arrow, .. } => literal(arrow),
        Subscript { word, .. } | Optional { word, .. } => literal(word),
        BareNonterminal(name) => literal(name),
        Range(text) => literal(text.trim_matches(char::is_alphanumeric).trim()),
        Commas => literal(","),
        NoRemark(_) => "set it off by two spaces".to_owned(),
        GluedDigits { digits, name } => literal(&format!("{digits}{name}")),
        TokenRule(_) => literal("/"),
        SecondGrammar { .. } => "make the heading above them a comment".to_owned(),
        OneGrammar { .. } => "put a heading above them".to_owned(),
        Letter(_) => "give the nonterminal a longer name".to_owned(),
        EndMarker => literal("$"),
        EscapedBar => literal("\\"),
        AnglesDropped(_) => literal("<"),
        Bullet(_) | Remark(_) | Number(_) | Probability(_) | Action(_) | SkippedLines { .. } => {
            "--remarks none".to_owned()
        }
        Arrow(_) | NoArrow | OtherArrow { .. } => "--arrow SIGN".to_owned(),
        Terminator(_) => "--terminator none".to_owned(),
        NoTerminator(mark) => format!("--terminator '{mark}'"),
        Separator(_) | LinesSeparate | LeadingBars => "--separator '|'".to_owned(),
        NoSeparator(sign) => format!("--separator {}", argument(sign)),
        Continuation(_) => "--separator line".to_owned(),
        OpeningBar { .. } => "--separator leading".to_owned(),
        Compact { .. } | Ebnf | SomeEbnf(_) => "--notation bnf".to_owned(),
        OneSymbol(_) => "--notation compact".to_owned(),
        NoEbnf => "--notation ebnf".to_owned(),
        Epsilon(_) => "--epsilon none".to_owned(),
        NotEpsilon(sign) => format!("--epsilon {}", argument(sign)),
        DollarIsTerminal => "--epsilon '$'".to_owned(),
        Start { .. } | Root(_) | StartAtMarker { .. } => "--start SYMBOL".to_owned(),
        // The other reading of these is a matter of one place, so the mend is in the file.
        MarkerIsTerminal { .. } => "put the comment on its own line".to_owned(),
        SpacedName(_) => "make the line a comment with #".to_owned(),
        ArrowIsTerminal(_) => "start each rule on a new line".to_owned(),
        BarIsTerminal => "write ε".to_owned(),
        OptionNotClass(_) => "list the characters with |".to_owned(),
        AnglesKept(_) => "delete them".to_owned(),
        BareKeyword(name) => format!("write <{name}>"),
        SpacesSkipped => "use another character".to_owned(),
    }
}

/// `text` as a shell needs it.
fn argument(text: &str) -> String {
    if text.chars().all(char::is_alphanumeric) {
        text.to_owned()
    } else if text.contains('\'') {
        format!("\"{text}\"")
    } else {
        format!("'{text}'")
    }
}

/// `line 3`, `lines 1-4 and 9`.
fn line_numbers(lines: &[usize]) -> String {
    let runs = lines.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    });
    let noun = if lines.len() == 1 { "line" } else { "lines" };
    format!("{noun} {}", list(runs, "and"))
}
