// Identifiers, and values that point to something else.
#include <fmt/core.h>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/vocab/internal/iris.hpp"
#include "lodpress/vocab/internal/urls.hpp"
#include "text/cleaning.hpp"
#include "text/identifiers.hpp"
#include "values/description.hpp"
#include "values/numbers.hpp"
#include "values/terms.hpp"

namespace lodpress::mapping {
namespace {

using vocab::ValueKind;

void state_identifier(Description& d, const Item& item, std::string_view text) {
    d.state(item, d.statements.term(rdf::literal(text)), text);
}

void add_page(Description& d, const Item& item, std::string_view url) {
    if (item.slot->is_link) d.statements.add(d.resource, terms::page, d.url(url), layer::dcterms);
}

void add_standard_number(Description& d, const Item& item, const std::optional<StandardNumber>& number,
                         std::string_view what) {
    if (!number) return d.state_misfit(item, what);
    state_identifier(d, item, d.statements.keep(number->text));
    if (!number->has_right_check_digit)
        d.warn(item, "check-digit", "has a wrong check digit; compare it with the item");
}

void add_doi(Description& d, const Item& item) {
    const auto doi = read_doi(item.text);
    if (!doi) return d.state_misfit(item, "a DOI such as 10.1000/182");
    state_identifier(d, item, d.statements.keep(*doi));
    add_page(d, item, doi_url(*doi));
}

// Any IRI that is safe to follow, or a CURIE with a prefix that is known.
std::optional<std::string> iri_in(const Description& d, std::string_view text) {
    const std::string scheme = to_lower(text.substr(0, text.find(':')));
    if (!vocab::is_absolute_iri(text)) return std::nullopt;
    if (d.plan.namespaces.find(text.substr(0, scheme.size()))) return d.plan.namespaces.expand(text);
    if (scheme == "urn" || scheme == "mailto" || scheme == "info" || scheme == "tag")
        return std::string{text};
    return std::nullopt;
}

}  // namespace

bool warn_of_host(Description& d, const Item& item, std::string_view text) {
    if (!vocab::is_url_but_for_host(text)) return false;
    d.warn(item, "url",
           "is kept as text, since its host is neither a name nor an IP address; a DOI goes after "
           "https://doi.org/");
    return true;
}

void add_identifier(Description& description, const Item& item) {
    const std::string& scheme = item.slot->scheme_folder;
    if (scheme == "isbn")
        return add_standard_number(description, item, read_isbn(item.text), "an ISBN of 10 or 13 digits");
    if (scheme == "issn")
        return add_standard_number(description, item, read_issn(item.text), "an ISSN of 8 digits");
    if (scheme == "doi") return add_doi(description, item);

    if (warn_of_host(description, item, item.text)) return state_identifier(description, item, item.text);
    const Link link = link_in(item.text);
    if (link.url.empty() && item.slot->kind == ValueKind::url)
        return description.state_misfit(item, "a URL; write it in full, from http on");
    state_identifier(description, item, link.label.empty() ? link.url : item.text);
    if (!link.url.empty()) add_page(description, item, link.url);
}

void add_link(Description& description, const Item& item) {
    if (vocab::is_url(item.text)) return description.state(item, description.url(item.text), item.text);
    if (warn_of_host(description, item, item.text) || item.slot->kind == ValueKind::link_or_text)
        return description.state_text(item);
    const auto iri = iri_in(description, item.text);
    if (!iri) return description.state_misfit(item, "an IRI; write it in full, from http on");
    description.state(item, description.statements.iri({*iri}), item.text);
}

void add_image_file(Description& description, const Item& item) {
    Statements& statements = description.statements;
    const LayerSet layers = Description::linking_layers(item);
    const Ref node = description.fragment(statements.keep(vocab::slug(item.slot->field->label)));
    std::array<std::string_view, 3> parts{item.part(Part::server), item.part(Part::catalog),
                                          item.part(Part::file).empty() ? item.text : item.part(Part::file)};
    constexpr std::array names{Part::server, Part::catalog, Part::file};
    std::string path;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        if (parts.at(i).empty()) continue;
        statements.add(node,
                       statements.keep(description.plan.namespaces.expand(vocab::property_of(names.at(i)))),
                       rdf::literal(parts.at(i)), layers);
        path.append(path.empty() || path.ends_with('/') ? "" : "/").append(parts.at(i));
    }
    const std::string_view words = statements.keep(path);
    statements.add(node, terms::label, rdf::literal(item.text.empty() ? words : item.text), layers);
    description.state(item, node, words);
}

}  // namespace lodpress::mapping
