#include "authorities.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/mapping/internal/source_mapper.hpp"
#include "lodpress/vocab/internal/iris.hpp"
#include "lodpress/vocab/internal/urls.hpp"
#include "text/cleaning.hpp"

namespace lodpress::mapping {
namespace {

enum NameColumn : std::uint8_t { variant, preferred, authority, other };
using NameRow = std::array<std::string, other + 1>;

NameColumn column_for(std::string_view header) {
    const std::string key = match_key(header);
    if (key.starts_with("variant")) return variant;
    if (key.starts_with("preferred")) return preferred;
    return key.starts_with("authority") || key == "uri" ? authority : other;
}

class NameSheet {
public:
    NameSheet(const std::filesystem::path& file, Authorities& into)
        : file_{file.string()}, names_{into.names} {
        records::ReadOptions options;
        options.is_known_header = [](std::string_view header) { return column_for(header) != other; };
        const auto reader = records::open_reader(file, options);
        if (std::ranges::count(reader->headers(), preferred, column_for) == 0) {
            throw Error{Location{file_, 1},
                        "a sheet of names needs the headers variant, preferred and authority"};
        }
        Arena arena;
        for (records::Record record; reader->next(record); arena.clear()) {
            reader->decode(record);
            NameRow row;
            for (const records::Value& value : record.values) {
                row.at(column_for(value.path)) = on_one_line(cleaned(value.text, arena).text, arena);
            }
            add(row, record.line);
        }
        follow_chains();
    }

private:
    void add(NameRow row, std::uint64_t line) {
        if (row[preferred].empty()) row[preferred] = row[variant];
        if (row[preferred].empty()) return;
        if (!row[authority].empty() && !vocab::is_url(row[authority])) {
            throw Error{Location{file_, line},
                        fmt::format("the authority \"{}\" is no URL", excerpt(row[authority]))};
        }
        PreferredName& target =
            names_.try_emplace(row[preferred], PreferredName{row[preferred], {}}).first->second;
        if (!row[authority].empty()) target.authority = row[authority];
        if (row[variant].empty() || row[variant] == row[preferred]) return;

        PreferredName& source =
            names_.try_emplace(row[variant], PreferredName{row[variant], {}}).first->second;
        if (source.name != row[variant] && source.name != row[preferred]) {
            throw Error{Location{file_, line}, fmt::format("\"{}\" already has the preferred form \"{}\"",
                                                           excerpt(row[variant]), excerpt(source.name))};
        }
        source.name = row[preferred];
    }

    void follow_chains() {
        for (auto& [name, entry] : names_) {
            for (std::size_t steps = 0; names_.at(entry.name).name != entry.name; ++steps) {
                if (steps > names_.size() || names_.at(entry.name).name == name) {
                    throw Error{
                        Location{file_},
                        fmt::format("the preferred forms of \"{}\" go round in a circle", excerpt(name))};
                }
                entry.name = names_.at(entry.name).name;
            }
            if (const std::string& uri = names_.at(entry.name).authority; !uri.empty()) entry.authority = uri;
        }
    }

    std::string file_;
    decltype(Authorities::names)& names_;
};

}  // namespace

std::shared_ptr<const Authorities> load_authorities(const Options& options) {
    auto authorities = std::make_shared<Authorities>();
    if (!options.names.empty()) const NameSheet sheet{options.names, *authorities};
    for (const auto& [scheme, file] : options.thesauri) {
        authorities->thesauri.push_back({scheme.empty() ? "" : vocab::scheme_folder(scheme),
                                         std::filesystem::path{file}.filename().string(), Thesaurus{file}});
    }
    return authorities;
}

}  // namespace lodpress::mapping
