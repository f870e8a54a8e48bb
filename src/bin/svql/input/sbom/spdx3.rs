//! SPDX 3.0: a graph of elements, of which packages are one type. Elements name each other by their
//! ids, or stand within each other.

use std::collections::BTreeSet;

use semver::is_purl;
use serde::Deserialize;
use serde_json::value::RawValue;

use super::super::json::{MOST_DEPTH, is_object, text_of};
use super::super::row::Visit;
use super::package::{Kind, Package, Version, source_in};
use super::shape::{Field, or_finding, read_as};

#[derive(Default, Deserialize)]
#[serde(default, bound = "'de: 'a")]
struct Document<'a> {
    #[serde(rename = "@graph")]
    graph: Field<'a>,
}

/// Drafts of the standard had the names without `software_`.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase", bound = "'de: 'a")]
struct Element<'a> {
    #[serde(alias = "@type")]
    r#type: Field<'a>,
    spdx_id: Field<'a>,
    #[serde(rename = "@id")]
    node_id: Field<'a>,
    name: Field<'a>,
    #[serde(alias = "software_packageVersion")]
    package_version: Field<'a>,
    #[serde(alias = "software_packageUrl")]
    package_url: Field<'a>,
    #[serde(alias = "software_primaryPurpose")]
    primary_purpose: Field<'a>,
    #[serde(alias = "software_sourceInfo")]
    source_info: Field<'a>,
    #[serde(alias = "externalIdentifiers")]
    external_identifier: Field<'a>,
    root_element: Field<'a>,
    element: Field<'a>,
    relationship_type: Field<'a>,
    from: Field<'a>,
    to: Field<'a>,
}

#[derive(Default, Deserialize)]
#[serde(default, bound = "'de: 'a")]
struct Identifier<'a> {
    identifier: Field<'a>,
}

pub fn read(value: &RawValue, visit: Visit<'_>) {
    let Some(document) = or_finding(read_as::<Document<'_>>(value), value, visit) else { return };
    let graph = document.graph.items();
    let mut subject = only_subject(&graph);
    for_each_element(&graph, 0, &mut |value, element| {
        let package = element.and_then(|element| Ok((element.id(), element.package()?)));
        if let Some((id, Some(package))) = or_finding(package, value, visit) {
            let is_subject = subject.take_if(|subject| *subject == id).is_some();
            Package { is_subject, ..package }.visit_rows(visit);
        }
    });
}

type VisitElement<'a, 'v> = &'v mut dyn FnMut(&'a RawValue, Result<Element<'a>, String>);

fn for_each_element<'a>(values: &[&'a RawValue], depth: usize, visit: VisitElement<'a, '_>) {
    for &value in values {
        let read = if depth < MOST_DEPTH {
            read_as(value)
        } else {
            Err(format!("it stands within {MOST_DEPTH} other elements"))
        };
        let links = |element: &Element<'a>| {
            [element.root_element, element.element, element.from, element.to]
        };
        let inner: Vec<_> = read
            .iter()
            .flat_map(links)
            .flat_map(Field::items)
            .filter(|item| is_object(item))
            .collect();
        visit(value, read);
        for_each_element(&inner, depth + 1, visit);
    }
}

/// The id of what the document describes, if that is one thing. A document's root may be an SBOM,
/// whose own roots then count.
fn only_subject(graph: &[&RawValue]) -> Option<String> {
    let (mut subjects, mut collections) = (BTreeSet::new(), BTreeSet::new());
    for_each_element(graph, 0, &mut |_, element| {
        let Ok(element) = element else { return };
        if ["SpdxDocument", "Sbom", "Bom"].iter().any(|kind| element.is_of_type(kind)) {
            collections.insert(element.id());
            subjects.extend(element.root_element.items().into_iter().map(id_of));
        } else if element.relationship_type.text() == "describes" {
            subjects.extend(element.to.items().into_iter().map(id_of));
        }
    });
    subjects.retain(|id| !collections.contains(id));
    subjects.pop_first().filter(|only| subjects.is_empty() && !only.is_empty())
}

fn id_of(link: &RawValue) -> String {
    read_as::<Element<'_>>(link).map_or_else(|_| text_of(link), |element| element.id())
}

impl Element<'_> {
    fn id(&self) -> String {
        if self.spdx_id.is_string() { self.spdx_id.text() } else { self.node_id.text() }
    }

    /// A type has its profile before it, as `software_Package` and `ai_AIPackage` do.
    fn is_of_type(&self, ending: &str) -> bool {
        self.r#type.items().into_iter().any(|name| text_of(name).ends_with(ending))
    }

    /// `None` for a tool, and for whatever else is no package and has no package URL.
    fn package(&self) -> Result<Option<Package>, String> {
        let identifiers = self.external_identifier.items_as::<Identifier<'_>>()?;
        let others = identifiers
            .iter()
            .map(|other| other.identifier.text())
            .filter(|text| is_purl(text.as_bytes()));
        let mut urls: Vec<_> = [self.package_url.text()]
            .into_iter()
            .chain(others)
            .filter(|url| !url.is_empty())
            .collect();
        urls.dedup();
        if self.is_of_type("Tool") || urls.is_empty() && !self.is_of_type("Package") {
            return Ok(None);
        }
        Ok(Some(Package {
            name: self.name.text(),
            version: Version::of(self.package_version),
            urls,
            kind: if self.is_of_type("File") {
                Kind::File
            } else {
                Kind::named(&self.primary_purpose.text())
            },
            source: source_in(&self.source_info.text()),
            is_subject: false,
        }))
    }
}
