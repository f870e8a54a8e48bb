//! Options that a hint may name, and whether they suit the rest of the command line.

use std::cell::RefCell;
use std::collections::HashMap;

use semver::{Flags, Scheme, Version};

use crate::args::QueryFormat;
use crate::context::Context;
use crate::syntax::Syntax;

/// Options to add.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Way {
    pub scheme: Option<Scheme>,
    pub flags: Flags,
    /// `--dialect` and `--other-dialect`.
    pub formats: [Option<QueryFormat>; 2],
}

/// Whether each way suits the queries. A list asks that for every invalid entry, and a query may be long.
#[derive(Default)]
pub struct KnownWays(RefCell<HashMap<Way, bool>>);

impl KnownWays {
    pub fn suits_queries(&self, way: Way, context: &Context) -> bool {
        *self.0.borrow_mut().entry(way).or_insert_with(|| way.suits_queries(context))
    }
}

impl Way {
    pub fn under(scheme: Scheme) -> Self {
        Self { scheme: Some(scheme), ..Self::default() }
    }

    pub fn with(flags: Flags) -> Self {
        Self { flags, ..Self::default() }
    }

    /// Whether the whole command line then works, for a hint about a query.
    pub fn suits_all(self, context: &Context) -> bool {
        let is_separator = |byte: &u8| b",; \t[]\"'".contains(byte);
        let list = &context.operands.list;
        let mut entries = list.iter().flat_map(|word| word.split(is_separator));
        self.suits_options(context)
            && self.suits_queries(context)
            && context.operands.versions.iter().all(|text| self.reads(text, context))
            && (list.is_empty() || entries.any(|text| self.reads(text, context)))
    }

    pub fn suits_options(self, context: &Context) -> bool {
        let Context { options, operands, .. } = context;
        if self.flags.contains(Flags::FIND) && operands.coerces {
            return false;
        }
        if self.scheme.or(options.scheme()).is_none() {
            return true;
        }
        let mut for_semver = Flags::LENIENT | Flags::SPLIT_COUNTERS;
        // `--loose` also sorts a `vers:` range.
        for_semver.set(Flags::LOOSE, self.formats[0].or(options.dialect).is_none());
        operands.takes_scheme && !(options.flags() | self.flags).intersects(for_semver)
    }

    fn suits_queries(self, context: &Context) -> bool {
        let Context { options, operands, .. } = context;
        let first = self.formats[0].or(options.dialect);
        let second = self.formats[1].or(operands.other_dialect).or(first);
        let scheme = self.scheme.map(|scheme| (scheme, scheme.name())).or(options.named_scheme());
        let flags = options.flags() | self.flags;
        operands.queries.iter().zip([first, second]).all(|(text, format)| match text.get() {
            Some(text) if format != Some(QueryFormat::Osv) => {
                Syntax { format, scheme, flags }.parse(text).is_ok()
            }
            _ => true,
        })
    }

    /// Whether `text` is then a version, or holds one if versions are found.
    pub fn reads(self, text: &[u8], context: &Context) -> bool {
        let options = &context.options;
        let mut flags = options.flags() | self.flags;
        let format = self.formats[0].or(options.dialect);
        if format.is_some_and(QueryFormat::is_advisory) {
            flags |= Flags::LENIENT;
        }
        let prefix = options.prefix.as_deref().unwrap_or("").as_bytes();
        let text = text.strip_prefix(prefix).unwrap_or(text);
        match (self.scheme.or(options.scheme()), flags.contains(Flags::FIND)) {
            (Some(scheme), true) => scheme.find(text).is_ok() || scheme.check(text).is_ok(),
            (Some(scheme), false) => scheme.check(text).is_ok(),
            (None, true) => Version::find(text, flags).is_ok(),
            (None, false) => Version::parse_with(text, flags).is_ok(),
        }
    }
}
