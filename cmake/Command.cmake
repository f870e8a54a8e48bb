# Builds svql, and its manual page and completions where the result can run on this machine.

semver_add_cargo_target(semver_cargo_svql built KIND EXE ARGUMENTS --bin svql --features cli
  PRODUCTS svql${CMAKE_EXECUTABLE_SUFFIX})
set(SEMVER_SVQL "${built}/svql${CMAKE_EXECUTABLE_SUFFIX}")

set(SEMVER_SVQL_DOCUMENTS "")
if(NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR)
  set(kinds man bash zsh fish)
  set(SEMVER_SVQL_DOCUMENTS svql.1 svql.bash _svql svql.fish)
  list(TRANSFORM SEMVER_SVQL_DOCUMENTS PREPEND "${SEMVER_OUTPUT_DIR}/")
  foreach(document IN LISTS SEMVER_SVQL_DOCUMENTS)
    list(POP_FRONT kinds kind)
    add_custom_command(OUTPUT "${document}" DEPENDS "${SEMVER_SVQL}"
      COMMAND ${CMAKE_CROSSCOMPILING_EMULATOR} "${SEMVER_SVQL}" generate ${kind} > "${document}")
  endforeach()
endif()
add_custom_target(semver_svql ALL DEPENDS ${SEMVER_SVQL_DOCUMENTS})
add_dependencies(semver_svql semver_cargo_svql)
