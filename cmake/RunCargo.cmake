# Runs Cargo at build time, for a script that Cargo.cmake has written, which sets:
#
#   command      Cargo and its arguments, up to the `--`
#   last_flags   rustc's arguments for the last crate alone
#   remaps       its arguments for every crate, which keep this machine's paths out of the result
#   report       the file that gets Cargo's list of what it built
#   rust_target  the triple

cmake_minimum_required(VERSION 3.16...3.31)

# Cargo takes Rust's flags from one source only, so the remaps must join the one that is in use.
string(ASCII 31 separator)
string(REPLACE "${separator}" ";" flags "$ENV{CARGO_ENCODED_RUSTFLAGS}")
string(MAKE_C_IDENTIFIER "CARGO_TARGET_${rust_target}_RUSTFLAGS" of_target)
string(TOUPPER ${of_target} of_target)
foreach(variable RUSTFLAGS ${of_target})
  if(NOT flags)
    string(REGEX MATCHALL "[^ ]+" flags "$ENV{${variable}}")
  endif()
endforeach()

if(flags OR DEFINED ENV{RUSTFLAGS})
  string(JOIN "${separator}" encoded ${flags} ${remaps})
  set(ENV{CARGO_ENCODED_RUSTFLAGS} "${encoded}")
elseif(remaps MATCHES " ")
  list(JOIN remaps "''', '''" quoted)
  list(APPEND command --config "build.rustflags = ['''${quoted}''']")
else()
  # This joins `build.rustflags` of a configuration file in both of its forms, but splits at spaces.
  string(JOIN " " joined $ENV{CARGO_BUILD_RUSTFLAGS} ${remaps})
  set(ENV{CARGO_BUILD_RUSTFLAGS} "${joined}")
endif()

execute_process(COMMAND ${command} --message-format=json-render-diagnostics -- ${last_flags}
  OUTPUT_FILE "${report}" RESULT_VARIABLE status)
if(NOT status EQUAL 0)
  message(FATAL_ERROR "Cargo failed.")
endif()
