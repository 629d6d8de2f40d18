lodpress_library(publish LAYERS site report)
