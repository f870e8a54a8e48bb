//! An inventory: rows that each name an installed package.

use std::borrow::Cow;

use semver::Scheme;

use super::file::Opened;
use super::rows::Row;
use super::split::{self, unquoted};
use super::table::{Fault, Table};
use super::version::{Kind, Reading};
use super::{json_inventory, wrapping};
use crate::args::{Field, InventoryColumns, TableShape};
use crate::context::Context;
use crate::output::{Failure, shown};

/// One row. With no ecosystem and no version, `package` is a package URL.
#[derive(Default)]
pub struct Installed<'a> {
    /// From 1, or 0 if it is not known.
    pub line: usize,
    /// All that the row says.
    pub cells: &'a [Vec<u8>],
    pub ecosystem: &'a [u8],
    pub package: &'a [u8],
    pub version: &'a [u8],
    /// Why the row cannot be judged, if that is so.
    pub fault: Option<Cow<'a, str>>,
}

pub struct Inventory {
    pub name: String,
    text: Vec<u8>,
}

pub(super) fn is_purl(text: &[u8]) -> bool {
    text.get(..4).is_some_and(|start| start.eq_ignore_ascii_case(b"pkg:"))
}

impl Inventory {
    pub fn read(file: Opened) -> Result<Self, Failure> {
        let (name, text) = file.into_text()?;
        Ok(Self { name, text })
    }

    pub fn failure(&self, (line, fault): Fault) -> Failure {
        Failure::new(format_args!("{}:{line}: {fault}", self.name))
    }

    /// Shows `visit` each row, in whichever form the inventory has.
    pub fn for_each(
        &self,
        columns: &InventoryColumns,
        context: &Context,
        visit: &mut dyn FnMut(Installed<'_>),
    ) -> Result<(), Failure> {
        if let Some(json) = wrapping::json_in(&self.text, context) {
            return json_inventory::read(&json, columns, context, visit)
                .map_err(|fault| self.failure(fault));
        }
        if self.is_list_of_purls() {
            for (text, line) in split::lines(&self.text).map(unquoted).zip(1..) {
                if !text.is_empty() && !text.starts_with(b"#") {
                    let fault = (!is_purl(text)).then_some("it is no package URL".into());
                    visit(Installed {
                        line,
                        cells: &[text.into()],
                        package: text,
                        fault,
                        ..Installed::default()
                    });
                }
            }
            return Ok(());
        }
        let table = self.table(columns, context, true)?;
        for row in table.table.rows_passed_over().filter(|row| table.table.may_be_data(row)) {
            visit(Installed {
                fault: Some("it stands above the header".into()),
                ..table.installed(row)
            });
        }
        for row in table.table.rows() {
            visit(table.installed(&row.map_err(|fault| self.failure(fault))?));
        }
        Ok(())
    }

    /// Whether most of its first lines are one package URL each.
    fn is_list_of_purls(&self) -> bool {
        let lines = split::lines(&self.text)
            .map(unquoted)
            .filter(|line| !line.is_empty() && !line.starts_with(b"#"));
        let first: Vec<_> = lines.take(20).collect();
        let is_one_purl =
            |line: &&&[u8]| is_purl(line) && !line.iter().any(|byte| b" \t,;|".contains(byte));
        let has_header = first.first().is_some_and(|line| line.eq_ignore_ascii_case(b"purl"));
        !first.is_empty()
            && !has_header
            && 2 * first.iter().filter(is_one_purl).count() >= first.len()
    }

    /// With `is_for_audit`, a column of package URLs will do, and so will a table with no header.
    pub fn table<'a>(
        &'a self,
        columns: &InventoryColumns,
        context: &'a Context,
        is_for_audit: bool,
    ) -> Result<InventoryTable<'a>, Failure> {
        let opened = match InventoryTable::by_versions(&self.text, columns, context) {
            Err(fault) if is_for_audit && columns.field.is_none() => {
                let by_purls = InventoryTable::by_purls(&self.text, columns.shape, context);
                by_purls
                    .or_else(|| InventoryTable::by_places(&self.text, columns, context))
                    .ok_or(fault)
            }
            opened => opened,
        };
        let opened = opened.map_err(|fault| self.failure(fault))?;
        let table = &opened.table;
        for row in table.rows_passed_over().filter(|row| !is_for_audit || !table.may_be_data(row)) {
            context.warn(format_args!(
                "{}:{}: `{}` is taken for a title",
                self.name,
                row.line,
                shown(row.text)
            ));
        }
        if let Some((line, doubt)) =
            columns.field.as_ref().and_then(|field| table.doubt_header(field))
        {
            context.warn(format_args!("{}:{line}: {doubt}", self.name));
        }
        Ok(opened)
    }
}

