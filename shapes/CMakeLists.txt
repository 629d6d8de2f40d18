lodpress_library(shapes LAYERS rdf PACKAGES libpcre2-8 icu-uc LINKS Boost::headers)
