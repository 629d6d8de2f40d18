lodpress_library(vocab LAYERS shapes)
lodpress_embed(vocab data_files FOLDER data)

find_file(LODPRESS_ISO_639_2 iso_639-2.json PATH_SUFFIXES share/iso-codes/json REQUIRED)
find_file(LODPRESS_ISO_639_3 iso_639-3.json PATH_SUFFIXES share/iso-codes/json REQUIRED)
find_file(LODPRESS_ISO_3166_1 iso_3166-1.json PATH_SUFFIXES share/iso-codes/json REQUIRED)
find_file(LODPRESS_ISO_3166_2 iso_3166-2.json PATH_SUFFIXES share/iso-codes/json REQUIRED)
find_file(LODPRESS_MIME_TYPES mime.types PATHS /etc REQUIRED)
lodpress_embed(vocab system_tables FILES ${LODPRESS_ISO_639_2} ${LODPRESS_ISO_639_3} ${LODPRESS_MIME_TYPES}
    ${LODPRESS_ISO_3166_1} ${LODPRESS_ISO_3166_2})
target_link_libraries(lodpress_vocab PRIVATE Boost::json)
