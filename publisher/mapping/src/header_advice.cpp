// What to tell a cataloger about a sheet's headers.
#include <fmt/core.h>

#include <algorithm>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/mapping/internal/fixes.hpp"
#include "lodpress/vocab/internal/urls.hpp"
#include "plan.hpp"

namespace lodpress::mapping {
namespace {

constexpr std::size_t most_shown = 40;

// Two letters swapped, or one too many or too few, inside a long word. Any other likeness too often means
// something else: an Editora is no Editor, nor a Curator a Creator.
bool is_slip(std::string_view a, std::string_view b) {
    constexpr std::size_t shortest = 5;
    if (a.size() < b.size()) std::swap(a, b);
    const auto at = static_cast<std::size_t>(std::ranges::mismatch(a, b).in1 - a.begin());
    if (a.size() < shortest || at == 0 || at >= b.size()) return false;
    if (a.size() == b.size() + 1) return a.substr(at + 1) == b.substr(at);
    return a.size() == b.size() && at + 1 < a.size() && a[at] == b[at + 1] && a[at + 1] == b[at] &&
           a.substr(at + 2) == b.substr(at + 2);
}

std::optional<std::string> label_for(const Plan& plan, std::string_view name) {
    auto heading = plan.narrow_index->find(name);
    if (!heading) heading = plan.index->find(name);
    return heading ? std::optional{heading->field->label} : std::nullopt;
}

std::optional<std::string> closest_field(const Plan& plan, std::string_view header) {
    for (const vocab::Dialect* dialect : plan.dialects) {
        for (const vocab::HeaderRule& rule : dialect->suggestions) {
            vocab::Phrases phrase;
            phrase.add(rule.header);
            if (phrase.match(header))
                return is_private_word(rule.value) ? rule.value : label_for(plan, rule.value);
        }
    }
    const std::string key = match_key(header);
    for (const std::string& name : plan.index->names()) {
        if (is_slip(key, match_key(name))) return label_for(plan, name);
    }
    return std::nullopt;
}

// Braces around a header can only be meant as a template. Others may be text.
void check_defaults(const Plan& plan, std::vector<records::Finding>& findings) {
    for (const auto& [field, value] : plan.options.defaults) {
        const std::size_t open = value.find('{');
        const std::size_t close = value.find('}', open);
        if (close == std::string::npos) continue;
        const std::string message = fmt::format(
            "--default takes \"{}\" as it is written, braces and all. To build a value from other columns, "
            "put a "
            "[[source.fix]] with column = \"{}\" and template = \"{}\" in lodpress.toml",
            excerpt(value), field, value);
        if (is_column_of(value.substr(open + 1, close - open - 1), plan.source.headers)) throw Error{message};
        findings.push_back(
            {.file = plan.source.file, .field = field, .rule = "default-braces", .message = message});
    }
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

// Failing all else, it is a field so broad that it says nothing false.
std::string suggested_field(const Plan& plan, std::string_view header, std::span<const std::string> samples) {
    if (std::ranges::any_of(samples, [](const std::string& s) {
            return contains(s, "@") && !contains(s, " ") && !contains(s, "/");
        }))
        return "private";
    if (const auto closest = closest_field(plan, header)) return *closest;
    const auto is_link = [](const std::string& sample) { return vocab::url_scheme_length(sample) != 0; };
    const bool has_links = !samples.empty() && std::ranges::all_of(samples, is_link);
    return label_for(plan, has_links ? "dcterms:relation" : "dcterms:description").value_or("");
}

void require_title(const Plan& plan) {
    std::vector<records::Finding> warnings;
    check_defaults(plan, warnings);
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
    check_defaults(plan, findings);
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
