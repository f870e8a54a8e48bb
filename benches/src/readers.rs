//! Readers that no peer has, against the library's own commonest ones.

use crate::corpus::{Corpus, Text, Texts, rows, shared_file, texts};
use crate::library::{AS_GIVEN, FIND, Library, NPM};
use crate::race::{Discard, Job, Sink, best_times};
use crate::timing::{heading, verdict};
use crate::workloads::Workload;

const DIALECTS: [(&str, u8); 5] =
    [("helm", 5), ("terraform", 6), ("nuget", 7), ("conan", 8), ("vers", 9)];
/// Each pass is about this many items, so that a small table is timed over as long as a large one.
const ITEMS: usize = 4000;

fn load(c: &Library, entries: Texts, flags: u32) -> Job<'_, Discard> {
    let Text { c: text, rust } = Text::lines(entries);
    Box::new(move |sink| unsafe {
        let versions =
            (c.versions_from_buffer)(text.as_ptr(), rust.len(), c"\n".as_ptr(), AS_GIVEN, flags);
        sink.put_count((c.versions_count)(versions));
        (c.versions_dispose)(versions);
    })
}

fn repeated(given: impl Iterator<Item = impl AsRef<str>> + Clone) -> Texts {
    texts(given.cycle().take(ITEMS))
}

pub fn run(c: &Library) -> bool {
    let Some(tags) = shared_file("corpus/git-tags.tsv") else {
        println!("The corpus is absent, so the readers are not measured.");
        return true;
    };
    let (corpus, tags) = (Corpus::load(), texts(rows(&tags).map(|row| row[1])));
    let parse =
        |ranges, dialect| crate::ours::job(c, Workload::ParseRangesWith { ranges, dialect });
    let mut names =
        vec![("load tags with `FIND`, against plain versions".to_owned(), tags.len(), 1.0 / 3.0)];
    let mut jobs =
        vec![vec![Some(load(c, tags, FIND)), Some(load(c, &corpus.npm_versions[..tags.len()], 0))]];
    for (name, dialect) in DIALECTS {
        let table =
            shared_file(&format!("syntaxes/{name}.tsv")).expect("the tables come with the corpus");
        let real = rows(&table).filter(|row| row[1] == "1" && row[4] == "real");
        let real: Vec<_> = real.map(|row| row[0].trim_matches('"')).collect();
        let npm = repeated(corpus.other_ranges.iter().map(|text| text.rust));
        names.push((format!("parse real {name} ranges, against the other npm ranges"), ITEMS, 0.5));
        jobs.push(vec![Some(parse(repeated(real.iter()), dialect)), Some(parse(npm, NPM))]);
    }
    heading(&["nanoseconds an item", "this", "the yardstick", "share of its speed", "target"]);
    let mut are_all_met = true;
    for ((name, count, target), best) in names.into_iter().zip(best_times(&jobs, &mut Discard)) {
        let [ours, yardstick] = [best[0], best[1]].map(|seconds| seconds * 1e9 / count as f64);
        let share = yardstick / ours;
        println!(
            "| {name} | {ours:.1} | {yardstick:.1} | {share:.2} | {target:.2}, {} |",
            verdict(share >= target)
        );
        are_all_met &= share >= target;
    }
    are_all_met
}
