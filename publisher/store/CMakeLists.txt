lodpress_library(store LAYERS site PACKAGES libcurl LINKS Boost::json)
lodpress_embed(store script_files FOLDER scripts)
