#include "lodpress/vocab/internal/addresses.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/base/internal/url.hpp"

namespace lodpress::vocab {
namespace {

using namespace std::string_view_literals;

constexpr std::array site_stems{"404"sv, "context"sv, "map"sv, "query"sv, "search"sv};
constexpr std::array site_names{"changes.atom"sv, "dataset"sv,     "oai"sv,   "publication.json"sv,
                                "robots.txt"sv,   "sitemap.xml"sv, "sparql"sv};
// The folders of names, subjects and terms are not here: a vocabulary may use what is free in them.
constexpr std::array site_folders{"assets/"sv,   "browse/"sv,  "dumps/"sv,  "map/"sv,   "media/"sv,
                                  "pagefind/"sv, "records/"sv, "search/"sv, "shapes/"sv};

bool is_the_sites(std::string_view address) {
    const std::string_view first = address.substr(0, address.find('/'));
    const auto stem = document_stem(first);
    return std::ranges::count(site_names, first) != 0 ||
           (first.starts_with("sitemap-") && first.ends_with(".xml")) ||
           (stem && (*stem == "dataset" || is_site_stem(*stem))) ||
           std::ranges::any_of(site_folders, [&](auto folder) { return address.starts_with(folder); });
}

std::string_view objection_to_part(std::string_view part) {
    constexpr std::size_t longest = 240;  // of the 255 bytes that a file's name may have
    if (part == "." || part == "..") return "it would leave its folder";
    if (part.starts_with('.')) return "servers hide a name that begins with a dot";
    if (part.ends_with(".gone") || part.ends_with(".moved"))
        return "the site keeps that ending for IRIs that are withdrawn or moved";
    return part.size() > longest ? "a part of it is too long for the name of a file" : "";
}

}  // namespace

std::optional<std::string> address_of(std::string_view iri, std::string_view base) {
    const std::string_view document = iri.substr(0, iri.find('#'));
    if (document == base.substr(0, base.size() - 1)) return "";
    if (!document.starts_with(base)) return std::nullopt;
    return percent_decoded(document.substr(base.size()));
}

std::string objection_to_iri(std::string_view iri, std::string_view base) {
    const std::string address = address_of(iri, base).value_or("");
    for (std::size_t start = 0; start < address.size();) {
        const std::size_t end = std::min(address.find('/', start), address.size());
        if (end == start) return "servers merge doubled slashes";
        const std::string_view fault =
            objection_to_part(std::string_view{address}.substr(start, end - start));
        if (!fault.empty()) return std::string{fault};
        start = end + 1;
    }
    if (address.empty()) return "";
    if (contains(address, "?")) return "a folder of files cannot answer for an IRI with a question mark";
    if (contains(to_lower(iri.substr(0, iri.find('#')).substr(base.size())), "%2f"))
        return "servers disagree on what an encoded slash means";
    if (!is_utf8(address) ||
        std::ranges::any_of(address, [](unsigned char c) { return c < ' ' || c == '\\'; }))
        return "it encodes a character that the name of a file should not have";
    return is_the_sites(address) ? fmt::format("the site needs \"{}\" for itself", excerpt(address)) : "";
}

bool is_site_stem(std::string_view address) {
    return address == "index" || address.ends_with("/index") || std::ranges::count(site_stems, address) != 0;
}

std::optional<std::string_view> document_stem(std::string_view name) {
    for (const std::string_view extension : {".html"sv, ".ttl"sv, ".jsonld"sv, ".rdf"sv, ".nt"sv}) {
        if (name.ends_with(extension)) return name.substr(0, name.size() - extension.size());
    }
    return std::nullopt;
}

}  // namespace lodpress::vocab
