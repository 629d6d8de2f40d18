lodpress_library(rdf LAYERS base PACKAGES serd-0 raptor2 expat icu-uc LINKS Boost::json)
