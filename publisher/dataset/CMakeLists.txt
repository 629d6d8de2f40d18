lodpress_library(dataset LAYERS mapping shapes)
