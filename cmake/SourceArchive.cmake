# Writes `name`.tar.gz into the current folder: the source, with the crates that it needs, and without
# the Rust tests. Package.cmake sets `name`, `cargo` and `source_dir`.

cmake_minimum_required(VERSION 3.16...3.31)

set(staging "${CMAKE_CURRENT_BINARY_DIR}/source-archive")
set(root "${staging}/${name}")
file(REMOVE_RECURSE "${staging}")

set(parts CMakeLists.txt Cargo.lock README.md build.rs cmake conanfile.py ctests docs examples
  include sqlite src LICEN[SC]E* COPYING*)
list(TRANSFORM parts PREPEND "${source_dir}/")
file(GLOB parts ${parts})
file(COPY ${parts} DESTINATION "${root}")

# Cargo vendors all that a manifest names, so the tests' crates must go from that. One is cbindgen: the
# header is committed, and is generated only for a test to compare with.
file(READ "${source_dir}/Cargo.toml" manifest)
string(REGEX REPLACE "\\[(dev|build)-dependencies\\]\n([^\n]+\n)*\n" "" manifest "${manifest}")
string(REGEX REPLACE "\"header\", |\"dep:cbindgen\"" "" manifest "${manifest}")
string(REGEX REPLACE "\\[workspace\\]\n([^\n]+\n)*" "[workspace]\n" manifest "${manifest}")
file(WRITE "${root}/Cargo.toml" "${manifest}")

execute_process(COMMAND "${cargo}" vendor --quiet --respect-source-config --versioned-dirs
  WORKING_DIRECTORY "${root}" RESULT_VARIABLE status)
if(NOT status EQUAL 0)
  message(FATAL_ERROR "Cargo could not gather the crates.")
endif()
file(WRITE "${root}/.cargo/config.toml"
  "[source.crates-io]\nreplace-with = \"vendored\"\n\n[source.vendored]\ndirectory = \"vendor\"\n")

execute_process(COMMAND "${CMAKE_COMMAND}" -E tar czf "../${name}.tar.gz" "${name}"
  WORKING_DIRECTORY "${staging}" RESULT_VARIABLE status)
file(REMOVE_RECURSE "${staging}")
if(NOT status EQUAL 0)
  message(FATAL_ERROR "${name}.tar.gz could not be written.")
endif()
