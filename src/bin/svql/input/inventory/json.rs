//! An inventory in JSON that is no SBOM: package URLs, or objects that are rows.

use std::collections::HashSet;

use semver::{PackageUrl, is_purl};
use serde_json::value::RawValue;

use crate::args::{Field, InventoryColumns};
use crate::context::Context;
use crate::input::json::{
    MOST_DEPTH, Members, elements, is_array, is_number, is_object, members, string, text_of,
};
use crate::input::row::{BesideUrl, Row, Visit, visit_unread, visit_url};
use crate::output::{AtLine, listed, shown};

pub struct JsonRows<'a> {
    columns: &'a InventoryColumns,
    context: &'a Context,
    /// The named columns that no row has had yet.
    missing: Vec<&'a Field>,
    /// Those of the first row.
    first_names: Option<Vec<String>>,
}

impl<'a> JsonRows<'a> {
    pub fn new(columns: &'a InventoryColumns, context: &'a Context) -> Self {
        let named = [&columns.field, &columns.package_field, &columns.ecosystem_field];
        Self { columns, context, missing: named.into_iter().flatten().collect(), first_names: None }
    }

    /// An object that is no row itself may hold the lists of rows. `top` is its members.
    pub fn read(&mut self, document: &RawValue, top: &Members<'_>, visit: Visit<'_>) {
        if !is_object(document) {
            return self.read_rows(document, 0, visit);
        }
        let package =
            member(top, self.columns.package_field.as_ref(), &["package", "name", "purl"]);
        let version = member(top, self.columns.field.as_ref(), &["version", "purl"]);
        if package.is_some() && version.is_some()
            || !top.iter().any(|(_, value)| is_list_of_rows(value))
        {
            return self.read_row(top, visit);
        }
        for (name, value) in top {
            if is_list_of_rows(value) {
                self.read_rows(value, 0, visit);
            } else {
                self.note_packages_within(name, value, visit);
            }
        }
    }

    /// It fails if a column is named and no row had it.
    pub fn finish(self) -> Result<(), AtLine> {
        let Some(names) = self.first_names else {
            self.columns.given_options().for_each(|option| {
                self.context.warn(format_args!("{option} has no effect on package URLs"))
            });
            return Ok(());
        };
        for option in self.columns.shape.given_options() {
            self.context.warn(format_args!("{option} has no effect on JSON"));
        }
        let what = match self.missing.first() {
            None => return Ok(()),
            Some(Field::Name(name)) => format!("`{}`", shown(name.as_bytes())),
            Some(Field::Number(number)) => number.to_string(),
        };
        let names = listed(names.iter().map(|name| format!("`{}`", shown(name.as_bytes()))), "and");
        Err(AtLine::new(1, format_args!("there is no column {what}; the first row has {names}")))
    }

    /// An object that is a row, a package URL, or a list of those.
    fn read_rows(&mut self, value: &RawValue, depth: usize, visit: Visit<'_>) {
        if is_array(value) && depth < MOST_DEPTH {
            for row in elements(value) {
                self.read_rows(row, depth + 1, visit);
            }
        } else if is_object(value) {
            self.read_row(&members(value), visit);
        } else if is_url(value) {
            visit_url(&text_of(value), BesideUrl::default(), visit);
        } else {
            visit_unread(&text_of(value), "it is neither an object nor a package URL", visit);
        }
    }

    fn read_row(&mut self, row: &Members<'_>, visit: Visit<'_>) {
        self.first_names.get_or_insert_with(|| row.iter().map(|(name, _)| name.clone()).collect());
        self.missing.retain(|field| member(row, Some(field), &[]).is_none());
        self.read_own_cells(row, visit);
        for (name, value) in row {
            self.note_packages_within(name, value, visit);
        }
    }

