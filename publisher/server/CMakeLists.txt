lodpress_library(server LAYERS site store exports LINKS Boost::headers)

if(LODPRESS_SANITIZE STREQUAL thread AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    # Asio uses fences, which TSan does not follow, and GCC warns of each.
    set_source_files_properties(src/server.cpp PROPERTIES COMPILE_OPTIONS -Wno-tsan)
endif()
