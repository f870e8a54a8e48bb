//! Hints to the compiler that older ones lack.

/// Marks the path that calls it as rare.
#[cold]
pub(crate) fn rare() {}

/// Chooses without a branch, for a condition that the processor cannot predict.
#[cfg(has_select_unpredictable)]
#[allow(clippy::incompatible_msrv)]
pub(crate) fn select<T>(condition: bool, if_true: T, if_false: T) -> T {
    std::hint::select_unpredictable(condition, if_true, if_false)
}

#[cfg(not(has_select_unpredictable))]
pub(crate) fn select<T>(condition: bool, if_true: T, if_false: T) -> T {
    if condition { if_true } else { if_false }
}
