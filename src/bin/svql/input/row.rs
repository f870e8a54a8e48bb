//! What every reader gives, for a list and for an inventory.

use std::borrow::Cow;

/// In an inventory, `package` may be a package URL if the row has no ecosystem and no version.
#[derive(Default)]
pub struct Row<'a> {
    /// From 1, if it is known.
    pub line: Option<usize>,
    /// As it was written, which is what a list prints.
    pub text: &'a [u8],
    /// All that it says, which is what an audit prints.
    pub cells: &'a [Vec<u8>],
    pub ecosystem: &'a [u8],
    pub package: &'a [u8],
    pub version: &'a [u8],
    pub beside_url: BesideUrl<'a>,
    /// Why it cannot be used, if that is so.
    pub fault: Option<Cow<'a, str>>,
}

/// What a document says of a package outside its URL. Any of it may be empty.
#[derive(Clone, Copy, Default)]
pub struct BesideUrl<'a> {
    pub name: &'a str,
    pub version: &'a str,
    pub source_name: &'a str,
    pub source_version: &'a str,
}

/// What is shown each row.
pub type Visit<'a> = &'a mut dyn FnMut(Row<'_>);

impl<'a> Row<'a> {
    /// A version that stands alone.
    pub fn of_entry(text: &'a [u8], line: usize) -> Self {
        Self { line: Some(line), text, version: text, ..Self::default() }
    }

    pub fn with_fault(self, fault: impl Into<Cow<'a, str>>) -> Self {
        Self { fault: Some(fault.into()), ..self }
    }
}

/// Shows `visit` a row of one cell, which stands for something that is not read.
pub fn visit_unread(text: &str, fault: &str, visit: Visit<'_>) {
    visit(Row { cells: &[text.into()], ..Row::default() }.with_fault(fault));
}

/// Shows `visit` a row of one cell, which is meant as a package URL.
pub fn visit_url(url: &str, beside_url: BesideUrl<'_>, visit: Visit<'_>) {
    visit(Row { cells: &[url.into()], package: url.as_bytes(), beside_url, ..Row::default() });
}
