# Builds the SQLite extension: a file to load, which holds the library, and an archive to link.

set(sqlite_sources advisories arguments events extension intervals matching order)
list(TRANSFORM sqlite_sources REPLACE ".+" "sqlite/\\0.c")

function(semver_add_sqlite_library name kind output_name)
  add_library(${name} ${kind} ${sqlite_sources})
  target_include_directories(${name} PRIVATE include)
  target_include_directories(${name} SYSTEM PRIVATE ${sqlite_include_dir})
  target_compile_definitions(${name} PRIVATE SEMVER_STATIC)
  set_target_properties(${name} PROPERTIES OUTPUT_NAME ${output_name} DEBUG_POSTFIX ""
    C_STANDARD 99 C_VISIBILITY_PRESET hidden POSITION_INDEPENDENT_CODE ON
    LIBRARY_OUTPUT_DIRECTORY "$<1:${SEMVER_OUTPUT_DIR}>" ARCHIVE_OUTPUT_DIRECTORY "$<1:${SEMVER_OUTPUT_DIR}>")
  if(NOT MSVC)
    # Like the Rust code, it is optimised whatever the configuration, and holds no path of this machine.
    target_compile_options(${name} PRIVATE -O2 "-fdebug-prefix-map=${PROJECT_SOURCE_DIR}=libsemver"
      "-fdebug-prefix-map=${PROJECT_BINARY_DIR}=target")
  endif()
  if(is_top_level AND BUILD_TESTING)
    target_compile_options(${name} PRIVATE ${warnings_as_errors})
  endif()
endfunction()

semver_add_sqlite_library(semver_sqlite MODULE semver_sqlite)
set_target_properties(semver_sqlite PROPERTIES SUFFIX "${CMAKE_SHARED_LIBRARY_SUFFIX}")
target_link_libraries(semver_sqlite PRIVATE "${cargo_archive}" ${SEMVER_SYSTEM_LIBS})
add_dependencies(semver_sqlite semver_cargo)
# Only the entry point is exported, so another libsemver in the process is never called in its place.
if(APPLE)
  target_link_options(semver_sqlite PRIVATE LINKER:-dead_strip LINKER:-exported_symbol,_sqlite3_semversqlite_init)
elseif(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  target_link_options(semver_sqlite PRIVATE LINKER:--gc-sections LINKER:--strip-debug
    "LINKER:--version-script=${PROJECT_SOURCE_DIR}/sqlite/exports.map")
endif()

semver_add_sqlite_library(semver_sqlite_static STATIC semver_sqlite_static)
target_compile_definitions(semver_sqlite_static PRIVATE SQLITE_CORE)
target_include_directories(semver_sqlite_static INTERFACE sqlite)
target_link_libraries(semver_sqlite_static INTERFACE semver::semver)
add_library(semver::sqlite ALIAS semver_sqlite_static)
