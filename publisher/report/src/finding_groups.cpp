#include "finding_groups.hpp"

#include <algorithm>
#include <array>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::report {
namespace {

constexpr std::size_t most_groups = 300;
constexpr std::size_t most_cases = 200;
constexpr std::size_t most_cases_on_page = 3000;
constexpr std::size_t most_places = 20;

}  // namespace

Places::Places(std::span<const dataset::Account::Source> sources) {
    constexpr std::array<std::string_view, 5> sheets{"csv", "tsv", "xlsx", "ods", "xls"};
    for (const dataset::Account::Source& source : sources) {
        std::string_view& noun = nouns_[source.file] = source.format == "marc" ? "record no." : "line";
        if (std::ranges::count(sheets, source.format) != 0) noun = "row";
    }
}

std::string Places::text(const std::string& file, const std::vector<std::uint64_t>& lines) const {
    std::vector<std::string> numbers;
    for (const std::uint64_t line : lines) {
        if (line != 0) numbers.push_back(std::to_string(line));
    }
    if (numbers.empty()) return file;
    const auto found = nouns_.find(file);
    std::string noun{found != nouns_.end() ? found->second : "line"};
    if (numbers.size() > 1 && !noun.ends_with('.')) noun += 's';
    const bool is_only_file = found != nouns_.end() && nouns_.size() == 1;
    return (is_only_file ? "" : file + ", ") + noun + ' ' + join(numbers, ", ");
}

std::string quoted_cell(const records::Finding& finding) {
    constexpr std::size_t longest = 1000;
    return excerpt(finding.cell.empty() ? finding.value : finding.cell, longest);
}

FindingGroups::Group& FindingGroups::group_of(const records::Finding& finding) {
    const auto found = groups_.find(std::tie(finding.severity, finding.rule, finding.field));
    if (found != groups_.end()) return found->second;
    if (groups_.size() < most_groups) return groups_[{finding.severity, finding.rule, finding.field}];
    return groups_[{finding.severity, "other-findings", ""}];
}

void FindingGroups::add(const records::Finding& finding) {
    Group& group = group_of(finding);
    ++group.count;
    const std::uint64_t hash = hash64(finding.cell, hash64(finding.value, hash64(finding.message)));
    auto known = group.case_by_hash.find(hash);
    if (known == group.case_by_hash.end()) {
        if (group.cases.size() == most_cases) return;
        known = group.case_by_hash.emplace(hash, group.cases.size()).first;
        group.cases.push_back({quoted_cell(finding), finding.cell.empty() ? "" : excerpt(finding.value, 120),
                               excerpt(finding.message, 500)});
    }
    Case& same = group.cases[known->second];
    if (++same.count <= most_places)
        same.places.push_back({finding.file, finding.line, excerpt(finding.record)});
}

void FindingGroups::show(View& view, const Places& words) const {
    std::vector<const decltype(groups_)::value_type*> ordered;
    ordered.reserve(groups_.size());
    for (const auto& entry : groups_) ordered.push_back(&entry);
    std::ranges::stable_sort(ordered, {}, [](const auto* entry) {
        return std::pair{std::get<0>(entry->first), -static_cast<std::int64_t>(entry->second.count)};
    });
    constexpr std::array severities{"violation", "warning", "info"};
    for (const auto* entry : ordered) {
        const auto& [severity, rule, field] = entry->first;
        const Group& group = entry->second;
        const std::string& example = group.cases.front().message;
        View& item = view.add("groups");
        item.set("severity", severities.at(static_cast<std::size_t>(severity)))
            .set("rule", rule)

            .set("field", excerpt(field))
            .set("example", excerpt(example, 160))
            .flag("varies",
                  std::ranges::any_of(group.cases, [&](const Case& each) { return each.message != example; }))
            .count("count", group.count);
        show_cases(item, group, most_cases_on_page / ordered.size(), words);
    }
}

std::string FindingGroups::places_text(std::span<const Place> places, const Places& words) {
    std::vector<std::string> texts;
    std::vector<std::uint64_t> lines;
    for (std::size_t i = 0; i < places.size(); ++i) {
        if (lines.empty() || lines.back() != places[i].line) lines.push_back(places[i].line);
        if (i + 1 < places.size() && places[i + 1].file == places[i].file) continue;
        texts.push_back(words.text(places[i].file, lines));
        lines.clear();
    }
    return join(texts, "; ");
}

void FindingGroups::show_cases(View& view, const Group& group, std::size_t most, const Places& words) {
    std::vector<const Case*> ordered;
    ordered.reserve(group.cases.size());
    for (const Case& each : group.cases) ordered.push_back(&each);
    std::ranges::stable_sort(ordered, std::greater{}, &Case::count);
    ordered.resize(std::min(ordered.size(), most));

    std::uint64_t left_out = group.count;
    for (const Case* each : ordered) {
        left_out -= each->count;

        View& row = view.add("cases");
        row.set("value", each->cell)
            .set("part", each->part)
            .set("message", each->message)
            .set("places", places_text(each->places, words));
        if (each->count == 1) row.set("record", each->places.front().record);
        if (each->count > most_places) row.count("more_places", each->count - most_places);
    }
    if (left_out > 0) view.count("more_findings", left_out);
}

}  // namespace lodpress::report
