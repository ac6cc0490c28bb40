cmake_minimum_required(VERSION 3.18)
project(tipls VERSION 0.1.0 DESCRIPTION "A language server for TIP" LANGUAGES CXX)

option(TIPLS_WERROR "Treat compiler warnings as errors" OFF)
option(TIPLS_JEMALLOC "On Linux, link jemalloc into the program if it is installed" ON)
option(BUILD_TESTING "Build the tests" ON)
set(TIPLS_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
# -O3 takes much longer to build.
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/libraries.cmake)

# What every target of the project is built with.
add_library(tipls_options INTERFACE)
target_include_directories(tipls_options INTERFACE "${PROJECT_SOURCE_DIR}")
target_link_libraries(tipls_options INTERFACE tipls::fmt)
if(EMSCRIPTEN)
    target_compile_options(tipls_options INTERFACE -fwasm-exceptions)
else()
    target_link_libraries(tipls_options INTERFACE Threads::Threads)
endif()
target_compile_options(tipls_options INTERFACE
    -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # It warns falsely inside std::string (GCC bug 105329).
    target_compile_options(tipls_options INTERFACE -Wno-restrict)
endif()
if(CMAKE_CXX_COMPILER_ID MATCHES "Clang" AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 22)
    # It warns of __COUNTER__, so doctest names test cases by line, and they clash in a unity build.
    target_compile_definitions(tipls_options INTERFACE DOCTEST_COUNTER=__COUNTER__)
    target_compile_options(tipls_options INTERFACE -Wno-c2y-extensions)
endif()
if(TIPLS_WERROR)
    target_compile_options(tipls_options INTERFACE -Werror)
endif()
if(TIPLS_SANITIZE)
    string(REPLACE ";" "," sanitizers "${TIPLS_SANITIZE}")
    target_compile_options(tipls_options INTERFACE
        -fsanitize=${sanitizers} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    target_link_options(tipls_options INTERFACE -fsanitize=${sanitizers})
    if(sanitizers STREQUAL "address,undefined" AND CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
        # These test every use of a pointer, which doubles the time to compile. AddressSanitizer
        # still reports a null or stray pointer when it is followed.
        target_compile_options(tipls_options INTERFACE -fsanitize-address-outline-instrumentation
            -fno-sanitize=alignment,null,object-size,pointer-overflow,vptr)
    endif()
    target_compile_definitions(tipls_options INTERFACE TIPLS_SANITIZED)
endif()

# Sets `result` to the .cpp files in `folder` and below, so that a new file needs no line here.
# A folder called native/ or wasm/ belongs to that kind of build alone.
function(tipls_sources result folder)
    get_filename_component(folder "${folder}" ABSOLUTE)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${folder}" "${folder}/*.cpp")
    if(EMSCRIPTEN)
        list(FILTER sources EXCLUDE REGEX "(^|/)native/")
    else()
        list(FILTER sources EXCLUDE REGEX "(^|/)wasm/")
    endif()
    list(TRANSFORM sources PREPEND "${folder}/")
    set(${result} "${sources}" PARENT_SCOPE)
endfunction()

set(TIPLS_BINARY "${PROJECT_BINARY_DIR}/tipls${CMAKE_EXECUTABLE_SUFFIX}")

add_subdirectory(analysis)
add_subdirectory(protocol)
add_subdirectory(server)
include(cmake/notices.cmake)
if(EMSCRIPTEN)
    include(cmake/webassembly.cmake)
else()
    include(cmake/program.cmake)
    include(cmake/packaging.cmake)
endif()

if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
endif()
