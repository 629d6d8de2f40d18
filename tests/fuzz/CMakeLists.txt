add_library(fuzz_targets STATIC targets.cpp jsonld.cpp)
lodpress_compile_options(fuzz_targets)
target_include_directories(fuzz_targets PRIVATE ${PROJECT_SOURCE_DIR}/publisher/store/src
    ${PROJECT_SOURCE_DIR}/publisher/exports/src)
target_link_libraries(fuzz_targets PUBLIC lodpress_dataset lodpress_exports lodpress_store PkgConfig::lodpress_libzip)

# Every build replays the seeds, among which is each input that once showed a fault.
add_executable(test_fuzz replay.cpp)
lodpress_compile_options(test_fuzz)
target_link_libraries(test_fuzz PRIVATE test_support fuzz_targets)
set_target_properties(test_fuzz PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
add_dependencies(unit_tests test_fuzz)
add_test(NAME fuzz COMMAND test_fuzz WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})

# Only Clang can link this one: see ./dev fuzz.
add_executable(fuzz EXCLUDE_FROM_ALL libfuzzer.cpp)
lodpress_compile_options(fuzz)
target_link_libraries(fuzz PRIVATE fuzz_targets)
target_link_options(fuzz PRIVATE -fsanitize=fuzzer)