    fn read_own_cells(&self, row: &Members<'_>, visit: Visit<'_>) {
        let (columns, options) = (self.columns, &self.context.options);
        let text = |field: &Option<Field>, names: &[&str]| {
            member(row, field.as_ref(), names).map(text_of).unwrap_or_default()
        };
        let ecosystem = text(&columns.ecosystem_field, &["ecosystem"]);
        let package = text(&columns.package_field, &["package", "name"]);
        let version = text(&columns.field, &["version"]);
        let url = member(row, None, &["purl"]).and_then(string).filter(|_| ecosystem.is_empty());
        // As a number, 1.10 may already have become 1.1.
        let is_inexact = member(row, columns.field.as_ref(), &["version"]).is_some_and(is_number);
        let beside_url = BesideUrl {
            name: &package,
            version: if is_inexact { "" } else { &version },
            ..BesideUrl::default()
        };

        let cells = &Vec::from_iter(row.iter().map(|(_, value)| text_of(value).into_bytes()));
        let mut own = Row { cells, beside_url, ..Row::default() };
        if let Some(name) = self.repeated_name(row) {
            return visit(
                own.with_fault(format!("it repeats the key `{}`", shown(name.as_bytes()))),
            );
        }
        match (url.as_deref().map(str::trim), options.default_ecosystem()) {
            (Some(url), None) => return visit_url(url, beside_url, visit),
            // It says more than the name does, such as the source package.
            (Some(url), Some(_)) if self.reads_url(url) => {
                return visit(Row { package: url.as_bytes(), ..own });
            }
            _ => {}
        }
        own.ecosystem = or(&ecosystem, options.default_ecosystem());
        own.package = or(&package, options.package.as_deref());
        own.version = version.as_bytes();
        visit(if is_inexact { own.with_fault("its version is not a string") } else { own });
    }

    fn reads_url(&self, url: &str) -> bool {
        let names_columns = self.columns.package_field.is_some() || self.columns.field.is_some();
        !names_columns && PackageUrl::parse(url).is_ok_and(|url| url.is_mapped())
    }

    /// JSON does not say which of two counts. The names that are read have any letter case.
    fn repeated_name<'r>(&self, row: &'r Members<'_>) -> Option<&'r str> {
        let named =
            [&self.columns.field, &self.columns.package_field, &self.columns.ecosystem_field];
        let is_read = |name: &str| {
            let is_named = |field: &&Option<Field>| matches!(field, Some(Field::Name(own)) if own.eq_ignore_ascii_case(name));
            USUAL_NAMES.iter().any(|usual| usual.eq_ignore_ascii_case(name))
                || named.iter().any(is_named)
        };
        let mut seen = HashSet::new();
        let mut names = row.iter().map(|(name, _)| name.as_str());
        names.find(|&name| {
            !seen.insert(if is_read(name) { name.to_ascii_lowercase() } else { name.into() })
        })
    }

    /// Lock files and manifests keep packages in lists and maps of their own design. Those are not
    /// read, and must not pass for clean.
    fn note_packages_within(&self, name: &str, value: &RawValue, visit: Visit<'_>) {
        let inner = values_in(value);
        // A manifest maps each name to a range.
        let is_of_manifest =
            name.to_lowercase().ends_with("dependencies") && is_object(value) && !inner.is_empty();
        if is_of_manifest || inner.iter().any(|value| self.holds_package(value, 0)) {
            visit_unread(name, "it holds packages in a form that is not read", visit);
            self.context.warn(
                "a lock file or a manifest is not read; give the SBOM that a scanner makes of it, as CycloneDX or SPDX in JSON",
            );
        }
    }

    fn holds_package(&self, value: &RawValue, depth: usize) -> bool {
        depth == MOST_DEPTH
            || is_url(value)
            || member(&members(value), self.columns.field.as_ref(), &["version"]).is_some()
            || values_in(value).iter().any(|inner| self.holds_package(inner, depth + 1))
    }
}

const USUAL_NAMES: [&str; 5] = ["ecosystem", "package", "name", "version", "purl"];

fn or<'t>(text: &'t str, default: Option<&'t str>) -> &'t [u8] {
    if text.is_empty() { default.unwrap_or("") } else { text }.as_bytes()
}

fn values_in(value: &RawValue) -> Vec<&RawValue> {
    if is_object(value) {
        members(value).into_iter().map(|(_, inner)| inner).collect()
    } else {
        elements(value)
    }
}

fn is_url(value: &RawValue) -> bool {
    string(value).is_some_and(|text| is_purl(text.as_bytes()))
}

fn is_list_of_rows(value: &RawValue) -> bool {
    elements(value).first().is_some_and(|first| is_object(first) || is_url(first))
}

/// The member that `field` names, or else the first of `names` that there is, in any letter case.
fn member<'v>(row: &Members<'v>, field: Option<&Field>, names: &[&str]) -> Option<&'v RawValue> {
    let named = |name: &str| row.iter().find(|(own, _)| own.eq_ignore_ascii_case(name));
    let found = match field {
        Some(Field::Name(name)) => named(name),
        Some(Field::Number(number)) => row.get(number - 1),
        None => names.iter().find_map(|name| named(name)),
    };
    found.map(|&(_, value)| value)
}
