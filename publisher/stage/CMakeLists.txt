lodpress_library(stage LAYERS catalog)
