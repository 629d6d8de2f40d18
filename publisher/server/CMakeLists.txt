lodpress_library(server LAYERS store LINKS Boost::headers)
