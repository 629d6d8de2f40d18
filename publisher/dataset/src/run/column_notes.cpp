#include "run/column_notes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/mapping/internal/fixes.hpp"

namespace lodpress::dataset {
namespace {

constexpr std::size_t longest_sample = 160;

template <typename Map>
auto& entry_for(Map& map, std::string_view key) {
    const auto found = map.find(key);
    return found != map.end() ? found->second : map[std::string{key}];
}

// Two long texts are shown from a little before the place where they part.
std::pair<std::string, std::string> contrast(std::string_view before, std::string_view after) {
    const auto same = static_cast<std::size_t>(std::ranges::mismatch(before, after).in1 - before.begin());
    const std::size_t start =
        same < longest_sample / 2 ? std::string_view::npos : before.rfind(' ', same - 30);
    const auto shown = [&](std::string_view text) {
        return start == std::string_view::npos ? excerpt(text, longest_sample)
                                               : "…" + excerpt(text.substr(start), longest_sample);
    };
    return {shown(before), shown(after)};
}

}  // namespace

ColumnNotes::ColumnNotes(const RunOptions& options) : is_shard_{options.shard_count > 1} {
    for (const Source& source : options.sources) {
        const mapping::Fixes* fixes = source.mapping.fixes.get();
        if (fixes == nullptr || std::ranges::count(owners_, fixes) != 0) continue;
        for (const mapping::Fix& fix : fixes->all()) {
            owners_.push_back(fixes);
            places_.push_back(fix.place);
            fixes_.push_back({fix.place.text(), fix.action(), 0, fix.kind == mapping::Fix::Kind::skip});
        }
    }
}

void ColumnNotes::add(const Entry& entry, const InputFile& file) {
    for (const mapping::FixUse& use : entry.remarks.fixes) {
        const auto first = static_cast<std::size_t>(std::ranges::find(owners_, file.fixes) - owners_.begin());
        Account::Fix& fix = fixes_.at(first + use.fix);
        ++fix.changes;
        if (!fix.sample_place.empty() || entry.is_restricted) continue;
        fix.sample_place = Location{std::string{entry.record.file}, entry.record.line}.text();
        std::tie(fix.before, fix.after) = contrast(use.before, use.after);
    }
    if (entry.is_skipped) return;
    for (const std::string_view field : entry.remarks.private_fields) ++entry_for(private_, field);
    for (const mapping::UnmappedValue& value : entry.unmapped) {
        if (!value.is_technical) add_sample(entry, file, value.field);
    }
}

void ColumnNotes::add_sample(const Entry& entry, const InputFile& file, std::string_view field) {
    constexpr std::size_t most_samples = 3;
    constexpr unsigned most_tries = 200;
    Samples& samples = entry_for(samples_, field);
    if (samples.file == nullptr) samples.file = &file;
    if (samples.texts.size() == most_samples || samples.tries == most_tries || entry.is_restricted) return;
    ++samples.tries;
    const auto value = std::ranges::find_if(entry.record.values, [&](const records::Value& each) {
        return each.field == field && !each.is_private;
    });
    if (value == entry.record.values.end()) return;
    std::string text = excerpt(value->text);
    if (std::ranges::count(samples.texts, text) == 0) samples.texts.push_back(std::move(text));
}

std::vector<records::Finding> ColumnNotes::findings() const {
    std::vector<records::Finding> found;
    for (std::size_t i = 0; i < fixes_.size() && !is_shard_; ++i) {
        if (fixes_[i].changes != 0) continue;
        found.push_back({.file = places_[i].file,
                         .line = places_[i].line,
                         .rule = "unused-fix",
                         .message = fmt::format("This fix ({}) changed nothing", fixes_[i].action)});
    }
    return found;
}

void ColumnNotes::fill_in(Account& account) const {
    constexpr std::size_t most_advised = 300;
    account.fixes = fixes_;
    account.private_columns.reserve(private_.size());
    for (const auto& [field, values] : private_) account.private_columns.push_back({field, values});
    for (Account::Unmapped& unmapped :
         std::span{account.unmapped}.first(std::min(account.unmapped.size(), most_advised))) {
        const auto found = samples_.find(unmapped.field);
        if (found == samples_.end()) continue;
        const auto& [file, texts, tries] = found->second;
        unmapped.file = file->source_name;
        unmapped.samples = texts;
        unmapped.suggestion = file->mapper->suggested_field(unmapped.field, texts);
    }
}

}  // namespace lodpress::dataset
