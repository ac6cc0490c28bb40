# A toolchain file that cross-compiles for 64-bit Windows with Debian's MinGW.

set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR x86_64)
# The other variant, -win32, has no std::thread.
set(CMAKE_CXX_COMPILER x86_64-w64-mingw32-g++-posix)
# A unity build's object files have more sections than the usual format allows.
set(CMAKE_CXX_FLAGS_INIT -Wa,-mbig-obj)
