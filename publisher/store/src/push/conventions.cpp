#include "push/conventions.hpp"

#include "lodpress/base/internal/text.hpp"

namespace lodpress::store {

Candidates candidates_for(std::string_view endpoint, std::string_view server) {
    const std::string given{endpoint};
    std::string url = given.substr(0, given.find_first_of("?#"));
    if (url.ends_with('/')) url.pop_back();
    const std::size_t slash = url.rfind('/');
    const bool has_path = slash > url.find("//") + 1;
    const std::string parent = url.substr(0, slash);

    if (has_path && contains(server, "Virtuoso")) {
        if (url.ends_with("-auth")) url.resize(url.rfind('-'));
        return {{url + "-auth", given}, {url + "-graph-crud-auth", url + "-graph-crud"}};
    }
    // GraphDB and RDF4J.
    if (has_path && parent.ends_with("/repositories"))
        return {{url + "/statements"}, {url + "/rdf-graphs/service"}};
    // Fuseki and Oxigraph; Virtuoso behind a proxy; Blazegraph and QLever.
    if (has_path && (url.ends_with("/sparql") || url.ends_with("/query"))) {
        return {{parent + "/update", url + "-auth", given},
                {parent + "/data", parent + "/store", url + "-graph-crud-auth", given}};
    }
    // QLever, and a Fuseki dataset as a whole.
    return {{given, url + "/update"}, {given, url + "/data"}};
}

}  // namespace lodpress::store
