lodpress_library(catalog LAYERS dataset PACKAGES sqlite3 LINKS Boost::json)
