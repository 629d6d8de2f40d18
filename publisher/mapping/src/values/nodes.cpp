#include "values/nodes.hpp"

#include <algorithm>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/entities/internal/directory.hpp"
#include "lodpress/vocab/internal/urls.hpp"
#include "text/cleaning.hpp"
#include "values/terms.hpp"

namespace lodpress::mapping {
namespace {

std::string_view authority_property(Kind kind) {
    return kind == Kind::subject ? terms::exact_match : terms::authority;
}

/// An authority on an element that was split cannot be that of each piece.
bool is_whole_value(const Description& d, const Item& item) {
    const auto is_piece = [&](const Item* other) {
        return other->source == item.source && !vocab::is_url(other->text);
    };
    return item.position == 0 && (&item == &d.work.items.back() || !is_piece(&item + 1));
}

std::pair<std::string_view, std::string_view> language_and_text(std::string_view line) {
    const std::size_t tab = line.find('\t');
    return {tab == std::string_view::npos ? "" : line.substr(0, tab), line.substr(tab + 1)};
}

void add_labels(Description& d, const Item& item, const NodeHeading& heading, const Node& node) {
    const LayerSet layers = Description::linking_layers(item);
    const auto add = [&](std::string_view text, std::string_view language) {
        const std::string_view tag = language.empty() ? "" : d.statements.keep(language_tag(language));
        if (text == node.label && tag.empty()) return;
        d.statements.add(node.ref, text == node.label ? terms::preferred_label : terms::alternative_label,
                         rdf::literal(text, tag), layers);
    };
    if (heading.standing == entities::Standing::ancestor) return;
    // What `--names` has replaced is not published.
    const bool is_replaced = heading.standing == entities::Standing::chosen;
    const std::string_view language = item.source->language.empty()
                                          ? std::string_view{item.binding->heading.language}
                                          : item.source->language;
    add(heading.text, is_replaced ? "" : language);
    for (const std::string_view line : split(heading.variants, '\n')) {
        const auto [its_language, text] = language_and_text(line);
        add(text, its_language);
    }
}

/// So that data which was loaded when each spelling had its own IRI still joins. A publication redirects.
void add_former_iris(Description& d, const NodeHeading& heading, const entities::Node& found, Ref node,
                     LayerSet layers) {
    const entities::Directory& directory = *d.draft.directory;
    const bool is_as_before =
        found.has_natural_path && heading.written == found.label && found.path.starts_with(heading.folder);
    if (directory.is_for_publication() || (is_as_before && heading.variants.empty())) return;
    std::vector<std::string_view> forms{heading.written};
    for (const std::string_view line : split(heading.variants, '\n'))
        forms.push_back(language_and_text(line).second);
    for (const std::string_view form : forms) {
        const auto former = directory.successors().find(entities::natural_path(heading.folder, form));
        if (former != directory.successors().end() && former->second.size() == 1)
            d.statements.add(d.statements.iri({d.plan.namespaces.base(), former->first}), terms::same_as,
                             node, layers);
    }
}

void report_doubts(Description& d, const Item& item, const entities::Node& node) {
    if (node.has_namesakes) {
        d.warn(item, "namesakes",
               "has no authority id, and other records give this heading different ones, so it is joined to "
               "none of them; add the id that is meant");
    } else if (node.is_doubtful) {
        d.draft.findings.push_back(
            finding_for(d.draft, item, Severity::info, "doubtful-authority",
                        "is not linked, since no one entry of the authority file is certain to be it; choose "
                        "in the report's authorities.csv, and give that to --names"));
    }
}

}  // namespace

std::string_view heading_text(Description& d, std::string_view text) {
    const std::size_t last = text.rfind("::");
    if (last != std::string_view::npos && last > 0 && parse_number<int>(text.substr(last + 2))) {
        const std::size_t first = text.rfind("::", last - 1);
        if (first != std::string_view::npos && first > 0) text = trim(text.substr(0, first));
    }
    return on_one_line(text, d.work.arena);
}

void add_ids(Description& d, NodeHeading& heading, std::string_view uris) {
    if (uris.empty()) return;
    for (const std::string_view uri : split(cleaned(uris, d.work.arena).text, '\n')) {
        if (vocab::is_url(uri)) heading.ids = d.statements.joined({heading.ids, uri, "\n"});
    }
}

NodeHeading bare_heading(Description& d, Kind kind, std::string_view folder, std::string_view written) {
    NodeHeading heading{kind, folder, written, written};
    if (const NamesSheet::Choice* choice = d.plan.authorities->names.find(kind, written)) {
        heading.text = choice->preferred;
        heading.ids = choice->marks;
        add_ids(d, heading, choice->authority);
        if (heading.text != written) heading.standing = entities::Standing::chosen;
    }
    return heading;
}

NodeHeading heading_of(Description& d, const Item& item, Kind kind, std::string_view folder,
                       std::string_view written) {
    NodeHeading heading = bare_heading(d, kind, folder, written);
    add_ids(d, heading, item.part(Part::authority));
    if (!is_whole_value(d, item)) return heading;
    add_ids(d, heading, item.source->authority);
    if (kind != Kind::collection) add_ids(d, heading, item.source->same_as);
    for (const std::string_view line : split(item.source->variants, '\n')) {
        const auto [language, text] = language_and_text(line);
        const std::string_view clean = on_one_line(cleaned(text, d.work.arena).text, d.work.arena);
        if (!clean.empty())
            heading.variants = d.statements.joined({heading.variants, language, "\t", clean, "\n"});
    }
    return heading;
}

Node add_node(Description& d, const Item& item, const NodeHeading& heading, std::string_view type) {
    if (d.notes != nullptr) {
        d.notes->add(heading);
        return {d.resource, {}, heading.text};
    }
    const entities::Node* found = d.draft.directory != nullptr && !item.slot->field->is_private
                                      ? d.draft.directory->find(heading)
                                      : nullptr;
    Node node{.label = found != nullptr ? found->label : heading.text};
    node.iri = d.statements.joined(
        {d.plan.namespaces.base(),
         found != nullptr ? found->path : entities::natural_path(heading.folder, heading.text)});
    node.ref = d.statements.term(rdf::iri(node.iri));
    const LayerSet layers = Description::linking_layers(item);
    d.statements.add(node.ref, terms::type, rdf::iri(type), layers);
    d.statements.add(node.ref, terms::label, rdf::literal(node.label), layers);
    if (heading.kind == Kind::agent)
        d.statements.add(node.ref, terms::name, rdf::literal(node.label), layers);
    if (heading.kind == Kind::subject)
        d.statements.add(node.ref, terms::preferred_label, rdf::literal(node.label), layers);
    add_labels(d, item, heading, node);
    if (const NamesSheet::Choice* choice = d.plan.authorities->names.find(heading.kind, heading.text))
        d.link_authorities(item, node.ref, authority_property(heading.kind), choice->authority);
    if (found == nullptr) return node;
    d.link_authorities(item, node.ref, authority_property(heading.kind), found->found_ids);
    if (heading.standing == entities::Standing::ancestor) return node;
    add_former_iris(d, heading, *found, node.ref, layers);
    report_doubts(d, item, *found);
    return node;
}

void state_node(Description& d, const Item& item, const NodeHeading& heading, Ref node, std::string_view ct) {
    if (d.notes != nullptr) return;
    d.state(item, node, heading.standing == entities::Standing::chosen ? heading.text : heading.written, ct);
    for (const std::string_view line : split(heading.variants, '\n'))
        d.state_words(item, language_and_text(line).second, ct);
}

Node linked_node(Description& d, const Item& item, Kind kind, std::string_view uri) {
    const entities::Node* own = d.draft.directory != nullptr ? d.draft.directory->find(kind, uri) : nullptr;
    if (own == nullptr) return {d.url(uri), uri, uri};
    const std::string_view iri = d.statements.joined({d.plan.namespaces.base(), own->path});
    const Ref node = d.statements.term(rdf::iri(iri));
    d.statements.add(node, terms::label, rdf::literal(own->label), Description::linking_layers(item));
    d.link_authorities(item, node, authority_property(kind), uri);
    return {node, iri, own->label};
}

bool state_without_node(Description& d, const Item& item, Kind kind, std::string_view text) {
    if (vocab::is_url(text)) {
        d.state(item, linked_node(d, item, kind, text).ref, text);
        return true;
    }
    // A heading with an authority is a thing, whatever its name.
    const bool is_vouched_for =
        !item.source->authority.empty() || std::ranges::count(item.slot->picklist, text) != 0;
    if (is_vouched_for || !entities::is_placeholder(text, kind) ||
        d.plan.authorities->names.find(kind, text) != nullptr)
        return false;
    d.state_placeholder(item, text);
    return true;
}

}  // namespace lodpress::mapping
