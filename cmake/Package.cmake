# `cpack` makes a .tar.gz, and `cpack -G DEB` a Debian package. The target `source_archive` packs the source.

set(SEMVER_MORE_NOTICES "" CACHE STRING "The licence files of whatever else the linker puts into the binaries")

# Only a package holds these, so they are in a component that a plain install leaves out.
function(semver_install_notices component folder)
  set(notices "${PROJECT_BINARY_DIR}/package/THIRD-PARTY-NOTICES")
  set(only_packed COMPONENT ${component} EXCLUDE_FROM_ALL)
  install(CODE "include([[${PROJECT_SOURCE_DIR}/cmake/Notices.cmake]])
    semver_write_notices([[${notices}]] RUST_TARGET ${rust_target} RUST_SYSROOT [[${rust_sysroot}]]
      REPORTS [[${cargo_reports}]] MORE [[${SEMVER_MORE_NOTICES}]])" ${only_packed})
  file(GLOB own_licence CONFIGURE_DEPENDS LIST_DIRECTORIES false LICEN[SC]E* COPYING*)
  install(FILES "${notices}" ${own_licence} DESTINATION "${folder}" ${only_packed})
endfunction()

if(SEMVER_INSTALL)
  get_property(cargo_reports GLOBAL PROPERTY semver_cargo_reports)
  semver_install_notices(system_package "${CMAKE_INSTALL_DATAROOTDIR}/doc/libsemver")
  semver_install_notices(archive .)

  set(only_archived COMPONENT archive EXCLUDE_FROM_ALL)
  configure_file(cmake/archive-root.cmake.in archive/CMakeLists.txt @ONLY)
  configure_file(cmake/semver-platform.cmake.in archive/semver-platform.cmake @ONLY)
  install(FILES "${PROJECT_BINARY_DIR}/archive/CMakeLists.txt" DESTINATION . ${only_archived})
  # The usual version file would refuse another size of pointers, and not say which platforms differ.
  write_basic_package_version_file(archive/semver-config-version.cmake COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
  install(CODE "file(REMOVE \"\$ENV{DESTDIR}\${CMAKE_INSTALL_PREFIX}/${package_dir}/semver-config-version.cmake\")"
    ${only_archived})
  install(FILES cmake/Probe.cmake cmake/probe.c "${PROJECT_BINARY_DIR}/archive/semver-platform.cmake"
    "${PROJECT_BINARY_DIR}/archive/semver-config-version.cmake" DESTINATION "${package_dir}" ${only_archived})
  set(CPACK_PROJECT_CONFIG_FILE "${PROJECT_SOURCE_DIR}/cmake/PackageKind.cmake")
endif()

add_custom_target(source_archive
  COMMAND "${CMAKE_COMMAND}" "-Dcargo=${SEMVER_CARGO}" "-Dname=libsemver-${PROJECT_VERSION}-src"
    "-Dsource_dir=${PROJECT_SOURCE_DIR}" -P "${PROJECT_SOURCE_DIR}/cmake/SourceArchive.cmake"
  WORKING_DIRECTORY "${PROJECT_BINARY_DIR}" VERBATIM)

set(CPACK_GENERATOR TGZ)
set(CPACK_PACKAGE_NAME libsemver)
set(CPACK_PACKAGE_VENDOR libsemver)
set(CPACK_PACKAGE_CONTACT "The libsemver maintainers" CACHE STRING "The maintainer that a package names")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
include(CPack)
