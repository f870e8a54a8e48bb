//! Release 1.2.0, which some targets are set against.

use std::path::PathBuf;
use std::process::{Command, Stdio};

use crate::library::project_root;

const COMMIT: &str = "fa4ebe0";

/// The folder of its CMake build, with its source in `source`. `None` without git's history.
pub fn released_build() -> Option<PathBuf> {
    let folder = project_root().join("target/bench-release");
    let script = format!(
        r#"mkdir -p "$1/source" && git archive {COMMIT} | tar -xC "$1/source" &&
        cmake -S "$1/source" -B "$1" -DBUILD_TESTING=OFF -DSEMVER_BUILD_CLI=OFF && cmake --build "$1""#
    );
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, "sh"]).arg(&folder).current_dir(project_root());
    let status = shell.stdout(Stdio::null()).stderr(Stdio::null()).status();
    if !status.is_ok_and(|status| status.success()) {
        println!("{COMMIT} could not be built, so nothing is measured against it.");
        return None;
    }
    Some(folder)
}
