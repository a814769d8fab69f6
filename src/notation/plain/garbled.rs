//! Signs that were saved in one code page, opened in another and saved again: `Îµ` for ε.

use super::text::Text;
use crate::notation::draft::Draft;
use crate::notation::guess::Guess;
use encoding_rs::{GBK, MACINTOSH, UTF_8, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};

struct Garbling {
    found: String,
    meant: char,
}

fn garblings() -> Vec<Garbling> {
    let mistakes = [
        (UTF_8, WINDOWS_1252),
        (UTF_8, WINDOWS_1251),
        (UTF_8, WINDOWS_1250),
        (UTF_8, MACINTOSH),
        (GBK, WINDOWS_1252),
        (UTF_8, GBK),
    ];
    let mut garblings = Vec::new();
    for meant in ['ε', 'ϵ', 'λ', '→', '′', '’'] {
        let sign = meant.to_string();
        for (saved, opened) in mistakes {
            let (bytes, _, is_unmappable) = saved.encode(&sign);
            let found = opened.decode_without_bom_handling_and_without_replacement(&bytes);
            if let Some(found) = found.filter(|_| !is_unmappable) {
                garblings.push(Garbling {
                    found: found.into_owned(),
                    meant,
                });
            }
        }
    }
    garblings
}

pub(super) fn mend(text: Text, draft: &mut Draft<'_>) -> Text {
    if text.clean.is_ascii() {
        return text;
    }
    let mut garblings = garblings();
    garblings.retain(|Garbling { found, .. }| {
        text.clean.contains(found) && !draft.options.is_literal(found)
    });
    if garblings.is_empty() {
        return text;
    }
    text.rewrite(|clean, at| {
        let Garbling { found, meant } = garblings
            .iter()
            .find(|known| clean[at..].starts_with(&known.found))?;
        // The same characters can be letters of a word.
        let is_letter = |c: char| c.is_alphabetic() && !c.is_ascii();
        if meant.is_alphabetic()
            && (clean[..at].ends_with(is_letter)
                || clean[at + found.len()..].starts_with(is_letter))
        {
            return None;
        }
        draft.guess(Guess::Garbled {
            found: found.clone(),
            meant: *meant,
        });
        Some((found.len(), meant.to_string()))
    })
}
