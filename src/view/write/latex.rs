//! LaTeX that pdflatex compiles: longtable for tables and forest for trees.

use super::graph_layout::{self, Point};
use super::{Style, columns, printable};
use crate::base::text::join;
use crate::view::{Block, Document, Graph, Table, Tree};

const PACKAGES: &str = r"\usepackage[T1]{fontenc}
\usepackage{lmodern,amssymb,array,longtable,adjustbox,forest}";
/// Characters of the table font that fit on a line.
const LINE: usize = 100;

pub(super) fn write(document: &Document, style: Style) -> String {
    let body = join(document.blocks.iter().map(block), "\n\n");
    if style.is_fragment {
        return format!(
            "% The preamble needs:\n% {}\n{body}\n",
            PACKAGES.replace('\n', "\n% ")
        );
    }
    let page = r"\usepackage[margin=2cm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}";
    format!(
        "\\documentclass{{article}}\n{PACKAGES}\n{page}\n\\begin{{document}}\n\\raggedright\n\n{body}\n\n\\end{{document}}\n"
    )
}

fn block(block: &Block) -> String {
    let environment = |name: &str, items: Vec<String>| match items.is_empty() {
        true => String::new(),
        false => {
            format!(
                "\\begin{{{name}}}\\setlength{{\\itemsep}}{{0pt}}\n{}\n\\end{{{name}}}",
                items.join("\n")
            )
        }
    };
    match block {
        Block::Heading(text) => format!("\\subsection*{{{}}}", escape(text)),
        Block::Paragraph(text) => prose(text),
        Block::List(items) => environment(
            "itemize",
            items
                .iter()
                .map(|item| format!("\\item {}", prose(item)))
                .collect(),
        ),
        Block::Fields(fields) => environment(
            "description",
            fields
                .iter()
                .map(|(label, value)| format!("\\item[{{{}}}] {}", escape(label), prose(value)))
                .collect(),
        ),
        Block::Verbatim(text) => {
            let lines = text
                .lines()
                .map(|line| format!("\\mbox{{}}{}\\par", escape(line).replace(' ', "\\ ")));
            format!(
                "{{\\ttfamily\\setlength{{\\parskip}}{{0pt}}\n{}}}",
                join(lines, "\n")
            )
        }
        Block::Table(whole) => join(columns::split(whole.clone(), LINE).iter().map(table), "\n"),
        Block::Trees(trees) => join(trees.iter().map(|tree| fitted(&forest(tree))), "\\qquad\n"),
        Block::Graph(graph) => tikz(graph)
            .map(|picture| fitted(&picture))
            .unwrap_or_default(),
    }
}

fn fitted(picture: &str) -> String {
    format!(
        "\\begin{{adjustbox}}{{max width=\\linewidth,max totalheight=.9\\textheight}}\n{picture}\n\\end{{adjustbox}}"
    )
}

fn table(table: &Table) -> String {
    let widths = columns::fitted_widths(table, LINE);
    let columns = join(
        widths.iter().map(|&width| {
            format!(
                ">{{\\raggedright\\arraybackslash}}p{{{:.1}em}}|",
                width as f64 * 0.51 + 0.3
            )
        }),
        "",
    );
    let line = |row: &Vec<String>| {
        format!(
            "{} \\\\ \\hline",
            join(row.iter().map(|cell| escape(cell)), " & ")
        )
    };
    let rows = join(table.rows.iter().map(line), "\n");
    format!(
        "{{\\small\\ttfamily\\setlength{{\\tabcolsep}}{{4pt}}\n\\begin{{longtable}}[l]{{|{columns}}}\n\\hline\n{}\\hline\n\\endhead\n{rows}\n\\end{{longtable}}}}",
        line(&table.header)
    )
}

fn forest(tree: &Tree) -> String {
    let mut text = String::from(
        "\\begin{forest}\nfor tree={font=\\ttfamily, parent anchor=south, child anchor=north}",
    );
    for (index, node) in tree.nodes.iter().enumerate() {
        let closed = node.depth + 1 - tree.nodes.get(index + 1).map_or(0, |next| next.depth);
        text += &format!(
            "\n{}[{{{}}}{}",
            " ".repeat(node.depth.min(40)),
            escape(&node.label),
            "]".repeat(closed)
        );
    }
    text + "\n\\end{forest}"
}

