//! The limit on a list's length. It is slow to reach, so it stays out of the suite that mutants run.

use semver::{ErrorKind, EventKind, MAX_LIST_LENGTH, Scheme, Spec};

#[test]
fn the_first_event_past_the_limit_is_refused() {
    let events = std::iter::repeat_n((EventKind::Introduced, "0"), MAX_LIST_LENGTH + 1);
    let error = Spec::from_events(Scheme::Deb, events).unwrap_err();
    assert_eq!((error.index, error.error.kind()), (MAX_LIST_LENGTH, ErrorKind::TooLong));
}
