lodpress_library(store LAYERS catalog LINKS Boost::json)
lodpress_embed(store script_files FOLDER scripts
    FILES ${PROJECT_SOURCE_DIR}/publisher/site/templates/assets/query-arithmetic.js)
