//! The workloads, through the C ABI.

use std::ffi::CStr;
use std::ptr::null_mut;

use crate::corpus::{Text, Texts};
use crate::library::{AS_GIVEN, ASCENDING, Handle, Library, NPM};
use crate::race::{Job, Sink};
use crate::workloads::Workload;

fn elements(c: &Library, versions: Handle) -> impl Iterator<Item = Handle> {
    let at = move |index| unsafe { (c.versions_get_version_at_index)(versions, index) };
    (0..unsafe { (c.versions_count)(versions) }).map(at)
}

pub fn job<S: Sink>(c: &Library, workload: Workload) -> Job<'_, S> {
    let show = |version| c.version_text(version).unwrap_or_default();
    let is_read = |code: u8| (code == 0).to_string();
    let queries = |texts: Texts| texts.iter().map(|text| c.query(text.c)).collect::<Vec<_>>();
    let parsed =
        |texts| elements(c, c.versions(Text::lines(texts).c, AS_GIVEN)).collect::<Vec<_>>();
    let (version, query) = unsafe { ((c.version_create)(), (c.query_create)()) };
    match workload {
        Workload::ParseVersions(texts) => Box::new(move |sink| {
            for text in texts {
                sink.put(unsafe { (c.version_parse)(version, text.c.as_ptr()) }, |_| show(version));
            }
        }),
        Workload::ParseVersionsWith { given, flags, .. } => Box::new(move |sink| {
            for Text { c: text, rust } in given {
                let code = unsafe {
                    (c.version_parse_with)(version, text.as_ptr(), rust.len(), flags, null_mut())
                };
                sink.put(code, |_| show(version));
            }
        }),
        Workload::ParseIntoNewHandles(texts) => Box::new(move |sink| unsafe {
            for text in texts {
                let version = (c.version_create)();
                sink.put((c.version_parse)(version, text.c.as_ptr()), |_| show(version));
                (c.version_dispose)(version);
            }
        }),
        Workload::ParseRanges(ranges) => Box::new(move |sink| {
            for text in ranges {
                sink.put(unsafe { (c.query_parse)(query, text.c.as_ptr()) }, is_read);
            }
        }),
        Workload::ParseRangesWith { ranges, dialect } => Box::new(move |sink| {
            ranges.iter().for_each(|&text| sink.put(c.parse_query(query, text, dialect), is_read));
        }),
        Workload::MatchStrings { ranges, versions } => Box::new(move |sink| {
            for (range, version) in ranges.iter().zip(versions) {
                let mut matches = 0;
                unsafe {
                    (c.match_strings)(range.c.as_ptr(), version.c.as_ptr(), NPM, 0, &mut matches)
                };
                sink.put_count(matches as usize);
            }
        }),
        Workload::Print(texts) => {
            let versions = parsed(texts);
            Box::new(move |sink| unsafe {
                let mut buffer = [0; 256];
                for &version in &versions {
                    let len = (c.version_format)(version, buffer.as_mut_ptr(), buffer.len());
                    sink.put(len, |_| CStr::from_ptr(buffer.as_ptr()).to_string_lossy().into());
                }
            })
        }
        Workload::MatchEach { ranges, versions } => {
            let (queries, versions) = (queries(ranges), parsed(versions));
            Box::new(move |sink| {
                for &query in &queries {
                    let matches =
                        |&&it: &&Handle| unsafe { (c.query_matches_version)(query, it) } != 0;
                    sink.put_count(versions.iter().filter(matches).count());
                }
            })
        }
        Workload::LoadSorted(lines) => Box::new(move |sink| {
            let versions = c.versions(lines.c, ASCENDING);
            sink.put(versions, |versions| elements(c, versions).map(|v| show(v) + " ").collect());
            unsafe { (c.versions_dispose)(versions) };
        }),
        Workload::AllMatches { ranges, lines, order } => {
            let (queries, versions) = (queries(ranges), c.versions(lines.c, order));
            Box::new(move |sink| {
                queries.iter().for_each(|&query| sink.put_count(c.count_matches(query, versions)));
            })
        }
        Workload::HighestMatch { ranges, lines, order } => {
            let (queries, versions) = (queries(ranges), c.versions(lines.c, order));
            Box::new(move |sink| {
                for &query in &queries {
                    sink.put(unsafe { (c.query_max_satisfying)(query, versions) }, show);
                }
            })
        }
        Workload::Resolve { packages, ranges } => Box::new(move |sink| unsafe {
            let packages: Vec<_> = packages.iter().map(|it| c.versions(it.c, ASCENDING)).collect();
            for &(text, package) in ranges {
                (c.query_parse)(query, text.c.as_ptr());
                sink.put_count(c.count_matches(query, packages[package]));
                sink.put((c.query_max_satisfying)(query, packages[package]), show);
            }
            packages.into_iter().for_each(|versions| (c.versions_dispose)(versions));
        }),
    }
}
