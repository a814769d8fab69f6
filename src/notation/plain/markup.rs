//! Takes the Markdown, HTML or LaTeX off rules that were pasted from a document.

use super::text::Text;
use super::{declaration, head};

const LATEX_ARROWS: [&str; 6] = [
    "to",
    "rightarrow",
    "longrightarrow",
    "Rightarrow",
    "Coloneqq",
    "mapsto",
];

pub(super) fn unwrap(text: Text) -> Text {
    let rule_lines = || {
        text.clean
            .lines()
            .map(str::trim)
            .filter(|line| !line.starts_with(['#', '/']) && !declaration::is_declaration(line))
    };
    let is_latex = text.clean.contains(['\\', '_']) && rule_lines().any(is_latex_line);
    let has_entities = text.clean.contains('&')
        && rule_lines().any(|line| {
            ["&rarr;", "&#8594;", "-&gt;", "&gt; ::="]
                .iter()
                .any(|sign| line.contains(sign))
        });
    let has_code = text.clean.contains('`')
        && rule_lines().any(|line| {
            line.trim_start_matches(is_label_character).starts_with('`') && !line.starts_with("```")
        });
    let has_emphasis = text.clean.contains('*') && rule_lines().any(is_emphasised_rule);
    let text = keep_fenced(text);
    if is_latex {
        return text.rewrite(latex());
    }
    if !(has_entities || has_code || has_emphasis || text.clean.contains("<br")) {
        return text;
    }
    text.rewrite(|clean, at| {
        let rest = &clean[at..];
        let replace = |(from, to): &(&str, &str)| {
            rest.starts_with(from)
                .then(|| (from.len(), (*to).to_owned()))
        };
        let line_breaks = [("<br>\n", "\n"), ("<br/>", "\n"), ("<br />", "\n")];
        let entities = [
            ("&rarr;", "→"),
            ("&#8594;", "→"),
            ("&epsilon;", "ε"),
            ("&lambda;", "λ"),
            ("&lt;", "<"),
            ("&gt;", ">"),
            ("&amp;", "&"),
            ("&nbsp;", " "),
            ("&#124;", "|"),
            ("&quot;", "\""),
        ];
        let escapes = [("`", ""), ("\\|", "|"), ("\\*", "*")];
        line_breaks
            .iter()
            .find_map(replace)
            .or_else(|| entities.iter().filter(|_| has_entities).find_map(replace))
            .or_else(|| {
                escapes
                    .iter()
                    .filter(|_| has_code || has_emphasis)
                    .find_map(replace)
            })
            .or_else(|| {
                emphasis_mark(clean, at)
                    .filter(|_| has_emphasis)
                    .map(|length| (length, String::new()))
            })
    })
}

fn is_label_character(c: char) -> bool {
    c.is_ascii_digit() || matches!(c, '-' | '*' | '.' | ')' | ' ' | '>')
}

/// `**E** -> T`, or `**E -> T**`.
fn is_emphasised_rule(line: &str) -> bool {
    let line = line
        .strip_prefix("- ")
        .or_else(|| line.strip_prefix("* "))
        .unwrap_or(line);
    let inner = line.trim_start_matches('*');
    inner.len() < line.len()
        && inner.starts_with(char::is_alphanumeric)
        && inner.contains('*')
        && head::starts_rule(&inner.replace('*', ""))
}

/// Stars with a space on exactly one side; a terminal `*` has one on both.
fn emphasis_mark(clean: &str, at: usize) -> Option<usize> {
    let length = clean[at..]
        .bytes()
        .take(3)
        .take_while(|&byte| byte == b'*')
        .count();
    let is_gap = |c: Option<char>| c.is_none_or(char::is_whitespace);
    let (before, after) = (
        is_gap(clean[..at].chars().next_back()),
        is_gap(clean[at + length..].chars().next()),
    );
    (length > 0 && (before != after || length == 2 && !before)).then_some(length)
}

/// In a Markdown file whose rules all stand in code fences, the rest is prose.
fn keep_fenced(mut text: Text) -> Text {
    if !text.clean.contains("```") && !text.clean.contains("~~~") {
        return text;
    }
    let (mut fences, mut prose) = (Vec::new(), Vec::new());
    for line in text.lines() {
        if ["```", "~~~"]
            .iter()
            .any(|fence| text.clean[line.clone()].starts_with(fence))
        {
            fences.push(line);
        } else if fences.len() % 2 == 0 {
            prose.push(line);
        }
    }
    if fences.len() < 2
        || prose
            .iter()
            .any(|line| head::starts_rule(&text.clean[line.clone()]))
    {
        prose.clear();
    }
    fences
        .into_iter()
        .chain(prose)
        .for_each(|line| text.blank_out(line));
    text
}

