//! The schemes and specs against each ecosystem's own library, on real rows, from text to result.

use std::cmp::Ordering;
use std::ffi::{c_char, c_int, c_void};
use std::ptr::null_mut;

use fastrand::Rng;
use gem_version::GemVersion;
use uv_pep440::VersionSpecifiers;

use crate::corpus::{Text, Texts, rows, shared_file, texts};
use crate::library::{ASCENDING, DEB, GEM, GENERIC, Handle, Library, PYPI, RPM, Schemes, symbol};
use crate::race::{Discard, Job, Sink, best_times};
use crate::release::{RELEASE_1_2, released_build};
use crate::timing::{heading, verdict};

/// Another library's order. A sort parses each text once.
trait Authority: Copy + 'static {
    type Version;

    fn parse(self, text: Text) -> Option<Self::Version>;
    fn compare(self, left: &Self::Version, right: &Self::Version) -> Ordering;
}

type Span = *const c_char;

/// It compares texts, and checks nothing.
#[derive(Clone, Copy)]
struct Apt {
    system: *mut c_void,
    compare: unsafe extern "C" fn(*mut c_void, Span, Span, Span, Span) -> c_int,
}

impl Authority for Apt {
    type Version = Text;

    fn parse(self, text: Text) -> Option<Text> {
        Some(text)
    }

    fn compare(self, left: &Text, right: &Text) -> Ordering {
        let [left, right] = [left, right].map(|text| text.rust.as_bytes().as_ptr_range());
        unsafe {
            (self.compare)(
                self.system,
                left.start.cast(),
                left.end.cast(),
                right.start.cast(),
                right.end.cast(),
            )
        }
        .cmp(&0)
    }
}

#[derive(Clone, Copy)]
struct Librpm {
    parse: unsafe extern "C" fn(*const c_char) -> Handle,
    compare: unsafe extern "C" fn(Handle, Handle) -> c_int,
    free: unsafe extern "C" fn(Handle) -> Handle,
}

struct RpmVersion(Handle, unsafe extern "C" fn(Handle) -> Handle);

impl Drop for RpmVersion {
    fn drop(&mut self) {
        unsafe { (self.1)(self.0) };
    }
}

impl Authority for Librpm {
    type Version = RpmVersion;

    fn parse(self, text: Text) -> Option<RpmVersion> {
        Some(unsafe { (self.parse)(text.c.as_ptr()) })
            .filter(|it| !it.is_null())
            .map(|it| RpmVersion(it, self.free))
    }

    fn compare(self, left: &RpmVersion, right: &RpmVersion) -> Ordering {
        unsafe { (self.compare)(left.0, right.0) }.cmp(&0)
    }
}

/// The `generic` scheme of an earlier libsemver.
#[derive(Clone, Copy)]
struct Release(unsafe extern "C" fn(u8, Span, usize, Span, usize, *mut c_int) -> u8);

impl Authority for Release {
    type Version = Text;

    fn parse(self, text: Text) -> Option<Text> {
        Some(text)
    }

    fn compare(self, left: &Text, right: &Text) -> Ordering {
        let mut order = 0;
        let (left_len, right_len) = (left.rust.len(), right.rust.len());
        unsafe {
            self.0(GENERIC, left.c.as_ptr(), left_len, right.c.as_ptr(), right_len, &mut order)
        };
        order.cmp(&0)
    }
}

macro_rules! crate_authority {
    ($name:ident, $version:ty) => {
        #[derive(Clone, Copy)]
        struct $name;

        impl Authority for $name {
            type Version = $version;

            fn parse(self, text: Text) -> Option<$version> {
                text.rust.parse().ok()
            }

            fn compare(self, left: &$version, right: &$version) -> Ordering {
                left.partial_cmp(right).expect("the order is total")
            }
        }
    };
}

crate_authority!(Uv, uv_pep440::Version);
crate_authority!(Gem, GemVersion);

/// A name, how many items a pass has, the target, and the jobs of the library and of its peer.
struct Row<S: 'static> {
    name: String,
    items: usize,
    target: f64,
    jobs: [Job<'static, S>; 2],
}

/// The valid real rows of a scheme's table, in a seeded order.
pub fn real_versions(name: &str) -> Option<Texts> {
    let table = shared_file(&format!("schemes/{name}-versions.tsv"))?;
    let real = rows(&table).filter(|row| row[2] == "real" && row[1].parse::<u32>().is_ok());
    let mut versions: Vec<_> = real.map(|row| row[0]).collect();
    Rng::with_seed(1).shuffle(&mut versions);
    Some(texts(versions))
}

