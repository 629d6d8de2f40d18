#include "sparql/statements.hpp"

#include <algorithm>

namespace lodpress::shapes {
namespace {

using Statements = std::vector<const rdf::Triple*>;

/// For some terms, the statements that have them as their object, in the order of their subjects.
using Mentions = std::unordered_map<rdf::Id, Statements>;

std::span<const rdf::Triple* const> made_by(const Statements& statements, Node subject) {
    const auto found = std::ranges::equal_range(statements, subject, {}, &rdf::Triple::subject);
    return {found.begin(), found.end()};
}

/// One about the focus node itself, with the fault's property if there is a choice; or else one about a
/// node that the focus node links to.
const rdf::Triple* nearest(const rdf::Graph& data, const Statements& statements, Node focus,
                           std::string_view property) {
    constexpr std::size_t most_links_followed = 1000;
    const auto own = made_by(statements, focus);
    const auto has_property = [&](const rdf::Triple* each) {
        return data.term(each->predicate).text == property;
    };
    if (const auto exact = std::ranges::find_if(own, has_property); exact != own.end()) return *exact;
    if (!own.empty()) return own.front();
    const auto links = data.about(focus);
    for (const rdf::Triple& link : links.first(std::min(links.size(), most_links_followed))) {
        if (const auto theirs = made_by(statements, link.object); !theirs.empty()) return theirs.front();
    }
    return nullptr;
}

}  // namespace

void find_statements(const rdf::Graph& data, Answers& answers) {
    struct Unplaced {
        Fault* fault;
        Node focus;
        const Statements* mentions;
    };
    std::vector<Unplaced> unplaced;
    Mentions mentions;
    const auto note = [&](Fault& fault, Node focus) {
        if (fault.statement != nullptr || focus >= data.term_count()) return;
        if (const auto own = data.about(focus, fault.property); !own.empty()) fault.statement = own.data();
        const auto value = fault.value ? data.find(*fault.value) : std::nullopt;
        if (value && *value != focus) unplaced.push_back({&fault, focus, &mentions[*value]});
    };
    for (Answers::OfQuery& query : answers.queries) {
        for (auto& [focus, faults] : query.faults) {
            for (Fault& fault : faults) note(fault, focus);
        }
    }
    if (unplaced.empty()) return;
    for (const rdf::Triple& triple : data.triples()) {
        if (const auto found = mentions.find(triple.object); found != mentions.end())
            found->second.push_back(&triple);
    }
    for (const auto& [fault, focus, statements] : unplaced) {
        if (const rdf::Triple* found = nearest(data, *statements, focus, fault->property))
            fault->statement = found;
    }
}

}  // namespace lodpress::shapes
