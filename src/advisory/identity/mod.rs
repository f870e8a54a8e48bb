//! The second ground for "not affected": the question names a package as records could, and every
//! name that it goes by was tried.
//!
//! `spellings` has one row for each ecosystem. `release`, `name` and `version` say what its cells mean.

mod buffer;
mod ecosystem;
mod name;
mod package_key;
mod purl;
mod release;
mod spellings;
mod version;

pub(crate) use ecosystem::Ecosystem;
pub(crate) use name::{ANY_PACKAGE, is_no_name};
pub use package_key::package_key;
pub(crate) use purl::Purl;
pub use purl::is_purl;

use super::store::{Package, Store};
use super::view::before_rebuild;
use crate::scheme::check_in_any_scheme;
use crate::{Cause, Scheme};
use spellings::Packages;

/// A name, and the version that the package has under it.
#[derive(Clone, Copy)]
pub(crate) struct Named<'q> {
    pub name: &'q [u8],
    pub version: &'q [u8],
}

impl<'q> Named<'q> {
    fn new(ecosystem: &Ecosystem, name: &'q [u8], version: &'q [u8]) -> Self {
        Self { name: name.trim_ascii(), version: ecosystem.spellings.versions.bare(version) }
    }
}

/// The package that a question is about, under each name that it goes by.
#[derive(Clone, Copy)]
pub(crate) struct Subject<'q> {
    pub ecosystem: &'q Ecosystem,
    pub own: Named<'q>,
    /// The source of an `rpm` or `apk`, or a Swift product's repository.
    pub other: Option<Named<'q>>,
    /// Its own name and a Go subpath, each start of which may be the module. Otherwise empty.
    path: &'q [u8],
    has_source: bool,
}

impl<'q> Subject<'q> {
    pub fn new(ecosystem: &'q Ecosystem, name: &'q [u8], version: &'q [u8]) -> Self {
        let own = Named::new(ecosystem, name, version);
        Self { ecosystem, own, other: None, path: b"", has_source: false }
    }