fn our_order(c: &Schemes, scheme: u8, [left, right]: [Text; 2]) -> Ordering {
    let mut order = 0;
    unsafe {
        (c.scheme_compare)(
            scheme,
            left.c.as_ptr(),
            left.rust.len(),
            right.c.as_ptr(),
            right.rust.len(),
            &mut order,
        )
    };
    order.cmp(&0)
}

/// `versions` without the few that a peer refuses, or orders otherwise than the ecosystem does.
fn agreed(c: &Schemes, scheme: u8, authority: impl Authority, versions: Texts) -> Texts {
    let mut kept: Vec<_> =
        (0..versions.len()).filter(|&index| authority.parse(versions[index]).is_some()).collect();
    kept.sort_by(|&left, &right| our_order(c, scheme, [versions[left], versions[right]]));
    kept.dedup_by(|&mut next, &mut last| {
        let pair = [versions[last], versions[next]];
        let [left, right] = pair.map(|text| authority.parse(text).expect("it was read before"));
        authority.compare(&left, &right) != our_order(c, scheme, pair)
    });
    assert!(kept.len() * 100 >= versions.len() * 95, "{} of {} agree", kept.len(), versions.len());
    kept.sort();
    kept.into_iter().map(|index| versions[index]).collect::<Vec<_>>().leak()
}

fn order_rows<S: Sink>(
    c: &'static Schemes,
    (name, scheme): (&str, u8),
    (peer, authority): (&str, impl Authority),
    targets: [f64; 3],
) -> [Row<S>; 3] {
    let versions =
        agreed(c, scheme, authority, real_versions(name).expect("the tables come together"));
    let pointers: Vec<_> = versions.iter().map(|text| text.c.as_ptr()).collect();
    let show = |indexes: Vec<usize>| format!("{indexes:?}");
    let our_sort = move |sink: &mut S| {
        let mut indexes = vec![0; pointers.len()];
        unsafe {
            (c.scheme_sort)(
                scheme,
                pointers.as_ptr(),
                pointers.len(),
                ASCENDING,
                indexes.as_mut_ptr(),
                null_mut(),
            )
        };
        sink.put(indexes, show);
    };
    let their_sort = move |sink: &mut S| {
        let mut parsed: Vec<_> =
            versions.iter().filter_map(|&text| authority.parse(text)).zip(0..).collect();
        parsed.sort_by(|left, right| authority.compare(&left.0, &right.0));
        sink.put(parsed.iter().map(|it| it.1).collect(), show);
    };
    [
        Row {
            name: format!("sort {name} versions, against {peer}"),
            items: versions.len(),
            target: targets[0],
            jobs: [Box::new(our_sort), Box::new(their_sort)],
        },
        compare_row(c, (name, scheme), authority, Pairs::Unrelated, versions, targets[1]),
        compare_row(c, (name, scheme), authority, Pairs::Neighbours, versions, targets[2]),
    ]
}

#[derive(Clone, Copy, PartialEq)]
enum Pairs {
    Unrelated,
    /// Next to each other in order, as an installed version and its fix are.
    Neighbours,
}

fn compare_row<S: Sink>(
    c: &'static Schemes,
    (name, scheme): (&str, u8),
    authority: impl Authority,
    kind: Pairs,
    versions: Texts,
    target: f64,
) -> Row<S> {
    let mut versions = versions.to_vec();
    if kind == Pairs::Neighbours {
        versions.sort_by(|&left, &right| our_order(c, scheme, [left, right]));
    }
    let mut pairs: Vec<_> = versions.windows(2).map(|pair| [pair[0], pair[1]]).collect();
    if kind == Pairs::Neighbours {
        // In order, each pair would look like the last, which a scanner's pairs do not.
        let mut rng = Rng::with_seed(1);
        rng.shuffle(&mut pairs);
        pairs.iter_mut().for_each(|pair| rng.shuffle(pair));
    }
    let pairs: &[_] = pairs.leak();
    let ours = move |sink: &mut S| {
        for &pair in pairs {
            sink.put_count((our_order(c, scheme, pair) as i8 + 1) as usize);
        }
    };
    let theirs = move |sink: &mut S| {
        for &[left, right] in pairs {
            let parsed = authority.parse(left).zip(authority.parse(right));
            let order = parsed.map(|(left, right)| authority.compare(&left, &right));
            sink.put_count(order.map_or(9, |order| (order as i8 + 1) as usize));
        }
    };
    let kind = if kind == Pairs::Neighbours { "neighbouring" } else { "unrelated" };
    let name = format!("compare two {kind} {name} texts");
    Row { name, items: pairs.len(), target, jobs: [Box::new(ours), Box::new(theirs)] }
}

