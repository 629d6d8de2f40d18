lodpress_library(harvest LAYERS records)
