//! Which update to take: what a version says of itself, the reason for each offer, and the choice.
//!
//! ```text
//! text ──anatomy, flavour, channel──> candidate ──judge──> offer ──choice──> places in a list
//! ```

mod anatomy;
mod candidate;
mod channel;
mod choice;
mod flavour;
mod judge;
mod offer;
mod parts;
mod pattern;
mod pieces;
mod short_form;
mod updater;

pub use channel::{Channel, UnknownChannel};
pub use choice::Updates;
pub use offer::Offer;
pub use parts::VersionParts;
pub use short_form::{PassedOver, UpdatePolicy};
pub use updater::{Updater, UpdaterOptions};
