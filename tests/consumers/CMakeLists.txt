# A user's project. .ci/steps/packaging builds it on an installed library, and on a subproject.
cmake_minimum_required(VERSION 3.16)
project(consumer C CXX)

if(FROM_FOLDER)
  add_subdirectory("${FROM_FOLDER}" semver)
else()
  find_package(semver 1.0 CONFIG REQUIRED)
endif()

add_compile_options(-Wall -Wextra -pedantic -Werror)

add_executable(with_shared main.c)
target_link_libraries(with_shared PRIVATE semver::semver)

if(TARGET semver::semver_static)
  add_executable(with_static main.c)
  target_link_libraries(with_static PRIVATE semver::semver_static)
endif()

if(README_EXAMPLE)
  add_executable(readme "${README_EXAMPLE}")
  target_link_libraries(readme PRIVATE semver::semver)
endif()

add_executable(with_cpp main.cpp)
target_compile_features(with_cpp PRIVATE cxx_std_17)
target_link_libraries(with_cpp PRIVATE semver::semver)

if(TARGET semver::sqlite)
  if(NOT FROM_FOLDER)
    find_package(semver REQUIRED COMPONENTS sqlite)
  endif()
  find_package(SQLite3 REQUIRED)
  add_executable(with_sqlite with_sqlite.c)
  target_link_libraries(with_sqlite PRIVATE semver::sqlite SQLite::SQLite3)
  target_compile_options(with_sqlite PRIVATE -Wall -Wextra -Werror)
endif()
