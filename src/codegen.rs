//! Steering the code that the compiler generates.

/// Marks the path that calls it as rare.
#[cold]
pub(crate) fn rare() {}

/// Chooses without a branch, for a condition that the processor cannot predict.
#[cfg(has_select_unpredictable)]
#[allow(clippy::incompatible_msrv)]
pub(crate) fn select<T>(condition: bool, if_true: T, if_false: T) -> T {
    core::hint::select_unpredictable(condition, if_true, if_false)
}

#[cfg(not(has_select_unpredictable))]
pub(crate) fn select<T>(condition: bool, if_true: T, if_false: T) -> T {
    if condition { if_true } else { if_false }
}

/// Sorts with `compare` out of line. A sort has dozens of comparisons, and with each inlined it
/// adds tens of kilobytes to the library.
pub(crate) fn sort_compactly<T>(items: &mut [T], compare: impl Fn(&T, &T) -> core::cmp::Ordering) {
    #[inline(never)]
    fn call<T, R>(compare: &impl Fn(&T, &T) -> R, left: &T, right: &T) -> R {
        compare(left, right)
    }
    items.sort_unstable_by(|left, right| call(&compare, left, right));
}
