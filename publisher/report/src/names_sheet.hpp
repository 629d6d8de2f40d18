#pragma once

#include <filesystem>
#include <set>
#include <span>

#include "similar_names.hpp"

namespace lodpress::report {

/// The next `--names` sheet: every row of the present ones, and then the new suggestions.
class NamesSheet {
public:
    explicit NamesSheet(std::span<const std::filesystem::path> earlier);

    /// Leaves out the pairs that are marked as different, and puts first a form that was preferred before.
    void reconcile(std::vector<NameCluster>& clusters) const;
    [[nodiscard]] std::string csv(std::span<const NameCluster> clusters) const;
    [[nodiscard]] std::size_t earlier_rows() const { return rows_.size(); }

private:
    using Row = std::vector<std::string>;

    void read(const std::filesystem::path& file);
    std::size_t column_for(std::string_view header);

    Row headers_{"variant", "preferred", "authority", "kind", "relation"};
    std::vector<Row> rows_;
    std::set<std::string, std::less<>> preferred_;
    std::set<std::pair<std::string, std::string>> different_;  // as match keys, both ways round
};

}  // namespace lodpress::report
