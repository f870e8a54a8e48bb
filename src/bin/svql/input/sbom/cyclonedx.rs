//! CycloneDX 1.2 to 1.7. Tools, `formulation` and `pedigree` are not what is installed, and are not read.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::super::json::MOST_DEPTH;
use super::super::row::Visit;
use super::package::{Kind, Package, Version};
use super::shape::{Field, or_finding, read_as};

#[derive(Default, Deserialize)]
#[serde(default, bound = "'de: 'a")]
struct Document<'a> {
    metadata: Field<'a>,
    components: Field<'a>,
}

#[derive(Default, Deserialize)]
#[serde(default, bound = "'de: 'a")]
struct Metadata<'a> {
    component: Field<'a>,
}

#[derive(Default, Deserialize)]
#[serde(default, bound = "'de: 'a")]
struct Component<'a> {
    r#type: Field<'a>,
    name: Field<'a>,
    version: Field<'a>,
    purl: Field<'a>,
    properties: Field<'a>,
    components: Field<'a>,
}

#[derive(Default, Deserialize)]
#[serde(default, bound = "'de: 'a")]
struct Property<'a> {
    name: Field<'a>,
    value: Field<'a>,
}

pub fn read(value: &RawValue, visit: Visit<'_>) {
    let Some(document) = or_finding(read_as::<Document<'_>>(value), value, visit) else { return };
    let metadata = or_finding(document.metadata.items_as::<Metadata<'_>>(), value, visit);
    let subjects: Vec<_> =
        metadata.iter().flatten().flat_map(|metadata| metadata.component.items()).collect();
    for subject in &subjects {
        read_component(subject, subjects.len() == 1, 0, visit);
    }
    for component in document.components.items() {
        read_component(component, false, 0, visit);
    }
}

fn read_component(value: &RawValue, is_subject: bool, depth: usize, visit: Visit<'_>) {
    let read = if depth < MOST_DEPTH {
        package_and_parts(value)
    } else {
        Err(format!("it stands within {MOST_DEPTH} other components"))
    };
    let Some((package, parts)) = or_finding(read, value, visit) else { return };
    let package = Package { is_subject, ..package };
    // That it has no URL is said after its parts, which may be all that there is to it.
    let has_url = !package.urls.is_empty();
    if has_url {
        package.visit_rows(visit);
    }
    for part in parts {
        read_component(part, false, depth + 1, visit);
    }
    if !has_url {
        package.visit_rows(visit);
    }
}

fn package_and_parts(value: &RawValue) -> Result<(Package, Vec<&RawValue>), String> {
    let component: Component<'_> = read_as(value)?;
    let parts = component.components.items();
    let package = Package {
        name: component.name.text(),
        version: Version::of(component.version),
        urls: Vec::from_iter(Some(component.purl.text()).filter(|url| !url.is_empty())),
        kind: match Kind::named(&component.r#type.text()) {
            Kind::Other if !parts.is_empty() => Kind::Group,
            kind => kind,
        },
        source: trivys_source(&component.properties.items_as()?),
        is_subject: false,
    };
    Ok((package, parts))
}

fn trivys_source(properties: &[Property<'_>]) -> (String, String) {
    let [mut name, mut epoch, mut version, mut release] = <[String; 4]>::default();
    for property in properties {
        match property.name.text().strip_prefix("aquasecurity:trivy:") {
            Some("SrcName") => name = property.value.text(),
            Some("SrcEpoch") => epoch = property.value.text() + ":",
            Some("SrcVersion") => version = property.value.text(),
            Some("SrcRelease") => release = format!("-{}", property.value.text()),
            _ => {}
        }
    }
    if !version.is_empty() {
        version =
            format!("{}{version}{}", epoch.trim_start_matches(':'), release.trim_end_matches('-'));
    }
    (name, version)
}
