lodpress_library(records LAYERS base
    PACKAGES expat icu-uc icu-i18n libzip yaz
    LINKS Boost::json)
lodpress_embed(records data_files FOLDER data)
