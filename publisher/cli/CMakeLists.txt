file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_executable(lodpress ${sources})
lodpress_compile_options(lodpress)
target_precompile_headers(lodpress REUSE_FROM lodpress_headers)
target_include_directories(lodpress PRIVATE src)
target_link_libraries(lodpress PRIVATE lodpress_harvest lodpress_publish lodpress_server fmt::fmt
    PkgConfig::lodpress_tomlplusplus)
set_target_properties(lodpress PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
