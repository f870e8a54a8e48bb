# Drives Cargo. The Rust code is always optimised, whatever the CMake configuration.

find_program(SEMVER_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin" "$ENV{USERPROFILE}/.cargo/bin")
set(SEMVER_RUST_TARGET "" CACHE STRING "The Rust target triple, when cross-compiling")
set(SEMVER_CARGO_FLAGS "" CACHE STRING "More arguments for Cargo, as a list")
set(SEMVER_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Where Cargo builds")

execute_process(COMMAND "${SEMVER_CARGO}" --version RESULT_VARIABLE cargo_status OUTPUT_QUIET ERROR_QUIET)
if(NOT cargo_status EQUAL 0)
  file(STRINGS "${PROJECT_SOURCE_DIR}/Cargo.toml" rust_line REGEX "^rust-version = ")
  string(REGEX MATCH "[0-9.]+" oldest_rust "${rust_line}")
  message(FATAL_ERROR "libsemver is built with Rust, and no working cargo was found. Install Rust "
    "${oldest_rust} or later with rustup (https://rustup.rs), or set SEMVER_CARGO to cargo's path.")
endif()
if(CMAKE_CROSSCOMPILING AND NOT SEMVER_RUST_TARGET)
  message(FATAL_ERROR "To cross-compile libsemver, set SEMVER_RUST_TARGET to the Rust target triple "
    "and install it with `rustup target add`.")
endif()

# Adds the target `name`, which runs `cargo rustc` with ARGUMENTS and makes the PRODUCTS in the
# folder that it stores in `folder_variable`.
function(semver_add_cargo_target name folder_variable)
  cmake_parse_arguments(PARSE_ARGV 2 given "" "" "ARGUMENTS;PRODUCTS")
  # One folder a target, since their features differ and each would undo the other's work.
  set(target_dir "${SEMVER_CARGO_TARGET_DIR}/${name}")
  set(folder "${target_dir}/release")
  set(flags ${SEMVER_CARGO_FLAGS})
  set(environment "")
  if(SEMVER_RUST_TARGET)
    set(folder "${target_dir}/${SEMVER_RUST_TARGET}/release")
    list(APPEND flags --target ${SEMVER_RUST_TARGET})
    if(NOT MSVC)
      string(MAKE_C_IDENTIFIER "CARGO_TARGET_${SEMVER_RUST_TARGET}_LINKER" linker_variable)
      string(TOUPPER ${linker_variable} linker_variable)
      set(environment "${linker_variable}=${CMAKE_C_COMPILER}")
    endif()
  endif()
  list(TRANSFORM given_PRODUCTS PREPEND "${folder}/")
  add_custom_target(${name}
    COMMAND "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS ${environment} "${SEMVER_CARGO}" rustc --release
      --locked --no-default-features --target-dir "${target_dir}" ${flags} ${given_ARGUMENTS}
    BYPRODUCTS ${given_PRODUCTS}
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
    USES_TERMINAL VERBATIM)
  set(${folder_variable} "${folder}" PARENT_SCOPE)
endfunction()
