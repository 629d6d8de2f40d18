function(lodpress_compile_options target)
    target_compile_features(${target} PUBLIC cxx_std_20)
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Wno-missing-field-initializers)
    if(LODPRESS_STRICT)
        target_compile_options(${target} PRIVATE -Werror)
    endif()
    if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
        # GCC 12 sees overlaps and overflows in plain uses of std::string (GCC bug 105329). ASan finds real ones.
        target_compile_options(${target} PRIVATE
            -Wno-restrict -Wno-stringop-overflow -Wno-stringop-overread -Wno-array-bounds)
    endif()
    if(LODPRESS_SANITIZE)
        target_compile_options(${target} PRIVATE -fsanitize=${LODPRESS_SANITIZE} -fno-sanitize-recover=all)
        target_link_options(${target} PUBLIC -fsanitize=${LODPRESS_SANITIZE})
    endif()
endfunction()

# Makes a target whose precompiled header others can reuse. Most files here are small, so parsing the
# standard library for each of them would double the time of a build.
function(lodpress_precompiled_headers target)
    file(CONFIGURE OUTPUT ${target}.cpp CONTENT "")
    add_library(${target} OBJECT ${CMAKE_CURRENT_BINARY_DIR}/${target}.cpp)
    lodpress_compile_options(${target})
    target_link_libraries(${target} PRIVATE fmt::fmt)
    target_precompile_headers(${target} PRIVATE
        <algorithm> <array> <charconv> <chrono> <filesystem> <functional> <map> <memory> <mutex> <optional> <set>
        <span> <string> <unordered_map> <variant> <vector> <fmt/core.h>)
endfunction()

# One layer: src/ is compiled, include/ is what later layers see.
#   LAYERS    the layers that it uses, of those that layers.cmake allows
#   PACKAGES  pkg-config modules from dependencies.cmake
#   LINKS     other CMake targets
function(lodpress_library name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "LAYERS;PACKAGES;LINKS")
    set(target lodpress_${name})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
    if(NOT sources)
        file(CONFIGURE OUTPUT empty.cpp CONTENT "")
        set(sources ${CMAKE_CURRENT_BINARY_DIR}/empty.cpp)
    endif()
    add_library(${target} STATIC ${sources})
    add_library(lodpress::${name} ALIAS ${target})
    set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
    lodpress_compile_options(${target})
    target_precompile_headers(${target} REUSE_FROM lodpress_headers)
    target_include_directories(${target} PRIVATE src PUBLIC
        $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
        $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

    foreach(layer IN LISTS arg_LAYERS)
        target_link_libraries(${target} PUBLIC lodpress_${layer})
    endforeach()
    list(TRANSFORM arg_PACKAGES PREPEND PkgConfig::lodpress_)
    target_link_libraries(${target} PRIVATE fmt::fmt Threads::Threads ${arg_PACKAGES} ${arg_LINKS})
endfunction()
