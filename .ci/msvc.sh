# shellcheck shell=bash
# Sourced by the msvc step.
: "${root:?}"

# Makes enough of the Windows SDK out of Wine to link for the MSVC ABI: make_sdk FOLDER.
make_sdk() (
  local from_wine=/usr/lib/x86_64-linux-gnu/wine/x86_64-windows library
  local compile=(clang-cl-19 --target=x86_64-pc-windows-msvc /GS- /Zl /c)
  mkdir "$1" && cd "$1" || exit
  # Rust needs the first five, and CMake links every program with the rest.
  for library in kernel32 ntdll userenv ws2_32 dbghelp advapi32 comdlg32 gdi32 ole32 oleaut32 shell32 user32 \
    uuid winspool; do
    cp "$from_wine/lib$library.a" "$library.lib"
  done
  "${compile[@]}" /Fostartup.obj -- "$root/.ci/msvc-startup.c"
  "${compile[@]}" /Foentry.obj /DDLL_ENTRY -- "$root/.ci/msvc-startup.c"
  llvm-lib-19 /out:msvcrt.lib startup.obj entry.obj "$from_wine/libucrtbase.a"
  # The compilers ask for these two, and need nothing from them.
  for library in oldnames legacy_stdio_definitions; do
    llvm-lib-19 /llvmlibempty /out:$library.lib
  done
)
