#include <fmt/core.h>

#include "lodpress/base/internal/url.hpp"
#include "lodpress/site/internal/hosting.hpp"

namespace lodpress::site {

const std::vector<FileType>& file_types() {
    static const std::vector<FileType> types{
        html_type,
        turtle_type,
        jsonld_type,
        rdfxml_type,
        ntriples_type,
        {"atom", "application/atom+xml"},
        {"avif", "image/avif"},
        {"css", "text/css; charset=utf-8"},
        {"csv", "text/csv; charset=utf-8"},
        {"gif", "image/gif"},
        {"gz", "application/gzip"},
        {"ico", "image/vnd.microsoft.icon"},
        {"jpeg", "image/jpeg"},
        {"jpg", "image/jpeg"},
        {"js", "text/javascript; charset=utf-8"},
        {"json", "application/json"},
        {"mjs", "text/javascript; charset=utf-8"},
        {"pdf", "application/pdf"},
        {"png", "image/png"},
        {"rq", "application/sparql-query"},
        {"svg", "image/svg+xml"},
        {"txt", "text/plain; charset=utf-8"},
        {"wasm", "application/wasm"},
        {"webp", "image/webp"},
        {"woff2", "font/woff2"},
        {"xml", "application/xml"},
    };
    return types;
}

std::string links_of_iri(std::string_view stem) {
    return fmt::format(R"(<{0}.ttl>; rel="describedby"; type="text/turtle", )"
                       R"(<{0}.jsonld>; rel="describedby"; type="application/ld+json")",
                       stem);
}

std::string links_of_page(std::string_view stem, std::string_view iri) {
    return fmt::format(R"(<{}>; rel="cite-as", {}, <https://schema.org/AboutPage>; rel="type")", iri,
                       links_of_iri(stem));
}

std::string links_of_data(std::string_view stem) {
    return fmt::format(R"(<{}.html>; rel="describes"; type="text/html")", stem);
}

std::string base_path(std::string_view base) {
    const auto parts = url_parts(base);
    return parts && !parts->path.empty() ? parts->path : "/";
}

std::string base_for_headers(std::string_view base) {
    std::string uri;
    for (const char c : to_uri(base)) uri += c == '$' ? "%24" : std::string{c};
    return uri;
}

}  // namespace lodpress::site
