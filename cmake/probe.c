/* Never compiles. Its messages tell Probe.cmake what the C compiler builds for. */

/* Some compilers stop at the first error, so the facts are messages and the error comes last. */
#if defined(__aarch64__) || defined(_M_ARM64)
#pragma message("processor=aarch64")
#elif (defined(__x86_64__) && !defined(__ILP32__)) || defined(_M_X64)
#pragma message("processor=x86_64")
#elif defined(__i386__) || defined(_M_IX86)
#pragma message("processor=x86")
#elif defined(__arm__) || defined(_M_ARM)
#pragma message("processor=arm")
#elif defined(__riscv) && __riscv_xlen == 64
#pragma message("processor=riscv64")
#elif defined(__powerpc64__)
#pragma message("processor=powerpc64")
#elif defined(__powerpc__)
#pragma message("processor=powerpc")
#elif defined(__wasm32__)
#pragma message("processor=wasm32")
#endif

#if defined(_WIN64) || __SIZEOF_POINTER__ == 8
#pragma message("pointer=64")
#elif defined(_WIN32) || __SIZEOF_POINTER__ == 4
#pragma message("pointer=32")
#endif

/* Only the C library's headers name it. They may be missing, so the facts above come first. */
#if defined(__linux__)
#include <limits.h>
#endif

#if defined(_MSC_VER)
#pragma message("system=pc-windows-msvc")
#elif defined(__MINGW32__)
#pragma message("system=pc-windows-gnu")
#elif defined(__ENVIRONMENT_MAC_OS_X_VERSION_MIN_REQUIRED__)
#pragma message("system=apple-darwin")
#elif defined(__linux__) && defined(__GLIBC__)
#pragma message("system=linux-gnu")
#elif defined(__linux__) && !defined(__ANDROID__) && !defined(__UCLIBC__)
#pragma message("system=linux-musl")
#endif

#if defined(__linux__) && !defined(INT_MAX)
#error "the C library's headers are missing"
#else
#error "there is nothing to link"
#endif
