//! Options that relax parsing.

bitflags::bitflags! {
    /// What a parser accepts beyond its strict syntax.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct Flags: u32 {
        /// `v1.2.3` and `V1.2.3`.
        const ALLOW_V = 1;
        /// `01.2.3-rc.01` is `1.2.3-rc.1`.
        const ALLOW_LEADING_ZEROS = 2;
        /// `1.2` is `1.2.0`.
        const ALLOW_PARTIAL = 4;
        /// The three above, `=1.2.3` and `1.2.3beta`. In a query, the dialect's loose mode.
        const LOOSE = 8;
        /// Every pre-release within a query's bounds matches. A version ignores it.
        const INCLUDE_PRERELEASE = 16;
        /// A version is taken from inside other text, as by [`Version::find`](crate::Version::find).
        /// A query ignores it.
        const FIND = 32;
        /// Each identifier of a label or of build metadata is cut into its runs of letters and of
        /// digits, so that `rc9` is `rc.9`, below `rc10`. It applies to a query's labels too.
        const SPLIT_COUNTERS = 64;
        /// The elements of a C array remember their text. In Rust, an [`Entry`](crate::Entry) does.
        const KEEP_TEXT = 128;
        /// A query may pass [`MAX_QUERY_LENGTH`](crate::MAX_QUERY_LENGTH), as a stored one can.
        const ALLOW_LONG = 256;
        /// A [`Spec`](crate::Spec) admits no pre-release. A query and a version ignore it.
        const STABLE_ONLY = 1024;
    }
}

impl Flags {
    /// How the `semver` scheme, advisories and updaters read a version: with a `v`, leading zeros or
    /// fewer than three numbers.
    pub const LENIENT: Self =
        Self::ALLOW_V.union(Self::ALLOW_LEADING_ZEROS).union(Self::ALLOW_PARTIAL);

    /// Whether `leniency` is set, itself or through `LOOSE`.
    pub(crate) fn allows(self, leniency: Flags) -> bool {
        self.intersects(leniency.union(Flags::LOOSE))
    }
}
