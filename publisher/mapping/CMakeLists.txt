lodpress_library(mapping LAYERS vocab records)
