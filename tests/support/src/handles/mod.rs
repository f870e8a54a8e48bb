//! Sequences of legal C calls, chosen by bytes and checked against a plain model after each one.
//!
//! The calls are sound because the model forgets a handle at the moment the contract ends it.

mod arrays;
mod model;
mod queries;
mod versions;

use std::cell::RefCell;
use std::ptr;
use std::rc::{Rc, Weak};

use semver::ffi::*;

use model::Value;

/// How many objects of each kind may live at once.
const MOST_OBJECTS: usize = 12;

/// A version and what it should hold. Whatever owns it in C holds the strong reference here.
struct Cell {
    /// NULL for a juncture whose handle has not been asked for.
    handle: HSemverVersion,
    value: Value,
}

type SharedCell = Rc<RefCell<Cell>>;

struct World<'a> {
    choices: std::slice::Iter<'a, u8>,
    owned: Vec<SharedCell>,
    /// Every version, borrowed ones too.
    cells: Vec<Weak<RefCell<Cell>>>,
    arrays: Vec<arrays::Array>,
    queries: Vec<queries::Query>,
}

pub fn run(choices: &[u8]) {
    let mut world = World {
        choices: choices.iter(),
        owned: Vec::new(),
        cells: Vec::new(),
        arrays: Vec::new(),
        queries: Vec::new(),
    };
    while world.choices.len() > 0 {
        match world.below(8) {
            0..2 => world.step_versions(),
            2..5 => world.step_arrays(),
            _ => world.step_queries(),
        }
        world.cells.retain(|cell| cell.strong_count() > 0);
        world.check_some_version();
        world.check_some_array();
        world.check_some_query();
    }
    unsafe {
        world.owned.iter().for_each(|cell| semver_version_dispose(cell.borrow().handle));
        world.queries.iter().for_each(|query| semver_query_dispose(query.handle));
        let owners = world.arrays.iter().filter(|array| array.owner == array.handle);
        owners.for_each(|array| semver_versions_dispose(array.handle));
    }
}

impl World<'_> {
    fn below(&mut self, limit: usize) -> usize {
        usize::from(self.choices.next().copied().unwrap_or(0)) % limit
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// An index below `count`, or now and then `None`, which stands for NULL or a bad index.
    fn index(&mut self, count: usize) -> Option<usize> {
        (count > 0 && self.below(16) > 0).then(|| self.below(count))
    }

    fn track(&mut self, handle: HSemverVersion, value: Value) -> SharedCell {
        let cell = Rc::new(RefCell::new(Cell { handle, value }));
        self.cells.push(Rc::downgrade(&cell));
        cell
    }

    /// Any version with a handle, or NULL.
    fn some_version(&mut self) -> (HSemverVersion, Option<SharedCell>) {
        let index = self.index(self.cells.len());
        let cell = index.and_then(|index| self.cells[index].upgrade());
        let cell = cell.filter(|cell| !cell.borrow().handle.is_null());
        (cell.as_ref().map_or(ptr::null_mut(), |cell| cell.borrow().handle), cell)
    }
}
