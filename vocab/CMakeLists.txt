lodpress_library(vocab LAYERS rdf)
lodpress_embed(vocab data_files FOLDER data)
