add_library(tipls_test_main STATIC main.cpp)
target_link_libraries(tipls_test_main PUBLIC tipls_options tipls::doctest)
target_compile_definitions(tipls_test_main PUBLIC
    DOCTEST_CONFIG_SUPER_FAST_ASSERTS
    TIPLS_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
    TIPLS_BINARY="${TIPLS_BINARY}")

# Makes the CTest test NAME, which runs the cases of PROGRAM that lie in FOLDER. Its
# CORPUS_TEST_CASEs are the further test NAME_corpus, which is skipped without the corpus.
function(tipls_run_folder name program folder)
    set(command ${program} "--source-file=*/tests/${folder}/*")
    add_test(NAME ${name} COMMAND ${command} --test-suite-exclude=corpus)
    # With this, a plain test case that reads the corpus fails on every machine.
    set_tests_properties(${name} PROPERTIES ENVIRONMENT TIPLS_CORPUS=only-for-CORPUS_TEST_CASE
        FAIL_REGULAR_EXPRESSION "test cases: +0 ")

    tipls_sources(sources ${folder})
    foreach(source IN LISTS sources)
        file(STRINGS "${source}" cases REGEX "^CORPUS_TEST_CASE")
        if(cases)
            add_test(NAME ${name}_corpus COMMAND ${command} --test-suite=corpus)
            set_tests_properties(${name}_corpus PROPERTIES SKIP_REGULAR_EXPRESSION "test cases: +0 ")
            return()
        endif()
    endforeach()
endfunction()

# Makes the doctest program FOLDER_tests from a folder's sources and the given libraries. Each
# subfolder is one CTest test, or the whole folder is if it has sources of its own.
function(tipls_add_tests folder)
    tipls_sources(sources ${folder})
    add_executable(${folder}_tests ${sources})
    target_link_libraries(${folder}_tests PRIVATE tipls_test_main ${ARGN})
    # Test cases spend their time in the libraries, and -O2 would take much longer to build.
    target_compile_options(${folder}_tests PRIVATE $<$<CONFIG:Release>:-O1>)

    file(GLOB entries RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/${folder}" "${folder}/*")
    if(entries MATCHES "\\.cpp")
        tipls_run_folder(${folder} ${folder}_tests ${folder})
        return()
    endif()
    foreach(entry IN LISTS entries)
        tipls_run_folder(${entry} ${folder}_tests ${folder}/${entry})
    endforeach()
endfunction()

add_test(NAME library_versions COMMAND "${CMAKE_COMMAND}" "-DSOURCE_DIR=${PROJECT_SOURCE_DIR}"
    "-DCOMPILER=${CMAKE_CXX_COMPILER}" "-DGENERATOR=${CMAKE_GENERATOR}"
    -P "${CMAKE_CURRENT_SOURCE_DIR}/shipping/library_versions.cmake")

tipls_add_tests(protocol tipls_protocol)

# Drives the real program, for the tests of the server and for the benchmark.
tipls_sources(sources client)
add_library(tipls_test_client STATIC ${sources})
target_link_libraries(tipls_test_client PUBLIC tipls_protocol)
target_compile_definitions(tipls_test_client PUBLIC TIPLS_BINARY="${TIPLS_BINARY}")
add_dependencies(tipls_test_client tipls)
tipls_add_tests(server tipls_test_client tipls_test_support tipls_server)
tipls_add_tests(released tipls_test_client tipls_analysis)

tipls_sources(sources benchmarks)
add_executable(benchmark ${sources})
target_link_libraries(benchmark PRIVATE tipls_test_client tipls_test_support tipls_server)
target_compile_definitions(benchmark PRIVATE TIPLS_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
# The one scenario that counts instead of timing.
add_test(NAME savings COMMAND benchmark --size 1 savings)

# Random programs and edits, the judge of rewrites, and the corpus.
tipls_sources(sources support)
add_library(tipls_test_support STATIC ${sources})
target_link_libraries(tipls_test_support PUBLIC tipls_analysis)
target_compile_definitions(tipls_test_support PRIVATE TIPLS_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

tipls_add_tests(architecture tipls_test_client tipls_analysis)
tipls_add_tests(analysis tipls_test_support tipls_test_client)

tipls_add_tests(fuzz tipls_test_support tipls_protocol tipls::utf8cpp)
if("${TIPLS_SANITIZE}" MATCHES "fuzzer")
    tipls_sources(sources fuzz)
    list(FILTER sources EXCLUDE REGEX "_test\\.cpp$")
    add_executable(fuzzer ${sources})
    target_link_libraries(fuzzer PRIVATE tipls_test_support tipls_protocol tipls::utf8cpp)
    target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
endif()
