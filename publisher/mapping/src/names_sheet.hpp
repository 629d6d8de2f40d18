#pragma once

#include <array>
#include <atomic>
#include <deque>
#include <filesystem>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/entities/internal/comparison.hpp"
#include "lodpress/records/finding.hpp"

namespace lodpress::mapping {

/// What a cataloger has decided about names, subjects and places: the sheet of `--names`.
class NamesSheet {
public:
    NamesSheet() = default;
    /// Throws an Error that names the row of a mistake.
    explicit NamesSheet(const std::filesystem::path& file);

    struct Choice {
        std::string preferred;
        std::string authority;
        /// Ids of our own, one to a line, that conflict with those of the names that it differs from.
        std::string marks;
        std::vector<std::size_t> rows;  ///< that it answers to
    };

    /// For this spelling, else for one that compares equal; null if there is none. Safe on many threads.
    [[nodiscard]] const Choice* find(entities::Kind kind, std::string_view name) const;

    /// For each row, a finding if find() has never come to it.
    [[nodiscard]] std::vector<std::optional<records::Finding>> unused_rows() const;
    [[nodiscard]] const std::string& file() const { return file_; }

private:
    struct Row {
        std::string variant, preferred, authority;
        std::optional<entities::Kind> kind;
        bool is_different = false;
        std::uint64_t line = 0;
    };
    using Choices = std::unordered_map<std::string, Choice, TextHash, std::equal_to<>>;

    void read(const std::filesystem::path& file);
    void add(Choices& choices, std::size_t position) const;
    void follow_chains(Choices& choices) const;

    std::string file_;
    std::vector<Row> rows_;
    // For agents, subjects and places.
    std::array<Choices, 3> by_spelling_;
    std::array<std::unordered_map<std::string, const Choice*>, 3> by_key_;
    mutable std::deque<std::atomic<bool>> is_used_;
};

}  // namespace lodpress::mapping
