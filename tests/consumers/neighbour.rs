//! Another Rust static library, with its own copy of the allocator and the unwinder.

#[unsafe(no_mangle)]
extern "C" fn neighbour_catches_a_panic() -> bool {
    std::panic::catch_unwind(|| std::panic::resume_unwind(Box::new(vec![0; 100]))).is_err()
}
