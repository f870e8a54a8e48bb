//! The pages that answers of the OSV API have promised with a `next_page_token`.
//!
//! An answer does not say which page it is. So the next one is taken for the promised page, unless both
//! have records and they share no package. After that, only an answer that shares a package is.

use alloc::vec::Vec;

use foldhash::quality::RandomState;
use hashbrown::HashMap;

use crate::memory::{self, Fallible, OutOfMemory};

pub(crate) struct Pages {
    /// Whether each promise so far is still open.
    promises: Vec<bool>,
    open_count: usize,
    /// For each package, the last promise that came with a record for it.
    promise_by_package: HashMap<u32, usize, RandomState>,
    /// What the last answer promised.
    last: Option<Promise>,
    /// The packages of the answer that is being read, if one is.
    packages: Option<Vec<u32>>,
}

#[derive(Clone, Copy)]
struct Promise {
    index: usize,
    came_with_records: bool,
}

impl Pages {
    pub fn new() -> Self {
        Self {
            promises: Vec::new(),
            open_count: 0,
            promise_by_package: HashMap::default(),
            last: None,
            packages: None,
        }
    }

    pub fn is_one_missing(&self) -> bool {
        self.open_count > 0
    }

    pub fn start_answer(&mut self) {
        self.packages = Some(Vec::new());
    }

    /// Notes the package of an entry, by its index in the store.
    pub fn note_package(&mut self, package: u32) -> Fallible<()> {
        match &mut self.packages {
            Some(packages) => memory::push(packages, package),
            None => Ok(()),
        }
    }

    pub fn end_answer(&mut self, promises_more: bool) -> Fallible<()> {
        let packages = self.packages.take().unwrap_or_default();
        let by_package = packages.iter().filter_map(|package| self.promise_by_package.get(package));
        let shared = by_package.copied().filter(|&index| self.promises[index]).max();
        let last = self.last.take().filter(|last| !last.came_with_records || packages.is_empty());
        if let Some(kept) = last.map(|last| last.index).or(shared) {
            self.promises[kept] = false;
            self.open_count -= 1;
        }
        if promises_more {
            let index = self.promises.len();
            memory::push(&mut self.promises, true)?;
            self.open_count += 1;
            self.last = Some(Promise { index, came_with_records: !packages.is_empty() });
            for package in packages {
                self.promise_by_package.try_reserve(1).map_err(|_| OutOfMemory)?;
                self.promise_by_package.insert(package, index);
            }
        }
        Ok(())
    }
}
