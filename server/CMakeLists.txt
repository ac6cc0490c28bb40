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
