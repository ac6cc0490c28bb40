# The libraries that tipls uses. All are header-only, so the program needs none of them to run.

# Sets `result` to the version that the headers in `folder` define, or to nothing. The groups of
# `pattern` are the major and the minor number.
function(tipls_version_in_headers result folder headers pattern)
    set(${result} "" PARENT_SCOPE)
    foreach(header IN LISTS headers)
        if(EXISTS "${folder}/${header}")
            file(STRINGS "${folder}/${header}" definitions REGEX "^#define [A-Z0-9_]+_VERSION")
            if(definitions MATCHES "${pattern}")
                math(EXPR minor "${CMAKE_MATCH_2}")
                set(${result} "${CMAKE_MATCH_1}.${minor}" PARENT_SCOPE)
            endif()
        endif()
    endforeach()
endfunction()

# Sets `result` to the version of the CMake package that was installed with the headers in
# `folder`, or to nothing.
function(tipls_version_of_package result folder package)
    # No version is this high, so the package is only looked at, and defines no targets.
    find_package(${package} 9999 CONFIG QUIET NO_DEFAULT_PATH PATHS "${folder}/.." "${folder}/../..")
    string(REGEX MATCH "^[0-9]+\\.[0-9]+" version "${${package}_CONSIDERED_VERSIONS}")
    set(${result} "${version}" PARENT_SCOPE)
endfunction()

# Defines the target tipls::NAME, or stops and says what to install. The version is read from
# VERSION_HEADERS, by VERSION_PATTERN unless they define a _MAJOR and a _MINOR macro. For a library
# whose headers do not tell, it is that of the CMAKE_PACKAGE.
function(tipls_find_library name least header debian_package)
    cmake_parse_arguments(PARSE_ARGV 4 arg "" "VERSION_PATTERN;CMAKE_PACKAGE" VERSION_HEADERS)
    add_library(tipls::${name} INTERFACE IMPORTED)
    string(TOUPPER "TIPLS_${name}_INCLUDE_DIR" folder)
    find_path(${folder} "${header}" PATH_SUFFIXES ${name})
    if(NOT ${folder})
        message(SEND_ERROR "The library ${name} is missing: <${header}> was not found. "
            "Install version ${least} or later (on Debian or Ubuntu: apt-get install "
            "${debian_package}), or pass -D${folder}=FOLDER.")
        return()
    endif()
    target_include_directories(tipls::${name} INTERFACE "${${folder}}")

    if(arg_CMAKE_PACKAGE)
        tipls_version_of_package(version "${${folder}}" ${arg_CMAKE_PACKAGE})
    else()
        if(NOT arg_VERSION_PATTERN)
            set(arg_VERSION_PATTERN "_MAJOR +([0-9]+).*_MINOR +([0-9]+)")
        endif()
        tipls_version_in_headers(version "${${folder}}" "${arg_VERSION_HEADERS}"
            "${arg_VERSION_PATTERN}")
    endif()
    if(NOT version)
        message(STATUS "The version of ${name} is unknown; tipls needs ${least} or later")
    elseif(version VERSION_LESS least)
        message(SEND_ERROR "The library ${name} is too old: tipls needs ${least} or later, and "
            "${${folder}} has ${version}. Install a newer one and pass -D${folder}=FOLDER.")
    endif()
endfunction()

# The least versions are the oldest that tipls is tested with. docs/installing.md lists them too.
if(NOT EMSCRIPTEN)
    find_package(Threads REQUIRED)
    tipls_find_library(asio 1.22 asio.hpp libasio-dev
        VERSION_HEADERS asio/version.hpp VERSION_PATTERN "ASIO_VERSION ([0-9])([0-9][0-9][0-9])")
    target_compile_definitions(tipls::asio INTERFACE ASIO_STANDALONE ASIO_NO_DEPRECATED)
endif()
tipls_find_library(boost 1.81 boost/multiprecision/cpp_int.hpp libboost1.81-dev
    VERSION_HEADERS boost/version.hpp VERSION_PATTERN "BOOST_VERSION ([0-9])([0-9][0-9][0-9])")
tipls_find_library(cli11 2.1 CLI/CLI.hpp libcli11-dev VERSION_HEADERS CLI/Version.hpp)
tipls_find_library(fmt 9.1 fmt/format.h libfmt-dev
    VERSION_HEADERS fmt/core.h fmt/base.h
    VERSION_PATTERN "FMT_VERSION ([0-9]+)([0-9][0-9])[0-9][0-9]")
tipls_find_library(json 3.11 nlohmann/json.hpp nlohmann-json3-dev
    VERSION_HEADERS nlohmann/json.hpp nlohmann/detail/abi_macros.hpp)
tipls_find_library(robin_map 1.2 tsl/robin_map.h robin-map-dev CMAKE_PACKAGE tsl-robin-map)
tipls_find_library(utf8cpp 3.2 utf8.h libutfcpp-dev CMAKE_PACKAGE utf8cpp)
if(BUILD_TESTING)
    tipls_find_library(doctest 2.4 doctest/doctest.h doctest-dev VERSION_HEADERS doctest/doctest.h)
endif()

target_compile_definitions(tipls::boost INTERFACE BOOST_MP_STANDALONE)
target_compile_definitions(tipls::fmt INTERFACE FMT_HEADER_ONLY)
