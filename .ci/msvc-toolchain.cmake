# clang-cl for the MSVC ABI, over the libraries that msvc.sh makes of Wine's, in the folder $MSVC_SDK.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR AMD64)
set(CMAKE_CROSSCOMPILING_EMULATOR wine)
set(CMAKE_AR llvm-lib-19)
set(CMAKE_LINKER lld-link-19)
set(CMAKE_EXE_LINKER_FLAGS_INIT "/manifest:no /libpath:$ENV{MSVC_SDK}")
# Wine has no C runtime for debugging.
set(CMAKE_TRY_COMPILE_CONFIGURATION Release)
foreach(language C CXX)
  set(CMAKE_${language}_COMPILER clang-cl-19)
  string(JOIN " " CMAKE_${language}_FLAGS_INIT --target=x86_64-pc-windows-msvc /GS- /D_UCRT
    /imsvc /usr/include/wine/wine/msvcrt /imsvc /usr/include/wine/wine/windows)
endforeach()
