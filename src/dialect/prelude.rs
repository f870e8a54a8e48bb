//! What the dialects' files share.

pub(super) use super::Syntax;
pub(super) use super::constraints::Constraints;
pub(super) use super::exclusions::Exclusions;
pub(super) use super::numbered::Numbered;
pub(super) use super::pattern::*;
pub(super) use super::write::*;
pub(super) use crate::memory::{self, Fallible, OutOfMemory};
pub(super) use crate::query::point::Point;
pub(super) use crate::query::unwritten::Unwritten;
pub(super) use crate::version::identifiers::{self, Role, ends_in_number, is_identifier_byte};
pub(super) use crate::version::parts::Parts;
pub(super) use crate::version::scan::{Grammar, Partial, Wildcards, is_space, is_wildcard};
pub(super) use crate::version::triple::{MAJOR, MINOR};
pub(super) use crate::version::{Triple, fault};
pub(super) use crate::{Bound, ErrorKind, Flags, Label, ParseError, Parsed, Query, Range};
