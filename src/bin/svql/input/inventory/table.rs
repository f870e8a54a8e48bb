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
        other.filter(|other| other.heeds(columns)).map_or(by_versions, Ok)
    }

    /// Whether each column that an option names is the one that is read for it.
    fn heeds(&self, columns: &InventoryColumns) -> bool {
        let is_read = |field: &Option<Field>, column: Option<usize>| {
            field.as_ref().is_none_or(|field| {
                self.table
                    .column_of(field)
                    .is_ok_and(|named| column.is_none_or(|read| read == named))
            })
        };
        is_read(&columns.package_field, self.package)
            && is_read(&columns.ecosystem_field, self.ecosystem)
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
        // With --package, a column `name` is more likely a host's.
        let names: &[_] =
            if options.package.is_some() { &["package"] } else { &["package", "name"] };
        let package = column_for(&table, &columns.package_field, names, options.package.is_some())?;
        let has_ecosystem = options.default_ecosystem().is_some();
        let ecosystem =
            column_for(&table, &columns.ecosystem_field, &["ecosystem"], has_ecosystem)?;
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

/// The column that `field` names, or else the first of `names`. Only then may an option stand in for it.
fn column_for(
    table: &Table<'_>,
    field: &Option<Field>,
    names: &[&str],
    has_stand_in: bool,
) -> Result<Option<usize>, AtLine> {
    if let Some(field) = field {
        return table.column_of(field).map(Some);
    }
    let is_there = |name: &&&str| {
        table.header.as_ref().is_some_and(|header| !header.columns_named(name).is_empty())
    };
    match names.iter().find(is_there) {
        None if has_stand_in => Ok(None),
        found => table.column_of(&named(found.unwrap_or(&names[0]))).map(Some),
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
