lodpress_library(mapping LAYERS entities PACKAGES sord-0 libpcre2-8)
lodpress_embed(mapping data_files FOLDER data)
