lodpress_library(entities LAYERS vocab records PACKAGES icu-uc)
