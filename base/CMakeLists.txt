lodpress_library(base PACKAGES icu-uc zlib libxxhash)