    /// The same package, with the version `new` under each name that has the version `old`.
    pub fn upgraded(self, old: &[u8], new: &'q [u8]) -> Self {
        let upgraded = |named: Named<'q>| {
            if named.version == old { Named { version: new, ..named } } else { named }
        };
        Self { own: upgraded(self.own), other: self.other.map(upgraded), ..self }
    }

    /// Those that have its own version.
    pub fn own_names(&self) -> impl Iterator<Item = &'q [u8]> + use<'q> {
        let (name, path) = (self.own.name, self.path);
        let ends_part = move |&end: &usize| path.get(end).is_none_or(|&byte| byte == b'/');
        let longer =
            (name.len() + 1..path.len() + 1).filter(ends_part).map(move |end| &path[..end]);
        core::iter::once(name).chain(longer)
    }

    fn names(&self) -> impl Iterator<Item = &'q [u8]> + use<'q> {
        self.own_names().chain(self.other.map(|other| other.name))
    }

    /// The package of this name in `place`, which is its ecosystem with some release or none.
    pub fn package<'a>(&self, store: &'a Store, place: &[u8], name: &[u8]) -> Option<&'a Package> {
        store.find_package(place, self.ecosystem.spellings.names.spell(name))
    }

    /// Whether an entry that applies has one of its names.
    pub fn is_named(&self, store: &Store) -> bool {
        self.names().any(|name| self.is_name_known(store, name))
    }

    pub fn is_name_known(&self, store: &Store, name: &[u8]) -> bool {
        let is_named_in =
            |place| self.package(store, place, name).is_some_and(|package| package.is_named);
        // Under `CVE:vendor`, another vendor's product of that name does not count.
        if self.ecosystem.is_cve() {
            return is_named_in(self.ecosystem.as_bytes());
        }
        self.ecosystem.applying().rev().any(is_named_in)
    }

    /// Whether records for the package may lie in a release that the question did not reach.
    pub fn check_release(&self, store: &Store, is_named: bool) -> Result<(), Cause> {
        let ecosystem = self.ecosystem;
        let releases_of = |name| {
            let in_family = self.package(store, ecosystem.family(), name);
            in_family.into_iter().flat_map(|package| store.releases_naming(package))
        };
        let may_be_elsewhere = if ecosystem.has_unknown_code_name() {
            true
        } else if ecosystem.has_release() {
            !is_named
                && self.names().flat_map(releases_of).any(|other| ecosystem.is_wider_than(other))
        } else {
            let any_package = store.has_any_package.then_some(ANY_PACKAGE);
            self.names().chain(any_package).flat_map(releases_of).next().is_some()
        };
        if may_be_elsewhere { Err(Cause::Ecosystem) } else { Ok(()) }
    }

    /// Whether records could name the package as the question does.
    pub fn check_name(&self, store: &Store, is_named: bool) -> Result<(), Cause> {
        let spellings = self.ecosystem.spellings;
        let is_doubtful = self.names().any(|name| name::is_impossible(name, spellings))
            || !is_named && self.may_be_misnamed(store);
        if is_doubtful { Err(Cause::Package) } else { Ok(()) }
    }

    /// For a package that no entry which applies has: whether that may be down to its spelling.
    fn may_be_misnamed(&self, store: &Store) -> bool {
        let (family, spellings) = (self.ecosystem.family(), self.ecosystem.spellings);
        // A product's name is free text, so one that no record has is as likely misspelled as safe.
        if spellings.packages == Packages::Products {
            return true;
        }
        let Named { name, version } = self.own;
        let in_family = self.package(store, family, name);
        if in_family.is_some_and(|package| store.releases_naming(package).next().is_some()) {
            return false;
        }
        let is_known_in_another_case = spellings.names.minds_case()
            && store
                .find_package(family, spellings.names.spell_in_small_letters(name))
                .is_some_and(|package| package.is_named_in_some_case);
        // With its source beside it, a package may well be a binary one.
        let is_listed_as_binary =
            self.other.is_none() && in_family.is_some_and(|package| package.is_listed_as_binary);
        let is_plainly_binary = spellings.packages == Packages::DebianSources
            && !self.has_source
            && (name::is_debian_binary(name) || before_rebuild(version, Scheme::Deb).is_some());
        let are_names_plain = self.names().all(name::is_plain);
        !are_names_plain || is_known_in_another_case || is_listed_as_binary || is_plainly_binary
    }

    /// Whether its versions can be read. `scheme` is its ecosystem's, if that is known.
    pub fn can_read_versions(&self, store: &Store, scheme: Option<Scheme>) -> bool {
        if self.ecosystem.is_cve() {
            return self.order_of_product(store).is_some();
        }
        let can_read = |Named { version, .. }| match scheme {
            Some(scheme) => scheme.check(version).is_ok(),
            None => check_in_any_scheme(version).is_ok(),
        };
        can_read(self.own) && self.other.is_none_or(can_read)
    }

    /// `generic` if that reads a product's version, or else an order of the product's items that does.
    pub fn order_of_product(&self, store: &Store) -> Option<Scheme> {
        let product = self.package(store, self.ecosystem.family(), self.own.name);
        let named = product.into_iter().flat_map(|product| product.item_orders.iter());
        let mut orders = core::iter::once(Scheme::Generic).chain(named);
        orders.find(|order| order.check(self.own.version).is_ok())
    }

    pub fn has_floating_version(&self) -> bool {
        self.ecosystem.spellings.versions.floats(self.own.version)
    }
}

/// The text before and after the first `separator`. Without one, all of it comes before.
fn split_once(text: &[u8], separator: u8) -> (&[u8], &[u8]) {
    match text.iter().position(|&byte| byte == separator) {
        Some(at) => (&text[..at], &text[at + 1..]),
        None => (text, b""),
    }
}

fn strip_prefix_in_any_case<'a>(text: &'a [u8], prefix: &str) -> Option<&'a [u8]> {
    let (start, rest) = text.split_at_checked(prefix.len())?;
    start.eq_ignore_ascii_case(prefix.as_bytes()).then_some(rest)
}
