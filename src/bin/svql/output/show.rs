//! Text from strangers, made fit for a message.

use std::fmt::Write;

/// How many bytes are shown on each side of a fault.
const CONTEXT: usize = 60;
const MOST_LISTED: usize = 20;

/// Printable text from before and after `offset`, cut short if it is long.
pub fn excerpt(text: &[u8], offset: usize) -> (String, String) {
    let (start, end) = (offset.saturating_sub(CONTEXT), text.len().min(offset + CONTEXT));
    let show = |bytes| printable(&String::from_utf8_lossy(bytes));
    let dots = |is_cut| if is_cut { "..." } else { "" };
    (
        format!("{}{}", dots(start > 0), show(&text[start..offset])),
        format!("{}{}", show(&text[offset..end]), dots(end < text.len())),
    )
}

/// Printable text, cut short if it is long.
pub fn shown(text: &[u8]) -> String {
    let (before, after) = excerpt(text, text.len().min(CONTEXT));
    before + &after
}

/// Escapes whatever could steer a terminal or hide from the reader.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if matches!(character, ' '..='~') {
            shown.push(character);
        } else {
            shown.extend(character.escape_debug());
        }
    }
    shown
}

/// Lines of cells, with every control character but their own line feeds and tabs escaped.
pub fn without_controls(text: &[u8]) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in String::from_utf8_lossy(text).chars() {
        let turns_direction =
            matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        if character.is_control() && !matches!(character, '\n' | '\t') || turns_direction {
            shown.extend(character.escape_debug());
        } else {
            shown.push(character);
        }
    }
    shown
}

/// Text that a shell takes for one word.
pub fn quoted_for_shell(text: &[u8]) -> String {
    let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || b"-_./@:+,=".contains(byte);
    if !text.is_empty() && text.iter().all(is_plain) {
        return shown(text);
    }
    format!("'{}'", shown(text).replace('\'', r"'\''"))
}

/// A hint as the end of a warning, or nothing if there is none.
pub fn in_brackets(hint: &Option<String>) -> String {
    hint.as_ref().map_or(String::new(), |hint| format!(" ({hint})"))
}

/// Whether a spreadsheet could take the cell for a formula.
pub fn is_like_formula(cell: &[u8]) -> bool {
    let first = cell.iter().find(|byte| !byte.is_ascii_whitespace() && **byte != b'"');
    matches!(first, Some(b'=' | b'+' | b'-' | b'@'))
}

/// `a, b or c` for the `last_joiner` `or`, cut short if there are many.
pub fn listed(items: impl IntoIterator<Item = String>, last_joiner: &str) -> String {
    let mut items = Vec::from_iter(items);
    if items.len() > MOST_LISTED {
        let more = format!("{} more", items.drain(MOST_LISTED..).count());
        items.push(more);
    }
    match items.split_last() {
        Some((last, others @ [_, ..])) => format!("{} {last_joiner} {last}", others.join(", ")),
        _ => items.concat(),
    }
}

pub fn hex(bytes: &[u8]) -> String {
    let mut text = String::new();
    for byte in bytes {
        write!(text, "{byte:02x}").expect("a string takes any text");
    }
    text
}
