lodpress_library(server LAYERS store LINKS Boost::url)
