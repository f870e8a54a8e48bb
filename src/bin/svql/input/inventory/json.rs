//! An inventory in JSON: a CycloneDX or SPDX document, package URLs, or objects that are rows.

use semver::is_purl;
use serde_json::{Map, Value};

use crate::args::{Field, InventoryColumns, Options};
use crate::context::Context;
use crate::input::row::{Row, Visit};
use crate::input::wrapping::documents;
use crate::output::AtLine;

type Members = Map<String, Value>;

/// The members that mark a document as CycloneDX, SPDX 2 and SPDX 3.
const SBOM_MEMBERS: [&str; 3] = ["bomFormat", "spdxVersion", "@graph"];
/// Beside CycloneDX's `purl`, the members in which SPDX may keep a package URL.
const PURL_MEMBERS: [&str; 4] =
    ["referenceLocator", "software_packageUrl", "packageUrl", "identifier"];
/// The kinds of component that no record is about.
const NO_PACKAGES: [&str; 3] = ["file", "operating-system", "container"];
/// With no version, these kinds stand for a lock file or a folder that holds the packages.
const GROUPS: [&str; 2] = ["application", "source"];

pub fn read(
    json: &str,
    columns: &InventoryColumns,
    context: &Context,
    visit: Visit<'_>,
) -> Result<(), AtLine> {
    let mut walk = Walk { columns, options: &context.options, visit };
    for document in documents(json) {
        let document: Value =
            serde_json::from_str(document?.get()).map_err(|error| AtLine::new(1, error))?;
        // GitHub's API wraps an SPDX document in `sbom`.
        let is_sbom = SBOM_MEMBERS.iter().any(|name| document.get(name).is_some())
            || document["sbom"].is_object();
        if is_sbom {
            walk.visit_purls_in(&document);
        } else {
            walk.visit_document_of_rows(&document);
        }
    }
    Ok(())
}

struct Walk<'a> {
    columns: &'a InventoryColumns,
    options: &'a Options,
    visit: Visit<'a>,
}

