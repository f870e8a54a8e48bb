//! Steering the code that the compiler generates.

/// Marks the path that calls it as rare. Without these marks, parsing a version takes 19% longer.
#[cold]
pub(crate) fn rare() {}

/// Chooses without a branch, for a condition that the processor cannot predict. With an `if`,
/// the highest match in a sorted list takes 45% longer, and comparing two Debian versions 25%.
#[cfg(has_select_unpredictable)]
#[allow(clippy::incompatible_msrv)]
pub(crate) fn select<T>(condition: bool, if_true: T, if_false: T) -> T {
    core::hint::select_unpredictable(condition, if_true, if_false)
}

#[cfg(not(has_select_unpredictable))]
pub(crate) fn select<T>(condition: bool, if_true: T, if_false: T) -> T {
    if condition { if_true } else { if_false }
}

/// A text and a NUL, as a `&'static str` in a section of its own. Literals that end in NUL share one
/// section, so a program that needs one of them would carry them all: 2,560 bytes, which is over a
/// tenth of what comparing versions takes on a Cortex-M4.
macro_rules! terminated {
    ($text:literal) => {{
        const TEXT: &[u8] = concat!($text, "\0").as_bytes();
        static BYTES: [u8; TEXT.len()] = *TEXT.first_chunk().unwrap();
        const {
            match core::str::from_utf8(&BYTES) {
                Ok(text) => text,
                Err(_) => unreachable!(),
            }
        }
    }};
}
pub(crate) use terminated;