/// A table, and which of its columns say what.
pub struct InventoryTable<'a> {
    pub table: Table<'a>,
    pub ecosystem: Option<usize>,
    package: Option<usize>,
    version: Option<usize>,
    context: &'a Context,
}

/// What the options say of rows that name no ecosystem, and of those that name no package.
pub(super) fn defaults(context: &Context) -> [Option<&str>; 2] {
    let options = &context.options;
    let scheme_name = options.scheme.as_ref().map(|named| &*named.name);
    [options.ecosystem.as_deref().or(scheme_name), options.package.as_deref()]
}

fn open<'a>(
    text: &'a [u8],
    field: &Field,
    shape: TableShape,
    context: &Context,
) -> Result<Table<'a>, Fault> {
    // RPM's scheme reads any version.
    let reading = Reading::new(Kind::Scheme(Scheme::Rpm), context).without_finding();
    Table::open(text, field, shape, reading)?.ok_or((1, "the table is empty".into()))
}

fn named(name: &str) -> Field {
    Field::Name(name.into())
}

impl<'a> InventoryTable<'a> {
    fn by_versions(
        text: &'a [u8],
        columns: &InventoryColumns,
        context: &'a Context,
    ) -> Result<Self, Fault> {
        let table = open(
            text,
            columns.field.as_ref().unwrap_or(&named("version")),
            columns.shape,
            context,
        )?;
        let [default_ecosystem, default_package] = defaults(context);
        let column = |given: &Option<Field>, name: &str, default: Option<&str>| match given {
            Some(field) if default.is_none() => table.column_of(field).map(Some),
            Some(field) => Ok(table.column_of(field).ok()),
            None if default.is_some() => Ok(table.column_of(&named(name)).ok()),
            None => table.column_of(&named(name)).map(Some),
        };
        let ecosystem = column(&columns.ecosystem_field, "ecosystem", default_ecosystem);
        let mut package = column(&columns.package_field, "package", default_package);
        if let (Err(_), None, Ok(column)) =
            (&package, &columns.package_field, table.column_of(&named("name")))
        {
            package = Ok(Some(column));
        }
        Ok(Self {
            package: package?,
            ecosystem: ecosystem?,
            version: Some(table.column),
            table,
            context,
        })
    }

    fn by_purls(text: &'a [u8], shape: TableShape, context: &'a Context) -> Option<Self> {
        let table = open(text, &named("purl"), shape, context).ok()?;
        Some(Self { ecosystem: None, package: Some(table.column), version: None, table, context })
    }

    /// With no header, the columns are those of `ecosystem package version` that no option stands for.
    fn by_places(text: &'a [u8], columns: &InventoryColumns, context: &'a Context) -> Option<Self> {
        let [ecosystem, package] = defaults(context).map(|default| default.is_none());
        let width = 1 + usize::from(ecosystem) + usize::from(package);
        let shape = TableShape { no_header: true, ..columns.shape };
        let table = open(text, &Field::Number(width), shape, context).ok()?;
        let first = table.rows().next()?.ok()?;
        let starts_with_data =
            columns.shape.no_header || first.cells.last()?.iter().any(u8::is_ascii_digit);
        (table.width() == width && starts_with_data).then(|| Self {
            ecosystem: ecosystem.then_some(0),
            package: package.then(|| width - 2),
            version: Some(width - 1),
            table,
            context,
        })
    }

    pub fn installed<'r>(&'r self, row: &'r Row<'_>) -> Installed<'r> {
        let cell = |column: Option<usize>, default: Option<&'r str>| match column
            .and_then(|column| row.cells.get(column))
        {
            Some(cell) if !cell.is_empty() => &cell[..],
            _ => default.unwrap_or("").as_bytes(),
        };
        let [default_ecosystem, default_package] = defaults(self.context);
        let (package, version) = (cell(self.package, default_package), cell(self.version, None));
        let is_url = is_purl(package) && version.is_empty();
        Installed {
            line: row.line,
            cells: &row.cells,
            ecosystem: cell(self.ecosystem, default_ecosystem.filter(|_| !is_url)),
            package,
            version,
            fault: self.table.odd_width(row).map(|count| format!("this row has {count}").into()),
        }
    }
}
