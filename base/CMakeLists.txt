lodpress_library(base PACKAGES icu-uc zlib libxxhash libcurl LINKS Boost::url)
set_source_files_properties(src/program.cpp PROPERTIES COMPILE_DEFINITIONS LODPRESS_VERSION="${PROJECT_VERSION}")
