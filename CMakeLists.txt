cmake_minimum_required(VERSION 3.25)
project(lodpress VERSION 0.2.0 LANGUAGES CXX
        DESCRIPTION "Publishes library catalogs as Linked Open Data")

option(LODPRESS_TESTS "Build the tests" OFF)
option(LODPRESS_STRICT "Treat compiler warnings as errors" OFF)
set(LODPRESS_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL)
    if(NOT CMAKE_BUILD_TYPE)
        set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
    endif()
    # Unless asked, GCC vectorizes no loop over a text of unknown length.
    set(CMAKE_CXX_FLAGS_RELEASE "-O2 -ftree-vectorize -fno-plt -DNDEBUG")
    set(CMAKE_CXX_FLAGS_SANITIZE "-O0 -g1")
    set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
include(cmake/layers.cmake)
include(cmake/library.cmake)
include(cmake/embed.cmake)

lodpress_precompiled_headers(lodpress_headers)

foreach(folder IN LISTS lodpress_folders)
    add_subdirectory(${folder})
endforeach()
lodpress_check_links()

# From a catalog's file to a checked graph: the layers that have public headers.
add_library(lodpress_publisher INTERFACE)
add_library(lodpress::publisher ALIAS lodpress_publisher)
set_target_properties(lodpress_publisher PROPERTIES EXPORT_NAME publisher)
target_link_libraries(lodpress_publisher INTERFACE lodpress_mapping lodpress_shapes)

if(PROJECT_IS_TOP_LEVEL)
    include(cmake/install.cmake)
else()
    # A project that fetches lodpress builds only the layers that it links.
    set_directory_properties(PROPERTIES EXCLUDE_FROM_ALL ON)
endif()

if(LODPRESS_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
