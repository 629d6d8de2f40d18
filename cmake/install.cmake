# What `cmake --install` and the Debian package hold.
include(CMakePackageConfigHelpers)

install(TARGETS lodpress)
install(CODE "
    set(data \"\$ENV{DESTDIR}\${CMAKE_INSTALL_PREFIX}/${CMAKE_INSTALL_DATADIR}\")
    file(MAKE_DIRECTORY \"\${data}/bash-completion/completions\")
    execute_process(COMMAND \"$<TARGET_FILE:lodpress>\" man \"\${data}/man/man1\"
                    WORKING_DIRECTORY \"${PROJECT_BINARY_DIR}\" COMMAND_ERROR_IS_FATAL ANY)
    execute_process(COMMAND \"$<TARGET_FILE:lodpress>\" completion
                    OUTPUT_FILE \"\${data}/bash-completion/completions/lodpress\"
                    WORKING_DIRECTORY \"${PROJECT_BINARY_DIR}\" COMMAND_ERROR_IS_FATAL ANY)")
install(FILES README.md CONTRIBUTING.md LICENSE NOTICES.md TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs examples TYPE DOC)

configure_file(cmake/install_npm_packages.cmake.in install_npm_packages.cmake @ONLY)
install(SCRIPT ${PROJECT_BINARY_DIR}/install_npm_packages.cmake)

# The layers that have public headers.
set(layers base rdf shapes vocab records entities mapping)
list(TRANSFORM layers PREPEND lodpress_)
install(TARGETS ${layers} lodpress_publisher EXPORT lodpress)
foreach(layer IN LISTS layers)
    get_target_property(folder ${layer} SOURCE_DIR)
    install(DIRECTORY ${folder}/include/ TYPE INCLUDE PATTERN internal EXCLUDE)
endforeach()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/lodpress)
install(EXPORT lodpress NAMESPACE lodpress:: FILE lodpress-targets.cmake DESTINATION ${package_folder})
write_basic_package_version_file(lodpress-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/lodpress-config.cmake cmake/dependencies.cmake
              ${PROJECT_BINARY_DIR}/lodpress-config-version.cmake
        DESTINATION ${package_folder})

# dpkg-shlibdeps finds the libraries that the program needs. Those for building against it are suggested.
file(STRINGS packages/run.txt build_packages REGEX "-dev$")
list(JOIN build_packages ", " CPACK_DEBIAN_PACKAGE_SUGGESTS)
set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The lodpress authors")
set(CPACK_PACKAGE_DESCRIPTION "Maps spreadsheets, MARC files and OAI-PMH feeds to RDF, checks them with SHACL,
and publishes Turtle, JSON-LD and web pages.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION text)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "nodejs (>= 18), virtuoso-opensource-7-bin")
include(CPack)
