//! The characters that a text may not hold: controls, and those that hide or reorder others.

use std::ops::RangeInclusive;

/// Version 1 refused these.
const ALWAYS_REFUSED: [RangeInclusive<char>; 8] = [
    '\u{ad}'..='\u{ad}',
    '\u{61c}'..='\u{61c}',
    '\u{200b}'..='\u{200f}',
    '\u{2028}'..='\u{202e}',
    '\u{2060}'..='\u{206f}',
    '\u{feff}'..='\u{feff}',
    '\u{fff0}'..='\u{ffff}',
    '\u{e0000}'..=char::MAX,
];

/// The rest of what Unicode calls default ignorable. Version 1 let these through.
const IGNORABLE: [RangeInclusive<char>; 9] = [
    '\u{34f}'..='\u{34f}',
    '\u{115f}'..='\u{1160}',
    '\u{17b4}'..='\u{17b5}',
    '\u{180b}'..='\u{180f}',
    '\u{3164}'..='\u{3164}',
    '\u{fe00}'..='\u{fe0f}',
    '\u{ffa0}'..='\u{ffa0}',
    '\u{1bca0}'..='\u{1bca3}',
    '\u{1d173}'..='\u{1d17a}',
];

pub fn is_visible(c: char) -> bool {
    !c.is_control() && !ALWAYS_REFUSED.iter().chain(&IGNORABLE).any(|range| range.contains(&c))
}

/// The text without the invisible characters that version 1 allowed. It looks the same.
pub fn without_ignorable(text: &str) -> String {
    text.chars().filter(|c| !IGNORABLE.iter().any(|range| range.contains(c))).collect()
}
