# Builds svql, and its manual page and completions where some svql can run on this machine.

semver_add_cargo_target(semver_cargo_svql built KIND EXE ARGUMENTS --bin svql --features cli
  PRODUCTS svql${CMAKE_EXECUTABLE_SUFFIX})
set(SEMVER_SVQL "${built}/svql${CMAKE_EXECUTABLE_SUFFIX}")

set(SEMVER_HOST_SVQL "" CACHE FILEPATH "An svql for this machine, which writes the manual page in a cross build")
set(generator ${CMAKE_CROSSCOMPILING_EMULATOR} "${SEMVER_SVQL}")
if(SEMVER_HOST_SVQL)
  set(generator "${SEMVER_HOST_SVQL}")
endif()

set(SEMVER_SVQL_DOCUMENTS "")
if(NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR OR SEMVER_HOST_SVQL)
  set(kinds man bash zsh fish)
  set(SEMVER_SVQL_DOCUMENTS svql.1 svql.bash _svql svql.fish)
  list(TRANSFORM SEMVER_SVQL_DOCUMENTS PREPEND "${SEMVER_OUTPUT_DIR}/")
  foreach(document IN LISTS SEMVER_SVQL_DOCUMENTS)
    list(POP_FRONT kinds kind)
    add_custom_command(OUTPUT "${document}" DEPENDS "${SEMVER_SVQL}"
      COMMAND ${generator} generate ${kind} > "${document}")
  endforeach()
endif()
add_custom_target(semver_svql ALL DEPENDS ${SEMVER_SVQL_DOCUMENTS})
add_dependencies(semver_svql semver_cargo_svql)
