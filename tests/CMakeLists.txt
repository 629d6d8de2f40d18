add_library(test_support OBJECT support/main.cpp support/files.cpp)
lodpress_compile_options(test_support)
target_include_directories(test_support PUBLIC .)
target_compile_options(test_support PUBLIC -O0)
lodpress_precompiled_headers(test_headers)
target_compile_options(test_headers PRIVATE -O0)

# The tests build it against an installed lodpress. It is here too, so that it is linted.
add_executable(library_example EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/examples/library/main.cpp)
target_link_libraries(library_example PRIVATE lodpress::publisher)

add_custom_target(unit_tests)

# One program for each layer, which may include that layer's private headers.
foreach(folder IN LISTS lodpress_folders)
    cmake_path(GET folder FILENAME layer)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    if(NOT sources)
        continue()
    endif()
    add_executable(test_${layer} ${sources})
    lodpress_compile_options(test_${layer})
    target_precompile_headers(test_${layer} REUSE_FROM test_headers)
    target_include_directories(test_${layer} PRIVATE ${PROJECT_SOURCE_DIR}/${folder}/src)
    target_link_libraries(test_${layer} PRIVATE test_support lodpress_${layer} fmt::fmt rapidcheck)
    add_dependencies(unit_tests test_${layer})
    add_test(NAME ${layer} COMMAND test_${layer} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(${layer} PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1")
endforeach()

add_subdirectory(fuzz)
