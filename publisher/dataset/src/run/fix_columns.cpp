#include "run/fix_columns.hpp"

#include <fmt/core.h>

#include <set>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/mapping/internal/fixes.hpp"
#include "lodpress/records/internal/columns.hpp"

namespace lodpress::dataset {
namespace {

using Name = mapping::Fix::Text;

// Takes from `missing` what the file has, and adds its headers or paths to `seen`.
void look_through(const InputFile& file, const vocab::Profile& profile, std::vector<Name>& missing,
                  std::set<std::string, std::less<>>& seen) {
    const auto reader = file.open();
    const bool is_sheet = !reader->headers().empty();
    seen.insert(reader->headers().begin(), reader->headers().end());
    std::erase_if(missing, [&](const Name& name) {
        if (!is_sheet) return mapping::is_known_path(profile, name.text);
        return mapping::is_column_of(name.text, reader->headers()) || records::is_unnamed_column(name.text);
    });
    for (records::Record record; !is_sheet && !missing.empty() && reader->next(record);) {
        reader->decode(record);
        for (const records::Value& value : record.values) {
            if (seen.contains(value.field)) continue;
            seen.emplace(value.field);
            std::erase_if(missing, [&](const Name& name) {
                return mapping::fix_names_path(name.text, value.path, value.field, profile);
            });
        }
    }
}

}  // namespace

void require_fix_columns(const mapping::Fixes* fixes, std::span<const InputFile> files,
                         std::span<const vocab::Profile> profiles) {
    if (fixes == nullptr) return;
    std::vector<Name> missing = fixes->needed_columns();
    std::set<std::string, std::less<>> seen;
    for (const InputFile& file : files) {
        if (!missing.empty()) look_through(file, profiles[file.profile], missing, seen);
    }
    if (missing.empty() || seen.empty()) return;
    const Name& name = missing.front();
    throw Error{name.place,
                fmt::format("this fix names \"{}\", and {} has no such column.{}", excerpt(name.text),
                            files.size() == 1 ? files.front().reading.name : "the source",
                            did_you_mean(name.text, std::vector<std::string>{seen.begin(), seen.end()}))};
}

}  // namespace lodpress::dataset
