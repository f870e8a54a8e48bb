//! SBOMs of each schema, and records in archives.

use std::io::Write;

use serde_json::{Value, json};
use support::data::{project_root, rows, shared_file, shared_path};
use support::for_seeds;

use super::{json_of, svql};

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn zip<'a>(files: impl IntoIterator<Item = (&'a str, &'a [u8])>) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut archive = rawzip::ZipArchiveWriter::new(&mut bytes);
    for (name, content) in files {
        let method = rawzip::CompressionMethod::DEFLATE;
        let (mut member, config) =
            archive.new_file(name).compression_method(method).start().unwrap();
        let mut writer =
            config.wrap(flate2::write::DeflateEncoder::new(&mut member, Default::default()));
        writer.write_all(content).unwrap();
        let (encoder, descriptor) = writer.finish().unwrap();
        encoder.finish().unwrap();
        member.finish(descriptor).unwrap();
    }
    archive.finish().unwrap();
    bytes
}

fn saved(name: &str, bytes: &[u8]) -> String {
    let path = format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, bytes).unwrap();
    path
}

#[test]
fn each_real_sbom_finds_all_of_its_systems_packages() {
    let Some(installed) = shared_file("sboms/installed.tsv") else { return };
    let records = shared_file("sboms/records.jsonl").unwrap();
    // One name for all, since a zip may repeat a name.
    let zipped = zip(records.lines().map(|line| ("record.json", line.as_bytes())));
    let forms = [
        saved("all.jsonl", records.as_bytes()),
        saved("all.gz", &gzip(records.as_bytes())),
        saved("all.zip", &zipped),
    ];
    let files =
        std::fs::read_dir(shared_path("sboms").unwrap()).unwrap().map(|file| file.unwrap().path());
    let files: Vec<_> = files.filter(|path| path.extension().unwrap() == "json").collect();
    assert!(files.len() >= 15);
    for (path, records) in files.iter().flat_map(|path| forms.iter().map(move |form| (path, form)))
    {
        let answer = json_of(&svql(
            &["audit", "--json", "--records", records, "--", path.to_str().unwrap()],
            "",
        ));
        let system = path.file_name().unwrap().to_str().unwrap().split('.').next().unwrap();
        for [_, package, _, _, id] in rows(&installed).into_iter().filter(|row| row[0] == system) {
            let is_its = |finding: &Value| {
                let url = semver::PackageUrl::parse(finding["package"].as_str().unwrap()).unwrap();
                finding["verdict"] == "affected"
                    && finding["id"] == id
                    && url.name().eq_ignore_ascii_case(package.as_bytes())
            };
            assert!(
                answer["findings"].as_array().unwrap().iter().any(is_its),
                "{path:?}: {package}"
            );
        }
        let is_trivys_module = path.to_str().unwrap().contains("go.trivy");
        assert_eq!(answer["counts"]["unknown"], usize::from(is_trivys_module), "{path:?}");
    }
}

#[test]
fn what_a_zip_holds_unread_or_damaged_leaves_nothing_clean() {
    let record = br#"{"id":"A","affected":[{"package":{"ecosystem":"npm","name":"a"},"versions":["1.0.0"]}]}"#;
    let list = saved("clean.txt", b"pkg:npm/b@1.0.0");
    let audit = |bytes: &[u8]| svql(&["audit", "--records", "-", "--", &list], bytes);
    let with = |name, content: &[u8]| zip([("a.json", &record[..]), (name, content)]);
    for clean in
        [with("__MACOSX/._a.json", b"x"), with("b.json.gz", &gzip(record)), with("LICENSE", b"x")]
    {
        assert_eq!(audit(&clean).status, 0);
    }
    let whole = with("b.json", record);
    let mut damaged = whole.clone();
    damaged[50] ^= 1;
    let nested = with("b.zip", &with("c.zip", &whole));
    for (bytes, name) in [
        (&with("b.yaml", b"")[..], "b.yaml"),
        (&with("b.json", b"{"), "b.json"),
        (&damaged, "a.json"),
        (&whole[..whole.len() - 9], "cannot read standard input"),
        (&nested, "c.zip"),
    ] {
        let outcome = audit(bytes);
        assert!(outcome.status == 2 && outcome.err.contains(name), "{name}: {}", outcome.err);
    }
}

/// A package as a schema need not know it.
struct Made {
    name: String,
    kind: &'static str,
    version: Option<&'static str>,
    url: Option<String>,
    source: Option<&'static str>,
}

