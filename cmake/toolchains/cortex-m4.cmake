# A Cortex-M4 with no operating system and with picolibc, tested on QEMU's MPS2 board.
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_SYSTEM_PROCESSOR arm)
set(CMAKE_C_COMPILER arm-none-eabi-gcc)
set(CMAKE_C_FLAGS_INIT "--specs=picolibc.specs -mcpu=cortex-m4 -mthumb")
# The board's memory, and semihosting for output and the exit status. Put your own board's here.
string(JOIN " " CMAKE_EXE_LINKER_FLAGS_INIT --oslib=semihost --crt0=hosted -Wl,-z,noexecstack
  -Wl,--defsym=__flash=0,--defsym=__flash_size=0x400000
  -Wl,--defsym=__ram=0x20000000,--defsym=__ram_size=0x400000,--defsym=__stack_size=0x8000)
set(CMAKE_CROSSCOMPILING_EMULATOR qemu-system-arm -M mps2-an386 -nic none -nographic -semihosting -kernel)
set(SEMVER_RUST_TARGET thumbv7em-none-eabi CACHE STRING "")
set(SEMVER_SMALL ON CACHE BOOL "")
