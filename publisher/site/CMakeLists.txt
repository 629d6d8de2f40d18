lodpress_library(site LAYERS catalog stage exports search PACKAGES nettle zlib LINKS Boost::json)
lodpress_embed(site template_files FOLDER templates)
file(GLOB queries CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/queries/*.rq)
lodpress_embed(site example_queries FILES ${queries})
