#include "wording.hpp"

#include <algorithm>

#include "lodpress/base/internal/text.hpp"
#include "names.hpp"

namespace lodpress::shapes {

std::optional<std::string_view> own_message(const Compiled& compiled, const Result& result) {
    const auto messages = compiled.graph.values(result.shape, "message");
    if (messages.empty()) return std::nullopt;
    const auto is_foreign = [&](const rdf::Triple& message) {
        const std::string_view language = compiled.graph.term(message.object).language;
        return !language.empty() && !equal_ignoring_case(language.substr(0, language.find('-')), "en");
    };
    return compiled.graph.term(std::ranges::min_element(messages, {}, is_foreign)->object).text;
}

std::string requirement(const Compiled& compiled, const Result& result) {
    const Rule& rule = compiled.rules[result.rule];
    const std::optional<Path>& path = compiled.shapes[rule.shape].path;
    std::string subject = "the node";
    if (!result.property.empty()) {
        subject = spell(rdf::iri(result.property), compiled.graph.prefixes());
    } else if (path) {
        subject = spell_path(compiled.graph, path->expression());
    }
    return subject + " " + rule.requirement;
}

std::string finding(const Result& result, const rdf::Prefixes& prefixes) {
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
