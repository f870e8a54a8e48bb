# Builds both libraries into SEMVER_OUTPUT_DIR under their installed names, and defines the targets.

# Naming the crate types leaves out the rlib, which would turn link-time optimisation off.
set(cargo_arguments --lib --crate-type cdylib,staticlib)
if(shared_link_flag)
  list(APPEND cargo_arguments -- "-Clink-arg=${shared_link_flag}")
endif()
semver_add_cargo_target(semver_cargo built ARGUMENTS ${cargo_arguments}
  PRODUCTS ${cargo_shared_file} ${cargo_static_file} ${cargo_import_file})

set(copy "${CMAKE_COMMAND}" -E copy)
if(WIN32)
  set(link_commands COMMAND ${copy} "${built}/${cargo_import_file}" ${SEMVER_LINK_FILE})
else()
  set(link_commands
    COMMAND "${CMAKE_COMMAND}" -E create_symlink ${SEMVER_SHARED_FILE} ${SEMVER_SONAME}
    COMMAND "${CMAKE_COMMAND}" -E create_symlink ${SEMVER_SONAME} ${SEMVER_LINK_FILE})
endif()

# A Rust static library exports parts of Rust's runtime, which clash with those of any other. Where
# the linker can, it is merged into one object in which only semver_* stays global.
execute_process(COMMAND "${CMAKE_LINKER}" --help OUTPUT_VARIABLE linker_help ERROR_QUIET)
if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF" AND CMAKE_OBJCOPY AND linker_help MATCHES "force-group-allocation")
  set(static_commands
    COMMAND "${CMAKE_LINKER}" -r --force-group-allocation -u semver_version_create -o semver.o
      "${built}/${cargo_static_file}"
    COMMAND "${CMAKE_OBJCOPY}" --wildcard --keep-global-symbol=semver_* --strip-debug
      --remove-section=.llvmbc --remove-section=.llvmcmd semver.o
    COMMAND "${CMAKE_AR}" rcs ${SEMVER_STATIC_FILE} semver.o)
else()
  set(static_commands COMMAND ${copy} "${built}/${cargo_static_file}" ${SEMVER_STATIC_FILE})
endif()

set(library_files ${SEMVER_SHARED_FILE} ${SEMVER_LINK_FILE} ${SEMVER_STATIC_FILE})
list(TRANSFORM library_files PREPEND "${SEMVER_OUTPUT_DIR}/")
file(MAKE_DIRECTORY "${SEMVER_OUTPUT_DIR}")
add_custom_command(OUTPUT ${library_files}
  COMMAND ${copy} "${built}/${cargo_shared_file}" ${SEMVER_SHARED_FILE}
  ${link_commands}
  ${static_commands}
  DEPENDS "${built}/${cargo_shared_file}" "${built}/${cargo_static_file}"
  WORKING_DIRECTORY "${SEMVER_OUTPUT_DIR}"
  VERBATIM)
add_custom_target(semver_libraries ALL DEPENDS ${library_files})
add_dependencies(semver_libraries semver_cargo)

configure_file(cmake/semver-targets.cmake.in semver-targets.cmake @ONLY)
include("${PROJECT_BINARY_DIR}/semver-targets.cmake")
semver_import_targets("${PROJECT_SOURCE_DIR}/include" "${SEMVER_OUTPUT_DIR}" "${SEMVER_OUTPUT_DIR}" GLOBAL)
add_dependencies(semver::semver semver_libraries)
add_dependencies(semver::semver_static semver_libraries)
