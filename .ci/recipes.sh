# shellcheck shell=bash
# Sourced by the packaging step, to follow the recipes of docs/installing.md from the page itself.
# The scratch folder holds the project in `source`, its build in `build`, and the README's program.
: "${scratch:?}"

moved_to_scratch() {
  sed -E "s#-S \. #-S source #; s#/usr/local|/opt/libsemver#$scratch&#
    s#<url>#file://$scratch/source#; s#<commit>#main#"
}

# usage: recipe HEADING LANGUAGE [NUMBER]
recipe() {
  block installing.md "$@" | moved_to_scratch
}

# Builds and runs a program with the CMake lines on standard input: build_app SOURCE [OPTION...].
build_app() {
  rm -rf app && mkdir app && cp "$1" app/app.c
  shift
  printf '%s\n' 'cmake_minimum_required(VERSION 3.16)' 'project(app C)' >app/CMakeLists.txt
  # The recipes leave out the program's own target.
  sed '0,/^target_/s//add_executable(app app.c)\n&/' >>app/CMakeLists.txt
  quietly cmake -S app -B app/build "$@"
  quietly cmake --build app/build
  expect_output 1.4.0-rc.1 app/build/app
}

follow_installing() {
  local prefix=$scratch/usr/local commands command
  quietly sh -ec "$(recipe 'From the source' sh)"
  recipe CMake cmake | build_app readme.c -DCMAKE_PREFIX_PATH="$prefix"

  commands=$(recipe pkg-config sh)
  while read -r command; do
    PKG_CONFIG_PATH=$prefix/lib/pkgconfig quietly sh -ec "cd app; $command"
    LD_LIBRARY_PATH=$prefix/lib expect_output 1.4.0-rc.1 app/a.out
  done <<<"$commands"

  command=$(block sql.md SQLite sh | moved_to_scratch)
  expect_output -1 sh -ec "$command" <<<"SELECT version_compare('deb', '1~', '1');"
}

follow_fetching() {
  {
    recipe CMake cmake 3
    recipe CMake cmake 2
    recipe CMake cmake | grep -v find_package
    echo 'install(TARGETS app)'
  } | build_app readme.c -DSEMVER_CARGO_TARGET_DIR="$scratch/build/cargo"
  quietly cmake --install app/build --prefix parent
  rm -rf app
  expect_output 1.4.0-rc.1 parent/bin/app
}

follow_beside_neargye() {
  quietly sh -ec "$(recipe 'Beside Neargye/semver' sh)"
  quietly cmake --build build --target install
  sed 's#<semver.h>#<libsemver/semver.h>#' readme.c >beside.c
  recipe 'Beside Neargye/semver' cmake | build_app beside.c
}

follow_cargo() {
  quietly cargo new --vcs none rust-app
  recipe Cargo toml >>rust-app/Cargo.toml
  echo 'fn main() { println!("{}", semver::Version::parse(" 1.4.0 ").unwrap()); }' >rust-app/src/main.rs
  expect_output 1.4.0 cargo run --quiet --manifest-path rust-app/Cargo.toml
}
