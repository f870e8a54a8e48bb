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
    let show =
        |c: char| if matches!(c, ' '..='~') { c.to_string() } else { c.escape_debug().to_string() };
    text.chars().map(show).collect()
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
    bytes.iter().fold(String::new(), |mut text, byte| {
        _ = write!(text, "{byte:02x}");
        text
    })
}
