//! The C API. This is the only module that knows C; Rust programs use the crate's root instead.
//!
//! The doc comments of the exports become `semver.h`, so they speak to a C programmer.
//!
//! # Safety
//!
//! Every export has the same contract, which its `SAFETY` comment calls "the C contract": a handle
//! is live or NULL, a string is terminated or NULL, a buffer is as long as stated, and nothing is
//! read while another thread changes it. Text may point into the object that it is written to, so
//! an export builds the new value first and stores it last.

#![allow(missing_docs, non_camel_case_types, clippy::missing_safety_doc)]

mod boundary;
mod codes;
mod exports;
mod objects;
mod options;

pub use codes::*;
pub use exports::*;
pub use objects::*;
pub use options::*;