/// Each real specifier with the first version that the table has inside it.
fn specifier_row<S: Sink>(c: &'static Schemes) -> Row<S> {
    let table = shared_file("schemes/pypi-ranges.tsv").expect("the tables come together");
    let real = rows(&table).filter(|row| {
        row[1] == "yes" && row[4] == "real" && row[0].parse::<VersionSpecifiers>().is_ok()
    });
    let pairs =
        real.filter_map(|row| Some([row[0], row[2].split_whitespace().next()?].map(Text::new)));
    let (pairs, spec): (&[_], _) = (pairs.collect::<Vec<_>>().leak(), unsafe { (c.spec_create)() });
    let ours = move |sink: &mut S| {
        for [range, version] in pairs {
            let mut is_within = 0;
            unsafe {
                (c.spec_parse)(spec, PYPI, range.c.as_ptr(), range.rust.len(), null_mut());
                (c.spec_contains)(spec, version.c.as_ptr(), version.rust.len(), &mut is_within);
            }
            sink.put_count(is_within as usize);
        }
    };
    let theirs = move |sink: &mut S| {
        for [range, version] in pairs {
            let parsed =
                range.rust.parse::<VersionSpecifiers>().ok().zip(version.rust.parse().ok());
            sink.put_count(parsed.is_some_and(|(range, version)| range.contains(&version)).into());
        }
    };
    Row {
        name: "parse a PEP 440 specifier and test a version".into(),
        items: pairs.len(),
        target: 1.0,
        jobs: [Box::new(ours), Box::new(theirs)],
    }
}

fn all_rows<S: Sink>(c: &'static Schemes) -> Vec<Row<S>> {
    let apt = || {
        let compare =
            symbol("libapt-pkg.so", "_ZN19debVersioningSystem12DoCmpVersionEPKcS1_S1_S1_")?;
        Some(Apt { system: symbol("libapt-pkg.so", "debVS")?, compare })
    };
    let in_rpm = "librpmio.so";
    let rpm = || {
        Some(Librpm {
            parse: symbol(in_rpm, "rpmverParse")?,
            compare: symbol(in_rpm, "rpmverCmp")?,
            free: symbol(in_rpm, "rpmverFree")?,
        })
    };
    let rows = [
        apt().map(|apt| order_rows(c, ("deb", DEB), ("apt", apt), [3.5, 0.6, 0.9])),
        rpm().map(|rpm| order_rows(c, ("rpm", RPM), ("librpm", rpm), [6.0, 1.5, 1.5])),
        Some(order_rows(c, ("pypi", PYPI), ("`uv-pep440`", Uv), [1.5, 1.2, 1.2])),
        Some(order_rows(c, ("gem", GEM), ("`gem_version`", Gem), [5.0, 4.0, 4.0])),
    ];
    if rows.iter().any(Option::is_none) {
        println!("Without libapt-pkg-dev or librpm-dev, their rows are not measured.");
    }
    let mut rows: Vec<_> = rows.into_iter().flatten().flatten().collect();
    rows.push(specifier_row(c));
    rows.extend(generic_row(c));
    rows
}

/// `generic` has no other library, so it races an earlier release.
fn generic_row<S: Sink>(c: &'static Schemes) -> Option<Row<S>> {
    let folder = released_build(RELEASE_1_2)?;
    let release = Release(symbol(folder.join("out/libsemver.so"), "semver_scheme_compare")?);
    let versions = real_versions("generic")?;
    let mut row = compare_row(c, ("generic", GENERIC), release, Pairs::Unrelated, versions, 2.5);
    row.name += ", against the release";
    Some(row)
}

pub fn run(library: &Library) -> bool {
    if real_versions("deb").is_none() {
        println!("The tables of versions are absent, so the schemes are not measured.");
        return true;
    }
    let c = library.schemes();
    for Row { name, jobs, .. } in all_rows(c) {
        let [ours, theirs] = jobs.map(|job| {
            let mut results = Vec::new();
            job(&mut results);
            results
        });
        assert!(ours == theirs, "{name}: the results differ");
    }
    let parts = all_rows(c)
        .into_iter()
        .map(|row| ((row.name, row.items, row.target), row.jobs.map(Some).into()));
    let (rows, jobs): (Vec<_>, Vec<_>) = parts.unzip();
    heading(&["nanoseconds an item", "libsemver", "the peer", "times faster", "target"]);
    let mut are_all_met = true;
    for ((name, items, target), best) in rows.into_iter().zip(best_times(&jobs, &mut Discard)) {
        let [ours, theirs] = [best[0], best[1]].map(|seconds| seconds * 1e9 / items as f64);
        let ratio = theirs / ours;
        println!(
            "| {name} | {ours:.1} | {theirs:.1} | {ratio:.2} | {target}, {} |",
            verdict(ratio >= target)
        );
        are_all_met &= ratio >= target;
    }
    are_all_met
}
