//! A stable sort of positions by a 64-bit key.

use crate::memory::OutOfMemory;

#[derive(Clone, Copy, Default)]
pub(super) struct Keyed {
    pub key: u64,
    pub position: u32,
}

/// `items` must come in order of position.
pub(super) fn sort(items: &mut [Keyed]) -> Result<(), OutOfMemory> {
    items.sort_unstable_by_key(|item| u128::from(item.key) << 64 | u128::from(item.position));
    Ok(())
}
