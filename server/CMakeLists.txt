tipls_sources(sources "${CMAKE_CURRENT_SOURCE_DIR}")
list(REMOVE_ITEM sources "${CMAKE_CURRENT_SOURCE_DIR}/main.cpp")

# Diagnostics link to their explanations, so the program carries that page.
set(explanations "${PROJECT_SOURCE_DIR}/docs/diagnostics.md")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${explanations}")
file(READ "${explanations}" digits HEX)
string(REGEX REPLACE "(..)" "0x\\1," explanation_bytes "${digits}")
configure_file(files/explanations_page.cpp.in explanations_page.cpp @ONLY)

add_library(tipls_server STATIC ${sources} "${CMAKE_CURRENT_BINARY_DIR}/explanations_page.cpp")
target_link_libraries(tipls_server
    PUBLIC tipls_analysis tipls_protocol
    PRIVATE tipls::cli11 tipls::utf8cpp)
target_compile_definitions(tipls_server PUBLIC TIPLS_VERSION="${PROJECT_VERSION}")

add_executable(tipls main.cpp)
target_link_libraries(tipls PRIVATE tipls_server)
set_target_properties(tipls PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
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
