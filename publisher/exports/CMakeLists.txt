lodpress_library(exports LAYERS catalog)
lodpress_embed(exports data_files FOLDER data)
