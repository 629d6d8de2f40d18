# Compiles files into a layer. The layer declares, and this defines,
#   std::span<const EmbeddedFile> lodpress::<layer>::<function>();
# A file is named by its path under FOLDER; one given in FILES, by its last component.
function(lodpress_embed layer function)
    cmake_parse_arguments(PARSE_ARGV 2 arg "" "FOLDER" "FILES")
    set(files ${arg_FILES})
    if(arg_FOLDER)
        set(folder ${CMAKE_CURRENT_SOURCE_DIR}/${arg_FOLDER})
        file(GLOB_RECURSE found CONFIGURE_DEPENDS ${folder}/*)
        list(APPEND files ${found})
    endif()

    set(data "")
    set(entries "")
    set(index 0)
    foreach(file IN LISTS files)
        if(file IN_LIST arg_FILES)
            cmake_path(GET file FILENAME name)
        else()
            file(RELATIVE_PATH name ${folder} ${file})
        endif()
        set(symbol lodpress_${layer}_${function}_${index})
        string(APPEND data
            "asm(\".pushsection .rodata\\n${symbol}: .incbin \\\"${file}\\\"\\n${symbol}_end: .popsection\");\n"
            "extern \"C\" __attribute__((visibility(\"hidden\"))) const char ${symbol}[], ${symbol}_end[];\n")
        string(APPEND entries "        {\"${name}\", {${symbol}, ${symbol}_end}},\n")
        math(EXPR index "${index} + 1")
    endforeach()

    set(source ${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp)
    file(CONFIGURE OUTPUT ${source} @ONLY CONTENT [[
#include <vector>
#include "lodpress/base/internal/embedded.hpp"
@data@
namespace lodpress::@layer@ {
std::span<const EmbeddedFile> @function@() {
    static const std::vector<EmbeddedFile> files{
@entries@    };
    return files;
}
}
]])
    set_source_files_properties(${source} PROPERTIES OBJECT_DEPENDS "${files}")
    target_sources(lodpress_${layer} PRIVATE ${source})
endfunction()
