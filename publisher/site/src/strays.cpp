#include "lodpress/site/internal/make_site.hpp"

#include "lodpress/base/internal/input.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/search/internal/index.hpp"
#include "lodpress/vocab/internal/layout.hpp"
#include "media.hpp"

namespace lodpress::site {

bool is_made_by_lodpress(const std::filesystem::path& site, std::string_view path) {
    namespace layout = vocab::layout;
    // The first release's search index was in pagefind/.
    if (path.starts_with("pagefind/") || search::is_index_file(path) || Media::is_copy(path)) return true;
    if (path == "map/points.json" || path == "browse/classes.html" || path.starts_with("assets/leaflet/"))
        return true;
    // A user may well have a page of such a name.
    if (path == "search.html" || path == "map.html" || path == "404.html")
        return is_regular_file(site / path) && contains(read_file(site / path), "data-lodpress");
    const std::size_t dot = path.rfind('.');
    if (dot == std::string_view::npos) return false;
    const std::string_view stem = path.substr(0, dot);
    const std::string_view extension = path.substr(dot);
    const std::size_t last_mark = stem.find_last_of("./-");
    const bool is_numbered = last_mark != std::string_view::npos && is_digits(stem.substr(last_mark + 1));
    if (extension == ".xml") return is_numbered && stem.substr(0, last_mark) == "sitemap";
    if (extension == ".html" && (is_numbered || stem.ends_with("-open")) && stem.starts_with("browse/"))
        return true;
    if (stem.starts_with("browse/vocabularies")) return true;
    if (!layout::is_minted_path(stem)) {
        const std::filesystem::path page = site / std::string{stem}.append(".html");
        const bool is_document = extension == ".html" || extension == ".ttl" || extension == ".jsonld";
        return is_document && is_regular_file(page) && contains(read_file(page), "data-lodpress-resource");
    }
    if (extension == ".gone" || extension == ".moved") return true;

    const auto has_rdf = [&](std::string_view name) {
        return exists(site / std::string{name}.append(".ttl")) &&
               exists(site / std::string{name}.append(".jsonld"));
    };
    const bool is_later_page =
        extension == ".html" && is_numbered && stem[last_mark] == '.' && !layout::record_key(stem);
    return (extension == ".html" || extension == ".ttl" || extension == ".jsonld") &&
           has_rdf(is_later_page ? stem.substr(0, last_mark) : stem);
}

}  // namespace lodpress::site
