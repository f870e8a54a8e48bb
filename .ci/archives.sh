# shellcheck shell=bash
# Sourced by the steps that use archives as someone with no Rust does.
: "${root:?}" "${scratch:?}"

# Runs a command with no Rust on the path. Debian's Rust stands beside the compilers, so those get links.
without_rust() {
  if [[ ! -d $scratch/no-rust-bin ]]; then
    mkdir "$scratch/no-rust-bin"
    ln -s /usr/bin/* "$scratch/no-rust-bin"
    ln -sf "$(command -v node)" "$scratch/no-rust-bin"
    rm -f "$scratch"/no-rust-bin/{cargo,rust}*
  fi
  env -u RUSTC -u CARGO_HOME HOME="$scratch" PATH="$scratch/no-rust-bin" "$@"
}

# Builds the README's program into `fetched`, with the manual's lines for an archive, and into `found`
# through find_package. Both also get a C++ program if CXX is given: use_archive FILE LANGUAGES [OPTION...]
use_archive() {
  local archive=$1 languages=$2 way
  shift 2
  rm -rf unpacked fetched found && mkdir unpacked fetched found
  (cd unpacked && cmake -E tar xf "$archive" && mv ./* tree)
  block installing.md 'From an archive' cmake | sed "s#URL [^)]*#URL file://$archive#" >fetched/lines.cmake
  echo 'find_package(semver 1.0 CONFIG REQUIRED)' | tee -a fetched/lines.cmake >found/lines.cmake
  echo 'target_link_libraries(app PRIVATE semver::semver)' >>found/lines.cmake
  for way in fetched found; do
    readme_program >$way/app.c
    cat >$way/CMakeLists.txt <<END
cmake_minimum_required(VERSION 3.16)
project(app $languages)
add_executable(app app.c)
include(lines.cmake)
add_executable(static app.c)
target_link_libraries(static PRIVATE semver::semver_static)
if(CMAKE_CXX_COMPILER_LOADED)
  add_executable(cpp $root/tests/consumers/main.cpp)
  target_compile_features(cpp PRIVATE cxx_std_17)
  target_link_libraries(cpp PRIVATE semver::semver \$<\$<PLATFORM_ID:Windows>:-static>)
endif()
END
  done
  quietly without_rust cmake -S fetched -B fetched/build "$@"
  quietly without_rust cmake -S found -B found/build -DCMAKE_PREFIX_PATH="$PWD/unpacked/tree" "$@"
  for way in fetched found; do
    quietly without_rust cmake --build $way/build
  done
  grep -q "^=== memchr" unpacked/tree/THIRD-PARTY-NOTICES || fail "$archive lacks a crate's notice"
  grep -q "^--- the standard library" unpacked/tree/THIRD-PARTY-NOTICES || fail "$archive lacks Rust's notices"
  [[ -f unpacked/tree/lib/pkgconfig/semver.pc ]] || fail "$archive lacks semver.pc"
  expect_no_paths unpacked/tree
}

# Runs what use_archive has built: run_programs LAUNCHER...
run_programs() {
  local program answer
  for program in {fetched,found}/build/{app,static,cpp}{,.exe}; do
    [[ -f $program ]] || continue
    answer=$("$@" "$program" </dev/null 2>&1 | tr -d '\r' | tail -n 1)
    [[ $answer == 1.4.0-rc.1 || $program == */cpp* && $answer == 1.4.0 ]] || fail "$program printed $answer"
  done
  [[ -n ${answer:-} ]] || fail "no program was built"
}

# The last archive must refuse another platform by both names: expect_wrong_platform OURS THEIRS [OPTION...]
expect_wrong_platform() {
  local way
  for way in fetched found; do
    rm -rf $way/wrong
    if without_rust cmake -S $way -B $way/wrong -DCMAKE_PREFIX_PATH="$PWD/unpacked/tree" "${@:3}" >refusal 2>&1; then
      fail "an archive for $1 was taken for $2"
    fi
    tr -s ' \n' ' ' <refusal | grep -q "is for $1, and the project builds for $2" || fail "$(cat refusal)"
  done
}

expect_no_paths() {
  # shellcheck disable=SC2016
  expect_output '' sh -c 'grep -rlaF -e "$1/" -e "$2/" -e "$3/" -e /usr/src/rustc -e "$4" "$5" || true' - \
    "$root" "$scratch" "${CARGO_HOME:-$HOME/.cargo}" "${root//[^[:alnum:]]/_}_" "$1"
}
