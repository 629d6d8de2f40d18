#include "router.hpp"

#include <utility>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/url.hpp"
#include "lodpress/catalog/internal/publication.hpp"
#include "lodpress/site/internal/hosting.hpp"
#include "lookup.hpp"

namespace lodpress::server {
namespace {

constexpr std::string_view methods = "GET, HEAD, OPTIONS";

Response answer_other_method(const Request& request) {
    const bool is_preflight = request.method == "OPTIONS";
    Response response = is_preflight ? Response{204} : plain_response(405, "This site is read-only.");
    response.add("Allow", methods);
    if (is_preflight) {
        response.add("Access-Control-Allow-Methods", methods);
        response.add(site::preflight_header.name, site::preflight_header.value);
    }
    return response;
}

bool is_hidden(std::string_view name) {
    constexpr std::string_view open_folder = ".well-known/";
    if (name.starts_with(open_folder)) name.remove_prefix(open_folder.size());
    return name.starts_with('.') || contains(name, "/.") || name.ends_with(".gone");
}

Response answer_from(const Edition& edition, const Request& request) {
    const std::string path = percent_decoded(request.path);
    if (!path.starts_with('/') || path.find('\0') != std::string::npos)
        return plain_response(400, "That is not a path.");
    if (!path.starts_with(edition.path)) {
        if (path == "/") return redirect(302, edition.encoded_path);
        return path + "/" == edition.path ? redirect(301, edition.encoded_path) : not_found();
    }
    const std::string_view name = std::string_view{path}.substr(edition.path.size());
    return is_hidden(name) ? not_found() : look_up(edition, name, request);
}

Folder open_site(const std::filesystem::path& publication) {
    return Folder{catalog::open_publication(publication).site()};
}

}  // namespace

// The manifest is read again once the folder is open, so that it is never the older of the two.
Edition::Edition(const std::filesystem::path& publication) : root{open_site(publication)} {
    catalog::Publication manifest = catalog::open_publication(publication);
    base = site::base_for_headers(manifest.base);
    path = site::base_path(manifest.base);
    // In a redirect or a link, `//name/` would be another host, and `/.//name/` is that path on this one.
    encoded_path = (path.starts_with("//") ? "/." : "") + url_path(path);
    prefixes = std::move(manifest.prefixes);
}

Router::Router(std::filesystem::path publication)
    : publication_{std::move(publication)}, site_{publication_ / "site"}, edition_{publication_} {}

bool Router::is_for_sparql(const Request& request) const {
    if (!request.path.ends_with("/sparql")) return false;
    return request.path == "/sparql" || percent_decoded(request.path) == edition_.path + "sparql";
}

bool Router::is_for_oai(const Request& request) const {
    return request.path.ends_with("/oai") &&
           (request.path == "/oai" || percent_decoded(request.path) == edition_.path + "oai");
}

Response Router::answer(const Request& request) {
    if (request.method != "GET" && request.method != "HEAD") return answer_other_method(request);
    // `publish` swaps the folder and then reuses the old one. So an answer counts only if its folder
    // was still the site afterwards; a file that is open by then stays whole.
    constexpr int most_tries = 8;
    for (int tries = 0; tries < most_tries; ++tries) {
        try {
            if (tries > 0) edition_ = Edition{publication_};
            Response response = answer_from(edition_, request);
            if (edition_.root.is_at(site_)) return response;
        } catch (const std::exception&) {
            continue;  // perhaps the swap itself; a lasting fault ends in the answer below
        }
    }
    return plain_response(503, "The publication cannot be read.");
}

}  // namespace lodpress::server
