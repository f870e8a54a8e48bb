//! The library against its peers: same data, interleaved, best of many rounds.

use std::hint::black_box;

use crate::corpus::Corpus;
use crate::library::Library;
use crate::ours::Ours;
use crate::peers::{Cargo, Deno, Js, Nodejs, Prepared};
use crate::timing::{heading, seconds, verdict};

const ROUNDS: usize = 200;

#[derive(Clone, Copy)]
pub enum Workload {
    ParseVersions,
    ParseRanges,
    MatchEach,
    LoadSorted,
    AllMatches,
    HighestMatch,
    Resolve,
}

/// Takes each result of a workload. One pass records them all, and the timed passes only keep them
/// from being optimised away.
pub trait Sink {
    fn put<T>(&mut self, value: T, show: impl FnOnce(T) -> String);

    fn put_count(&mut self, count: usize) {
        self.put(count, |count| count.to_string());
    }
}

struct Discard;

impl Sink for Discard {
    #[inline(always)]
    fn put<T>(&mut self, value: T, _: impl FnOnce(T) -> String) {
        black_box(&value);
    }
}

impl Sink for Vec<String> {
    fn put<T>(&mut self, value: T, show: impl FnOnce(T) -> String) {
        self.push(show(value));
    }
}

pub trait Contender {
    const NAME: &str;

    fn run(&self, workload: Workload, corpus: &Corpus, sink: &mut impl Sink);
}

trait Entrant {
    fn name(&self) -> &'static str;
    fn results(&self, workload: Workload, corpus: &Corpus) -> Vec<String>;
    fn time(&self, workload: Workload, corpus: &Corpus) -> f64;
}

impl<C: Contender> Entrant for C {
    fn name(&self) -> &'static str {
        C::NAME
    }

    fn results(&self, workload: Workload, corpus: &Corpus) -> Vec<String> {
        let mut results = Vec::new();
        self.run(workload, corpus, &mut results);
        results
    }

    fn time(&self, workload: Workload, corpus: &Corpus) -> f64 {
        seconds(|| self.run(workload, black_box(corpus), &mut Discard))
    }
}

pub fn run(library: &Library) -> bool {
    let corpus = &Corpus::load();
    let entrants: [&dyn Entrant; 5] = [
        &Ours::new(library, corpus),
        &Prepared::<Cargo>::new(corpus),
        &Prepared::<Js>::new(corpus),
        &Prepared::<Nodejs>::new(corpus),
        &Prepared::<Deno>::new(corpus),
    ];
    let (versions, ranges, carets) =
        (corpus.versions.len(), corpus.ranges.len(), corpus.carets.len());
    let pairs = carets * corpus.releases.rust.lines().count();
    println!("Nanoseconds an item: {versions} versions, {ranges} ranges, {carets} carets.");
    heading(
        &[&["workload"], &entrants.map(Entrant::name)[..], &["times faster", "target"]].concat(),
    );
    let rows = [
        (Workload::ParseVersions, "parse a version", versions, 1.3),
        (Workload::ParseRanges, "parse a range", ranges, 1.5),
        (Workload::MatchEach, "match one version", pairs, 1.0),
        (Workload::LoadSorted, "split, parse, sort, free", versions, 3.0),
        (Workload::AllMatches, "all matches in a sorted list", carets, 20.0),
        (Workload::HighestMatch, "highest match in a sorted list", carets, 30.0),
        (Workload::Resolve, "load packages, resolve, free", ranges, 2.0),
    ];
    for (workload, name, ..) in rows {
        let expected = entrants[0].results(workload, corpus);
        for peer in &entrants[1..] {
            assert!(
                peer.results(workload, corpus) == expected,
                "{} differs on: {name}",
                peer.name()
            );
        }
    }
    // Each round runs everything, so a slow spell of the machine cannot cover one workload.
    let mut bests = rows.map(|_| [f64::INFINITY; 5]);
    let (mut rng, mut turns) = (fastrand::Rng::with_seed(1), [0, 1, 2, 3, 4]);
    for _ in 0..ROUNDS {
        for ((workload, _, items, _), best) in rows.into_iter().zip(&mut bests) {
            // In a fixed order, one contender would always pay for the pages that another gave back.
            rng.shuffle(&mut turns);
            for turn in turns {
                best[turn] =
                    best[turn].min(entrants[turn].time(workload, corpus) * 1e9 / items as f64);
            }
        }
    }
    let mut are_all_met = true;
    for ((_, name, _, target), best) in rows.into_iter().zip(bests) {
        let ratio = best[1..].iter().copied().fold(f64::INFINITY, f64::min) / best[0];
        let cells = best.map(|time| format!("{time:.*}", usize::from(time < 100.0))).join(" | ");
        println!("| {name} | {cells} | {ratio:.2} | {target}, {} |", verdict(ratio >= target));
        are_all_met &= ratio >= target;
    }
    are_all_met
}