/// Gives the package, and the verdict and the first cell of its finding if it must have one.
fn made(rng: &mut fastrand::Rng, index: usize) -> (Made, Option<(&'static str, String)>) {
    let name = format!("p{index}");
    let plain =
        Made { name: name.clone(), kind: "library", version: Some("1.4"), url: None, source: None };
    let affected =
        |url: String, made| (Made { url: Some(url.clone()), ..made }, Some(("affected", url)));
    match rng.u8(..9) {
        0 => affected(format!("pkg:pypi/my-tool@1.4?n={index}"), plain),
        1 => affected(format!("pkg:pypi/my-tool?n={index}"), plain),
        2 => affected(
            format!("pkg:deb/debian/{name}@9?distro=debian-9"),
            Made { source: Some("zsh"), ..plain },
        ),
        3 => (Made { url: Some(format!("pkg:pypi/{name}@1")), ..plain }, None),
        4 => (plain, Some(("unknown", format!("{name} 1.4")))),
        5 => (Made { kind: "operating-system", ..plain }, Some(("unknown", format!("{name} 1.4")))),
        6 => (Made { name: "debian".into(), kind: "operating-system", ..plain }, None),
        7 => (Made { kind: "file", ..plain }, None),
        _ => (Made { kind: "application", version: None, ..plain }, None),
    }
}

fn cyclonedx(packages: &[Made], rng: &mut fastrand::Rng) -> Value {
    let mut components = Vec::new();
    for Made { name, kind, version, url, source } in packages {
        let property =
            |name, value| json!({ "name": format!("aquasecurity:trivy:{name}"), "value": value });
        let properties = source.map(|source| {
            [
                property("SrcName", source),
                property("SrcVersion", "5.3.1"),
                property("SrcRelease", "4"),
            ]
        });
        let parts = if rng.bool() { std::mem::take(&mut components) } else { Vec::new() };
        let ancestors = json!({ "ancestors": [{ "purl": "pkg:pypi/my-tool@1.1" }] });
        components.push(json!({ "type": kind, "name": name, "version": version, "purl": url,
            "properties": properties, "components": parts, "pedigree": ancestors }));
    }
    let tools = json!({ "components": [{ "name": "tool", "purl": "pkg:pypi/my-tool@1.2" }] });
    let subject =
        json!({ "type": "firmware", "name": "all", "version": "1", "purl": "pkg:generic/all@1" });
    json!({ "bomFormat": "CycloneDX", "metadata": { "tools": tools, "component": subject },
        "components": components, "formulation": [tools] })
}

fn source_info(package: &Made) -> Option<String> {
    package.source.map(|source| format!("built package from: {source} 5.3.1-4"))
}

fn spdx2(packages: &[Made]) -> Value {
    let package = |made: &Made| {
        let references = made
            .url
            .as_ref()
            .map(|url| [json!({ "referenceType": "purl", "referenceLocator": url })]);
        json!({ "name": made.name, "versionInfo": made.version.unwrap_or("NOASSERTION"), "sourceInfo": source_info(made),
            "primaryPackagePurpose": made.kind.to_uppercase(), "externalRefs": references })
    };
    let subject = json!({ "SPDXID": "all", "name": "all", "versionInfo": "1" });
    let packages: Vec<_> = packages.iter().map(package).chain([subject]).collect();
    json!({ "spdxVersion": "SPDX-2.3", "packages": packages,
        "relationships": [{ "relationshipType": "DESCRIBES", "relatedSpdxElement": "all" }] })
}

fn spdx3(packages: &[Made], rng: &mut fastrand::Rng) -> Value {
    let mut graph = vec![
        json!({ "type": "SpdxDocument", "rootElement": ["bom"] }),
        json!({ "type": "software_Sbom", "spdxId": "bom", "rootElement": ["all"] }),
        json!({ "type": "software_Package", "spdxId": "all", "name": "all" }),
        json!({ "type": "Tool", "externalIdentifier": [{ "identifier": "pkg:pypi/my-tool@1.2" }] }),
    ];
    for made in packages {
        let mut element = json!({ "type": "software_Package", "name": made.name, "software_packageVersion": made.version,
            "software_primaryPurpose": made.kind.replace("-s", "S"), "software_sourceInfo": source_info(made) });
        if rng.bool() {
            element["software_packageUrl"] = json!(made.url);
        } else {
            element["externalIdentifier"] = json!([{ "identifier": made.url }]);
        }
        graph.push(if rng.bool() {
            element
        } else {
            json!({ "type": "Bundle", "element": [element] })
        });
    }
    rng.shuffle(&mut graph);
    json!({ "@graph": graph })
}

#[test]
fn each_schema_gives_the_same_findings_for_the_same_packages() {
    let records = project_root().join("tests/command/files/records.jsonl");
    for_seeds(25, |rng| {
        let (mut packages, findings): (Vec<_>, Vec<_>) =
            (0..rng.usize(..12)).map(|index| made(rng, index)).unzip();
        packages.push(Made {
            name: "a".into(),
            kind: "library",
            version: None,
            url: Some("pkg:pypi/a@1".into()),
            source: None,
        });
        let mut expected: Vec<_> = findings
            .into_iter()
            .flatten()
            .map(|(verdict, cell)| format!("{verdict}\t{cell}"))
            .collect();
        expected.sort();
        for document in [cyclonedx(&packages, rng), spdx2(&packages), spdx3(&packages, rng)] {
            let out =
                svql(&["audit", "--records", records.to_str().unwrap()], document.to_string()).out;
            let mut found: Vec<_> =
                out.lines().map(|line| line.rsplitn(3, '\t').last().unwrap()).collect();
            found.sort_unstable();
            assert_eq!(found, expected, "{document}");
        }
    });
}
