cmake_minimum_required(VERSION 3.16...3.31)

file(STRINGS Cargo.toml version_line REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS Cargo.toml)
project(semver VERSION ${version} LANGUAGES C
  DESCRIPTION "Semantic versions and version ranges (npm, Cargo, Helm, NuGet, OSV and more)")

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" is_top_level)
set(is_cli_wanted ${is_top_level})
if(CMAKE_CROSSCOMPILING)
  set(is_cli_wanted OFF)
endif()
option(SEMVER_BUILD_CLI "Build the svql command" ${is_cli_wanted})
option(SEMVER_INSTALL "Add install rules" ${is_top_level})

set(SEMVER_OUTPUT_DIR "${PROJECT_BINARY_DIR}/out")

include(cmake/Platform.cmake)
include(cmake/RustTarget.cmake)

option(SEMVER_BUILD_SHARED "Build the shared library" ${rust_can_link_shared})
option(SEMVER_BUILD_STATIC "Build the static library" ON)
if(NOT SEMVER_BUILD_SHARED AND NOT SEMVER_BUILD_STATIC)
  message(FATAL_ERROR "Turn on SEMVER_BUILD_SHARED, SEMVER_BUILD_STATIC or both.")
elseif(SEMVER_BUILD_SHARED AND NOT rust_can_link_shared)
  message(FATAL_ERROR "Rust links ${rust_target} statically. Turn SEMVER_BUILD_SHARED off, or "
    "configure and build with RUSTFLAGS=-Ctarget-feature=-crt-static.")
endif()

include(cmake/SQLiteHeaders.cmake)
option(SEMVER_BUILD_SQLITE "Build the SQLite extension" ${is_sqlite_wanted})

if(is_top_level)
  include(CTest)
endif()
set(warnings_as_errors -Wall -Wextra -pedantic -Werror)
if(MSVC)
  set(warnings_as_errors /W3 /WX)
endif()

include(cmake/Cargo.cmake)
include(cmake/Libraries.cmake)
if(SEMVER_BUILD_SQLITE)
  include(cmake/SQLite.cmake)
endif()
if(SEMVER_BUILD_CLI)
  include(cmake/Command.cmake)
endif()
if(SEMVER_INSTALL)
  include(cmake/Install.cmake)
endif()

if(is_top_level)
  include(cmake/Package.cmake)
  if(BUILD_TESTING)
    add_subdirectory(ctests)
  endif()
endif()
