//! The release shared library, loaded as any foreign caller would load it.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::path::Path;
use std::process::Command;

use crate::corpus::Text;

pub type Handle = *mut c_void;

pub const AS_GIVEN: u8 = 0;
pub const DESCENDING: u8 = 1;
pub const ASCENDING: u8 = 2;

pub const SVQL: u8 = 0;
pub const NPM: u8 = 1;
pub const CARGO: u8 = 2;

pub const ALLOW_V: u32 = 1;

pub fn project_root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("this is benches/")
}

macro_rules! exports {
    ($($name:ident($($parameter:ty),*) $(-> $result:ty)?;)*) => {
        /// Each field is the export of that name after `semver_`.
        pub struct Library {
            $(pub $name: unsafe extern "C" fn($($parameter),*) $(-> $result)?,)*
        }

        impl Library {
            fn load(path: &Path) -> Result<Self, libloading::Error> {
                unsafe {
                    let loaded = Box::leak(Box::new(libloading::Library::new(path)?));
                    Ok(Self { $($name: *loaded.get(concat!("semver_", stringify!($name)).as_bytes())?,)* })
                }
            }
        }
    };
}

exports! {
    version_create() -> Handle;
    version_parse(Handle, *const c_char) -> u8;
    version_parse_with(Handle, *const c_char, usize, u32, *mut usize) -> u8;
    version_format(Handle, *mut c_char, usize) -> usize;
    version_dispose(Handle);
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

impl Library {
    /// Builds it with the command that the CMake build uses.
    pub fn build_and_load() -> Self {
        let target = project_root().join("target/bench-library");
        let status = Command::new(env!("CARGO"))
            .args(
                "rustc --quiet --profile shipped --lib --no-default-features --crate-type cdylib,staticlib"
                    .split(' '),
            )
            .arg("--target-dir")
            .arg(&target)
            .current_dir(project_root())
            .status();
        assert!(status.is_ok_and(|status| status.success()), "the library did not build");
        Self::load(&target.join("shipped").join(libloading::library_filename("semver")))
            .expect("it loads")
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
