# shellcheck shell=bash
# Sourced by each step. It leaves the shell in the project's root, with a scratch folder.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

root=$PWD
tools=$root/target/ci/tools
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Debian's Rust, which only the cross builds use, must not hide rustup's.
export PATH=${CARGO_HOME:-$HOME/.cargo}/bin:$PATH:$tools/bin:$tools/python/bin:$tools/node_modules/.bin
export CMAKE_BUILD_PARALLEL_LEVEL=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}
export CTEST_OUTPUT_ON_FAILURE=1

fail() {
  echo "failed: $*" >&2
  exit 1
}

shared=$(realpath -m "${SEMVER_SHARED_DIR:-../shared}")

has_outside_data() {
  [[ -d $shared ]]
}

# Notes for the end of the run what a step could not check: leave_out WHAT.
leave_out() {
  ! has_outside_data || fail "the outside data is there, so nothing may be left out: $1"
  echo "${0##*/}: $1" >>"${SEMVER_LEFT_OUT:-/dev/stdout}"
}

# Sets `data` to the outside data, or else to seeded data in its layout: choose_data WHAT_IT_IS_FOR.
choose_data() {
  data=$shared
  if ! has_outside_data; then
    data=$scratch/seeded
    python3 "$root/tests/seeded_data.py" "$data"
    leave_out "$1; seeded data stood in for the outside data"
  fi
}

# Runs a `cargo test` command, and fails if no test passed, as when a filter matches none. Its output
# stays in `tested`.
expect_tests() {
  "$@" 2>&1 | tee "$scratch/tested"
  grep -q '^test result: ok\. [1-9]' "$scratch/tested" || fail "$* ran no test"
}

readme_program() {
  # shellcheck disable=SC2016
  sed -n '/^```c$/,/^```$/{/^```$/q;/^```/!p}' "$root/README.md"
}

# Shows a command's output only if it fails.
quietly() {
  "$@" >"$scratch/log" 2>&1 || {
    cat "$scratch/log" >&2
    fail "$*"
  }
}

expect_output() {
  local expected=$1 actual
  shift
  actual=$("$@") || fail "$*"
  [[ $actual == "$expected" ]] || fail "$* printed '$actual', not '$expected'"
}

# Prints a block in a language under a heading of a page, by default the first:
# block PAGE HEADING LANGUAGE [NUMBER].
block() {
  awk -v heading="$2" -v fence='```'"$3" -v wanted="${4:-1}" '
    /^#+ / && substr($0, index($0, " ") + 1) == heading { is_under = 1 }
    is_inside && /^```/ { exit }
    is_inside { print }
    is_under && $0 == fence && ++count == wanted { is_inside = 1 }' "$root/docs/$1" | grep .
}

# Copies the project's files, committed or not, into a new git repository.
copy_project() {
  mkdir -p "$1"
  git ls-files -z --cached --others --exclude-standard | tar --null -cT - | tar -xC "$1"
  git -C "$1" init --quiet --initial-branch main
  git -C "$1" add .
  git -C "$1" -c user.name=ci -c user.email=ci@localhost commit --quiet -m copy
}

# Debian's compiler comes with the source of the standard library, so it can build any target.
use_debian_rust() {
  export RUSTC_BOOTSTRAP=1 RUSTC=/usr/bin/rustc
}

# Sets `link_debug_library` to the flags that link a program with it. The tests' profile optimises
# a little, without which Rust's frames outgrow the bound on the stack.
build_debug_library() {
  local folder=$root/target/ci/plain
  quietly cargo build --profile test --locked --lib --no-default-features --target-dir "$folder"
  # shellcheck disable=SC2034
  link_debug_library=(-L"$folder/debug" "-Wl,-rpath,$folder/debug" -lsemver)
}

declared_exports() {
  tr '\n' ' ' <"$root/include/semver.h" | grep -oP 'SEMVER_API [\w *]+\(' | grep -oP 'semver_\w+' | sort
}

# Wine's services must not start under ctest, which would wait for them to close its pipes.
start_wine() {
  export WINEPREFIX=$scratch/wine WINEDEBUG=-all
  trap 'wineserver --kill || true; rm -rf "$scratch"' EXIT
  mkdir "$WINEPREFIX"
  wineserver --persistent
  quietly wineboot --init
}
