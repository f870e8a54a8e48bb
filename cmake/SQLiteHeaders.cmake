# Sets `is_sqlite_wanted`, and `sqlite_include_dir` if the compiler would not look there by itself.

include(CheckCSourceCompiles)

set(sqlite_include_dir "")
if(NOT CMAKE_CROSSCOMPILING)
  find_path(SQLite3_INCLUDE_DIR sqlite3ext.h)
  # A compiler that does not search the system's folder, as musl's, must not be led there.
  if(SQLite3_INCLUDE_DIR AND NOT SQLite3_INCLUDE_DIR STREQUAL "/usr/include")
    set(sqlite_include_dir "${SQLite3_INCLUDE_DIR}")
  endif()
elseif(SQLite3_INCLUDE_DIR)
  set(sqlite_include_dir "${SQLite3_INCLUDE_DIR}")
endif()

function(semver_check_sqlite_headers)
  set(CMAKE_REQUIRED_INCLUDES ${sqlite_include_dir})
  set(CMAKE_REQUIRED_QUIET ON)
  # The flag came with SQLite 3.31. Apple's own headers rule extensions out.
  check_c_source_compiles("#include <sqlite3ext.h>
    #ifdef SQLITE_OMIT_LOAD_EXTENSION
    #error
    #endif
    int main(void) { return !SQLITE_INNOCUOUS; }" SEMVER_HAS_SQLITE_HEADERS)
endfunction()

set(is_sqlite_wanted OFF)
if(is_top_level AND rust_can_link_shared)
  semver_check_sqlite_headers()
  if(SEMVER_HAS_SQLITE_HEADERS)
    set(is_sqlite_wanted ON)
  else()
    message(STATUS "The headers of SQLite 3.31 or later were not found, so its extension is not built.")
  endif()
endif()
