lodpress_library(dataset LAYERS mapping shapes PACKAGES sqlite3)
