//! Bytes to text.

use crate::base::diagnostic::Source;
use crate::notation::problem::{EncodingProblem, Finding};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
pub(crate) use encoding_rs::Encoding;
use encoding_rs::{
    BIG5, EUC_KR, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252, WINDOWS_1253,
};

/// Decodes a file. Gives a note if the encoding had to be guessed.
pub(crate) fn decode(
    name: &str,
    bytes: &[u8],
    stated: Option<&'static Encoding>,
) -> Result<(Source, Option<Finding>), Finding> {
    let marked = Encoding::for_bom(bytes).filter(|&(encoding, _)| {
        stated.is_none_or(|stated| stated == encoding || is_utf16(stated) && is_utf16(encoding))
    });
    let bytes = &bytes[marked.map_or(0, |(_, length)| length)..];
    let known = marked
        .map(|(encoding, _)| encoding)
        .or(stated)
        .or_else(|| unmarked_unicode(bytes));
    let encoding = known.unwrap_or_else(|| guess_code_page(bytes));
    let (text, is_malformed) = encoding.decode_without_bom_handling(bytes);
    // DOS editors end a file with Ctrl-Z.
    let source = Source::new(name, text.trim_end_matches('\x1a'));
    let file = name.to_owned();
    if source.text.contains('\0') {
        return Err(EncodingProblem::NotText { file }.into());
    }
    if is_malformed {
        let (line, column) = crate::base::diagnostic::line_and_column(
            &source.text,
            source.text.find('\u{fffd}').unwrap_or(0),
        );
        let is_fatal = marked.is_some() || stated.is_some();
        let finding = EncodingProblem::Malformed {
            file,
            line,
            column,
            encoding: encoding.name(),
            is_fatal,
        }
        .into();
        return if is_fatal {
            Err(finding)
        } else {
            Ok((source, Some(finding)))
        };
    }
    let note = known.is_none().then(|| {
        EncodingProblem::Guessed {
            file,
            encoding: encoding.name(),
        }
        .into()
    });
    Ok((source, note))
}

fn is_utf16(encoding: &Encoding) -> bool {
    encoding == UTF_16LE || encoding == UTF_16BE
}

/// UTF-16 without a mark shows by its zero bytes, which all lie on one side.
fn unmarked_unicode(bytes: &[u8]) -> Option<&'static Encoding> {
    if !bytes.contains(&0) {
        // A stray byte should not garble every ε and arrow of a file that is otherwise UTF-8.
        let chunks = || bytes.utf8_chunks();
        let signs: usize = chunks()
            .map(|chunk| chunk.valid().matches(['ε', '→', 'λ']).count())
            .sum();
        return (chunks().filter(|chunk| !chunk.invalid().is_empty()).count() <= signs)
            .then_some(UTF_8);
    }
    let zeros = |side: usize| {
        bytes
            .iter()
            .skip(side)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > 8 * even && odd * 8 > bytes.len() => Some(UTF_16LE),
        (even, odd) if even > 8 * odd && even * 8 > bytes.len() => Some(UTF_16BE),
        _ => None,
    }
}

/// Statistics misjudge short files, so the decoding that yields the most arrows and lone ε wins.
fn guess_code_page(bytes: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[..bytes.len().min(1 << 16)], false);
    let candidates = [
        detector.guess(None, Utf8Detection::Deny),
        GBK,
        WINDOWS_1252,
        WINDOWS_1253,
        SHIFT_JIS,
        EUC_KR,
        BIG5,
    ];
    let signs = |encoding: &'static Encoding| -> Option<usize> {
        let text = encoding.decode_without_bom_handling_and_without_replacement(bytes)?;
        let words = text.split(|c: char| c.is_ascii() && !c.is_alphanumeric());
        Some(
            text.matches('→').count()
                + text
                    .split(['|', '\n'])
                    .filter(|alternative| alternative.trim() == "£")
                    .count()
                + words.filter(|word| matches!(*word, "ε" | "λ")).count(),
        )
    };
    // `max_by_key` takes the last of equals, and the detector's guess should win a tie.
    candidates
        .into_iter()
        .rev()
        .max_by_key(|&encoding| signs(encoding))
        .unwrap_or(WINDOWS_1252)
}
