lodpress_library(search LAYERS catalog stage PACKAGES icu-uc zlib LINKS ${LODPRESS_STEMMER})
lodpress_embed(search data_files FOLDER data)
