#include "lodpress/catalog/internal/resource.hpp"

#include <algorithm>
#include <unordered_set>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/vocab/internal/layout.hpp"

namespace lodpress::catalog {

std::string_view local_name(std::string_view iri) {
    return iri.substr(iri.find_last_of("/#") + 1);
}

bool is_part_of(std::string_view iri, std::string_view resource) {
    return iri.starts_with(resource) && (iri.size() == resource.size() || iri[resource.size()] == '#');
}

std::vector<Resource> Resource::values(std::string_view property) const {
    std::vector<Resource> found;
    for (const rdf::Triple& triple : graph_->about(id_, property)) found.push_back(at(triple.object));
    return found;
}

std::optional<Resource> Resource::value(std::string_view property) const {
    const auto found = graph_->about(id_, property);
    if (found.empty()) return std::nullopt;
    return at(found.front().object);
}

std::vector<Resource> Resource::dcterms(std::string_view name) const {
    return values(std::string{term::dcterms}.append(name));
}

std::string_view Resource::name() const {
    return triples().empty() ? text() : value(term::label).value_or(*this).text();
}

std::vector<Resource> Resource::names(std::string_view list, std::string_view dcterms_name) const {
    std::vector<std::pair<std::size_t, rdf::Id>> members;
    for (const Resource& sequence : values(list)) {
        for (const rdf::Triple& triple : sequence.triples()) {
            const std::string_view property = at(triple.predicate).text();
            const auto position = parse_number<std::size_t>(property.substr(property.rfind('_') + 1));
            if (position) members.emplace_back(*position, triple.object);
        }
    }
    std::ranges::sort(members);
    for (const Resource& other : dcterms(dcterms_name)) members.emplace_back(0, other.id());

    std::vector<Resource> found;
    std::unordered_set<rdf::Id> seen;
    for (const auto& [position, id] : members) {
        if (seen.insert(id).second) found.push_back(at(id));
    }
    return found;
}

std::optional<Resource> Resource::object_named(std::string_view name) const {
    std::optional<Resource> plain;
    for (const rdf::Triple& triple : triples()) {
        const Resource object = at(triple.object);
        if (object.name() != name) continue;
        if (!object.term().language.empty() || !object.term().datatype.empty()) return object;
        if (!plain) plain = object;
    }
    return plain;
}

std::vector<rdf::Id> Resource::own_subjects() const {
    std::vector<rdf::Id> own = graph_->subjects();
    std::erase_if(own, [&](rdf::Id id) { return !is_part_of(at(id).text(), text()); });
    return own;
}

std::optional<Resource> Resource::catalog_record() const {
    const auto id = graph_->find(rdf::iri(std::string{text()} + std::string{vocab::layout::record_fragment}));
    if (!id) return std::nullopt;
    return at(*id);
}

}  // namespace lodpress::catalog
