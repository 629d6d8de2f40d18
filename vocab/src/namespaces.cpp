#include "lodpress/vocab/namespaces.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/url.hpp"
#include "lodpress/vocab/internal/urls.hpp"

namespace lodpress::vocab {
namespace {

std::string checked_base(std::string_view base) {
    const auto parts = is_absolute_iri(base) ? url_parts(base) : std::nullopt;
    if (!parts || (parts->scheme != "http" && parts->scheme != "https") || parts->host.empty() ||
        parts->has_more || is_url_but_for_host(base) || contains(parts->path + '/', "/../") ||
        contains(parts->path + '/', "/./")) {
        throw Error{
            fmt::format("\"{}\" cannot be the base: give --base an http or https address with no space, "
                        "query or fragment, such as https://data.example.org/",
                        excerpt(base))};
    }
    const std::string_view ending = base.ends_with('/') ? "" : "/";
    // Servers merge doubled slashes, and a path that starts with two reads as another host's address.
    if (contains(std::string{parts->path}.append(ending), "//")) {
        throw Error{fmt::format(
            "\"{}\" cannot be the base: its path has a doubled slash; give --base with single ones",
            excerpt(base))};
    }
    return std::string{base}.append(ending);
}

void check_prefix(std::string_view name, std::string_view iri) {
    const auto is_name_char = [](char c) { return is_letter(c) || is_digit(c) || c == '-' || c == '_'; };
    if (name.empty() || !is_letter(name.front()) || !std::ranges::all_of(name, is_name_char)) {
        throw Error{
            fmt::format("\"{}\" cannot be a prefix: use a letter, then letters and digits", excerpt(name))};
    }
    if (!iri.empty() && !is_absolute_iri(iri)) {
        throw Error{
            fmt::format("the namespace of {}: is \"{}\", which is no absolute IRI", name, excerpt(iri))};
    }
}

}  // namespace

Namespaces::Namespaces(std::string_view base, const rdf::Prefixes& overrides) : base_{checked_base(base)} {
    for (const KnownNamespace& known : known_namespaces) {
        if (known.use == NamespaceUse::standard && !known.iri.empty()) declare(known.prefix, known.iri);
    }
    for (const auto& [name, iri] : overrides) {
        if (find(name).value_or(iri) != iri) {
            throw Error{fmt::format("the prefix {}: already stands for {}", name, *find(name))};
        }
        if (!iri.ends_with('/') && !iri.ends_with('#')) {
            throw Error{fmt::format("the namespace of {}: must be an IRI that ends in / or #", name)};
        }
        declare(name, iri);
    }
    for (const KnownNamespace& known : known_namespaces) {
        if (known.use == NamespaceUse::standard) declare(known.prefix);
    }
}

void Namespaces::declare(std::string_view name, std::string_view iri) {
    if (find(name)) return;
    check_prefix(name, iri);
    prefixes_.insert(
        std::ranges::upper_bound(prefixes_, name, {}, &rdf::Prefix::name),
        {std::string{name}, iri.empty() ? fmt::format("{}terms/{}/", base_, name) : std::string{iri}});
}

std::optional<std::string_view> Namespaces::find(std::string_view prefix) const {
    const auto found = std::ranges::lower_bound(prefixes_, prefix, {}, &rdf::Prefix::name);
    if (found == prefixes_.end() || found->name != prefix) return std::nullopt;
    return found->iri;
}

std::string Namespaces::expand(std::string_view curie) const {
    if (curie.empty() || contains(curie, "://") || curie.starts_with("urn:")) return std::string{curie};
    const std::size_t colon = curie.find(':');
    const auto iri = colon == std::string_view::npos ? std::nullopt : find(curie.substr(0, colon));
    if (!iri) throw Error{fmt::format("\"{}\" has no known prefix", excerpt(curie))};
    return std::string{*iri}.append(curie.substr(colon + 1));
}

std::string Namespaces::shorten(std::string_view iri) const {
    const rdf::Prefix* best = nullptr;
    for (const rdf::Prefix& prefix : prefixes_) {
        if (iri.starts_with(prefix.iri) && (best == nullptr || prefix.iri.size() > best->iri.size()))
            best = &prefix;
    }
    return best == nullptr ? std::string{iri}
                           : fmt::format("{}:{}", best->name, iri.substr(best->iri.size()));
}

}  // namespace lodpress::vocab
