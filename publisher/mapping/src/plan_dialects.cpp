// What the dialects say of one header or path.
#include <algorithm>
#include <ranges>

#include "fixes/regex.hpp"
#include "lodpress/base/internal/text.hpp"
#include "plan.hpp"
#include "privacy/access.hpp"

namespace lodpress::mapping {
namespace {

std::string separator_meant(const std::string& given) {
    if (given == "none") return "";
    if (given == "\\n") return "\n";
    return given == "\\t" ? "\t" : given;
}

}  // namespace

void Plan::apply_separators(std::string_view path, std::string_view spelling, Binding& binding) const {
    const bool is_prose = binding.slot != nullptr && binding.slot->is_prose;
    for (const auto& [header, separator] : options.separators) {
        if (header.empty() && !is_prose && !binding.separator) binding.separator = separator_meant(separator);
        if (is_named(header, path, spelling)) binding.separator = separator_meant(separator);
    }
    binding.has_given_separator = binding.separator.has_value();
    for (const vocab::Dialect* dialect : dialects) {
        for (const auto& [header, separator] : dialect->separators | std::views::reverse) {
            if (!binding.separator && (header.empty() ? !is_prose : rule_names(header, path)))
                binding.separator = separator_meant(separator);
        }
    }
}

void Plan::apply_dialects(std::string_view path, const std::optional<Heading>& usual,
                          Binding& binding) const {
    // A profile's word on a header stands, unless it knows only the element before a qualifier.
    const bool is_settled =
        usual && (slot_of(*usual->field).is_guard() || (!usual->field->is_private && !contains(path, ".")));
    if (!is_settled) binding.flags = flags_named(dialects, path);
    for (const vocab::Dialect* dialect : dialects) {
        if (!binding.is_chosen && !binding.is_id_column && (!is_settled || !dialect->markers.empty()) &&
            dialect->private_names.match(path))
            binding.is_hidden = true;
    }
}

void Plan::apply_system_columns(std::string_view path, Binding& binding) const {
    const auto holds = [&](const vocab::HeaderRule& rule) {
        return rule_names(rule.header, path) &&
               (rule.beside.empty() || has_neighbour(rule.beside, source.headers));
    };
    for (const vocab::Dialect* dialect : dialects) {
        if (!binding.is_chosen && !binding.is_id_column && !binding.is_private() &&
            (binding.slot == nullptr || !dialect->markers.empty()) &&
            std::ranges::any_of(dialect->technical, holds)) {
            binding.is_technical = true;
            binding.slot = nullptr;
        }
        if (const auto token = std::ranges::find_if(dialect->tokens, holds); token != dialect->tokens.end())
            binding.token =
                std::make_shared<const Regex>(token->value, Regex::Extent::whole, Location{dialect->name});
        if (!binding.is_chosen && dialect->approximate_names.match(path))
            binding.approximate = &dialect->approximate_values;
    }
}

void Plan::apply_header_patterns(std::string_view path, Binding& binding) const {
    if (binding.slot != nullptr || binding.is_hidden || binding.is_technical || !binding.flags.empty())
        return;
    const auto is_reserved = [&](const vocab::Dialect* dialect) {
        return dialect->reserved_words.match(path);
    };
    for (const vocab::Dialect* dialect : dialects) {
        for (const vocab::HeaderRule& rule : dialect->patterns) {
            const auto heading = index->find(rule.value);
            if (!heading ||
                !Regex{rule.header, Regex::Extent::whole, Location{dialect->name}}.matches(path) ||
                std::ranges::any_of(dialects, is_reserved))
                continue;
            binding.heading = *heading;
            binding.slot = &slot_of(*heading->field);
            binding.qualifier = " (" + std::string{path} + ")";
            return;
        }
    }
}

}  // namespace lodpress::mapping
