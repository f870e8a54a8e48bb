//! Earlier releases, which some targets are set against.

use std::path::PathBuf;
use std::process::{Command, Stdio};

use crate::library::project_root;

pub const RELEASE_1_2: &str = "fa4ebe0";
pub const RELEASE_1_3: &str = "f731daa";

/// The folder of its CMake build, with the command in `installed/bin`. `None` without git's history.
pub fn released_build(commit: &str) -> Option<PathBuf> {
    let folder = project_root().join("target/bench-releases").join(commit);
    let script = format!(
        r#"mkdir -p "$1/source" && git archive {commit} | tar -xC "$1/source" &&
        cmake -S "$1/source" -B "$1" -DBUILD_TESTING=OFF && cmake --build "$1" &&
        cmake --install "$1" --prefix "$1/installed""#
    );
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, "sh"]).arg(&folder).current_dir(project_root());
    let status = shell.stdout(Stdio::null()).stderr(Stdio::null()).status();
    if !status.is_ok_and(|status| status.success()) {
        println!("{commit} could not be built, so nothing is measured against it.");
        return None;
    }
    Some(folder)
}
