//! Where the words of a range end, in most syntaxes.

use crate::version::scan::Input;

/// Whether an alternative between `||` ends here.
pub(super) fn ends_set(input: &Input<'_>) -> bool {
    input.is_done() || input.sees("||")
}

/// Whether an item between commas ends here.
pub(super) fn ends_item(input: &Input<'_>) -> bool {
    input.is_done() || input.peek() == b','
}

/// The only whitespace that some syntaxes have.
pub(super) fn is_blank(byte: u8) -> bool {
    byte == b' '
}
