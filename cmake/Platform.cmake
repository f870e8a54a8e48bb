# What the libraries are called on each platform, by Cargo and by us, and what they link with.
#
#   SEMVER_SHARED_FILE    the shared library
#   SEMVER_SONAME         the name that programs load it by; none on Windows
#   SEMVER_LINK_FILE      what programs link with: a symbolic link, or the import library
#   SEMVER_STATIC_FILE    the static library
#   SEMVER_SYSTEM_LIBS    what the static library needs
#   SEMVER_LEAN_FLAG      makes the linker leave out the code that a program does not call

set(SEMVER_STATIC_FILE libsemver.a)
set(cargo_static_file libsemver.a)
set(SEMVER_SONAME "")
set(shared_link_flag "")

if(WIN32)
  set(SEMVER_SHARED_FILE semver.dll)
  set(cargo_shared_file semver.dll)
  set(SEMVER_SYSTEM_LIBS kernel32 ntdll userenv ws2_32 dbghelp)
  if(MSVC)
    set(SEMVER_LINK_FILE semver.lib)
    set(cargo_import_file semver.dll.lib)
    set(SEMVER_STATIC_FILE semver_static.lib)
    set(cargo_static_file semver.lib)
    # The crate libc asks for it.
    list(APPEND SEMVER_SYSTEM_LIBS legacy_stdio_definitions)
  else()
    set(SEMVER_LINK_FILE libsemver.dll.a)
    set(cargo_import_file libsemver.dll.a)
  endif()
elseif(APPLE)
  set(SEMVER_SHARED_FILE libsemver.${PROJECT_VERSION}.dylib)
  set(SEMVER_SONAME libsemver.${PROJECT_VERSION_MAJOR}.dylib)
  set(SEMVER_LINK_FILE libsemver.dylib)
  set(cargo_shared_file libsemver.dylib)
  set(SEMVER_SYSTEM_LIBS iconv m)
  set(shared_link_flag "-Wl,-install_name,@rpath/${SEMVER_SONAME},-current_version,${PROJECT_VERSION}")
else()
  set(SEMVER_SHARED_FILE libsemver.so.${PROJECT_VERSION})
  set(SEMVER_SONAME libsemver.so.${PROJECT_VERSION_MAJOR})
  set(SEMVER_LINK_FILE libsemver.so)
  set(cargo_shared_file libsemver.so)
  set(SEMVER_SYSTEM_LIBS pthread m ${CMAKE_DL_LIBS})
  set(shared_link_flag "-Wl,-soname,${SEMVER_SONAME}")
endif()

if(SEMVER_SMALL)
  set(SEMVER_SYSTEM_LIBS "")
endif()

if(MSVC)
  # Microsoft's linker does so by itself, except when it writes debugging information.
  set(SEMVER_LEAN_FLAG "")
elseif(APPLE)
  set(SEMVER_LEAN_FLAG -Wl,-dead_strip)
else()
  set(SEMVER_LEAN_FLAG -Wl,--gc-sections)
endif()
