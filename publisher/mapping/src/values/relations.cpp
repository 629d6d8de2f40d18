// Values that point to another record, or to a work or collection that may be one.
#include <fmt/core.h>

#include <algorithm>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/entities/internal/directory.hpp"
#include "lodpress/vocab/internal/dialect.hpp"
#include "lodpress/vocab/internal/iris.hpp"
#include "lodpress/vocab/internal/layout.hpp"
#include "lodpress/vocab/internal/urls.hpp"
#include "text/cleaning.hpp"
#include "text/identifiers.hpp"
#include "values/nodes.hpp"
#include "values/numbers.hpp"
#include "values/terms.hpp"

namespace lodpress::mapping {
namespace {

namespace layout = vocab::layout;

/// All that a value says of what it points to.
struct Relation {
    std::string_view url;
    std::string_view label;
    std::string_view words;  ///< for the layers that take words
    std::vector<Number> numbers;
    std::vector<std::uint64_t> hashes;
    bool is_url_a_number = false;
    bool is_url_ours = false;
};

Link link_of(Description& d, const Item& item) {
    Link link = link_in(typed_value(item).text);
    warn_of_host(d, item, link.label);
    const std::string_view same_as = cleaned(item.source->same_as, d.work.arena).text;
    for (const std::string_view given : {item.part(Part::url), same_as.substr(0, same_as.find('\n'))}) {
        if (given.empty()) continue;
        if (vocab::is_url(given)) {
            if (!link.url.empty() && link.url != given) link.label = link.url;
            link.url = given;
        } else {
            link.label = d.statements.joined({link.label, link.label.empty() ? "" : " ", given});
            d.warn(item, "url",
                   fmt::format("has the link \"{}\", which is kept as text since it is not a URL",
                               excerpt(given)));
        }
    }
    return link;
}

Relation relation_in(Description& d, const Item& item) {
    const Link link = link_of(d, item);
    Relation relation{link.url, on_one_line(link.label, d.work.arena)};
    relation.words = relation.label.empty() ? relation.url : relation.label;
    const auto add = [&](std::string_view text) {
        auto number = number_in(text, d.plan);
        if (number) relation.hashes.push_back(number->hash);
        if (number) relation.numbers.push_back(std::move(*number));
        return number.has_value();
    };
    const std::vector<std::string_view> given = split(cleaned(item.source->numbers, d.work.arena).text, '\n');
    for (const std::string_view number : given) add(number);
    // A reader may give a link's number for its text, where it has no other.
    const bool may_be_number = !relation.label.starts_with('(') || !contains(relation.label, " ");
    if (std::ranges::count(given, relation.label) != 0 || (may_be_number && add(relation.label)))
        relation.label = {};
    if (relation.words.empty() && !given.empty()) relation.words = given.front();
    relation.is_url_a_number = add(relation.url);
    if (relation.url.starts_with(d.plan.namespaces.base())) {
        const auto key = layout::record_key(relation.url.substr(d.plan.namespaces.base().size()));
        relation.is_url_ours = key && key->find_first_of("/.#?") == std::string_view::npos;
        if (relation.is_url_ours) relation.hashes.push_back(entities::key_number(*key));
    }
    if (const std::string_view place = cleaned(item.source->designation, d.work.arena).text; !place.empty())
        relation.words = d.statements.joined({relation.words, " ; ", place});
    return relation;
}

/// "no. 4", which a sheet has after the series and the semicolon that also separates values.
bool is_designation(const Description& d, const Item& item) {
    const bool follows_series =
        item.position > 0 && &item != d.work.items.data() && (&item - 1)->source == item.source;
    const std::size_t digit = item.text.find_first_of("0123456789");
    if (!follows_series || digit == std::string_view::npos || item.slot->dcterms != terms::is_part_of)
        return false;
    const auto captions = {"",       "no", "nos",  "nr", "n",    "num",  "number", "#",    "v",    "vol",
                           "volume", "pt", "part", "bd", "band", "heft", "t",      "tome", "issue"};
    return std::ranges::count(captions, entities::comparison_key(item.text.substr(0, digit))) != 0 &&
           std::ranges::count(item.text.substr(digit), ' ') <= 2 &&
           std::ranges::count_if(item.text.substr(digit), is_letter) <= 3;
}

std::optional<std::string_view> resolve(Description& d, const Item& item,
                                        std::span<const std::uint64_t> numbers, std::string_view title) {
    if (d.notes != nullptr)
        d.notes->references.insert(d.notes->references.end(), numbers.begin(), numbers.end());
    const auto key = d.draft.directory != nullptr
                         ? d.draft.directory->records().resolve(numbers, title, d.draft.key)
                         : std::nullopt;
    if (!item.slot->field->is_private) {
        ++d.draft.relations;
        d.draft.found_relations += key ? 1U : 0U;
    }
    return key;
}

Ref record_term(Description& d, std::string_view key) {
    return d.statements.iri({d.plan.namespaces.base(), layout::records, key});
}

/// The link stays in words, and says nothing of whether its record is restricted, held or was never there.
void state_broken_link(Description& d, const Item& item, std::string_view words) {
    d.state_words(item, words, item.slot->ct);
    d.statements.set_origin(d.work.origin_of(item), true);  // for the checks alone
    d.state(item, d.fragment("unlinked"), words);
    d.turn_to(item);
    d.warn(item, "absent-record",
           "names a record that is not published, so it is no link; correct it, or publish that record");
}

void add_collection(Description& d, const Item& item, const Relation& relation) {
    NodeHeading heading = heading_of(d, item, Kind::collection, layout::collections, relation.label);
    heading.numbers = relation.hashes;
    for (const Number& number : relation.numbers) {
        if (!number.issn.empty()) heading.ids = d.statements.joined({heading.ids, number.resolver, "\n"});
    }
    const Ref node = add_node(d, item, heading, terms::collection).ref;
    const LayerSet layers = Description::linking_layers(item);
    for (const Number& number : relation.numbers) {
        if (!number.issn.empty())
            d.statements.add(node, terms::issn, rdf::literal(d.statements.keep(number.issn)), layers);
        if (!number.resolver.empty()) d.statements.add(node, terms::page, d.url(number.resolver), layers);
    }
    d.link_authorities(item, node, terms::authority, item.source->authority);
    heading.written = relation.words;
    state_node(d, item, heading, node, item.slot->ct);
}

void add_creator(Description& d, const Item& item, Ref work) {
    const std::string_view name = heading_text(d, cleaned(item.source->creator, d.work.arena).text);
    if (name.empty()) return;
    NodeHeading heading = bare_heading(d, Kind::agent, layout::agents, name);
    heading.is_body = item.source->is_creator_body;
    heading.is_person = !heading.is_body;
    const Ref agent = add_node(d, item, heading, heading.is_body ? terms::organization : terms::person).ref;
    d.statements.add(work, terms::creator, agent, Description::linking_layers(item));
}

/// A work that the catalog has no record of.
void add_other_work(Description& d, const Item& item, const Relation& relation) {
    const LayerSet layers = Description::linking_layers(item);
    const auto resolvable =
        std::ranges::find_if(relation.numbers, [](const Number& number) { return !number.resolver.empty(); });
    const bool has_resolver = resolvable != relation.numbers.end();
    if (!relation.url.empty()) {
        const Ref node = d.url(relation.url);
        if (!relation.label.empty())
            d.statements.add(node, terms::label, rdf::literal(relation.label), layers);
        return d.state(item, node, relation.words);
    }
    if (relation.label.empty() && has_resolver)
        return d.state(item, d.url(resolvable->resolver), relation.words);
    const Ref node = d.fragment("related");
    d.statements.add(node, relation.label.empty() ? terms::identifier : terms::label,
                     rdf::literal(relation.label.empty() ? relation.words : relation.label), layers);
    for (const Number& number : relation.numbers) {
        if (!number.resolver.empty()) d.statements.add(node, terms::page, d.url(number.resolver), layers);
    }
    d.link_authorities(item, node, terms::authority, item.source->authority);
    add_creator(d, item, node);
    d.state(item, node, relation.words);
}

}  // namespace

void add_related(Description& description, const Item& item) {
    Description& d = description;
    if (is_designation(d, item))
        return d.state_words(item, d.statements.joined({(&item - 1)->text, " ; ", item.text}), item.slot->ct);
    const Relation relation = relation_in(d, item);
    if (relation.words.empty()) return;
    const std::string_view title = relation.label.substr(
        relation.label.starts_with(item.source->creator) ? item.source->creator.size() : 0);
    if (const auto key = resolve(d, item, relation.hashes, title)) {
        d.state(item, record_term(d, *key), relation.words);
        if (!relation.url.empty() && !relation.is_url_a_number && !relation.is_url_ours)
            add_other_work(d, item, relation);
    } else if (relation.is_url_ours && d.draft.directory != nullptr) {
        state_broken_link(d, item, relation.words);
    } else if (!relation.url.empty() || relation.label.empty() || item.slot->dcterms != terms::is_part_of) {
        add_other_work(d, item, relation);
    } else if (!state_without_node(d, item, Kind::collection, relation.label)) {
        add_collection(d, item, relation);
    }
}

void add_record_link(Description& description, const Item& item) {
    Description& d = description;
    const std::string_view id = on_one_line(vocab::plain_id(item.text), d.work.arena);
    std::string key;
    vocab::append_id_key(key, d.plan.options.id_prefix + std::string{id});
    const auto found =
        resolve(d, item, std::array{entities::key_number(key), local_number(item.text, d.plan)}, {});
    if (!found && d.draft.directory != nullptr) return state_broken_link(d, item, item.text);
    d.state(item, record_term(d, found.value_or(key)), item.text);
}

void add_provenance(Description& description) {
    Description& d = description;
    if (const std::string& name = d.plan.options.source_name; !name.empty())
        d.statements.add(d.catalog_record, terms::source, rdf::literal(cleaned(name, d.work.arena).text),
                         layer::every);
    if (const std::string& repository = d.plan.source.repository;
        !repository.empty() && !d.work.record->id.empty()) {
        d.statements.add(d.catalog_record, terms::source, d.url(repository), layer::dcterms);
        d.statements.add(d.catalog_record, terms::identifier,
                         rdf::literal(cleaned(d.work.record->id, d.work.arena).text), layer::dcterms);
    }
    if (d.draft.directory == nullptr) return;
    for (const std::string_view key : d.draft.directory->records().same_works(d.draft.key))
        d.statements.add(d.resource, terms::same_as, record_term(d, key), layer::every);
}

}  // namespace lodpress::mapping
