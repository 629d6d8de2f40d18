#include "authorities.hpp"

#include <map>

#include "lodpress/mapping/internal/source_mapper.hpp"
#include "lodpress/vocab/internal/iris.hpp"

namespace lodpress::mapping {

std::shared_ptr<const Authorities> load_authorities(const Options& options) {
    auto authorities = std::make_shared<Authorities>();
    if (!options.names.empty()) authorities->names = NamesSheet{options.names};
    for (const auto& [scheme, file] : options.thesauri) {
        authorities->thesauri.push_back({scheme.empty() ? "" : vocab::scheme_folder(scheme),
                                         std::filesystem::path{file}.filename().string(), Thesaurus{file}});
    }
    return authorities;
}

std::vector<records::Finding> unused_names(std::span<const std::shared_ptr<const Authorities>> all) {
    // Several sources may read one sheet.
    std::map<std::string_view, std::vector<std::optional<records::Finding>>> by_sheet;
    for (const auto& authorities : all) {
        const auto rows = authorities->names.unused_rows();
        auto& so_far = by_sheet.try_emplace(authorities->names.file(), rows).first->second;
        for (std::size_t i = 0; i < std::min(rows.size(), so_far.size()); ++i) {
            if (!rows[i]) so_far[i].reset();
        }
    }
    std::vector<records::Finding> findings;
    for (const auto& [file, rows] : by_sheet) {
        for (const auto& finding : rows) {
            if (finding) findings.push_back(*finding);
        }
    }
    return findings;
}

}  // namespace lodpress::mapping
