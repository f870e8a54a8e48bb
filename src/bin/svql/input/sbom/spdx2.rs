//! SPDX 2.2 and 2.3. Files and snippets have lists of their own, which are not read.

use std::collections::BTreeSet;

use semver::is_purl;
use serde::Deserialize;
use serde_json::value::RawValue;

use super::super::json::text_of;
use super::super::row::Visit;
use super::package::{Kind, Package, Version, source_in};
use super::shape::{Field, or_finding, read_as};

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase", bound = "'de: 'a")]
struct Document<'a> {
    document_describes: Field<'a>,
    packages: Field<'a>,
    relationships: Field<'a>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase", bound = "'de: 'a")]
struct Relationship<'a> {
    spdx_element_id: Field<'a>,
    relationship_type: Field<'a>,
    related_spdx_element: Field<'a>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase", bound = "'de: 'a")]
struct SpdxPackage<'a> {
    #[serde(rename = "SPDXID")]
    id: Field<'a>,
    name: Field<'a>,
    version_info: Field<'a>,
    primary_package_purpose: Field<'a>,
    source_info: Field<'a>,
    external_refs: Field<'a>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase", bound = "'de: 'a")]
struct Reference<'a> {
    reference_type: Field<'a>,
    reference_locator: Field<'a>,
}

pub fn read(value: &RawValue, visit: Visit<'_>) {
    let Some(document) = or_finding(read_as::<Document<'_>>(value), value, visit) else { return };
    let mut subject = only_subject(&document);
    for value in document.packages.items() {
        if let Some((id, package)) = or_finding(package_in(value), value, visit) {
            // If a second package has the same id, that one is a row.
            let is_subject = subject.take_if(|subject| *subject == id).is_some();
            Package { is_subject, ..package }.visit_rows(visit);
        }
    }
}

/// The id of what the document describes, if that is one thing.
fn only_subject(document: &Document<'_>) -> Option<String> {
    let mut subjects: BTreeSet<_> =
        document.document_describes.items().into_iter().map(text_of).collect();
    for value in document.relationships.items() {
        let relationship: Relationship<'_> = read_as(value).ok()?;
        match &*relationship.relationship_type.text() {
            "DESCRIBES" => subjects.insert(relationship.related_spdx_element.text()),
            "DESCRIBED_BY" => subjects.insert(relationship.spdx_element_id.text()),
            _ => continue,
        };
    }
    subjects.pop_first().filter(|only| subjects.is_empty() && !only.is_empty())
}

/// Its id, and the package.
fn package_in(value: &RawValue) -> Result<(String, Package), String> {
    let own: SpdxPackage<'_> = read_as(value)?;
    let mut urls = Vec::new();
    for reference in own.external_refs.items_as::<Reference<'_>>()? {
        let locator = reference.reference_locator.text();
        if is_purl(locator.as_bytes())
            || reference.reference_type.text() == "purl" && !locator.is_empty()
        {
            urls.push(locator);
        }
    }
    let package = Package {
        name: own.name.text(),
        version: Version::of(own.version_info),
        urls,
        kind: Kind::named(&own.primary_package_purpose.text()),
        source: source_in(&own.source_info.text()),
        is_subject: false,
    };
    Ok((own.id.text(), package))
}
