# The libraries that tipls uses. All are header-only, so the program needs none of them to run.

# Defines the target tipls::NAME, or stops and says which package to install.
function(tipls_find_library name header package)
    string(TOUPPER "TIPLS_${name}_INCLUDE_DIR" folder)
    find_path(${folder} "${header}" PATH_SUFFIXES ${name})
    if(NOT ${folder})
        message(SEND_ERROR "The library ${name} is missing: <${header}> was not found. "
            "Install it (on Debian or Ubuntu: apt-get install ${package}), "
            "or pass -D${folder}=FOLDER.")
    endif()
    add_library(tipls::${name} INTERFACE IMPORTED)
    if(${folder})
        target_include_directories(tipls::${name} INTERFACE "${${folder}}")
    endif()
endfunction()

find_package(Threads REQUIRED)

tipls_find_library(asio asio.hpp libasio-dev)
tipls_find_library(cli11 CLI/CLI.hpp libcli11-dev)
tipls_find_library(fmt fmt/format.h libfmt-dev)
tipls_find_library(json nlohmann/json.hpp nlohmann-json3-dev)
tipls_find_library(utf8cpp utf8.h libutfcpp-dev)
if(BUILD_TESTING)
    tipls_find_library(doctest doctest/doctest.h doctest-dev)
endif()

target_compile_definitions(tipls::asio INTERFACE ASIO_STANDALONE ASIO_NO_DEPRECATED)
target_compile_definitions(tipls::fmt INTERFACE FMT_HEADER_ONLY)
