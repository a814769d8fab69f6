//! Characters that slides, word processors and PDFs put in place of the ones that were meant.

/// What `c` stands for, if it is a look-alike. An invisible character stands for nothing.
pub(crate) fn ascii_form(c: char) -> Option<String> {
    if c.is_ascii() {
        return None;
    }
    let form = match c {
        '′' | '’' | '‘' | '´' | 'ʹ' | 'ʼ' | '‛' => "'",
        '″' => "''",
        '‴' => "'''",
        '“' | '”' | '„' => "\"",
        '−' | '–' | '‐' | '‑' | '‒' => "-",
        '∗' | '⁎' => "*",
        '∕' | '⁄' => "/",
        '∣' | '│' | '¦' | 'ǀ' | '⏐' => "|",
        '⟨' | '〈' | '\u{2329}' => "<",
        '⟩' | '〉' | '\u{232a}' => ">",
        '∶' => ":",
        '≔' => ":=",
        '⩴' => "::=",
        '∷' => "::",
        'ﬀ' => "ff",
        'ﬁ' => "fi",
        'ﬂ' => "fl",
        // Word's Symbol and Wingdings fonts paste as private-use characters.
        'ϵ' | 'ɛ' | 'Ɛ' | 'ԑ' | 'Ԑ' | 'ℰ' | '𝜀' | '𝜖' | '𝛆' | '𝜺' | '𝝐' | '\u{f065}' => {
            "ε"
        }
        '𝜆' | '𝛌' | '𝝀' | '\u{f06c}' => "λ",
        '\u{f0e0}' | '\u{f0ae}' => "→",
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | '\u{ad}' => "",
        '\u{2028}' | '\u{2029}' | '\u{85}' => "\n",
        _ if c.is_whitespace() => " ",
        '！'..='～' => {
            return char::from_u32(c as u32 - '！' as u32 + '!' as u32).map(String::from);
        }
        _ => return None,
    };
    Some(form.to_owned())
}

/// The operator that `×` or `÷` stands for in an input, where it is no terminal itself.
pub(crate) fn ascii_operator(c: char) -> Option<String> {
    match c {
        '×' => Some("*".to_owned()),
        '÷' => Some("/".to_owned()),
        _ => None,
    }
}

pub(crate) fn without_lookalikes(text: &str) -> String {
    text.chars()
        .map(|c| ascii_form(c).unwrap_or_else(|| c.to_string()))
        .collect()
}
