lodpress_library(site LAYERS dataset PACKAGES libdeflate LINKS Boost::json)
lodpress_embed(site template_files FOLDER templates)
