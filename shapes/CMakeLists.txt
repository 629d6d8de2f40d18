lodpress_library(shapes LAYERS rdf PACKAGES libpcre2-8)
