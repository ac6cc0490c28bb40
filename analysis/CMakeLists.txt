tipls_sources(sources .)
add_library(tipls_analysis STATIC ${sources})
target_link_libraries(tipls_analysis PUBLIC tipls_options tipls::robin_map PRIVATE tipls::utf8cpp)
include(../cmake/released_headers.cmake)
