//! An inventory as a table: which of its columns say what.

use semver::{Scheme, is_purl};

use crate::args::{Field, InventoryColumns, Options, TableShape};
use crate::context::Context;
use crate::input::reading::{Kind, Reading};
use crate::input::row::Row;
use crate::input::table::Table;
use crate::input::table::rows::TableRow;
use crate::input::table::sample::has_digit;
use crate::output::AtLine;

pub struct InventoryTable<'a> {
    pub table: Table<'a>,
    // The index of each column that it has.
    pub ecosystem: Option<usize>,
    package: Option<usize>,
    version: Option<usize>,
    options: &'a Options,
}

impl<'a> InventoryTable<'a> {
    /// A column of package URLs will do too, and so will a table with no header.
    pub fn in_any_form(
        text: &'a [u8],
        columns: &InventoryColumns,
        context: &'a Context,
    ) -> Result<Self, AtLine> {
        let by_versions = Self::by_versions(text, columns, context);
        if by_versions.is_ok() || columns.field.is_some() {
            return by_versions;
        }
        let other = Self::by_purls(text, columns.shape, context)
            .or_else(|| Self::by_places(text, columns.shape, context));
        other.map_or(by_versions, Ok)
    }

    pub fn by_versions(
        text: &'a [u8],
        columns: &InventoryColumns,
        context: &'a Context,
    ) -> Result<Self, AtLine> {
        let options = &context.options;
        let table = open(
            text,
            columns.field.as_ref().unwrap_or(&named("version")),
            columns.shape,
            context,
        )?;
        let package = match &columns.package_field {
            Some(field) => table.column_of(field),
            // With --package, a column `name` is more likely a host's.
            None if options.package.is_some() => table.column_of(&named("package")),
            None => table
                .column_of(&named("package"))
                .or_else(|fault| table.column_of(&named("name")).or(Err(fault))),
        };
        let ecosystem =
            table.column_of(columns.ecosystem_field.as_ref().unwrap_or(&named("ecosystem")));
        // A column may be missing if an option stands in for it.
        let package = if options.package.is_some() { package.ok() } else { Some(package?) };
        let ecosystem =
            if options.default_ecosystem().is_some() { ecosystem.ok() } else { Some(ecosystem?) };
        Ok(Self { ecosystem, package, version: Some(table.column), table, options })
    }

    fn by_purls(text: &'a [u8], shape: TableShape, context: &'a Context) -> Option<Self> {
        let table = open(text, &named("purl"), shape, context).ok()?;
        let options = &context.options;
        Some(Self { ecosystem: None, package: Some(table.column), version: None, table, options })
    }

    /// With no header, the columns are those of `ecosystem package version` that no option stands for.
    fn by_places(text: &'a [u8], shape: TableShape, context: &'a Context) -> Option<Self> {
        let options = &context.options;
        let ecosystem = options.default_ecosystem().is_none().then_some(0);
        let package = options.package.is_none().then_some(usize::from(ecosystem.is_some()));
        let version = usize::from(ecosystem.is_some()) + usize::from(package.is_some());
        let width = version + 1;

        let without_header = TableShape { no_header: true, ..shape };
        let table = open(text, &Field::Number(width), without_header, context).ok()?;
        let first = table.rows().next()?.ok()?;
        let starts_with_data = shape.no_header || has_digit(first.cells.last()?);
        if table.width() != width || !starts_with_data {
            return None;
        }
        Some(Self { ecosystem, package, version: Some(version), table, options })
    }

    pub fn row<'r>(&'r self, row: &'r TableRow<'_>) -> Row<'r> {
        let cell = |column: Option<usize>| column.map_or(&b""[..], |column| row.cell(column));
        let version = cell(self.version);
        let mut package = cell(self.package);
        if package.is_empty() {
            package = self.options.package.as_deref().unwrap_or("").as_bytes();
        }
        let mut ecosystem = cell(self.ecosystem);
        let is_url = is_purl(package) && version.is_empty();
        if ecosystem.is_empty() && !is_url {
            ecosystem = self.options.default_ecosystem().unwrap_or("").as_bytes();
        }
        let fault = self.table.odd_width(row).map(|count| format!("this row has {count}").into());
        Row { ecosystem, package, version, fault, ..self.table.row(row) }
    }
}

fn open<'a>(
    text: &'a [u8],
    field: &Field,
    shape: TableShape,
    context: &Context,
) -> Result<Table<'a>, AtLine> {
    // RPM's scheme reads any version.
    let reading = Reading::new(Kind::Scheme(Scheme::Rpm), context).without_finding();
    Table::open(text, field, shape, reading)?.ok_or(AtLine::new(1, "the table is empty"))
}

fn named(name: &str) -> Field {
    Field::Name(name.into())
}
