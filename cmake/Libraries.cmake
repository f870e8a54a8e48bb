# Builds the libraries into SEMVER_OUTPUT_DIR under their installed names, and defines the targets.

# Naming the crate types leaves out the rlib, which would turn link-time optimisation off.
set(shared_arguments --crate-type cdylib PRODUCTS ${cargo_shared_file} ${cargo_import_file})
set(static_arguments --crate-type staticlib PRODUCTS ${cargo_static_file})
set(common_arguments KIND SHARED LINK_FLAGS ${shared_link_flag} ARGUMENTS --lib ${cargo_features})
if(NOT is_top_level AND NOT SEMVER_INSTALL AND NOT SEMVER_BUILD_SQLITE)
  # A parent project builds only the kind that it links.
  set(default_build "")
  set(shared_cargo semver_cargo)
  set(static_cargo semver_cargo_static)
  semver_add_cargo_target(${shared_cargo} shared_folder ${common_arguments} ${shared_arguments})
  semver_add_cargo_target(${static_cargo} static_folder ${common_arguments} ${static_arguments})
else()
  # One run makes both kinds in the time of one.
  set(default_build ALL)
  set(shared_cargo semver_cargo)
  set(static_cargo semver_cargo)
  if(SEMVER_BUILD_SHARED)
    list(APPEND common_arguments ARGUMENTS ${shared_arguments})
  endif()
  if(SEMVER_BUILD_STATIC OR SEMVER_BUILD_SQLITE)
    list(APPEND common_arguments ARGUMENTS ${static_arguments})
  endif()
  semver_add_cargo_target(semver_cargo shared_folder ${common_arguments})
  set(static_folder "${shared_folder}")
endif()
set(cargo_archive "${static_folder}/${cargo_static_file}")

file(MAKE_DIRECTORY "${SEMVER_OUTPUT_DIR}")
set(copy "${CMAKE_COMMAND}" -E copy)
add_custom_target(semver_libraries ${default_build})

if(SEMVER_BUILD_SHARED)
  if(WIN32)
    set(link_commands COMMAND ${copy} "${shared_folder}/${cargo_import_file}" ${SEMVER_LINK_FILE})
  else()
    set(link_commands
      COMMAND "${CMAKE_COMMAND}" -E create_symlink ${SEMVER_SHARED_FILE} ${SEMVER_SONAME}
      COMMAND "${CMAKE_COMMAND}" -E create_symlink ${SEMVER_SONAME} ${SEMVER_LINK_FILE})
  endif()
  set(shared_files "${SEMVER_OUTPUT_DIR}/${SEMVER_SHARED_FILE}" "${SEMVER_OUTPUT_DIR}/${SEMVER_LINK_FILE}")
  add_custom_command(OUTPUT ${shared_files}
    COMMAND ${copy} "${shared_folder}/${cargo_shared_file}" ${SEMVER_SHARED_FILE}
    ${link_commands}
    DEPENDS "${shared_folder}/${cargo_shared_file}"
    WORKING_DIRECTORY "${SEMVER_OUTPUT_DIR}"
    VERBATIM)
  add_custom_target(semver_shared_library DEPENDS ${shared_files})
  add_dependencies(semver_shared_library ${shared_cargo})
  add_dependencies(semver_libraries semver_shared_library)
endif()

if(SEMVER_BUILD_STATIC)
  # A Rust static library exports parts of Rust's runtime, which clash with those of any other. Where
  # the linker can, it is merged into one object in which only semver_* stays global. h2non/semver.c
  # has a semver_compare too, so ours, which only objects of earlier releases call, gives way to it.
  execute_process(COMMAND "${CMAKE_LINKER}" --help OUTPUT_VARIABLE linker_help ERROR_QUIET)
  if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF" AND CMAKE_OBJCOPY AND linker_help MATCHES "force-group-allocation")
    # With -m32 the linker is still the 64-bit one.
    set(emulation "")
    if(c_processor STREQUAL "x86" AND c_system MATCHES "^linux")
      set(emulation -m elf_i386)
    endif()
    set(static_commands
      COMMAND "${CMAKE_LINKER}" ${emulation} -r --force-group-allocation --unique -u semver_version_create -o semver.o
        "${cargo_archive}"
      COMMAND "${CMAKE_OBJCOPY}" --wildcard --keep-global-symbol=semver_* --weaken-symbol=semver_compare --strip-debug
        --remove-section=.llvmbc --remove-section=.llvmcmd semver.o
      COMMAND "${CMAKE_AR}" rcs ${SEMVER_STATIC_FILE} semver.o)
  else()
    set(static_commands COMMAND ${copy} "${cargo_archive}" ${SEMVER_STATIC_FILE})
  endif()
  add_custom_command(OUTPUT "${SEMVER_OUTPUT_DIR}/${SEMVER_STATIC_FILE}"
    ${static_commands}
    DEPENDS "${cargo_archive}"
    WORKING_DIRECTORY "${SEMVER_OUTPUT_DIR}"
    VERBATIM)
  add_custom_target(semver_static_library DEPENDS "${SEMVER_OUTPUT_DIR}/${SEMVER_STATIC_FILE}")
  add_dependencies(semver_static_library ${static_cargo})
  add_dependencies(semver_libraries semver_static_library)
endif()

configure_file(cmake/semver-targets.cmake.in semver-targets.cmake @ONLY)
include("${PROJECT_BINARY_DIR}/semver-targets.cmake")
semver_import_targets("${PROJECT_SOURCE_DIR}/include" "${SEMVER_OUTPUT_DIR}" "${SEMVER_OUTPUT_DIR}" GLOBAL)
if(SEMVER_BUILD_SHARED)
  add_dependencies(semver::semver semver_shared_library)
else()
  add_dependencies(semver::semver semver_static_library)
endif()
if(SEMVER_BUILD_STATIC)
  add_dependencies(semver::semver_static semver_static_library)
endif()
