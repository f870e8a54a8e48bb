//! An inventory: rows that each name an installed package.

mod json;
mod table;

use semver::is_purl;

use super::file::Opened;
use super::format::{Foreign, Format};
use super::json::members;
use super::row::{Row, Visit, visit_unread};
use super::table::taken_for_title;
use super::wrapping::{SECOND_BLOCK, documents};
use super::{sbom, split};
use crate::args::InventoryColumns;
use crate::context::Context;
use crate::output::{AtLine, Failure};
use json::JsonRows;
use table::InventoryTable;

pub struct Inventory<'a> {
    pub name: String,
    text: Vec<u8>,
    format: Format,
    columns: &'a InventoryColumns,
    context: &'a Context,
}

impl<'a> Inventory<'a> {
    pub fn read(
        mut file: Opened<'_>,
        columns: &'a InventoryColumns,
        context: &'a Context,
    ) -> Result<Self, Failure> {
        let (text, name) = (file.read_text()?, file.name);
        let format = Format::of(&text);
        format.refuse_archive(&name)?;
        match format {
            // Whoever says where the columns are may read any text as a table.
            Format::Foreign(foreign) if columns.given_options().next().is_none() => {
                let (foreign, way) = (foreign.name(), what_to_give_for(foreign));
                Err(Failure::new(format_args!(
                    "{name} is {foreign}, which is not read; give {way}"
                )))
            }
            format => Ok(Self { name, text, format, columns, context }),
        }
    }

    pub fn failure(&self, fault: AtLine) -> Failure {
        Failure::new(format_args!("{}:{fault}", self.name))
    }

    fn warn(&self, doubt: AtLine) {
        self.context.warn(format_args!("{}:{doubt}", self.name));
    }

    /// Shows `visit` each row, and one with a fault for each part that is not read.
    pub fn for_each(&self, visit: Visit<'_>) -> Result<(), Failure> {
        let read = match &self.format {
            Format::Json(place) => {
                if place.has_second_block {
                    visit_unread("```", SECOND_BLOCK, visit);
                }
                self.read_json(&place.json(&self.text), visit)
            }
            Format::PackageUrls => {
                self.read_urls(visit);
                Ok(())
            }
            _ => self.read_table(visit),
        };
        read.map_err(|fault| self.failure(fault))
    }

    fn read_json(&self, json: &str, visit: Visit<'_>) -> Result<(), AtLine> {
        let mut rows = None;
        for document in documents(json) {
            let document = document?;
            let top = members(document);
            if !sbom::read(document, &top, visit) {
                rows.get_or_insert_with(|| JsonRows::new(self.columns, self.context))
                    .read(document, &top, visit);
            }
        }
        let Some(rows) = rows else {
            self.note_unused_options("an SBOM");
            return Ok(());
        };
        rows.finish()
    }

    fn note_unused_options(&self, format: &str) {
        let package = self.context.options.package.as_ref().map(|_| "--package");
        for option in self.columns.given_options().chain(package) {
            self.context.warn(format_args!("{option} has no effect on {format}"));
        }
    }

    fn read_urls(&self, visit: Visit<'_>) {
        self.note_unused_options("package URLs");
        for (text, line) in split::entries(&self.text) {
            let fault = (!is_purl(text)).then_some("it is no package URL".into());
            visit(Row {
                line: Some(line),
                cells: &[text.into()],
                package: text,
                fault,
                ..Row::default()
            });
        }
    }

    fn read_table(&self, visit: Visit<'_>) -> Result<(), AtLine> {
        let opened = InventoryTable::in_any_form(&self.text, self.columns, self.context)?;
        let table = &opened.table;
        for row in table.rows_passed_over() {
            if table.may_be_data(row) {
                visit(opened.row(row).with_fault("it stands above the header"));
            } else {
                self.warn(taken_for_title(row));
            }
        }
        self.doubt_header(&opened);
        for row in table.rows() {
            visit(opened.row(&row?));
        }
        Ok(())
    }

    /// The inventory as a table with a column of versions, for a command that prints it again.
    pub fn table(&self) -> Result<InventoryTable<'_>, AtLine> {
        let opened = InventoryTable::by_versions(&self.text, self.columns, self.context)?;
        for row in opened.table.rows_passed_over() {
            self.warn(taken_for_title(row));
        }
        self.doubt_header(&opened);
        Ok(opened)
    }

    fn doubt_header(&self, opened: &InventoryTable<'_>) {
        let Some(field) = &self.columns.field else { return };
        if let Some(doubt) = opened.table.doubt_header(field) {
            self.warn(doubt);
        }
    }
}

fn what_to_give_for(foreign: Foreign) -> &'static str {
    match foreign {
        Foreign::Xml | Foreign::Yaml | Foreign::SpdxTags => {
            "CycloneDX or SPDX as JSON, package URLs, or a table"
        }
        Foreign::LockFile => "the SBOM that a scanner makes of it, as CycloneDX or SPDX in JSON",
        Foreign::PipFreeze => "what `pip list` prints, with --ecosystem PyPI",
    }
}
