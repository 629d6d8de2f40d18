lodpress_library(records LAYERS base
    PACKAGES expat icu-uc icu-i18n libzip yaz libcurl
    LINKS Boost::json)
