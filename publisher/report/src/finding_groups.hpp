#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <tuple>
#include <unordered_map>
#include <vector>

#include "lodpress/base/internal/templates.hpp"
#include "lodpress/dataset/internal/account.hpp"

namespace lodpress::report {

/// Words for places in a run's files.
class Places {
public:
    explicit Places(std::span<const dataset::Account::Source> sources);
    /// `rows 4, 5`, or `items.xml, line 14` where there are several files.
    [[nodiscard]] std::string text(const std::string& file, const std::vector<std::uint64_t>& lines) const;

private:
    std::map<std::string, std::string_view> nouns_;
};

/// The whole cell that a finding is about, as far as a page can show it.
std::string quoted_cell(const records::Finding& finding);

/// Findings by rule and field, and within that by value. It counts all, and keeps the first few.
class FindingGroups {
public:
    void add(const records::Finding& finding);
    /// Adds the list `groups`, gravest and then largest first.
    void show(View& view, const Places& words) const;

private:
    struct Place {
        std::string file;
        std::uint64_t line = 0;
        std::string record;
    };
    /// The findings that say the same of the same value.
    struct Case {
        std::string cell;
        std::string part;  ///< the value within the cell; empty if it is the whole
        std::string message;
        std::uint64_t count = 0;
        std::vector<Place> places;
    };
    struct Group {
        std::uint64_t count = 0;
        std::vector<Case> cases;
        std::unordered_map<std::uint64_t, std::size_t> case_by_hash;
    };
    using Key = std::tuple<records::Severity, std::string, std::string>;

    Group& group_of(const records::Finding& finding);
    static std::string places_text(std::span<const Place> places, const Places& words);
    static void show_cases(View& view, const Group& group, std::size_t most, const Places& words);

    std::map<Key, Group, std::less<>> groups_;
};

}  // namespace lodpress::report
