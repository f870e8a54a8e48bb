//! The exported functions, one file a topic. Each checks, calls the core, and converts.
//!
//! A caller promises this of every export, and an `unsafe` block with no comment relies on nothing
//! else: a handle is live or NULL, a string is terminated or NULL, a buffer is as long as stated,
//! and nothing is read while another thread changes it.
//!
//! Text may point into the object that it is written to. So an export builds the new value first,
//! and no function that stores it holds the text as an argument.

#![allow(clippy::undocumented_unsafe_blocks)]

mod prelude {
    pub(super) use core::ffi::{c_char, c_int};
    pub(super) use core::ptr;

    pub(super) use crate::ffi::boundary::*;
    pub(super) use crate::ffi::codes::*;
    pub(super) use crate::ffi::handles::draft::Draft;
    pub(super) use crate::ffi::handles::*;
    pub(super) use crate::ffi::options::*;
}

// Declared in the order in which the header shows them.
mod version;

mod version_edit;

mod release;

mod text;

mod array;

mod query;

mod range;

mod matching;

mod algebra;

mod sort_key;

mod library;

mod scheme;

mod spec;

mod spec_choice;

mod updater;

mod update;

mod advisory;

pub use self::{advisory::*, spec_choice::*, update::*, updater::*};
pub use self::{algebra::*, array::*, library::*, matching::*, query::*, range::*, release::*};
pub use self::{scheme::*, sort_key::*, spec::*, text::*, version::*, version_edit::*};
