tipls_find_library(dtl dtl/dtl.hpp libdtl-dev)
tipls_find_library(robin_map tsl/robin_map.h robin-map-dev)

tipls_sources(sources .)
add_library(tipls_analysis STATIC ${sources})
target_link_libraries(tipls_analysis PUBLIC tipls_options tipls::robin_map
    PRIVATE tipls::dtl tipls::utf8cpp)
