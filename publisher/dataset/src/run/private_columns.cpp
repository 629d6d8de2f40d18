#include "run/private_columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/mapping/internal/fixes.hpp"
#include "lodpress/records/internal/columns.hpp"

namespace lodpress::dataset {
namespace {

using Names = std::set<std::string, std::less<>>;

// Takes from `unmatched` what the file has, and adds its headers or paths to `seen`.
void look_through(const InputFile& file, const vocab::Profile& profile, Names& unmatched, Names& seen) {
    const auto reader = file.open();
    const bool is_sheet = !reader->headers().empty();
    Names own;
    const auto meet = [&](std::string_view path) {
        if (own.contains(path)) return;
        own.emplace(path);
        const vocab::Field* field = is_sheet ? nullptr : mapping::field_for_header(profile, path);
        std::erase_if(unmatched, [&](const std::string& name) {
            return mapping::private_option_covers(name, path, field, is_sheet);
        });
    };
    for (const std::string& header : reader->headers()) meet(header);
    for (const std::string& name : records::column_names(reader->headers())) meet(name);
    if (file.fixes != nullptr) std::ranges::for_each(file.fixes->made_columns(), meet);
    if (!is_sheet)
        std::erase_if(unmatched,
                      [&](const std::string& name) { return mapping::is_known_path(profile, name); });
    records::Record record;
    // Only its rows show the columns beyond a sheet's last header.
    const bool needs_rows = !is_sheet || std::ranges::any_of(unmatched, records::is_unnamed_column);
    while (needs_rows && !unmatched.empty() && reader->next(record)) {
        reader->decode(record);
        for (const records::Value& value : record.values) {
            meet(value.path);
            if (const auto spelt = unmatched.find(value.field); spelt != unmatched.end())
                unmatched.erase(spelt);
        }
    }
    seen.merge(own);
}

}  // namespace

void require_private_columns(const RunOptions& options, const Inputs& inputs) {
    Names unmatched;
    for (const Source& source : options.sources) {
        if (inputs.has_concept_sheet(source)) continue;
        for (const auto& [name, field] : source.mapping.columns) {
            if (mapping::is_private_word(field) && !name.empty()) unmatched.insert(name);
        }
    }
    Names seen;
    for (const InputFile& file : inputs.files) {
        if (!unmatched.empty()) look_through(file, inputs.profiles[file.profile], unmatched, seen);
    }
    if (unmatched.empty() || seen.empty()) return;

    constexpr std::size_t most_listed = 40;
    const std::string& name = *unmatched.begin();
    const std::vector<std::string> paths{seen.begin(), seen.end()};
    std::string advice = did_you_mean(name, paths);
    if (advice.empty()) {
        advice = fmt::format(" The input has: {}{}",
                             join(std::span{paths}.first(std::min(paths.size(), most_listed)), ", "),
                             paths.size() > most_listed ? ", and more" : "");
    }
    throw Error{Location{inputs.files.front().reading.name},
                fmt::format("--column names \"{}\", and there is no such column.{}", name, advice)};
}

}  // namespace lodpress::dataset
