lodpress_library(records LAYERS base
    PACKAGES expat icu-uc icu-i18n libzip yaz
    LINKS Boost::json)
