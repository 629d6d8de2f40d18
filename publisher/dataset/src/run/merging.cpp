#include "run/merging.hpp"

#include <algorithm>
#include <set>

#include "lodpress/base/internal/namespaces.hpp"

namespace lodpress::dataset {
namespace {

using mapping::PublicValue;

rdf::Graph merged(const rdf::Graph& first, const rdf::Graph& later, std::uint32_t origin_offset,
                  const vocab::Namespaces& namespaces) {
    const bool has_years = !first.about(0, namespaces.expand("lp:yearStart")).empty() ||
                           !first.about(0, namespaces.expand("lp:yearEnd")).empty();
    std::set<std::string, std::less<>> taken;
    if (has_years) taken = {namespaces.expand("lp:yearStart"), namespaces.expand("lp:yearEnd")};
    for (const std::string_view list : {"bibo:authorList"_iri, "bibo:contributorList"_iri}) {
        for (const rdf::Triple& triple : first.about(0, list)) taken.emplace(first.term(triple.object).text);
    }
    rdf::GraphBuilder graph;
    graph.add(first);
    for (const rdf::Triple& triple : later.triples()) {
        if (taken.contains(later.term(triple.subject).text) ||
            taken.contains(later.term(triple.predicate).text))
            continue;
        graph.add(later.term(triple.subject), later.term(triple.predicate), later.term(triple.object),
                  triple.origin == 0 ? 0 : triple.origin + origin_offset);
    }
    return graph.build();
}

}  // namespace

std::shared_ptr<MergePart> keep_for_merging(const Outcome& outcome) {
    auto part = std::make_shared<MergePart>(MergePart{outcome});
    const auto keep = [&](std::string_view& text) { text = part->arena.keep(text); };
    for (PublicValue& value : part->outcome.values) {
        for (std::string_view* text : {&value.path, &value.text, &value.language, &value.scheme, &value.roles,
                                       &value.affiliation, &value.authority, &value.same_as, &value.date,
                                       &value.variants, &value.numbers, &value.designation, &value.geometry})
            keep(*text);
        std::ranges::for_each(value.other_paths, keep);
        auto& own = part->parts.emplace_back(value.parts.begin(), value.parts.end());
        for (mapping::PublicPart& each : own) {
            keep(each.path);
            keep(each.text);
        }
        value.parts = own;
    }
    return part;
}

Outcome& merge(std::span<const std::shared_ptr<MergePart>> parts, const vocab::Namespaces& namespaces) {
    Outcome& whole = parts.front()->outcome;
    for (const auto& part : parts.subspan(1)) {
        const Outcome& later = part->outcome;
        const std::uint32_t offset = whole.values.empty() ? 0 : whole.values.back().origin;
        whole.graph = merged(whole.graph, later.graph, offset, namespaces);
        if (whole.default_graph)
            whole.default_graph = merged(*whole.default_graph, *later.default_graph, offset, namespaces);
        for (PublicValue value : later.values) {
            value.origin += offset;
            if (std::ranges::count(whole.values, value.use, &PublicValue::use) != 0)
                value.use = mapping::Use::other;
            whole.values.push_back(std::move(value));
        }
        whole.numbers.insert(whole.numbers.end(), later.numbers.begin(), later.numbers.end());
        whole.original = {};  // which has only one source's part
    }
    return whole;
}

}  // namespace lodpress::dataset
