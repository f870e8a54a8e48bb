# Linux with glibc 2.17 on the processor in SEMVER_PROCESSOR, which Zig can link for on any newer one.
list(APPEND CMAKE_TRY_COMPILE_PLATFORM_VARIABLES SEMVER_PROCESSOR)
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR ${SEMVER_PROCESSOR})
# cargo-zigbuild puts right the flags that Rust gives a linker and that Zig does not take.
set(CMAKE_C_COMPILER cargo-zigbuild zig cc -- -target ${SEMVER_PROCESSOR}-linux-gnu.2.17)
foreach(tool AR=ar LINKER=ld OBJCOPY=objcopy STRIP=strip)
  string(REPLACE "=" ";" tool ${tool})
  list(POP_FRONT tool variable program)
  find_program(CMAKE_${variable} ${SEMVER_PROCESSOR}-linux-gnu-${program})
endforeach()
set(SEMVER_RUST_TARGET ${SEMVER_PROCESSOR}-unknown-linux-gnu CACHE STRING "")
