//! An inventory in JSON: a CycloneDX or SPDX document, package URLs, or objects that are rows.

use serde_json::{Map, Value};

use super::inventory::{Installed, defaults, is_purl};
use super::table::Fault;
use super::wrapping::describe_fault;
use crate::args::{Field, InventoryColumns};
use crate::context::Context;

/// The members in which CycloneDX, SPDX 2 and SPDX 3 keep a package URL.
const PURL_MEMBERS: [&str; 5] =
    ["purl", "referenceLocator", "software_packageUrl", "packageUrl", "identifier"];

pub fn read(
    json: &str,
    columns: &InventoryColumns,
    context: &Context,
    visit: &mut dyn FnMut(Installed<'_>),
) -> Result<(), Fault> {
    let mut reader = Reader { columns, context, visit };
    for value in serde_json::Deserializer::from_str(json).into_iter::<Value>() {
        let value = value.map_err(|error| (error.line(), describe_fault(json, &error)))?;
        if ["bomFormat", "spdxVersion", "@graph"].iter().any(|name| value.get(name).is_some())
            || value["sbom"].is_object()
        {
            reader.read_sbom(&value, false);
        } else {
            reader.read_rows(&value, true);
        }
    }
    Ok(())
}

struct Reader<'a> {
    columns: &'a InventoryColumns,
    context: &'a Context,
    visit: &'a mut dyn FnMut(Installed<'_>),
}

fn text_of(value: &Value) -> Vec<u8> {
    match value {
        Value::String(text) => text.trim().into(),
        Value::Null => Vec::new(),
        other => other.to_string().into(),
    }
}

impl Reader<'_> {
    fn visit_purl(&mut self, purl: &str) {
        let purl = purl.trim().as_bytes();
        (self.visit)(Installed { cells: &[purl.into()], package: purl, ..Installed::default() });
    }

    /// Visits every package URL in `value`, and gives whether it has one of its own.
    fn read_sbom(&mut self, value: &Value, is_component: bool) -> bool {
        let members = match value {
            Value::Array(items) => {
                return items.iter().filter(|item| self.read_sbom(item, is_component)).count() > 0;
            }
            Value::Object(members) => members,
            _ => return false,
        };
        let mut has_purl = false;
        for (name, member) in members {
            match member.as_str() {
                Some(text)
                    if name == "purl" && !text.is_empty()
                        || PURL_MEMBERS.contains(&&**name) && is_purl(text.as_bytes()) =>
                {
                    self.visit_purl(text);
                    has_purl = true;
                }
                // The programs that made the document are no part of what it lists.
                _ if name == "tools" => {}
                _ if name == "components" || name == "packages" => _ = self.read_sbom(member, true),
                _ => has_purl |= self.read_sbom(member, false),
            }
        }
        let version = members.get("version").or(members.get("versionInfo"));
        let kind = members
            .get("type")
            .or(members.get("primaryPackagePurpose"))
            .map(text_of)
            .unwrap_or_default();
        let is_package = !["file", "operating-system", "container"]
            .iter()
            .any(|other| other.as_bytes().eq_ignore_ascii_case(&kind));
        if let Some(version) = version.filter(|_| is_component && is_package && !has_purl) {
            let cells = &[[text_of(&value["name"]), text_of(version)].join(&b' ')];
            (self.visit)(Installed {
                cells,
                fault: Some("it has no package URL".into()),
                ..Installed::default()
            });
        }
        has_purl
    }

    /// Objects that are rows, package URLs, lists of those, or at the top an object around such a list.
    fn read_rows(&mut self, value: &Value, is_top: bool) {
        match value {
            Value::Array(items) => items.iter().for_each(|item| self.read_rows(item, false)),
            Value::String(purl) if is_purl(purl.trim().as_bytes()) => self.visit_purl(purl),
            Value::Object(members) => {
                let is_table = |member: &&Value| member[0].is_object();
                let tables: Vec<_> = members.values().filter(is_table).collect();
                let names_package =
                    member(members, &self.columns.package_field, &["package", "name", "purl"])
                        .is_some();
                let has_version =
                    member(members, &self.columns.field, &["version", "purl"]).is_some();
                if is_top && !tables.is_empty() && !(names_package && has_version) {
                    tables.into_iter().for_each(|table| self.read_rows(table, false));
                } else {
                    self.read_row(members);
                }
            }
            other => {
                let fault = Some("it is neither an object nor a package URL".into());
                (self.visit)(Installed { cells: &[text_of(other)], fault, ..Installed::default() });
            }
        }
    }

    fn read_row(&mut self, members: &Map<String, Value>) {
        let [default_ecosystem, default_package] = defaults(self.context);
        let cell = |field, names: &[&str], default: Option<&str>| {
            let text = member(members, field, names).map(text_of).filter(|text| !text.is_empty());
            text.unwrap_or(default.unwrap_or("").into())
        };
        let ecosystem = cell(&self.columns.ecosystem_field, &["ecosystem"], default_ecosystem);
        if let Some(purl) = member(members, &None, &["purl"])
            .and_then(Value::as_str)
            .filter(|_| ecosystem.is_empty())
        {
            return self.visit_purl(purl);
        }
        let package = cell(&self.columns.package_field, &["package", "name"], default_package);
        let version = cell(&self.columns.field, &["version"], None);
        // As a number, 1.10 may already have become 1.1.
        let is_number =
            member(members, &self.columns.field, &["version"]).is_some_and(Value::is_number);
        (self.visit)(Installed {
            line: 0,
            cells: &Vec::from_iter(members.values().map(text_of)),
            ecosystem: &ecosystem,
            package: &package,
            version: &version,
            fault: is_number.then_some("its version is not a string".into()),
        });
    }
}

/// The member that `field` names, or else the first of `names` that there is, in any letter case.
fn member<'v>(
    members: &'v Map<String, Value>,
    field: &Option<Field>,
    names: &[&str],
) -> Option<&'v Value> {
    let named = |name: &str| {
        members.iter().find(|(own, _)| own.eq_ignore_ascii_case(name)).map(|(_, value)| value)
    };
    match field {
        Some(Field::Name(name)) => named(name),
        Some(Field::Number(number)) => members.values().nth(number - 1),
        None => names.iter().find_map(|name| named(name)),
    }
}
