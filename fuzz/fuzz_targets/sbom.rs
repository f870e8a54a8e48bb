#![no_main]

// The readers belong to the command, which uses more of these two files than they do.
#[allow(dead_code)]
#[path = "../../src/bin/svql/input/json.rs"]
mod json;
#[allow(dead_code)]
#[path = "../../src/bin/svql/input/row.rs"]
mod row;
#[path = "../../src/bin/svql/input/sbom/mod.rs"]
mod sbom;

use semver::PackageUrl;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Ok(document) = serde_json::from_slice(data) else { return };
    sbom::read(document, &json::members(document), &mut |row| {
        // A row is a question or a finding, and never neither.
        assert_eq!(row.package.is_empty(), row.fault.is_some());
        assert_eq!(row.cells.len(), 1);
        let Ok(mut url) = PackageUrl::parse(row.package) else { return };
        let own_version = url.version().to_vec();
        _ = url.fill_version(row.beside_url.version);
        _ = url.fill_source(row.beside_url.source_name, row.beside_url.source_version);
        url.fill_release("Debian:12");
        assert!(own_version.is_empty() || url.version() == own_version);
        assert_eq!(
            semver::Advisories::new().judge_package_url(&url).verdict,
            semver::Verdict::Unknown
        );
    });
});
