//! An inventory: rows that each name an installed package.

use std::borrow::Cow;

use semver::is_purl;

use super::file::Opened;
use super::inventory_table::InventoryTable;
use super::split::{self, unquoted};
use super::table::taken_for_title;
use super::{inventory_json, wrapping};
use crate::args::InventoryColumns;
use crate::context::Context;
use crate::output::{AtLine, Failure};

/// Whether an inventory is a list of package URLs is judged by this many lines.
const SAMPLE_LEN: usize = 20;

/// One row. With no ecosystem and no version, `package` is a package URL.
#[derive(Default)]
pub struct Installed<'a> {
    /// From 1, if it is known.
    pub line: Option<usize>,
    /// All that the row says.
    pub cells: &'a [Vec<u8>],
    pub ecosystem: &'a [u8],
    pub package: &'a [u8],
    pub version: &'a [u8],
    /// Why the row cannot be judged, if that is so.
    pub fault: Option<Cow<'a, str>>,
}

/// What is shown each row.
pub type Visit<'a> = &'a mut dyn FnMut(Installed<'_>);

pub struct Inventory {
    pub name: String,
    text: Vec<u8>,
}

impl Inventory {
    pub fn read(mut file: Opened) -> Result<Self, Failure> {
        Ok(Self { text: file.read_text()?, name: file.name })
    }

    pub fn failure(&self, fault: AtLine) -> Failure {
        Failure::new(format_args!("{}:{fault}", self.name))
    }

    pub fn warn(&self, doubt: AtLine, context: &Context) {
        context.warn(format_args!("{}:{doubt}", self.name));
    }

    /// Shows `visit` each row, in whichever form the inventory has.
    pub fn for_each(
        &self,
        columns: &InventoryColumns,
        context: &Context,
        visit: Visit<'_>,
    ) -> Result<(), AtLine> {
        if let Some(json) = wrapping::json_in(&self.text, context) {
            return inventory_json::read(&json, columns, &context.options, visit);
        }
        if self.is_list_of_purls() {
            for (text, line) in self.entries() {
                let fault = (!is_purl(text)).then_some("it is no package URL".into());
                let cells = &[text.into()];
                visit(Installed {
                    line: Some(line),
                    cells,
                    package: text,
                    fault,
                    ..Installed::default()
                });
            }
            return Ok(());
        }
        let opened = InventoryTable::in_any_form(&self.text, columns, context)?;
        let table = &opened.table;
        for row in table.rows_passed_over() {
            if table.may_be_data(row) {
                let fault = Some("it stands above the header".into());
                visit(Installed { fault, ..opened.installed(row) });
            } else {
                self.warn(taken_for_title(row), context);
            }
        }
        self.doubt_header(&opened, columns, context);
        for row in table.rows() {
            visit(opened.installed(&row?));
        }
        Ok(())
    }

    /// The inventory as a table with a column of versions, for a command that prints it again.
    pub fn table<'a>(
        &'a self,
        columns: &InventoryColumns,
        context: &'a Context,
    ) -> Result<InventoryTable<'a>, AtLine> {
        let opened = InventoryTable::by_versions(&self.text, columns, context)?;
        for row in opened.table.rows_passed_over() {
            self.warn(taken_for_title(row), context);
        }
        self.doubt_header(&opened, columns, context);
        Ok(opened)
    }

    fn doubt_header(
        &self,
        opened: &InventoryTable<'_>,
        columns: &InventoryColumns,
        context: &Context,
    ) {
        let Some(field) = &columns.field else { return };
        if let Some(doubt) = opened.table.doubt_header(field) {
            self.warn(doubt, context);
        }
    }

    /// Each line that is neither blank nor a comment, and its number.
    fn entries(&self) -> impl Iterator<Item = (&[u8], usize)> {
        let lines = split::lines(&self.text).map(unquoted).zip(1..);
        lines.filter(|(text, _)| !matches!(text, [] | [b'#', ..]))
    }

    /// Whether at least half of its first lines are one package URL each.
    fn is_list_of_purls(&self) -> bool {
        let sample: Vec<_> = self.entries().take(SAMPLE_LEN).map(|(text, _)| text).collect();
        let Some(first) = sample.first() else { return false };
        let has_header = first.eq_ignore_ascii_case(b"purl");
        let is_one_purl =
            |text: &[u8]| is_purl(text) && !text.iter().any(|byte| b" \t,;|".contains(byte));
        let purl_count = sample.iter().filter(|text| is_one_purl(text)).count();
        !has_header && 2 * purl_count >= sample.len()
    }
}
