//! Calls on arrays and views.

use std::cmp::Reverse;
use std::ptr;

use semver::ffi::*;

use super::model::{VERSIONS, Value};
use super::{MOST_OBJECTS, SharedCell, World};
use crate::c_api::{ASCENDING, DESCENDING, terminated};

#[derive(Clone)]
pub(super) struct Array {
    pub handle: HSemverVersions,
    /// The same as `handle` unless this is a view.
    pub owner: HSemverVersions,
    elements: Vec<SharedCell>,
}

fn sort<T>(items: &mut [T], order: u8, value: impl Fn(&T) -> Value) {
    match order {
        ASCENDING => items.sort_by_key(|item| (value(item).valid().is_none(), value(item).valid())),
        DESCENDING => items.sort_by_key(|item| Reverse(value(item).valid())),
        _ => {}
    }
}

impl World<'_> {
    fn some_array(&mut self) -> (HSemverVersions, Option<usize>) {
        let index = self.index(self.arrays.len());
        (index.map_or(ptr::null_mut(), |index| self.arrays[index].handle), index)
    }

    pub(super) fn step_arrays(&mut self) {
        let (handle, index) = self.some_array();
        let has_room = self.arrays.len() < MOST_OBJECTS;
        match self.below(8) {
            0 if has_room => self.create_array(),
            1 => {
                unsafe { semver_versions_dispose(handle) };
                self.arrays.retain(|array| array.handle != handle && array.owner != handle);
            }
            2 => {
                let order = self.below(4) as u8;
                let code = unsafe { semver_versions_sort(handle, order) };
                assert_eq!(code == 0, index.is_some() && order < 3);
                if let Some(index) = index {
                    sort(&mut self.arrays[index].elements, order, |cell| {
                        cell.borrow().value.clone()
                    });
                }
            }
            3 => {
                let (version, cell) = self.some_version();
                let element = unsafe { semver_versions_append(handle, version) };
                match (index.filter(|&index| self.arrays[index].owner == handle), cell) {
                    (Some(index), Some(cell)) => {
                        let copy = self.track(element, cell.borrow().value.clone());
                        self.arrays[index].elements.push(copy);
                    }
                    _ => assert!(element.is_null()),
                }
            }
            _ if has_room => {
                let (query, query_index) = self.some_query();
                let view = unsafe { semver_query_match_versions(query, handle) };
                let Some((index, query_index)) = index.zip(query_index) else {
                    return assert!(view.is_null());
                };
                let elements = self.matching(index, query_index);
                self.arrays.push(Array { handle: view, owner: self.arrays[index].owner, elements });
            }
            _ => {}
        }
    }

    fn create_array(&mut self) {
        let (count, order) = (self.pick(&[0, 1, 3, 17, 40]), self.below(4) as u8);
        let (handle, mut values) = if order == 3 {
            (semver_versions_create(count), vec![Value::unset(); count])
        } else {
            let entries: Vec<_> = (0..count).map(|_| self.pick(&VERSIONS)).collect();
            let text =
                terminated(entries.iter().map(|(text, _)| *text).collect::<Vec<_>>().join(","));
            let values = entries.into_iter().map(|(text, sound)| Value::parsed(text, sound));
            (
                unsafe { semver_versions_from_string(text.as_ptr(), c",".as_ptr(), order) },
                values.collect(),
            )
        };
        sort(&mut values, order, Value::clone);
        let track = |(index, value)| {
            self.track(unsafe { semver_versions_get_version_at_index(handle, index) }, value)
        };
        let elements = values.into_iter().enumerate().map(track).collect();
        self.arrays.push(Array { handle, owner: handle, elements });
    }

    fn matching(&self, array: usize, query: usize) -> Vec<SharedCell> {
        let matches = |cell: &&SharedCell| self.queries[query].matches(&cell.borrow().value);
        self.arrays[array].elements.iter().filter(matches).cloned().collect()
    }

    pub(super) fn check_some_array(&mut self) {
        let ((handle, index), (query, query_index)) = (self.some_array(), self.some_query());
        let handle_of =
            |cell: Option<&SharedCell>| cell.map_or(ptr::null_mut(), |cell| cell.borrow().handle);
        let elements = index.map_or(&[][..], |index| &self.arrays[index].elements);
        assert_eq!(unsafe { semver_versions_count(handle) }, elements.len());
        for position in (0..=elements.len()).chain([usize::MAX]) {
            let element = unsafe { semver_versions_get_version_at_index(handle, position) };
            assert_eq!(element, handle_of(elements.get(position)));
        }
        let matches =
            index.zip(query_index).map_or(Vec::new(), |(array, query)| self.matching(array, query));
        let lowest = matches.iter().min_by_key(|cell| cell.borrow().value.valid());
        let highest = matches.iter().min_by_key(|cell| Reverse(cell.borrow().value.valid()));
        assert_eq!(unsafe { semver_query_min_satisfying(query, handle) }, handle_of(lowest));
        assert_eq!(unsafe { semver_query_max_satisfying(query, handle) }, handle_of(highest));
    }
}
