lodpress_library(mapping LAYERS vocab records PACKAGES sord-0)
