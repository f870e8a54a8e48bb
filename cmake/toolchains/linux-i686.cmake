# Linux on i686, tested under QEMU.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR i686)
set(CMAKE_C_COMPILER i686-linux-gnu-gcc)
set(CMAKE_CXX_COMPILER i686-linux-gnu-g++)
# Else the loader takes the host's own 32-bit C library, if there is one, and threads hang.
set(CMAKE_CROSSCOMPILING_EMULATOR
  qemu-i386 -L /usr/i686-linux-gnu -E LD_LIBRARY_PATH=/usr/i686-linux-gnu/lib)
set(SEMVER_RUST_TARGET i686-unknown-linux-gnu CACHE STRING "")
