# Drives Cargo. The Rust code is always optimised, whatever the CMake configuration.

set(SEMVER_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Where Cargo builds")

set(cargo_profile shipped)
set(cargo_features --features cpu-detection)
set(rust_configuration semver_must_unwind)
if(SEMVER_SMALL)
  set(cargo_profile small)
  set(cargo_features "")
  set(rust_configuration semver_small)
endif()

# Rust links through the C compiler, except under MSVC, where it finds the linker itself.
set(cargo_environment "")
set(sysroot_flags "")
if(NOT MSVC)
  if(CMAKE_SYSROOT)
    set(sysroot_flags "--sysroot=${CMAKE_SYSROOT}")
  endif()
  separate_arguments(leading_flags NATIVE_COMMAND "${CMAKE_C_COMPILER_ARG1}")
  if(CMAKE_C_COMPILER_TARGET AND CMAKE_C_COMPILER_ID MATCHES "Clang")
    list(APPEND leading_flags "--target=${CMAKE_C_COMPILER_TARGET}")
  endif()
  # In a native build, Cargo links its own build scripts with the same command.
  if(CMAKE_CROSSCOMPILING)
    list(APPEND leading_flags ${sysroot_flags})
  endif()
  set(linker "${CMAKE_C_COMPILER}")
  # Cargo takes a linker with no arguments, and CC may be `ccache gcc`.
  if(leading_flags)
    list(JOIN leading_flags "\" \"" quoted_flags)
    set(command "\"${CMAKE_C_COMPILER}\" \"${quoted_flags}\"")
    if(CMAKE_HOST_WIN32)
      set(script semver-cc.bat)
      file(WRITE "${PROJECT_BINARY_DIR}/probe/${script}" "@${command} %*\n")
    else()
      set(script semver-cc)
      file(WRITE "${PROJECT_BINARY_DIR}/probe/${script}" "#!/bin/sh\nexec ${command} \"$@\"\n")
    endif()
    file(COPY "${PROJECT_BINARY_DIR}/probe/${script}" DESTINATION "${PROJECT_BINARY_DIR}"
      FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE)
    set(linker "${PROJECT_BINARY_DIR}/${script}")
  endif()
  string(MAKE_C_IDENTIFIER "CARGO_TARGET_${rust_target}_LINKER" linker_variable)
  string(TOUPPER ${linker_variable} linker_variable)
  list(APPEND cargo_environment "${linker_variable}=${linker}")
endif()
if(APPLE AND CMAKE_OSX_DEPLOYMENT_TARGET)
  list(APPEND cargo_environment "MACOSX_DEPLOYMENT_TARGET=${CMAKE_OSX_DEPLOYMENT_TARGET}")
endif()
if(APPLE AND IS_DIRECTORY "${CMAKE_OSX_SYSROOT}")
  list(APPEND cargo_environment "SDKROOT=${CMAKE_OSX_SYSROOT}")
endif()

# Panics name their source files. Of two prefixes that fit, rustc takes the later.
set(cargo_home "$ENV{CARGO_HOME}")
if(NOT cargo_home AND CMAKE_HOST_WIN32)
  set(cargo_home "$ENV{USERPROFILE}/.cargo")
elseif(NOT cargo_home)
  set(cargo_home "$ENV{HOME}/.cargo")
endif()
set(rust_source "${rust_sysroot}/lib/rustlib/src/rust")
get_filename_component(real_rust_source "${rust_source}" REALPATH)
get_filename_component(real_source "${PROJECT_SOURCE_DIR}" REALPATH)
set(remaps "${PROJECT_SOURCE_DIR}=libsemver" "${real_source}=libsemver" "${cargo_home}=cargo"
  "${rust_source}=rust" "${real_rust_source}=rust" "${SEMVER_CARGO_TARGET_DIR}=target")
list(TRANSFORM remaps PREPEND --remap-path-prefix=)

# Adds the target `name`, which runs `cargo rustc` with ARGUMENTS, links with LINK_FLAGS and with
# CMake's flags for that KIND of file, and makes the PRODUCTS in the folder that it stores in
# `folder_variable`.
function(semver_add_cargo_target name folder_variable)
  cmake_parse_arguments(PARSE_ARGV 2 given "" "KIND" "ARGUMENTS;LINK_FLAGS;PRODUCTS")
  # One folder a target, since their features differ and each would undo the other's work.
  set(target_dir "${SEMVER_CARGO_TARGET_DIR}/${name}")
  set(folder "${target_dir}/${rust_target}/${cargo_profile}")
  separate_arguments(link_flags NATIVE_COMMAND "${CMAKE_${given_KIND}_LINKER_FLAGS}")
  list(APPEND link_flags ${sysroot_flags} ${given_LINK_FLAGS})
  list(TRANSFORM link_flags PREPEND -Clink-arg=)
  list(TRANSFORM given_PRODUCTS PREPEND "${folder}/")
  set(command "${SEMVER_CARGO}" rustc --profile ${cargo_profile} --target ${rust_target} --locked
    --no-default-features --target-dir "${target_dir}" ${SEMVER_CARGO_FLAGS} ${given_ARGUMENTS})
  set(last_flags --cfg ${rust_configuration} ${link_flags})
  set(report "${PROJECT_BINARY_DIR}/${name}.json")
  set_property(GLOBAL APPEND PROPERTY semver_cargo_reports "${report}")
  set(script "")
  foreach(variable command last_flags remaps report rust_target)
    string(APPEND script "set(${variable} [==[${${variable}}]==])\n")
  endforeach()
  file(WRITE "${PROJECT_BINARY_DIR}/${name}.cmake" "${script}include([[${PROJECT_SOURCE_DIR}/cmake/RunCargo.cmake]])\n")
  add_custom_target(${name}
    COMMAND "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS --unset=MFLAGS ${cargo_environment}
      "${CMAKE_COMMAND}" -P "${PROJECT_BINARY_DIR}/${name}.cmake"
    BYPRODUCTS ${given_PRODUCTS}
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
    USES_TERMINAL VERBATIM)
  set(${folder_variable} "${folder}" PARENT_SCOPE)
endfunction()
