lodpress_library(catalog LAYERS dataset PACKAGES sqlite3 icu-i18n LINKS Boost::json)
lodpress_embed(catalog data_files FOLDER data)
