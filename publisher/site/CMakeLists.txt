lodpress_library(site LAYERS dataset PACKAGES libdeflate LINKS Boost::json)
