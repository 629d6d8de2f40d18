#include "wording.hpp"

#include <algorithm>

#include "lodpress/base/internal/text.hpp"
#include "names.hpp"
#include "sparql/answers.hpp"

namespace lodpress::shapes {

std::vector<rdf::Term> own_messages(const Compiled& compiled, const Result& result) {
    if (result.fault != nullptr) return result.fault->messages;
    const auto statements = compiled.graph.values(result.shape, "message");
    std::vector<rdf::Term> messages(statements.size());
    std::ranges::transform(statements, messages.begin(), [&](const rdf::Triple& statement) {
        return compiled.graph.term(statement.object);
    });
    return messages;
}

std::optional<std::string_view> own_message(const Compiled& compiled, const Result& result) {
    const std::vector<rdf::Term> messages = own_messages(compiled, result);
    if (messages.empty()) return std::nullopt;
    const auto is_foreign = [](const rdf::Term& message) {
        const std::string_view language = message.language;
        return !language.empty() && !equal_ignoring_case(language.substr(0, language.find('-')), "en");
    };
    return std::ranges::min_element(messages, {}, is_foreign)->text;
}

std::string requirement(const Compiled& compiled, const Result& result) {
    const Rule& rule = compiled.rules[result.rule];
    const std::optional<Path>& path = compiled.shapes[rule.shape].path;
    std::string subject = "the node";
    if (!result.property.empty() && !rule.query) {
        subject = spell(rdf::iri(result.property), compiled.graph.prefixes());
    } else if (path) {
        subject = spell_path(compiled.graph, path->expression());
    }
    return subject + " " + rule.requirement;
}

std::string finding(const Result& result, const rdf::Prefixes& prefixes) {
    if (result.fault != nullptr) {
        if (result.value.value_or(result.focus) == result.focus) return "";
        const bool has_own_path = !result.path && !result.property.empty();
        const std::string value = spell(result.value.value_or(result.focus), prefixes);
        return has_own_path ? value + " for " + spell(rdf::iri(result.property), prefixes) : value;
    }
    if (!result.language.empty())
        return counted(result.count, "value") + " in " + spell(rdf::literal(result.language), prefixes);
    const bool is_about_focus = !result.path && result.property.empty();
    if (is_about_focus && result.value.value_or(result.focus) == result.focus) return "";
    if (result.value) return spell(*result.value, prefixes);
    return result.count == 0 ? "none" : counted(result.count, "value");
}

std::string plain_message(const Compiled& compiled, const Result& result) {
    const std::string found = finding(result, compiled.graph.prefixes());
    return requirement(compiled, result) + (found.empty() ? "" : " (found " + found + ")");
}

}  // namespace lodpress::shapes
