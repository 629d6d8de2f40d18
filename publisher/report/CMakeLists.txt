lodpress_library(report LAYERS catalog)
lodpress_embed(report template_files FOLDER templates)
