//! Which update to take: what a version says of itself, and the choice among newer ones.

mod channel;
mod choice;
mod parts;

pub use channel::{Channel, UnknownChannel};
pub use choice::{PassedOver, UpdatePolicy, Updates};
pub use parts::VersionParts;
