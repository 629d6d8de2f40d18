#include "names_sheet.hpp"

#include <algorithm>

#include "lodpress/base/internal/table.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/records/reader.hpp"

namespace lodpress::report {
namespace {

enum Column : std::uint8_t { variant, preferred, authority, kind, relation, other };

Column usual_column(std::string_view header) {
    const std::string key = match_key(header);
    if (key.starts_with("variant")) return variant;
    if (key.starts_with("preferred")) return preferred;
    if (key.starts_with("authority") || key == "uri") return authority;
    if (key == "kind") return kind;
    return key == "relation" ? relation : other;
}

}  // namespace

NamesSheet::NamesSheet(std::span<const std::filesystem::path> earlier) {
    for (const std::filesystem::path& file : std::set(earlier.begin(), earlier.end())) {
        // A pipe has been read already.
        if (std::filesystem::is_regular_file(file)) read(file);
    }
}

std::size_t NamesSheet::column_for(std::string_view header) {
    if (const Column usual = usual_column(header); usual != other) return usual;
    const auto place = static_cast<std::size_t>(std::ranges::find(headers_, header) - headers_.begin());
    if (place == headers_.size()) headers_.emplace_back(header);
    return place;
}

void NamesSheet::read(const std::filesystem::path& file) {
    const auto reader = records::open_reader(
        file, {.is_known_header = [](std::string_view header) { return usual_column(header) != other; }});
    for (const std::string& header : reader->headers()) column_for(header);
    for (records::Record record; reader->next(record);) {
        Row row;
        for (const records::Value& value : record.values) {
            const std::size_t column = column_for(value.field);
            row.resize(headers_.size());
            row[column] = without_defusing(value.text);
        }
        row.resize(headers_.size());
        if (equal_ignoring_case(row[relation], "different")) {
            different_.emplace(match_key(row[variant]), match_key(row[preferred]));
            different_.emplace(match_key(row[preferred]), match_key(row[variant]));
        } else {
            preferred_.insert(row[preferred]);
        }
        rows_.push_back(std::move(row));
    }
}

void NamesSheet::reconcile(std::vector<NameCluster>& clusters) const {
    for (NameCluster& cluster : clusters) {
        std::ranges::stable_partition(cluster,
                                      [&](const NameUse& use) { return preferred_.contains(use.name); });
        NameCluster kept;
        for (const NameUse& use : cluster) {
            const auto differs = [&](const NameUse& earlier) {
                return different_.contains({match_key(earlier.name), match_key(use.name)});
            };
            if (std::ranges::none_of(kept, differs)) kept.push_back(use);
        }
        cluster = std::move(kept);
    }
    std::erase_if(clusters, [](const NameCluster& cluster) { return cluster.size() < 2; });
}

std::string NamesSheet::csv(std::span<const NameCluster> clusters) const {
    std::string sheet = "\uFEFF";  // or Excel takes it for Windows-1252
    const auto add = [&](Row row) {
        row.resize(headers_.size());
        append_csv_row(sheet, row, Formulas::defuse);
    };
    add(headers_);
    std::ranges::for_each(rows_, add);
    for (const NameCluster& cluster : clusters) {
        const NameUse& best = cluster.front();
        for (const NameUse& use : std::span{cluster}.subspan(1))
            add({std::string{use.name}, std::string{best.name}, std::string{best.authority},
                 std::string{best.kind}, "same"});
    }
    return sheet;
}

}  // namespace lodpress::report
