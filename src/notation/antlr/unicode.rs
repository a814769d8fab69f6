//! ANTLR's Unicode properties, as members of a regex's class.

use rustc_hash::FxHashMap;
use std::sync::LazyLock;
use unicode_blocks::{UnicodeBlock, find_unicode_block};

/// The emoji that are also regional indicators, parts of keycaps or everyday signs.
const EMOJI_RK: &str = r"[\p{Regional_Indicator}*#0-9\x{a9}\x{ae}\x{2122}\x{3030}\x{303d}]";

/// A class without members.
pub(super) const NOTHING: &str = r"[^\s\S]";

/// The class of `\p{name}`, if there is such a property.
pub(super) fn property(name: &str) -> Option<String> {
    let key = loose(name);
    let block_name = ["in", "block=", "blk="]
        .iter()
        .find_map(|prefix| key.strip_prefix(prefix));
    if let Some(block) = block_name.and_then(block) {
        return Some(format!(
            r"[\x{{{:x}}}-\x{{{:x}}}]",
            block.start(),
            block.end()
        ));
    }
    let class = match key.as_str() {
        "emojipresentation=emojidefault" => r"\p{Emoji_Presentation}".to_owned(),
        "emojipresentation=textdefault" => r"[\p{Emoji}--\p{Emoji_Presentation}]".to_owned(),
        "emojipresentation=text" => r"\P{Emoji}".to_owned(),
        // POSIX's classes, as Unicode Technical Standard 18 widens them.
        "alnum" => r"[\p{Alphabetic}\p{Nd}]".to_owned(),
        "blank" => r"[\p{Zs}\t]".to_owned(),
        "xdigit" => r"[\p{Nd}\p{Hex_Digit}]".to_owned(),
        "graph" => r"[^\p{White_Space}\p{Cc}\p{Cn}]".to_owned(),
        "print" => r"[^\p{Zl}\p{Zp}\p{Cc}\p{Cn}]".to_owned(),
        "emojirk" => EMOJI_RK.to_owned(),
        "emojinrk" => format!(r"[\p{{Emoji}}--{EMOJI_RK}]"),
        // No text holds a surrogate, and Unicode 11 has emptied the last four.
        "cs" | "surrogate" | "generalcategory=surrogate" | "gc=cs" => NOTHING.to_owned(),
        "inhighsurrogates" | "inlowsurrogates" | "inhighprivateusesurrogates" => NOTHING.to_owned(),
        "graphemeclusterbreak=ebase"
        | "graphemeclusterbreak=ebasegaz"
        | "graphemeclusterbreak=emodifier"
        | "graphemeclusterbreak=glueafterzwj" => NOTHING.to_owned(),
        _ => format!(r"\p{{{name}}}"),
    };
    regex_syntax::parse(&class).is_ok().then_some(class)
}

/// Names are compared without case, spaces, hyphens and underscores (Unicode's rule LM3).
fn loose(name: &str) -> String {
    name.to_lowercase().replace([' ', '-', '_'], "")
}

fn block(name: &str) -> Option<&'static UnicodeBlock> {
    let name = match name {
        "ascii" => "basiclatin",
        "latin1" | "latin1sup" => "latin1supplement",
        "greek" => "greekandcoptic",
        "cjk" => "cjkunifiedideographs",
        "pua" | "privateuse" => "privateusearea",
        _ => name,
    };
    BLOCKS.get(name)
}

/// The blocks by their loose names.
static BLOCKS: LazyLock<FxHashMap<String, UnicodeBlock>> = LazyLock::new(|| {
    // Every block starts at a multiple of 16.
    let starts = (0..=u32::from(char::MAX)).step_by(16);
    let block_at = |code| find_unicode_block(char::from_u32(code)?).filter(|it| it.start() == code);
    let blocks = starts.filter_map(block_at);
    blocks.map(|block| (loose(block.name()), block)).collect()
});
