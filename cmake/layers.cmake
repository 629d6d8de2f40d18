# The picture in docs/architecture.md: each folder, and the layers that it may link. A layer also sees what
# those link. Any other link is refused.
set(lodpress_picture
    "base:"
    "rdf: base"
    "shapes: rdf"
    "vocab: shapes"
    "publisher/records: base"
    "publisher/harvest: records"
    "publisher/entities: vocab records"
    "publisher/mapping: entities"
    "publisher/dataset: mapping shapes"
    "publisher/catalog: dataset"
    "publisher/stage: catalog"
    "publisher/exports: catalog"
    "publisher/search: catalog stage"
    "publisher/site: catalog stage exports search"
    "publisher/report: catalog"
    "publisher/store: catalog"
    "publisher/publish: site report"
    "publisher/server: site store exports"
    "publisher/cli: harvest publish server")

set(lodpress_folders "")
foreach(row IN LISTS lodpress_picture)
    string(REGEX MATCHALL "[^: ]+" words "${row}")
    list(POP_FRONT words folder)
    cmake_path(GET folder FILENAME layer)
    list(APPEND lodpress_folders ${folder})
    set(lodpress_${layer}_may_link ${words})
endforeach()

# Stops the configuration if a layer links one that the picture does not give it.
function(lodpress_check_links)
    foreach(folder IN LISTS lodpress_folders)
        cmake_path(GET folder FILENAME name)
        get_directory_property(targets DIRECTORY ${folder} BUILDSYSTEM_TARGETS)
        foreach(target IN LISTS targets)
            get_target_property(links ${target} LINK_LIBRARIES)
            list(FILTER links INCLUDE REGEX "^lodpress(_|::)")
            list(TRANSFORM links REPLACE "^lodpress(_|::)" "")
            list(REMOVE_ITEM links ${lodpress_${name}_may_link})
            if(links)
                message(FATAL_ERROR "${name} may not link ${links}: see cmake/layers.cmake")
            endif()
        endforeach()
    endforeach()
endfunction()
