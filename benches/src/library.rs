//! The release shared library, loaded as any foreign caller would load it.

use std::ffi::{CStr, OsStr, c_char, c_int, c_void};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use crate::corpus::Text;

pub type Handle = *mut c_void;

pub const AS_GIVEN: u8 = 0;
pub const DESCENDING: u8 = 1;
pub const ASCENDING: u8 = 2;

pub const SVQL: u8 = 0;
pub const NPM: u8 = 1;
pub const CARGO: u8 = 2;

pub const ALLOW_V: u32 = 1;
pub const FIND: u32 = 32;

pub const SEMVER: u8 = 0;
pub const GENERIC: u8 = 1;
pub const PYPI: u8 = 2;
pub const GEM: u8 = 4;
pub const DEB: u8 = 7;
pub const RPM: u8 = 8;

#[repr(C)]
pub struct Event {
    pub kind: u8,
    pub version: *const c_char,
}

pub fn project_root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("this is benches/")
}

/// An export of a shared library, which then stays loaded.
pub fn symbol<T: Copy>(library: impl AsRef<OsStr>, name: &str) -> Option<T> {
    unsafe {
        let loaded = Box::leak(Box::new(libloading::Library::new(library).ok()?));
        loaded.get::<T>(name.as_bytes()).ok().map(|symbol| *symbol)
    }
}

macro_rules! exports {
    ($group:ident: $($name:ident($($parameter:ty),*) $(-> $result:ty)?;)*) => {
        /// Each field is the export of that name after `semver_`.
        pub struct $group {
            $(pub $name: unsafe extern "C" fn($($parameter),*) $(-> $result)?,)*
        }

        impl $group {
            fn load() -> Option<Self> {
                Some(Self { $($name: symbol(library_path(), concat!("semver_", stringify!($name)))?,)* })
            }
        }
    };
}

// These are apart so that a release without them can be measured too.
exports! {
    Schemes:
    scheme_compare(u8, *const c_char, usize, *const c_char, usize, *mut c_int) -> u8;
    scheme_sort(u8, *const *const c_char, usize, u8, *mut usize, *mut usize) -> u8;
    spec_create() -> Handle;
    spec_dispose(Handle);
    spec_parse(Handle, u8, *const c_char, usize, *mut usize) -> u8;
    spec_parse_events(Handle, u8, *const Event, usize, *mut usize) -> u8;
    spec_contains(Handle, *const c_char, usize, *mut c_int) -> u8;
}

exports! {
    Answers:
    scheme_key(u8, *const c_char, usize, *mut u8, usize, *mut usize) -> u8;
    scheme_updates(u8, *const c_char, *const *const c_char, usize, u8, Handle, u32, *mut [usize; 6]) -> u8;
    spec_union_of(*const Handle, usize) -> Handle;
}

exports! {
    Updaters:
    updater_create() -> Handle;
    updater_dispose(Handle);
    updater_set_current(Handle, u8, *const c_char, usize, u32) -> u8;
    updater_judge(Handle, *const c_char, usize) -> u8;
}

exports! {
    Library:
    version_create() -> Handle;
    version_parse(Handle, *const c_char) -> u8;
    version_parse_with(Handle, *const c_char, usize, u32, *mut usize) -> u8;
    version_format(Handle, *mut c_char, usize) -> usize;
    version_dispose(Handle);
    compare(Handle, Handle) -> c_int;
    versions_sort(Handle, u8) -> u8;
    match_strings(*const c_char, *const c_char, u8, u32, *mut c_int) -> u8;
    get_version_string(Handle) -> *mut c_char;
    free_string(*mut c_char);
    versions_create(usize) -> Handle;
    versions_from_string(*const c_char, *const c_char, u8) -> Handle;
    versions_from_buffer(*const c_char, usize, *const c_char, u8, u32) -> Handle;
    versions_append(Handle, Handle) -> Handle;
    versions_count(Handle) -> usize;
    versions_get_version_at_index(Handle, usize) -> Handle;
    versions_dispose(Handle);
    query_create() -> Handle;
    query_parse(Handle, *const c_char) -> u8;
    query_parse_with(Handle, *const c_char, usize, u8, u32, *mut usize) -> u8;
    query_dispose(Handle);
    query_matches_version(Handle, Handle) -> c_int;
    query_match_versions(Handle, Handle) -> Handle;
    query_max_satisfying(Handle, Handle) -> Handle;
    query_intersection(Handle, Handle) -> Handle;
    query_simplify(Handle) -> Handle;
    query_is_subset(Handle, Handle) -> c_int;
    query_to_dialect(Handle, u8) -> *mut c_char;
}

/// The library that `SEMVER_BENCH_LIBRARY` names, or one built with the command that CMake uses.
fn library_path() -> &'static Path {
    static PATH: LazyLock<PathBuf> = LazyLock::new(|| {
        if let Some(path) = std::env::var_os("SEMVER_BENCH_LIBRARY") {
            return path.into();
        }
        let target = project_root().join("target/bench-library");
        let words = "rustc --quiet --profile shipped --lib --no-default-features --features cpu-detection --crate-type cdylib,staticlib";
        let mut cargo = Command::new(env!("CARGO"));
        let status = cargo
            .args(words.split(' '))
            .arg("--target-dir")
            .arg(&target)
            .current_dir(project_root())
            .status();
        assert!(status.is_ok_and(|status| status.success()), "the library did not build");
        target.join("shipped").join(libloading::library_filename("semver"))
    });
    &PATH
}

impl Library {
    pub fn build_and_load() -> Self {
        Self::load().expect("the library loads")
    }

    pub fn schemes(&self) -> &'static Schemes {
        Box::leak(Box::new(Schemes::load().expect("the library has schemes")))
    }

    pub fn answers(&self) -> Answers {
        Answers::load().expect("the library has updates")
    }

    pub fn updaters(&self) -> Updaters {
        Updaters::load().expect("the library has an updater")
    }

    /// A new query from valid SVQL.
    pub fn query(&self, text: &CStr) -> Handle {
        let query = unsafe { (self.query_create)() };
        assert_eq!(unsafe { (self.query_parse)(query, text.as_ptr()) }, 0);
        query
    }

    #[inline]
    pub fn parse_query(&self, query: Handle, text: Text, dialect: u8) -> u8 {
        let (start, length) = (text.c.as_ptr(), text.rust.len());
        unsafe { (self.query_parse_with)(query, start, length, dialect, 0, std::ptr::null_mut()) }
    }

    /// A new array from lines.
    pub fn versions(&self, lines: &CStr, order: u8) -> Handle {
        let versions =
            unsafe { (self.versions_from_string)(lines.as_ptr(), c"\n".as_ptr(), order) };
        assert!(!versions.is_null());
        versions
    }

    /// Makes a view of the matches, counts them and disposes it.
    #[inline]
    pub fn count_matches(&self, query: Handle, versions: Handle) -> usize {
        unsafe {
            let view = (self.query_match_versions)(query, versions);
            let count = (self.versions_count)(view);
            (self.versions_dispose)(view);
            count
        }
    }

    /// `None` for NULL.
    pub fn version_text(&self, version: Handle) -> Option<String> {
        unsafe {
            let text = (self.get_version_string)(version);
            let copy =
                (!text.is_null()).then(|| CStr::from_ptr(text).to_string_lossy().into_owned());
            (self.free_string)(text);
            copy
        }
    }
}