fn tikz(graph: &Graph) -> Option<String> {
    let placed = graph_layout::place(graph)?;
    // TeX cannot measure more than about 16,000 points.
    let scale = (4000.0 / placed.size.0.max(placed.size.1)).min(0.6);
    let at = |point: Point| format!("({:.1}pt,{:.1}pt)", point.0 * scale, -point.1 * scale);
    let mut lines = vec![format!(
        "\\begin{{tikzpicture}}[>=latex, font=\\ttfamily, every node/.style={{inner sep=1pt, scale={:.3}}}]",
        scale * 1.55
    )];
    for (node, &(corner, size)) in graph.nodes.iter().zip(&placed.boxes) {
        let style = if node.is_marked {
            "red, very thick"
        } else {
            ""
        };
        lines.push(format!(
            "\\draw[{style}] {} rectangle {};",
            at(corner),
            at((corner.0 + size.0, corner.1 + size.1))
        ));
        for (line, index) in std::iter::once(&node.title).chain(&node.lines).zip(0u32..) {
            let place = (
                corner.0 + graph_layout::PADDING,
                corner.1 + graph_layout::PADDING + (f64::from(index) + 0.5) * graph_layout::LINE,
            );
            lines.push(format!(
                "\\node[anchor=west] at {} {{{}}};",
                at(place),
                escape(line).replace(' ', "~")
            ));
        }
    }
    for ((_, _, label), (points, place)) in graph.edges.iter().zip(&placed.arrows) {
        lines.push(format!(
            "\\draw[->] {};",
            join(points.iter().map(|&point| at(point)), " -- ")
        ));
        lines.push(format!(
            "\\node[fill=white] at {} {{{}}};",
            at(*place),
            escape(label)
        ));
    }
    Some(lines.join("\n") + "\n\\end{tikzpicture}")
}

/// Sets `code` in the typewriter font, and flags too: in the text font two hyphens join into a
/// dash.
fn prose(mut text: &str) -> String {
    let mut set = String::new();
    while let Some((before, code, after)) = split_at_code(text) {
        set += &format!("{}\\texttt{{{}}}", escape(before), escape(code));
        text = after;
    }
    set + &escape(text)
}

/// A backtick may also be a grammar's symbol, but then it stands alone or in quotes.
fn split_at_code(text: &str) -> Option<(&str, &str, &str)> {
    text.match_indices(['`', '-']).find_map(|(at, _)| {
        let (before, rest) = text.split_at(at);
        if rest.starts_with("--") {
            let (flag, after) = rest.split_at(rest.find(char::is_whitespace).unwrap_or(rest.len()));
            return Some((before, flag, after));
        }
        let starts_word = before.is_empty() || before.ends_with([' ', '\n', '(']);
        let inside = rest
            .strip_prefix('`')
            .filter(|inside| starts_word && !inside.starts_with(' '))?;
        let (end, _) = inside.match_indices('`').find(|&(end, _)| {
            end > 0 && !inside[end + 1..].starts_with(|c: char| c == '`' || c.is_alphanumeric())
        })?;
        Some((before, &inside[..end], &inside[end + 1..]))
    })
}

fn escape(text: &str) -> String {
    let text = printable(text).replace(" -> ", " → ");
    let mut escaped = String::new();
    for c in text.chars() {
        match c {
            '\n' => escaped.push_str("\\newline{}"),
            '\\' => escaped.push_str("\\textbackslash{}"),
            '^' => escaped.push_str("\\textasciicircum{}"),
            '~' => escaped.push_str("\\textasciitilde{}"),
            '\'' => escaped.push_str("\\textquotesingle{}"),
            '`' => escaped.push_str("\\textasciigrave{}"),
            '{' | '}' | '$' | '&' | '#' | '%' | '_' => escaped.extend(['\\', c]),
            // These would be taken for an optional argument, or form a ligature when doubled.
            '[' | ']' | '*' => escaped.extend(['{', c, '}']),
            '<' | '>' | '-' | ',' if escaped.ends_with(c) => escaped.extend(['{', '}', c]),
            _ if c.is_ascii() || ('À'..='ž').contains(&c) && !"×÷ĦħĸĿŀŉŦŧ".contains(c) => {
                escaped.push(c)
            }
            _ => escaped.push_str(&math(c).map_or_else(
                || format!("\\textlangle{{}}U+{:04X}\\textrangle{{}}", c as u32),
                |command| format!("$\\{command}$"),
            )),
        }
    }
    escaped
}

fn math(c: char) -> Option<&'static str> {
    const GREEK: [&str; 25] = [
        "alpha",
        "beta",
        "gamma",
        "delta",
        "varepsilon",
        "zeta",
        "eta",
        "theta",
        "iota",
        "kappa",
        "lambda",
        "mu",
        "nu",
        "xi",
        "mathit{o}",
        "pi",
        "rho",
        "varsigma",
        "sigma",
        "tau",
        "upsilon",
        "varphi",
        "chi",
        "psi",
        "omega",
    ];
    const SIGNS: [(char, &str); 22] = [
        ('→', "rightarrow"),
        ('⇒', "Rightarrow"),
        ('•', "bullet"),
        ('…', "ldots"),
        ('∞', "infty"),
        ('⋖', "lessdot"),
        ('≐', "doteq"),
        ('⋗', "gtrdot"),
        ('×', "times"),
        ('÷', "div"),
        ('·', "cdot"),
        ('¬', "neg"),
        ('∧', "wedge"),
        ('∨', "vee"),
        ('≤', "leq"),
        ('≥', "geq"),
        ('≠', "neq"),
        ('∈', "in"),
        ('∪', "cup"),
        ('∩', "cap"),
        ('Σ', "Sigma"),
        ('Γ', "Gamma"),
    ];
    let greek = (c as usize)
        .checked_sub('α' as usize)
        .and_then(|index| GREEK.get(index).copied());
    greek.or_else(|| SIGNS.iter().find(|sign| sign.0 == c).map(|sign| sign.1))
}
