#include <fmt/core.h>

#include <algorithm>

#include "data/data.hpp"
#include "lodpress/base/internal/url.hpp"
#include "lodpress/base/internal/xml.hpp"
#include "pages/text.hpp"

namespace lodpress::site {
namespace {

// The protocol allows 50,000 URLs and 50 MB.
constexpr std::size_t most_urls = 25'000;

struct Page {
    std::string_view path;  // safe in a URL and in XML
    std::optional<std::int64_t> modified;
};

std::string xml_document(std::string_view element, std::string_view content) {
    return fmt::format(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<{0} xmlns=\"http://www.sitemaps.org/schemas/sitemap/0.9\">\n{1}</{0}>\n",
        element, content);
}

std::string url_set(std::string_view base, std::span<const Page> pages) {
    std::string urls;
    std::optional<std::int64_t> last_time;
    std::string last_modified;
    for (const Page& page : pages) {
        if (std::exchange(last_time, page.modified) != page.modified) {
            last_modified = page.modified ? "<lastmod>" + day_of(*page.modified) + "</lastmod>" : "";
        }
        urls.append("<url><loc>").append(base).append(page.path).append(".html</loc>");
        urls.append(last_modified).append("</url>\n");
    }
    return xml_document("urlset", urls);
}

std::vector<std::string> term_paths(const vocab::Vocabulary& vocabulary) {
    std::vector<std::string> paths;
    for (const vocab::VocabularyInfo& each : vocabulary.vocabularies())
        paths.push_back(url_path(path_of(each)));
    for (const vocab::TermInfo& term : vocabulary.terms()) paths.push_back(url_path(path_of(term)));
    return paths;
}

void put_robots(const Site& site) {
    const bool is_whole_host = std::ranges::count(site.base(), '/') == 3;
    if (!is_whole_host || site.stage().is_foreign("robots.txt")) return;
    site.stage().put("robots.txt", fmt::format("User-agent: *\nDisallow:\n\nSitemap: {}sitemap.xml\n",
                                               to_uri(site.base())));
}

}  // namespace

void put_sitemaps(const Site& site) {
    put_robots(site);
    const std::vector<std::string> terms = term_paths(site.vocabulary);
    std::vector<Page> pages{{"index", site.modified}, {"dataset", site.modified}};
    for (const std::string& path : terms) pages.push_back({path});
    for (const Record& record : site.catalog.records())
        pages.push_back({record.path, record.entry->modified});
    for (const Node& node : site.catalog.nodes()) {
        if (node.has_page) pages.push_back({node.path});
    }

    for (const catalog::Document& document : site.things.documents()) {
        if (!document.things.empty() && document.stem != "index")
            pages.push_back({document.things.front()->path});
    }

    std::string base;
    append_xml(base, to_uri(site.base()));
    if (pages.size() <= most_urls) {
        site.stage().put("sitemap.xml", url_set(base, pages));
        return;
    }
    std::string parts;
    for (std::size_t first = 0; first < pages.size(); first += most_urls) {
        const std::string name = fmt::format("sitemap-{}.xml", first / most_urls + 1);
        site.stage().put(
            name, url_set(base, std::span{pages}.subspan(first, std::min(most_urls, pages.size() - first))));
        parts += fmt::format("<sitemap><loc>{}{}</loc></sitemap>\n", base, name);
    }
    site.stage().put("sitemap.xml", xml_document("sitemapindex", parts));
}

}  // namespace lodpress::site
