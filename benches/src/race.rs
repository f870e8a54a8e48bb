//! The library against its peers: same data, interleaved, best of many rounds.

use std::hint::black_box;

use crate::corpus::Corpus;
use crate::library::Library;
use crate::peers::{self, Cargo, Deno, Js, Nodejs, Peer};
use crate::timing::{heading, seconds, verdict};
use crate::workloads::{self, Workload};

const ROUNDS: usize = 200;
const NAMES: [&str; 5] = ["libsemver", Cargo::NAME, Js::NAME, Nodejs::NAME, Deno::NAME];

/// Takes each result of a workload. One pass records them all, and the timed passes only keep them
/// from being optimised away.
pub trait Sink: 'static {
    fn put<T>(&mut self, value: T, show: impl FnOnce(T) -> String);

    fn put_count(&mut self, count: usize) {
        self.put(count, |count| count.to_string());
    }
}

pub struct Discard;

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

/// One contender's pass over a workload, with what is not timed already done.
pub type Job<'a, S> = Box<dyn Fn(&mut S) + 'a>;

fn jobs<S: Sink>(library: &Library, workload: Workload) -> [Job<'_, S>; 5] {
    [
        crate::ours::job(library, workload),
        peers::job::<Cargo, S>(workload),
        peers::job::<Js, S>(workload),
        peers::job::<Nodejs, S>(workload),
        peers::job::<Deno, S>(workload),
    ]
}

/// The jobs of the contenders whose results are the library's.
fn entrants<'a>(c: &'a Library, name: &str, workload: Workload) -> Vec<Option<Job<'a, Discard>>> {
    let results = jobs(c, workload).map(|job| {
        let mut results = Vec::new();
        job(&mut results);
        results
    });
    let agrees = results.each_ref().map(|theirs| *theirs == results[0]);
    let least = if workload.has_dialect() { 2 } else { agrees.len() };
    assert!(agrees.iter().filter(|&&it| it).count() >= least, "{name}: {agrees:?}");
    jobs(c, workload).into_iter().zip(agrees).map(|(job, agrees)| agrees.then_some(job)).collect()
}

/// The best seconds of each job in each row; infinite where there is no job.
pub fn best_times<S: Sink>(rows: &[Vec<Option<Job<'_, S>>>], sink: &mut S) -> Vec<Vec<f64>> {
    let mut bests: Vec<_> = rows.iter().map(|row| vec![f64::INFINITY; row.len()]).collect();
    let mut rng = fastrand::Rng::with_seed(1);
    // Each round runs everything, so a slow spell of the machine cannot cover one workload.
    for _ in 0..ROUNDS {
        for (row, best) in rows.iter().zip(&mut bests) {
            // In a fixed order, one contender would always pay for the pages that another gave back.
            let mut turns: Vec<_> = row.iter().zip(best).collect();
            rng.shuffle(&mut turns);
            for (job, best) in turns {
                job.iter().for_each(|job| *best = best.min(seconds(|| job(sink))));
            }
        }
    }
    bests
}

pub fn run(library: &Library) -> bool {
    let mut rows = workloads::rows(&Corpus::load());
    let only = std::env::var("SEMVER_BENCH_ROWS").unwrap_or_default();
    rows.retain(|(name, ..)| only.split('|').any(|part| name.contains(part)));
    let jobs: Vec<_> = rows.iter().map(|&(name, work, _)| entrants(library, name, work)).collect();
    heading(&[&["nanoseconds an item"], &NAMES[..], &["times faster", "target"]].concat());
    let mut are_all_met = true;
    for ((name, workload, target), best) in rows.into_iter().zip(best_times(&jobs, &mut Discard)) {
        let ratio = best[1..].iter().copied().fold(f64::INFINITY, f64::min) / best[0];
        let cell = |seconds: &f64| match seconds * 1e9 / workload.items() as f64 {
            f64::INFINITY => String::new(),
            time => format!("{time:.*}", usize::from(time < 100.0)),
        };
        let cells = best.iter().map(cell).collect::<Vec<_>>().join(" | ");
        let is_met = target.is_none_or(|target| ratio >= target);
        let target = target.map_or(String::new(), |it| format!("{it}, {}", verdict(is_met)));
        println!("| {name} | {cells} | {ratio:.2} | {target} |");
        are_all_met &= is_met;
    }
    are_all_met
}
