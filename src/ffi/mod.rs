//! The C API. This is the only module that knows C; Rust programs use the crate's root instead.
//!
//! The doc comments of the exports become `semver.h`, so they speak to a C programmer.

#![allow(missing_docs, non_camel_case_types, clippy::missing_safety_doc)]

mod boundary;
mod codes;
mod exports;
mod handles;
mod options;

pub use codes::*;
pub use exports::*;
pub use handles::*;
pub use options::*;
