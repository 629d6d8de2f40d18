lodpress_library(records LAYERS base
    PACKAGES expat icu-uc icu-i18n libzip freexl yaz
    LINKS Boost::json)
lodpress_embed(records data_files FOLDER data)

# Codes are turned into words as they are read, so that every output has the words.
set(tables authorities countries datacite geographic-areas marc-labels marc-mnemonics marc-terms relators)
list(TRANSFORM tables REPLACE ".+" "${PROJECT_SOURCE_DIR}/vocab/data/codes/\\0.csv")
lodpress_embed(records code_files FILES ${tables})
