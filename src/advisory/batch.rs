//! The first entries that a search shows, in the order of their records.
//!
//! A record must give one finding however many of its entries are shown, and judging may not
//! allocate. So where more are shown than fit here, the search is repeated for the later ones.

use super::texts::TextId;

pub(crate) struct Batch {
    /// Each is a record's id, and below that an entry's index.
    items: [u64; Self::CAPACITY],
    len: usize,
    /// Only items from `start` up to but not including `end` belong to this batch.
    start: u64,
    end: u64,
}

impl Batch {
    const CAPACITY: usize = 256;

    pub fn new() -> Self {
        Self { items: [0; Self::CAPACITY], len: 0, start: 0, end: u64::MAX }
    }

    pub fn add(&mut self, id: TextId, entry: u32) {
        if self.len == Self::CAPACITY {
            self.items.sort_unstable();
            self.len = Self::CAPACITY * 3 / 4;
            // The item at the cut stays, so that a batch of equal items still moves the start on.
            self.end = self.items[self.len - 1] + 1;
        }
        let item = u64::from(id.0) << 32 | u64::from(entry);
        if (self.start..self.end).contains(&item) {
            self.items[self.len] = item;
            self.len += 1;
        }
    }

    /// The index of each entry, once.
    pub fn sorted(&mut self) -> impl Iterator<Item = u32> {
        self.items[..self.len].sort_unstable();
        self.items[..self.len].chunk_by(u64::eq).map(|equal| equal[0] as u32)
    }

    /// False if nothing was left out.
    pub fn start_next(&mut self) -> bool {
        self.len = 0;
        self.start = self.end;
        self.end = u64::MAX;
        self.start != u64::MAX
    }
}
