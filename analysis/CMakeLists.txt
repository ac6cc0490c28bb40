tipls_sources(sources .)
add_library(tipls_analysis STATIC ${sources})
target_link_libraries(tipls_analysis
    PUBLIC tipls_options tipls::boost tipls::robin_map PRIVATE tipls::utf8cpp)
if(TIPLS_SANITIZE)
    # Without optimisation, the tests would take several times as long under a sanitizer.
    target_compile_options(tipls_analysis PRIVATE -O1)
endif()
include(../cmake/released_headers.cmake)
