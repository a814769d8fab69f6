//! A grammar file for bison, with the productions in their order.

use super::names::{NamePool, identifier, is_identifier, renamed_rules};
use super::problem::{ExportRefusal, ExportRemark};
use crate::base::text::join;
use crate::grammar::{Grammar, Symbol, WantedParser};
use rustc_hash::{FxHashMap, FxHashSet};

const RESERVED: &str = "error YYEOF YYerror YYUNDEF YYEMPTY YYACCEPT";

pub(super) fn write(
    grammar: &Grammar,
    remarks: &mut Vec<ExportRemark>,
) -> Result<String, ExportRefusal> {
    if let Some(undefined) = grammar
        .nonterminals()
        .find(|&n| grammar.productions_of(n).is_empty())
    {
        return Err(ExportRefusal::BisonUndefined(undefined));
    }
    let declarations = grammar.declarations();
    let mut seen = FxHashSet::default();
    let texts: Vec<&str> = (grammar.terminals().map(|terminal| grammar.text(terminal)))
        .chain(declarations.precedences().map(|(name, _)| name))
        .chain(
            grammar
                .productions()
                .iter()
                .filter_map(|production| production.precedence_of.as_deref()),
        )
        .chain(declarations.aliases.iter().map(|(name, _)| name.as_str()))
        .filter(|&text| seen.insert(text))
        .collect();
    if texts.iter().any(|text| text.contains('\0')) {
        return Err(ExportRefusal::BisonNullCharacter);
    }

    // Symbols that can keep their names choose first.
    let mut names = NamePool::reserving(RESERVED);
    let mut keeps = |name: &str| is_identifier(name) && names.claim(name);
    let kept: Vec<bool> = grammar
        .nonterminals()
        .map(|n| keeps(grammar.name(n)))
        .collect();
    let tokens: FxHashMap<&str, String> = (texts.iter())
        .map(|&text| match text.len() {
            _ if declarations.generator.error_token.as_deref() == Some(text) => {
                (text, "error".to_owned())
            }
            1 => (text, quoted(text, '\'')),
            _ if text == "YYEOF" && declarations.generator.end_token.as_deref() == Some(text) => {
                (text, text.to_owned())
            }
            _ if keeps(text) => (text, text.to_owned()),
            _ => (text, quoted(text, '"')),
        })
        .collect();
    let rules: Vec<String> = (grammar.nonterminals().map(|n| grammar.name(n)).zip(kept))
        .map(|(name, is_kept)| {
            if is_kept {
                name.to_owned()
            } else {
                names.fresh(&identifier(name, "rule"))
            }
        })
        .collect();
    remarks.extend(renamed_rules(grammar, &rules));
    if !declarations.tokens.is_empty() {
        remarks.push(ExportRemark::BisonTokensLeftOut);
    }

    // The prefix keeps a token such as `if` from being a keyword in the generated C.
    let mut file = "%define api.token.prefix {TOKEN_}\n".to_owned();
    file += match declarations.generator.parser {
        WantedParser::Usual => "",
        WantedParser::Lr1 => "%define lr.type ielr\n",
        WantedParser::General => "%glr-parser\n",
    };
    let mut strings: FxHashSet<String> = tokens.values().cloned().collect();
    for &text in &texts {
        let token = &tokens[text];
        let mut alias = None;
        for (_, spelling) in declarations.aliases.iter().filter(|(name, _)| name == text) {
            let string = quoted(spelling, '"');
            if alias.is_none()
                && !token.starts_with('"')
                && !spelling.contains('\0')
                && strings.insert(string.clone())
            {
                alias = Some(string);
            } else {
                remarks.push(ExportRemark::BisonAliasLeftOut {
                    alias: spelling.clone(),
                    token: text.to_owned(),
                });
            }
        }
        let is_end = declarations.generator.end_token.as_deref() == Some(text);
        let token = if is_end && is_identifier(token) {
            &format!("{token} 0")
        } else {
            token
        };
        match alias {
            Some(alias) => file += &format!("%token {token} {alias}\n"),
            None if is_identifier(&tokens[text]) && !is_built_in(token) => {
                file += &format!("%token {token}\n")
            }
            None => {}
        }
    }
    for level in &declarations.levels {
        let members = level.members.iter().map(|member| &tokens[member.as_str()]);
        file += &format!("{} {}\n", level.associativity.keyword(), join(members, " "));
    }
    file += &format!("%start {}\n\n%%\n", rules[grammar.start().index()]);
    for run in grammar.productions().chunk_by(|a, b| a.lhs == b.lhs) {
        let alternatives = run.iter().map(|production| {
            let symbols = production.rhs.iter().map(|&symbol| match symbol {
                Symbol::Terminal(terminal) => &tokens[grammar.text(terminal)],
                Symbol::Nonterminal(nonterminal) => &rules[nonterminal.index()],
            });
            let body = if production.rhs.is_empty() {
                "%empty".to_owned()
            } else {
                join(symbols, " ")
            };
            match production.precedence_of.as_deref() {
                Some(name) => format!("{body} %prec {}", tokens[name]),
                None => body,
            }
        });
        file += &format!(
            "\n{}\n  : {}\n  ;\n",
            rules[run[0].lhs.index()],
            join(alternatives, "\n  | ")
        );
    }
    Ok(file)
}

/// Whether bison knows a token without a declaration.
fn is_built_in(token: &str) -> bool {
    token == "error" || token == "YYEOF 0"
}

fn quoted(text: &str, mark: char) -> String {
    let escape = |c: char| match c {
        '\\' | '\n' | '\r' | '\t' => c.escape_default().to_string(),
        _ if c == mark => format!("\\{c}"),
        _ if c.is_ascii_control() => format!("\\{:03o}", c as u32),
        _ => c.to_string(),
    };
    format!(
        "{mark}{}{mark}",
        text.chars().map(escape).collect::<String>()
    )
}
