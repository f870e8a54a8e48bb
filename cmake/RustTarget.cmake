# Finds Rust, and the target that matches what the C compiler builds for.
#
#   rust_target            the triple, which Cargo is always given so that no configuration changes it
#   rust_can_link_shared   whether that target has shared libraries
#   rust_sysroot           where Rust is installed
#   c_processor            the C compiler's processor, by Rust's name for it

find_program(SEMVER_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin" "$ENV{USERPROFILE}/.cargo/bin")
set(SEMVER_RUST_TARGET "" CACHE STRING "The Rust target triple, if not the one that follows from the C compiler")
set(SEMVER_CARGO_FLAGS "" CACHE STRING "More arguments for Cargo, as a list")

execute_process(COMMAND "${SEMVER_CARGO}" --version --verbose WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  RESULT_VARIABLE cargo_status OUTPUT_VARIABLE cargo_version ERROR_QUIET)
if(NOT cargo_status EQUAL 0 OR NOT cargo_version MATCHES "host: ([^\r\n]+)")
  file(STRINGS "${PROJECT_SOURCE_DIR}/Cargo.toml" rust_line REGEX "^rust-version = ")
  string(REGEX MATCH "[0-9.]+" oldest_rust "${rust_line}")
  message(FATAL_ERROR "libsemver is built with Rust, and no working cargo was found. Install Rust "
    "${oldest_rust} or later with rustup (https://rustup.rs), or set SEMVER_CARGO to cargo's path.")
endif()
set(rust_host "${CMAKE_MATCH_1}")

list(LENGTH CMAKE_OSX_ARCHITECTURES architecture_count)
if(APPLE AND architecture_count GREATER 1)
  message(FATAL_ERROR "libsemver builds for one processor at a time. Set CMAKE_OSX_ARCHITECTURES to "
    "each in turn, and join the libraries with lipo.")
endif()

set(probe_dir "${PROJECT_BINARY_DIR}/probe")
include("${CMAKE_CURRENT_LIST_DIR}/Probe.cmake")
if(NOT SEMVER_RUST_TARGET AND NOT probe_output MATCHES "there is nothing to link")
  message(FATAL_ERROR "libsemver cannot tell what the C compiler builds for. Install the C library's "
    "headers for that target (for -m32 on Debian, gcc-multilib), or set SEMVER_RUST_TARGET.\n${probe_output}")
endif()

string(REGEX MATCH "^[^-]+" host_processor "${rust_host}")
string(REGEX REPLACE "^i.86$" "x86" host_processor "${host_processor}")
string(REGEX REPLACE "^(arm|riscv64|powerpc64).*" "\\1" host_processor "${host_processor}")
if(SEMVER_RUST_TARGET)
  set(rust_target "${SEMVER_RUST_TARGET}")
elseif(NOT CMAKE_CROSSCOMPILING AND c_processor MATCHES "^(${host_processor}|)$" AND rust_host MATCHES "${c_system}.*")
  set(rust_target "${rust_host}")
elseif(c_system AND c_processor MATCHES "^(x86|x86_64|aarch64)$")
  string(REGEX REPLACE "^x86$" "i686" rust_target "${c_processor}")
  string(REGEX REPLACE "^linux" "unknown-linux" vendor_and_system "${c_system}")
  string(APPEND rust_target "-${vendor_and_system}")
elseif(DEFINED ENV{CARGO_BUILD_TARGET})
  set(rust_target "$ENV{CARGO_BUILD_TARGET}")
else()
  message(FATAL_ERROR "Set SEMVER_RUST_TARGET to the Rust target triple for ${CMAKE_C_COMPILER}, and "
    "install it with `rustup target add`.")
endif()

set(rustc "$ENV{RUSTC}")
if(NOT rustc)
  get_filename_component(cargo_folder "${SEMVER_CARGO}" DIRECTORY)
  find_program(SEMVER_RUSTC rustc HINTS "${cargo_folder}")
  mark_as_advanced(SEMVER_RUSTC)
  set(rustc "${SEMVER_RUSTC}")
endif()
separate_arguments(rust_flags NATIVE_COMMAND "$ENV{RUSTFLAGS}")
execute_process(COMMAND "${rustc}" --target ${rust_target} --print target-libdir --print cfg ${rust_flags}
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}" RESULT_VARIABLE rustc_status OUTPUT_VARIABLE rust_facts ERROR_VARIABLE rustc_error)
string(REGEX MATCH "^[^\r\n]+" standard_library "${rust_facts}")
if(NOT rustc_status EQUAL 0)
  message(FATAL_ERROR "Rust cannot build for ${rust_target}; check SEMVER_RUST_TARGET.\n${rustc_error}")
elseif(c_processor AND NOT rust_facts MATCHES "target_arch=\"${c_processor}\"")
  message(FATAL_ERROR "The C compiler builds for ${c_processor}, and Rust's ${rust_target} does not. "
    "Set SEMVER_RUST_TARGET to a triple for that processor.")
elseif(c_pointer AND NOT rust_facts MATCHES "target_pointer_width=\"${c_pointer}\"")
  message(FATAL_ERROR "The C compiler's pointers have ${c_pointer} bits, and those of Rust's ${rust_target} "
    "do not. Set SEMVER_RUST_TARGET to a triple that matches.")
elseif(NOT EXISTS "${standard_library}" AND NOT SEMVER_CARGO_FLAGS MATCHES "build-std")
  message(FATAL_ERROR "libsemver needs Rust's ${rust_target} to match the C compiler. Run "
    "`rustup target add ${rust_target}`, or set SEMVER_RUST_TARGET to another triple.")
endif()
execute_process(COMMAND "${rustc}" --print sysroot WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  OUTPUT_VARIABLE rust_sysroot OUTPUT_STRIP_TRAILING_WHITESPACE)
file(TO_CMAKE_PATH "${rust_sysroot}" rust_sysroot)
message(STATUS "libsemver's Rust target: ${rust_target}")

set(rust_can_link_shared ON)
if(rust_facts MATCHES "crt-static" AND NOT WIN32)
  set(rust_can_link_shared OFF)
endif()
