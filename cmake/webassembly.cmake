# The WebAssembly module, linked once for Node and once for browsers. Only the files differ: the
# real ones, or some in memory. editors/engine/ has the JavaScript that runs each.

set(imports "${PROJECT_SOURCE_DIR}/editors/engine/imports.js")
set(exports _main _malloc _free _session_open _session_receive _session_end_input _session_step
    _session_was_shut_down)
string(REPLACE ";" "," exports "${exports}")

# Linking at -O2 would need a newer Binaryen than conda-forge has.
set(CMAKE_CXX_FLAGS_RELEASE "-O1 -DNDEBUG")

add_library(tipls_main OBJECT server/main.cpp)
target_link_libraries(tipls_main PUBLIC tipls_server)

function(tipls_add_module host)
    add_executable(${host})
    target_link_libraries(${host} PRIVATE tipls_main)
    target_link_options(${host} PRIVATE -fwasm-exceptions "--js-library=${imports}"
        -sMODULARIZE -sINVOKE_RUN=0 -sDYNAMIC_EXECUTION=0 -sALLOW_MEMORY_GROWTH
        -sEXPORTED_FUNCTIONS=${exports} -sEXPORTED_RUNTIME_METHODS=callMain,ENV,ERRNO_CODES,FS,HEAPU8
        ${ARGN})
    set_target_properties(${host} PROPERTIES OUTPUT_NAME tipls
        RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/${host}" LINK_DEPENDS "${imports}")
endfunction()

# Each stack is at least what the host tells the module that it may use.
tipls_add_module(node -sENVIRONMENT=node -sNODERAWFS -sSTACK_SIZE=256MB -sINITIAL_MEMORY=288MB
    -sMAXIMUM_MEMORY=4GB)
tipls_add_module(browser -sENVIRONMENT=worker -sSTACK_SIZE=8MB -sINITIAL_MEMORY=32MB
    -sMAXIMUM_MEMORY=2GB)
