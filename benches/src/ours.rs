//! The workloads, through the C ABI.

use crate::corpus::Corpus;
use crate::library::{AS_GIVEN, ASCENDING, Handle, Library};
use crate::race::{Contender, Sink, Workload};

pub struct Ours<'a> {
    library: &'a Library,
    carets: Vec<Handle>,
    releases: Vec<Handle>,
    sorted_releases: Handle,
}

impl<'a> Ours<'a> {
    pub fn new(library: &'a Library, corpus: &Corpus) -> Self {
        Self {
            library,
            carets: corpus.carets.iter().map(|caret| library.query(caret.c)).collect(),
            releases: elements(library, library.versions(corpus.releases.c, AS_GIVEN)).collect(),
            sorted_releases: library.versions(corpus.releases.c, ASCENDING),
        }
    }
}

fn elements(library: &Library, versions: Handle) -> impl Iterator<Item = Handle> {
    let at = move |index| unsafe { (library.versions_get_version_at_index)(versions, index) };
    (0..unsafe { (library.versions_count)(versions) }).map(at)
}

impl Contender for Ours<'_> {
    const NAME: &'static str = "libsemver";

    fn run(&self, workload: Workload, corpus: &Corpus, sink: &mut impl Sink) {
        let c = self.library;
        let show = |version| c.version_text(version).unwrap_or_default();
        match workload {
            Workload::ParseVersions => unsafe {
                let version = (c.version_create)();
                for text in &corpus.versions {
                    sink.put((c.version_parse)(version, text.c.as_ptr()), |_| show(version));
                }
                (c.version_dispose)(version);
            },
            Workload::ParseRanges => unsafe {
                let query = (c.query_create)();
                for (text, _) in &corpus.ranges {
                    sink.put((c.query_parse)(query, text.c.as_ptr()), |code| {
                        (code == 0).to_string()
                    });
                }
                (c.query_dispose)(query);
            },
            Workload::MatchEach => {
                for &caret in &self.carets {
                    let matches = |&&version: &&Handle| unsafe { (c.query_matches_version)(caret, version) } != 0;
                    sink.put_count(self.releases.iter().filter(matches).count());
                }
            }
            Workload::LoadSorted => {
                let versions = c.versions(corpus.version_lines.c, ASCENDING);
                sink.put(versions, |versions| {
                    elements(c, versions).map(|v| show(v) + " ").collect()
                });
                unsafe { (c.versions_dispose)(versions) };
            }
            Workload::AllMatches => {
                for &caret in &self.carets {
                    sink.put_count(c.count_matches(caret, self.sorted_releases));
                }
            }
            Workload::HighestMatch => {
                for &caret in &self.carets {
                    sink.put(
                        unsafe { (c.query_max_satisfying)(caret, self.sorted_releases) },
                        show,
                    );
                }
            }
            Workload::Resolve => unsafe {
                let packages: Vec<_> =
                    corpus.packages.iter().map(|list| c.versions(list.c, ASCENDING)).collect();
                let query = (c.query_create)();
                for &(text, package) in &corpus.ranges {
                    (c.query_parse)(query, text.c.as_ptr());
                    sink.put_count(c.count_matches(query, packages[package]));
                    sink.put((c.query_max_satisfying)(query, packages[package]), show);
                }
                (c.query_dispose)(query);
                packages.into_iter().for_each(|versions| (c.versions_dispose)(versions));
            },
        }
    }
}
