#include "pages/values.hpp"

#include <algorithm>

#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/url.hpp"
#include "lodpress/catalog/internal/wording.hpp"
#include "pages/text.hpp"

namespace lodpress::site {
namespace {

bool is_date(const rdf::Term& term) {
    const std::string_view type = local_name(term.datatype);
    return type == "EDTF" || type.starts_with("date") || type.starts_with("gYear");
}

/// A part of the record, such as a place with coordinates: its label, and its other values as a note.
Shown show_part(const Resource& part) {
    Shown shown;
    std::vector<std::string> details;
    for (const rdf::Triple& triple : part.triples()) {
        const std::string_view property = part.at(triple.predicate).text();
        const Resource value = part.at(triple.object);
        if (property == term::type || property.ends_with("#asWKT")) continue;
        if (property == term::label && shown.text.empty()) {
            shown.text = value.text();
            shown.language = value.term().language;
        } else if (!value.is_literal() && value.triples().empty() && is_web_link(value.text())) {
            shown.url = value.text();
        } else {
            details.emplace_back(value.name());
        }
    }
    std::erase_if(details, [&](const std::string& detail) { return contains(shown.text, detail); });
    (shown.text.empty() ? shown.text : shown.note) = join(details, ", ");
    if (shown.text.empty()) shown.text = shown.url;
    return shown;
}

}  // namespace

Heading heading_of(const Resource& record, std::span<const catalog::PublicValue> values) {
    Heading heading;
    const auto* title = catalog::value_used_as(values, mapping::Use::title);
    const auto* subtitle = catalog::value_used_as(values, mapping::Use::subtitle);
    if (title != nullptr) heading.title = record.object_named(title->text);
    if (title != nullptr && subtitle != nullptr && !contains(title->text, subtitle->text))
        heading.subtitle = record.object_named(subtitle->text);
    if (const auto* date = catalog::listed_date(values); date != nullptr && !date->date.empty())
        heading.date = record.object_named(date->date);
    return heading;
}

void Shown::fill(View& view) && {
    view.set("text", std::move(text));
    if (!page.empty()) view.set("page", std::move(page));
    if (!fragment.empty()) view.set("fragment", fragment);
    if (!url.empty()) view.set("url", std::move(url));
    if (!note.empty()) view.set("note", std::move(note));
    if (!language.empty()) view.set("language", language);
}

Shown show(const Site& site, const Resource& value) {
    Shown shown{std::string{value.name()}};
    if (value.is_literal()) {
        shown.language = value.term().language;
        if (is_date(value.term())) shown.text = catalog::date_in_words(value.text());
    } else if (const vocab::TermInfo* info = site.vocabulary.find(value.text())) {
        return {info->label, url_path(path_of(*info))};
    } else if (const Thing* thing = site.things.find(value.text())) {
        return {.text = std::string{thing->label}, .page = thing->path, .fragment = thing->fragment};
    }
    if (!is_web_link(value.text())) return shown;
    std::string name = catalog::code_in_words(value.text());
    // A reader wants the terms of a licence, and not the definition of a language.
    if (name.empty() || catalog::is_rights_statement(value.text())) shown.url = value.text();
    if (!name.empty()) shown.text = std::move(name);
    return shown;
}

Shown show(const Site& site, const Resource& value, const Record& record, const rdf::Graph& published) {
    if (value.is_literal()) return show(site, value);
    const std::string_view path = site.graphs.packer().relative(value.text());
    if (is_part_of(path, record.path) && path != record.path) return show_part(value);
    if (path.starts_with(layout::records)) {
        const auto linked = std::ranges::lower_bound(record.linked, path, {}, &Item::path);
        if (linked != record.linked.end() && (*linked)->path == path) {
            return {std::string{(*linked)->label}, std::string{path}};
        }
        return {value.triples().empty() ? "Record " + std::string{local_name(path)}
                                        : std::string{value.name()}};
    }
    if (!layout::is_node_path(path)) return show(site, value);
    const auto node = published.find(value.term());
    const bool has_page = node && !published.about(*node).empty();
    return {std::string{value.name()}, has_page ? std::string{path} : ""};
}

}  // namespace lodpress::site
