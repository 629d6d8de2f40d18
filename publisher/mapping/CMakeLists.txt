lodpress_library(mapping LAYERS vocab records PACKAGES sord-0 libpcre2-8)
lodpress_embed(mapping data_files FOLDER data)
