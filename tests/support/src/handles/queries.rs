//! Calls on queries, ranges and bounds.

use std::ptr;

use semver::ffi::*;

use super::model::{MAX, MIN, VERSIONS, Value, range_matches};
use super::{MOST_OBJECTS, SharedCell, World};
use crate::c_api::{CQuery, CVersion, borrowed, owned, terminated};

/// A bound as its juncture and whether it is inclusive.
type BoundText = (&'static str, bool);
type RangeText = ([BoundText; 2], &'static str);

const ALL: RangeText = ([(MIN, true), (MAX, true)], "");
const NONE: RangeText = ([(MIN, false), (MIN, false)], "");

/// Texts to parse, with the ranges that the contract gives them.
const QUERIES: [(&str, &[RangeText]); 6] = [
    ("", &[ALL]),
    ("* @0", &[(ALL.0, "0")]),
    ("^1.0.0", &[([("1.0.0", true), ("2.0.0-0", false)], "")]),
    ("1.2.3-rc.1", &[([("1.2.3-rc.1", true); 2], "")]),
    ("nonsense || >1.0.0 @beta", &[NONE, ([("1.0.0", false), (MAX, true)], "beta")]),
    (
        "2 || <1.2.3-b",
        &[([("2.0.0", true), ("3.0.0-0", false)], ""), ([("0.0.0", true), ("1.2.3-b", false)], "")],
    ),
];

struct Range {
    /// NULL until it is asked for.
    handle: HSemverRange,
    bounds: [(SharedCell, bool); 2],
    min_label: String,
}

pub(super) struct Query {
    pub handle: HSemverQuery,
    ranges: Vec<Range>,
}

impl Query {
    pub fn matches(&self, value: &Value) -> bool {
        let Some(version) = value.valid() else { return false };
        let matches = |range: &Range| {
            let [(lower, a), (upper, b)] = &range.bounds;
            let (lower, upper) = (lower.borrow(), upper.borrow());
            range_matches([(&lower.value, *a), (&upper.value, *b)], &range.min_label, &version)
        };
        self.ranges.is_empty() && version.pre.is_empty() || self.ranges.iter().any(matches)
    }
}

fn bound_handle(range: HSemverRange, side: usize) -> HSemverBound {
    unsafe { [semver_range_get_lower_bound, semver_range_get_upper_bound][side](range) }
}

fn assign(bound: &mut (SharedCell, bool), (juncture, inclusive): BoundText) {
    bound.0.borrow_mut().value = Value::parsed(juncture, 5);
    bound.1 = inclusive;
}

impl World<'_> {
    pub(super) fn some_query(&mut self) -> (HSemverQuery, Option<usize>) {
        let index = self.index(self.queries.len());
        (index.map_or(ptr::null_mut(), |index| self.queries[index].handle), index)
    }

    fn new_range(&mut self, (bounds, min_label): RangeText) -> Range {
        let track =
            |(text, inclusive)| (self.track(ptr::null_mut(), Value::parsed(text, 5)), inclusive);
        Range { handle: ptr::null_mut(), bounds: bounds.map(track), min_label: min_label.into() }
    }

    pub(super) fn step_queries(&mut self) {
        let (handle, index) = self.some_query();
        let count = index.map_or(0, |index| self.queries[index].ranges.len());
        let position = self.index(count);
        let raw_position = position.unwrap_or(self.pick(&[count, usize::MAX]));
        match self.below(16) {
            0 | 1 if self.queries.len() < MOST_OBJECTS / 3 => {
                self.queries.push(Query { handle: semver_query_create(), ranges: Vec::new() });
            }
            2 if self.below(4) == 0 => {
                unsafe { semver_query_dispose(handle) };
                self.queries.retain(|query| query.handle != handle);
            }
            3 | 4 => {
                let (text, ranges) = self.pick(&QUERIES);
                let code = unsafe { semver_query_parse(handle, terminated(text).as_ptr()) };
                assert_eq!(code == 0, index.is_some() && !ranges.contains(&NONE));
                let Some(index) = index else { return };
                self.queries[index].ranges =
                    ranges.iter().map(|&range| self.new_range(range)).collect();
            }
            5 | 6 if count < 20 => {
                let added = unsafe { semver_query_add_range(handle) };
                let Some(index) = index else { return assert!(added.is_null()) };
                let range = Range { handle: added, ..self.new_range(ALL) };
                self.queries[index].ranges.push(range);
            }
            7 => {
                unsafe { semver_query_erase_range_at_index(handle, raw_position) };
                if let Some((index, position)) = index.zip(position) {
                    self.queries[index].ranges.remove(position);
                }
            }
            _ => {
                let fetched = unsafe { semver_query_get_range_at_index(handle, raw_position) };
                let Some((index, position)) = index.zip(position) else {
                    assert!(fetched.is_null());
                    let mut ignored = self.new_range(ALL);
                    return self.edit_range(&mut ignored);
                };
                let mut range = self.queries[index].ranges.remove(position);
                assert!(range.handle.is_null() || range.handle == fetched);
                range.handle = fetched;
                self.edit_range(&mut range);
                self.queries[index].ranges.insert(position, range);
            }
        }
    }

    fn edit_range(&mut self, range: &mut Range) {
        let (handle, side) = (range.handle, self.below(2));
        let (bound, modelled) = (bound_handle(handle, side), &mut range.bounds[side]);
        let juncture = unsafe { semver_bound_get_juncture(bound) };
        modelled.0.borrow_mut().handle = juncture;
        unsafe {
            match self.below(12) {
                choice @ (0 | 1) => {
                    [semver_range_set_to_all, semver_range_set_to_none][choice](handle);
                    range
                        .bounds
                        .iter_mut()
                        .zip([ALL, NONE][choice].0)
                        .for_each(|(bound, text)| assign(bound, text));
                    range.min_label.clear();
                }
                choice @ (2 | 3) => {
                    [semver_bound_set_to_min, semver_bound_set_to_max][choice - 2](bound);
                    assign(modelled, ALL.0[choice - 2]);
                }
                4 | 5 => {
                    modelled.1 = self.below(2) == 0;
                    semver_bound_set_is_inclusive(bound, modelled.1.into());
                }
                6..10 => {
                    let (source, cell) = self.some_version();
                    semver_bound_set_juncture(bound, source);
                    if let Some(value) = cell.map(|cell| cell.borrow().value.clone()) {
                        modelled.0.borrow_mut().value = value;
                    }
                }
                choice => {
                    let own = semver_range_get_min_prerelease(handle);
                    let (label, text) =
                        if choice == 10 { self.some_label(juncture) } else { (own, borrowed(own)) };
                    let is_sound =
                        !handle.is_null() && semver_crate::Prerelease::new(&text).is_ok();
                    assert_eq!(semver_range_set_min_prerelease(handle, label) == 0, is_sound);
                    if is_sound {
                        range.min_label = text;
                    }
                }
            }
        }
    }

    pub(super) fn check_some_query(&mut self) {
        let ((handle, index), (version, cell)) = (self.some_query(), self.some_version());
        let (probe, sound) = self.pick(&VERSIONS);
        let query = index.map(|index| &self.queries[index]);
        let expected =
            query.zip(cell).is_some_and(|(query, cell)| query.matches(&cell.borrow().value));
        assert_eq!(unsafe { semver_query_matches_version(handle, version) } != 0, expected);
        let Some(query) = query else { return };
        assert_eq!(unsafe { semver_query_get_range_count(handle) }, query.ranges.len());
        for range in query.ranges.iter().filter(|range| !range.handle.is_null()) {
            assert_eq!(
                unsafe { borrowed(semver_range_get_min_prerelease(range.handle)) },
                range.min_label
            );
            for (side, (_, inclusive)) in range.bounds.iter().enumerate() {
                assert_eq!(
                    unsafe { semver_bound_get_is_inclusive(bound_handle(range.handle, side)) } != 0,
                    *inclusive
                );
            }
        }
        let text = unsafe { owned(semver_get_query_string(handle)) }.expect("memory");
        let expected = query.matches(&Value::parsed(probe, sound));
        let copies =
            unsafe { [semver_query_clone(handle), semver_query_simplify(handle)] }.map(CQuery);
        for copy in copies.into_iter().chain([CQuery::parse(&text).0]) {
            assert_eq!(copy.matches(&CVersion::parse(probe).0), expected, "{text} on {probe}");
        }
    }
}