impl Walk<'_> {
    fn visit_purl(&mut self, purl: &str) {
        let purl = purl.trim().as_bytes();
        let cells = &[purl.into()];
        (self.visit)(Row { cells, package: purl, ..Row::default() });
    }

    fn visit_faulty(&mut self, text: String, fault: &str) {
        let fault = Some(fault.into());
        let cells = &[text.into()];
        (self.visit)(Row { cells, fault, ..Row::default() });
    }

    /// Visits every package URL in a part of an SBOM, and gives whether it has one of its own.
    fn visit_purls_in(&mut self, value: &Value) -> bool {
        let mut has_purl = false;
        for element in value.as_array().into_iter().flatten() {
            has_purl |= self.visit_purls_in(element);
        }
        for (name, member) in value.as_object().into_iter().flatten() {
            if let Some(purl) = as_purl(name, member) {
                self.visit_purl(purl);
                has_purl = true;
            } else if name == "components" || name == "packages" {
                self.visit_components(member);
            } else if name != "tools" {
                // The programs that made the document are no part of what it lists.
                has_purl |= self.visit_purls_in(member);
            }
        }
        has_purl
    }

    fn visit_components(&mut self, value: &Value) {
        match value {
            Value::Array(components) => {
                components.iter().for_each(|inner| self.visit_components(inner))
            }
            Value::Object(_) => self.visit_component(value),
            Value::Null => {}
            other => self.visit_faulty(text_of(other), "it is no component"),
        }
    }

    fn visit_component(&mut self, value: &Value) {
        let has_purl = self.visit_purls_in(value);
        let kind = value
            .get("type")
            .or(value.get("primaryPackagePurpose"))
            .map(text_of)
            .unwrap_or_default();
        let is_one_of =
            |kinds: &[&str]| kinds.iter().any(|known| known.eq_ignore_ascii_case(&kind));
        let version = value.get("version").or(value.get("versionInfo"));
        let is_group = version.is_none() && (is_one_of(&GROUPS) || value["components"].is_array());
        if !has_purl && !is_group && !is_one_of(&NO_PACKAGES) {
            let text = format!("{} {}", text_of(&value["name"]), text_or(version, None));
            self.visit_faulty(text.trim().into(), "it has no package URL");
        }
    }

    /// An object that is no row itself may hold the lists of rows.
    fn visit_document_of_rows(&mut self, document: &Value) {
        let Value::Object(members) = document else { return self.visit_rows(document) };
        let package = member(members, &self.columns.package_field, &["package", "name", "purl"]);
        let version = member(members, &self.columns.field, &["version", "purl"]);
        let is_row = package.is_some() && version.is_some();
        if is_row || !members.values().any(is_list_of_rows) {
            return self.visit_row(members);
        }
        for (name, member) in members {
            if is_list_of_rows(member) {
                self.visit_rows(member);
            } else {
                self.note_packages_within(name, member);
            }
        }
    }

    /// Lock files and manifests keep packages in lists and maps of their own design. Those are not
    /// read, and must not pass for clean.
    fn note_packages_within(&mut self, name: &str, member: &Value) {
        let elements = member.as_array().into_iter().flatten();
        let values = member.as_object().into_iter().flat_map(Members::values);
        // A manifest maps each name to a range.
        let is_of_manifest =
            name.to_lowercase().ends_with("dependencies") && values.clone().next().is_some();
        if is_of_manifest || elements.chain(values).any(|value| self.holds_package(value)) {
            self.visit_faulty(name.into(), "it holds packages in a form that is not read");
        }
    }

    fn holds_package(&self, value: &Value) -> bool {
        match value {
            Value::String(text) => is_purl(text.as_bytes()),
            Value::Array(elements) => elements.iter().any(|inner| self.holds_package(inner)),
            Value::Object(members) => {
                let has_version = member(members, &self.columns.field, &["version"]).is_some();
                has_version || members.values().any(|inner| self.holds_package(inner))
            }
            _ => false,
        }
    }

    /// An object that is a row, a package URL, or a list of those.
    fn visit_rows(&mut self, value: &Value) {
        match value {
            Value::Array(rows) => rows.iter().for_each(|row| self.visit_rows(row)),
            Value::Object(members) => self.visit_row(members),
            Value::String(purl) if is_purl(purl.trim().as_bytes()) => self.visit_purl(purl),
            other => self.visit_faulty(text_of(other), "it is neither an object nor a package URL"),
        }
    }

    fn visit_row(&mut self, members: &Members) {
        self.visit_own_cells(members);
        for (name, member) in members {
            self.note_packages_within(name, member);
        }
    }

    fn visit_own_cells(&mut self, members: &Members) {
        let Self { columns, options, .. } = *self;
        let ecosystem = member(members, &columns.ecosystem_field, &["ecosystem"]);
        let ecosystem = text_or(ecosystem, options.default_ecosystem());
        if let Some(Value::String(purl)) = member(members, &None, &["purl"]) {
            if ecosystem.is_empty() {
                return self.visit_purl(purl);
            }
        }
        let package = member(members, &columns.package_field, &["package", "name"]);
        let version = member(members, &columns.field, &["version"]);
        // As a number, 1.10 may already have become 1.1.
        let is_number = version.is_some_and(Value::is_number);
        (self.visit)(Row {
            line: None,
            text: b"",
            cells: &Vec::from_iter(members.values().map(|value| text_of(value).into_bytes())),
            ecosystem: ecosystem.as_bytes(),
            package: text_or(package, options.package.as_deref()).as_bytes(),
            version: text_or(version, None).as_bytes(),
            fault: is_number.then_some("its version is not a string".into()),
        });
    }
}

fn is_list_of_rows(value: &Value) -> bool {
    value[0].is_object() || value[0].as_str().is_some_and(|text| is_purl(text.as_bytes()))
}

/// Whatever stands under `purl` is meant as a package URL, and is to be refused if it is none.
fn as_purl<'v>(name: &str, member: &'v Value) -> Option<&'v str> {
    let text = member.as_str()?;
    let is_meant = if name == "purl" {
        !text.is_empty()
    } else {
        PURL_MEMBERS.contains(&name) && is_purl(text.as_bytes())
    };
    is_meant.then_some(text)
}

/// The member that `field` names, or else the first of `names` that there is, in any letter case.
fn member<'v>(members: &'v Members, field: &Option<Field>, names: &[&str]) -> Option<&'v Value> {
    let named = |name: &str| {
        let (_, value) = members.iter().find(|(own, _)| own.eq_ignore_ascii_case(name))?;
        Some(value)
    };
    match field {
        Some(Field::Name(name)) => named(name),
        Some(Field::Number(number)) => members.values().nth(number - 1),
        None => names.iter().find_map(|name| named(name)),
    }
}

fn text_of(value: &Value) -> String {
    match value {
        Value::String(text) => text.trim().into(),
        Value::Null => String::new(),
        other => other.to_string(),
    }
}

/// The text of `value`, or `default` if that is missing or empty.
fn text_or(value: Option<&Value>, default: Option<&str>) -> String {
    let text = value.map(text_of).unwrap_or_default();
    if text.is_empty() { default.unwrap_or("").into() } else { text }
}