/// A line is LaTeX if it opens an environment, is a row of one, or has a command for its arrow or
/// bar.
fn is_latex_line(line: &str) -> bool {
    let has_arrow = line
        .split('\\')
        .skip(1)
        .any(|after| LATEX_ARROWS.contains(&command_name(after)));
    let is_typed_rule = head::starts_rule(line);
    let has_bar_command = line
        .split('\\')
        .skip(1)
        .any(|after| command_name(after) == "mid");
    let ends_row = is_typed_rule && line.ends_with(" \\\\") && !line.ends_with("| \\\\");
    let has_subscript =
        head::after_name(line).is_some_and(|rest| rest.starts_with('{')) && line.contains("_{");
    let is_aligned = line.contains("&::=") || line.contains("& ::=");
    line.starts_with("\\begin{")
        || has_arrow && !is_typed_rule
        || has_bar_command
        || ends_row
        || is_aligned
        || has_subscript
}

fn command_name(after_backslash: &str) -> &str {
    &after_backslash[..after_backslash
        .bytes()
        .take_while(u8::is_ascii_alphabetic)
        .count()]
}

fn latex() -> impl FnMut(&str, usize) -> Option<(usize, String)> {
    // What each open brace leaves behind when it closes.
    let mut closers: Vec<&str> = Vec::new();
    move |clean, at| {
        let rest = &clean[at..];
        let with = |length: usize, replacement: &str| Some((length, replacement.to_owned()));
        let line = || &rest[..rest.find('\n').unwrap_or(rest.len())];
        if let Some(prime) = ["^\\prime", "^{\\prime}", "^{'}"]
            .iter()
            .find(|prime| rest.starts_with(**prime))
        {
            return with(prime.len(), "'");
        }
        match rest.as_bytes()[0] {
            b'$' => return with(1, ""),
            b'`' if clean[..at].ends_with(' ') => return with(1, "'"),
            b'&' | b'~' => return with(1, " "),
            b'%' if !declaration::is_declaration(line()) => return with(line().len(), ""),
            b'_' if rest[1..]
                .trim_start_matches('{')
                .starts_with(|c: char| c.is_ascii_digit()) =>
            {
                return with(1, "");
            }
            b'{' => {
                closers.push("");
                return with(1, "");
            }
            b'}' => return with(1, closers.pop().unwrap_or("")),
            b'\\' => {}
            _ => return None,
        }
        let name = command_name(&rest[1..]);
        let length = 1 + name.len();
        match name {
            "" => match rest[1..].chars().next()? {
                '\\' => with(2, "\n"),
                ',' | ';' | ':' | ' ' => with(2, " "),
                '[' | ']' | '(' | ')' | '!' => with(2, ""),
                c => with(1 + c.len_utf8(), c.encode_utf8(&mut [0; 4])),
            },
            "begin" | "end" | "label" | "hspace" | "documentclass" | "usepackage" => {
                let first = line().find('}')? + 1;
                let columns = if rest[first..].starts_with('{') {
                    line()[first..].find('}')? + 1
                } else {
                    0
                };
                with(first + columns, "")
            }
            _ if LATEX_ARROWS.contains(&name) => with(length, " -> "),
            _ if rest[length..].starts_with('{')
                && (name.starts_with("text")
                    || name.starts_with("math")
                    || matches!(name, "emph" | "mbox" | "underline"))
                && name != "textbar" =>
            {
                // Italics mark a nonterminal, whose prime may stand after the brace.
                let gap = if name.ends_with("it") || name == "emph" {
                    ""
                } else {
                    " "
                };
                closers.push(gap);
                with(length + 1, gap)
            }
            "mid" | "vert" | "textbar" | "alt" => with(length, " | "),
            "epsilon" | "varepsilon" => with(length, "ε"),
            "lambda" => with(length, "λ"),
            "prime" => with(length, "'"),
            "langle" | "textless" => {
                with(length + usize::from(rest[length..].starts_with(' ')), "<")
            }
            "rangle" | "textgreater" => with(length, ">"),
            "ast" | "star" => with(length, "*"),
            "times" => with(length, "×"),
            "cdot" => with(length, "·"),
            "lbrace" => with(length, "{"),
            "rbrace" => with(length, "}"),
            "item" => with(length, "\n"),
            "quad" | "qquad" | "left" | "right" | "big" | "nonumber" | "noindent" | "bf" | "it"
            | "tt" | "rm" => with(length, " "),
            _ => None,
        }
    }
}
