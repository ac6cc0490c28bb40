# The native program.

add_executable(tipls server/main.cpp)
target_link_libraries(tipls PRIVATE tipls_server)
if(TIPLS_JEMALLOC AND CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT TIPLS_SANITIZE)
    # The static library, so that the program still needs only the C and C++ runtimes.
    find_library(TIPLS_JEMALLOC_LIBRARY libjemalloc_pic.a)
    if(TIPLS_JEMALLOC_LIBRARY)
        target_link_libraries(tipls PRIVATE "${TIPLS_JEMALLOC_LIBRARY}" ${CMAKE_DL_LIBS} m)
    else()
        message(STATUS "jemalloc was not found, so large files will open more slowly")
    endif()
endif()
if(MINGW)
    # Windows has no copy of MinGW's runtime libraries.
    target_link_options(tipls PRIVATE -static)
endif()

# Never built. It puts the code for WebAssembly into compile_commands.json, for the linters.
file(GLOB sources CONFIGURE_DEPENDS protocol/wasm/*.cpp server/serving/wasm/*.cpp)
add_library(tipls_wasm_sources OBJECT EXCLUDE_FROM_ALL ${sources})
target_link_libraries(tipls_wasm_sources PRIVATE tipls_server)
