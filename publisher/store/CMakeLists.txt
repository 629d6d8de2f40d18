lodpress_library(store LAYERS catalog PACKAGES libcurl LINKS Boost::json)
lodpress_embed(store script_files FOLDER scripts)
