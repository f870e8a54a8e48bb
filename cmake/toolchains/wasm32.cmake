# WebAssembly with Clang and wasi-libc, tested under Node.
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_SYSTEM_PROCESSOR wasm32)
find_program(CMAKE_C_COMPILER NAMES clang-19 clang)
set(CMAKE_C_COMPILER_TARGET wasm32-wasi)
set(CMAKE_CROSSCOMPILING_EMULATOR node --no-warnings "${CMAKE_CURRENT_LIST_DIR}/run-wasi.mjs")
set(SEMVER_RUST_TARGET wasm32-unknown-unknown CACHE STRING "")
set(SEMVER_SMALL ON CACHE BOOL "")
