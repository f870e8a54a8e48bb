# Sets c_processor, c_pointer and c_system to what the compiler builds for, by Rust's names, or to
# nothing where it does not say. `probe_output` gets all that it printed.
#
# Only the compiler knows the sum of -m32, --target, -arch and Visual Studio's -A.

set(probe_source "${CMAKE_CURRENT_LIST_DIR}/probe.c")
if(NOT CMAKE_C_COMPILER_LOADED)
  configure_file("${probe_source}" "${probe_dir}/probe.cpp" COPYONLY)
  set(probe_source "${probe_dir}/probe.cpp")
endif()
get_directory_property(inherited_options COMPILE_OPTIONS)
list(TRANSFORM inherited_options REPLACE "^\\$<\\$<COMPILE_LANGUAGE:([A-Z]+,)*C(,[A-Z]+)*>:(.*)>$" "\\3")
list(TRANSFORM inherited_options REPLACE "^SHELL:" "")
list(FILTER inherited_options INCLUDE REGEX "^(-m(32|64|x32)( |$)|--target=|-(target|arch) )")
if(CMAKE_BUILD_TYPE AND NOT CMAKE_TRY_COMPILE_CONFIGURATION)
  set(CMAKE_TRY_COMPILE_CONFIGURATION "${CMAKE_BUILD_TYPE}")
endif()
try_compile(has_compiled "${probe_dir}" "${probe_source}"
  COMPILE_DEFINITIONS ${inherited_options} OUTPUT_VARIABLE probe_output)
unset(has_compiled CACHE)
foreach(fact processor pointer system)
  set(c_${fact} "")
  if(probe_output MATCHES "${fact}=([a-z0-9_-]+)")
    set(c_${fact} "${CMAKE_MATCH_1}")
  endif()
endforeach()
