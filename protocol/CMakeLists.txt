tipls_sources(sources "${CMAKE_CURRENT_SOURCE_DIR}")
add_library(tipls_protocol STATIC ${sources})
target_link_libraries(tipls_protocol
    PUBLIC tipls_options tipls::json
    PRIVATE tipls::utf8cpp $<TARGET_NAME_IF_EXISTS:tipls::asio>
    $<$<PLATFORM_ID:Windows>:ws2_32 mswsock shell32>)
