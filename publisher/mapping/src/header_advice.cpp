// What to tell a cataloger about a sheet's headers.
#include <fmt/core.h>

#include <algorithm>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "plan.hpp"

namespace lodpress::mapping {
namespace {

constexpr std::size_t most_shown = 40;

// A name that is merely part of a header, or the other way round, too often means something else.
std::optional<std::string> closest_field(const Plan& plan, const std::string& header) {
    constexpr std::ptrdiff_t widest_gap = 2;
    auto near = nearest(header, plan.index->names());
    std::erase_if(near, [&](const std::string& name) {
        return std::abs(std::ssize(match_key(name)) - std::ssize(match_key(header))) > widest_gap;
    });
    const auto heading = near.empty() ? std::nullopt : plan.index->find(near.front());
    if (!heading) return std::nullopt;
    return heading->field->label;
}

// The header that is most like a title's, else the first that is not in use.
std::optional<std::size_t> likely_title(const Plan& plan, const Slot& title) {
    const auto& headers = plan.source.headers;
    for (const std::string_view hint : {"tit", "name", "label", ""}) {
        for (std::size_t i = 0; i < headers.size(); ++i) {
            if (plan.columns[i].slot != nullptr || headers[i].empty()) continue;
            if (closest_field(plan, headers[i]) == title.field->label ||
                contains(match_key(headers[i]), hint))
                return i;
        }
    }
    return std::nullopt;
}

std::string advice(const Plan& plan, const Slot& title) {
    const auto& headers = plan.source.headers;
    const auto title_column = likely_title(plan, title);
    std::string lines;
    std::vector<std::string> options;
    for (std::size_t i = 0; i < headers.size() && i < most_shown; ++i) {
        if (headers[i].empty()) continue;
        const Slot* slot = plan.columns[i].slot;
        const auto closest = i == title_column ? title.field->label : closest_field(plan, headers[i]);
        std::string reading = closest ? "closest field: " + *closest : "no field is like it";
        if (slot != nullptr) reading = "read as " + slot->field->label;
        lines += fmt::format("\n  {:<28} {}", excerpt(headers[i]), reading);
        if (slot == nullptr && closest && i != title_column)
            options.push_back(column_option(headers[i], *closest));
    }
    if (headers.size() > most_shown) lines += fmt::format("\n  and {} more", headers.size() - most_shown);
    lines += "\nSay which column holds the title, for example:\n  ";
    lines += column_option(title_column ? headers[*title_column] : "HEADER", title.field->label);
    if (!options.empty())
        lines += "\nand, where the closest field is the right one:\n  " + join(options, "\n  ");
    return lines;
}

records::Finding about_header(const Plan& plan, const std::string& header, std::string rule,
                              std::string message) {
    return {
        .file = plan.source.file, .field = header, .rule = std::move(rule), .message = std::move(message)};
}

}  // namespace

std::string column_option(std::string_view header, std::string_view field) {
    std::string option = "--column '";
    for (const char c : fmt::format("{}={}", header, field)) option += c == '\'' ? "'\\''" : std::string{c};
    return option + '\'';
}

void require_title(const Plan& plan) {
    if (plan.source.headers.empty()) return;
    const auto title =
        std::ranges::find_if(plan.slots, [](const Slot& slot) { return is_title(*slot.field); });
    const bool has_title_field = title != plan.slots.end();
    const auto will_do = [&](const Binding& binding) {
        return binding.slot != nullptr && (!has_title_field || is_title(*binding.slot->field));
    };
    if (std::ranges::any_of(plan.columns, will_do) ||
        std::ranges::any_of(plan.defaults, will_do, [](const auto& d) { return d.first; }))
        return;
    throw Error{Location{plan.source.file},
                fmt::format("no column is one that the profile {} knows{}. The headers are:{}",
                            plan.profile.name(), has_title_field ? " as a title" : "",
                            advice(plan, has_title_field ? *title : plan.slots.front()))};
}

std::vector<records::Finding> header_findings(const Plan& plan) {
    const bool has_private_column = std::ranges::any_of(plan.columns, [](const Binding& binding) {
        return binding.slot != nullptr && binding.slot->field->is_private && binding.slot->is_prose;
    });
    std::vector<records::Finding> findings;
    for (std::size_t i = 0; i < plan.columns.size(); ++i) {
        const Slot* slot = plan.columns[i].slot;
        const std::string& header = plan.source.headers[i];
        const bool is_chosen = std::ranges::any_of(
            plan.options.columns, [&](const auto& c) { return names_header(c.first, header); });
        if (slot == nullptr || is_chosen || has_private_column || !slot->field->rules.is_public_note ||
            !names_header(slot->field->label, header)) {
            continue;
        }
        findings.push_back(
            about_header(plan, header, "public-note",
                         fmt::format("The column \"{}\" is being published. If it holds staff notes, give {}",
                                     header, column_option(header, "private"))));
    }
    return findings;
}

}  // namespace lodpress::mapping
