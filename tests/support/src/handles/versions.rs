//! Calls on versions, whoever owns them.

use std::ffi::c_char;
use std::ptr;
use std::rc::Rc;

use semver::MAX_NUMBER;
use semver::ffi::*;

use super::model::{VERSIONS, Value};
use super::{MOST_OBJECTS, SharedCell, World};
use crate::c_api::borrowed;

const INVALID_ARGUMENT: u8 = SemverParseResult::SEMVER_PARSE_INVALID_ARGUMENT as u8;

impl World<'_> {
    pub(super) fn step_versions(&mut self) {
        let (handle, cell) = self.some_version();
        match self.below(8) {
            0 if self.owned.len() < MOST_OBJECTS => {
                let created = match cell {
                    Some(cell) => {
                        let value = cell.borrow().value.clone();
                        self.track(unsafe { semver_version_clone(handle) }, value)
                    }
                    None => self.track(semver_version_create(), Value::unset()),
                };
                self.owned.push(created);
            }
            1 => {
                // For a borrowed version this must do nothing.
                unsafe { semver_version_dispose(handle) };
                self.owned
                    .retain(|owned| !cell.as_ref().is_some_and(|cell| Rc::ptr_eq(cell, owned)));
            }
            2..5 => {
                let (text, sound) = self.pick(&VERSIONS);
                let code = unsafe {
                    semver_version_parse(handle, crate::c_api::terminated(text).as_ptr())
                };
                let Some(cell) = cell else { return assert_eq!(code, INVALID_ARGUMENT) };
                assert_eq!(code == 0, sound == 5);
                cell.borrow_mut().value = Value::parsed(text, sound);
            }
            _ => self.call_setter(handle, cell),
        }
    }

    /// A label as a pointer and as text. It may lie inside the version that is about to change.
    pub(super) fn some_label(&mut self, target: HSemverVersion) -> (*const c_char, String) {
        let source = if self.below(2) == 0 { target } else { self.some_version().0 };
        let label = match self.below(6) {
            0 => return (ptr::null(), String::new()),
            1 => unsafe { semver_get_version_prerelease(source) },
            2 => unsafe { semver_get_version_build(source) },
            _ => self
                .pick(&[c"", c"0", c"beta", c"rc.1", c"01", c"a..b", c"a.label.of.more.than.19"])
                .as_ptr(),
        };
        (label, unsafe { borrowed(label) })
    }

    fn call_setter(&mut self, handle: HSemverVersion, cell: Option<SharedCell>) {
        let [a, b, c] =
            [(); 3].map(|()| self.pick(&[0, 1, 1, 2, 2, 3, 1 << 30, MAX_NUMBER, MAX_NUMBER + 1]));
        let ((pre, pre_text), (build, build_text)) =
            (self.some_label(handle), self.some_label(handle));
        let (all, pre_text, build_text) =
            ([a, b, c].map(Some), Some(&*pre_text), Some(&*build_text));
        let (code, numbers, labels) = unsafe {
            match self.below(8) {
                0 => (semver_set_version_major(handle, a), [Some(a), None, None], [None; 2]),
                1 => (semver_set_version_minor(handle, b), [None, Some(b), None], [None; 2]),
                2 => (semver_set_version_patch(handle, c), [None, None, Some(c)], [None; 2]),
                3 => (semver_set_version_prerelease(handle, pre), [None; 3], [pre_text, None]),
                4 => (semver_set_version_build(handle, build), [None; 3], [None, build_text]),
                5 => (semver_set_version_core_triplet(handle, a, b, c), all, [None; 2]),
                6 => (semver_set_juncture(handle, a, b, c, pre), all, [pre_text, Some("")]),
                _ => (
                    semver_set_version_values(handle, a, b, c, pre, build),
                    all,
                    [pre_text, build_text],
                ),
            }
        };
        match cell {
            Some(cell) => assert_eq!(code == 0, cell.borrow_mut().value.set(numbers, labels)),
            None => assert_eq!(code, INVALID_ARGUMENT),
        }
    }

    pub(super) fn check_some_version(&mut self) {
        let ((handle, cell), (other, other_cell)) = (self.some_version(), self.some_version());
        let value_of = |cell: Option<SharedCell>| {
            cell.map_or(Value::parsed("", 0), |cell| cell.borrow().value.clone())
        };
        let (expected, other_value) = (value_of(cell), value_of(other_cell));
        let number = |get: unsafe extern "C" fn(_) -> _| {
            Some(unsafe { get(handle) }).filter(|&number| number != SEMVER_UNSET_NUMBER)
        };
        let label = |get: unsafe extern "C" fn(_) -> _| {
            Some(unsafe { borrowed(get(handle)) }).filter(|label| label != "?")
        };
        let actual = Value {
            numbers: [semver_get_version_major, semver_get_version_minor, semver_get_version_patch]
                .map(number),
            labels: [semver_get_version_prerelease, semver_get_version_build].map(label),
            fault: expected.fault,
        };
        assert_eq!(actual, expected);
        assert_eq!(
            unsafe { semver_get_version_parse_result(handle) } == 0,
            expected.valid().is_some()
        );
        assert_eq!(
            unsafe { semver_compare(handle, other) },
            expected.valid().cmp(&other_value.valid()) as i32
        );
    }
}
