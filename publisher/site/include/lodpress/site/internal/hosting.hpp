#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lodpress::catalog {
struct Redirect;
}

// How a site is to be served: what `serve` shares with the rules for nginx and Apache.
namespace lodpress::site {

/// `hosting/nginx.conf`, to include in a server block. `site_folder` is the absolute path of `site/`.
std::string nginx_rules(const std::string& base, const std::string& site_folder,
                        std::span<const catalog::Redirect> redirects);
/// `hosting/.htaccess`.
std::string apache_rules(const std::string& base, std::span<const catalog::Redirect> redirects);

/// Of the file beside the documents of an IRI that was merged into another. It holds that one's path.
inline constexpr std::string_view moved_extension = ".moved";

struct FileType {
    std::string_view extension;
    std::string_view content_type;

    /// Without parameters.
    [[nodiscard]] constexpr std::string_view media_type() const {
        return content_type.substr(0, content_type.find(';'));
    }
};

inline constexpr FileType html_type{"html", "text/html; charset=utf-8"};
inline constexpr FileType turtle_type{"ttl", "text/turtle; charset=utf-8"};
inline constexpr FileType jsonld_type{"jsonld", "application/ld+json"};
inline constexpr FileType rdfxml_type{"rdf", "application/rdf+xml"};
inline constexpr FileType ntriples_type{"nt", "application/n-triples"};
/// The documents that an IRI may have, in the order that settles a tie.
inline constexpr std::array document_types{html_type, turtle_type, jsonld_type, rdfxml_type, ntriples_type};
/// Every kind of file that a site may hold.
const std::vector<FileType>& file_types();

struct Header {
    std::string_view name;
    std::string_view value;
};

/// On every answer.
inline constexpr auto common_headers = std::to_array<Header>({
    {"Access-Control-Allow-Origin", "*"},
    {"Access-Control-Expose-Headers", "*"},
    {"X-Content-Type-Options", "nosniff"},
});
/// On the answer to OPTIONS, which a browser sends before an unusual Accept or a POST of a query.
inline constexpr Header preflight_header{"Access-Control-Allow-Headers", "*"};

/// Signposting `Link` values for the documents of the IRI `{base}{name}`, which are `{stem}.html` and
/// so on. `stem` is a URL's path.
std::string links_of_iri(std::string_view stem);
std::string links_of_page(std::string_view stem, std::string_view iri);
std::string links_of_data(std::string_view stem);

/// The path of a base IRI, decoded, with a slash at either end.
std::string base_path(std::string_view base);
/// The base IRI in ASCII, without what the configuration of a server cannot hold.
std::string base_for_headers(std::string_view base);

}  // namespace lodpress::site
