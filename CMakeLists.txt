cmake_minimum_required(VERSION 3.16...3.31)

file(STRINGS Cargo.toml version_line REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(semver VERSION ${version} LANGUAGES C
  DESCRIPTION "Semantic versions and version ranges (SVQL, npm, Cargo, .NET)")

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" is_top_level)
set(is_cli_wanted ${is_top_level})
if(CMAKE_CROSSCOMPILING)
  set(is_cli_wanted OFF)
endif()
option(SEMVER_BUILD_CLI "Build the svql command" ${is_cli_wanted})
option(SEMVER_INSTALL "Add install rules" ${is_top_level})

set(SEMVER_OUTPUT_DIR "${PROJECT_BINARY_DIR}/out")

include(cmake/Platform.cmake)
include(cmake/Cargo.cmake)
include(cmake/Libraries.cmake)
if(SEMVER_BUILD_CLI)
  include(cmake/Command.cmake)
endif()
if(SEMVER_INSTALL)
  include(cmake/Install.cmake)
endif()

if(is_top_level)
  include(cmake/Package.cmake)
  include(CTest)
  if(BUILD_TESTING)
    add_subdirectory(ctests)
  endif()
endif()
