lodpress_library(store LAYERS site PACKAGES libcurl LINKS Boost::json Boost::url)
