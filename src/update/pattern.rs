//! A caller's pattern for the flavour, in which `*` stands for any text and letters have any case.

use super::pieces::pieces;

/// Where the shortest ending of `suffix` starts that `pattern` matches. An ending starts at
/// `own_start`, which is that of the version's own flavour, or at a piece before that.
///
/// All endings end alike, so what follows the first `*` is placed once, as late as it can stand. That
/// takes no backtracking.
pub(super) fn shortest_ending(pattern: &[u8], suffix: &[u8], own_start: usize) -> Option<usize> {
    let mut segments = pattern.split(|&byte| byte == b'*');
    let head = segments.next().unwrap_or_default();
    let tail = segments.next_back();
    let mut room = suffix;
    if let Some(tail) = tail {
        let (before, end) = room.split_at(room.len().checked_sub(tail.len())?);
        if !end.eq_ignore_ascii_case(tail) {
            return None;
        }
        room = before;
    }
    for segment in segments.rev().filter(|segment| !segment.is_empty()) {
        let start =
            room.windows(segment.len()).rposition(|text| text.eq_ignore_ascii_case(segment))?;
        room = &room[..start];
    }
    let matches_from = |&start: &usize| {
        let end = if tail.is_some() { start + head.len() } else { room.len() };
        room.get(start..end).is_some_and(|text| text.eq_ignore_ascii_case(head))
    };
    let longer = pieces(suffix).filter(|piece| !piece.text.is_empty() && piece.start < own_start);
    longer.map(|piece| piece.start).chain([own_start]).filter(matches_from).last()
}
