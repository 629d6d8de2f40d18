#include "values/derived.hpp"

#include <algorithm>

#include "lodpress/base/internal/namespaces.hpp"
#include "values/terms.hpp"

namespace lodpress::mapping {
namespace {

using Statement = Statements::Statement;

void add_details(Stated& stated, std::span<const Statement> its_own, const Description& d) {
    const Statements& statements = d.statements;
    for (const Statement& statement : its_own) {
        const std::string_view property = statement.predicate;
        const std::string_view object = statements.at(statement.object).text;
        if (statement.subject == d.resource && property.starts_with(terms::relators) &&
            object == stated.term.text)
            stated.relators.push_back(property.substr(terms::relators.size()));
        if (statement.subject == d.resource || statements.at(statement.subject).text != stated.term.text)
            continue;
        if (property == terms::label && !std::exchange(stated.is_node, true)) stated.words = object;
        if (property == terms::authority || property == terms::same_as || property == terms::exact_match)
            stated.same_as.push_back(statement.object);
    }
}

}  // namespace

std::vector<Stated> stated_values(const Description& description, bool (*fits)(const Slot&)) {
    const std::vector<Item>& items = description.work.items;
    std::vector<Statement> statements;
    std::ranges::copy_if(description.statements.all(), std::back_inserter(statements),
                         [&](const Statement& statement) {
                             return statement.origin != 0 && statement.origin <= items.size() &&
                                    !statement.is_private && fits(*items[statement.origin - 1].slot);
                         });
    std::ranges::stable_sort(statements, {}, &Statement::origin);

    std::vector<Stated> values;
    for (const Statement& statement : statements) {
        const Item& item = items[statement.origin - 1];
        const Slot& slot = *item.slot;
        const std::string& outside_ct = slot.local.empty() ? slot.dcterms : slot.local;
        if (statement.subject != description.resource ||
            statement.predicate != (outside_ct.empty() ? slot.ct : outside_ct))
            continue;
        const rdf::Term term = description.statements.at(statement.object);
        Stated& stated = values.emplace_back(Stated{&item, statement.object, term, term.text});
        if (term.kind == rdf::Kind::iri)
            add_details(stated,
                        std::ranges::equal_range(statements, statement.origin, {}, &Statement::origin),
                        description);
    }
    return values;
}

}  // namespace lodpress::mapping
