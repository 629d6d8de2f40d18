# The libraries that lodpress links. The installed package reads this file too.
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(Boost 1.81 REQUIRED COMPONENTS json url)
find_package(PkgConfig REQUIRED)
find_library(LODPRESS_STEMMER stemmer REQUIRED)  # Snowball has no pkg-config module

foreach(module serd-0 sord-0 raptor2 icu-uc icu-i18n expat yaz libpcre2-8 sqlite3 libxxhash zlib nettle
               libcurl libzip freexl tomlplusplus)
    pkg_check_modules(lodpress_${module} REQUIRED QUIET IMPORTED_TARGET GLOBAL ${module})
endforeach()
