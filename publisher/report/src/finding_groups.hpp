#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <tuple>
#include <unordered_map>
#include <vector>

#include "lodpress/base/internal/templates.hpp"
#include "lodpress/records/finding.hpp"

namespace lodpress::report {

/// Findings by rule and field, and within that by value. It counts all, and keeps the first few.
class FindingGroups {
public:
    void add(const records::Finding& finding);
    /// Adds the list `groups`, gravest and then largest first.
    void show(View& view, bool names_files) const;

private:
    struct Place {
        std::string file;
        std::uint64_t line = 0;
        std::string record;
    };
    /// The findings that say the same of the same value.
    struct Case {
        std::string value;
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
    static std::string places_text(std::span<const Place> places, bool names_files);
    static void show_cases(View& view, const Group& group, std::size_t most, bool names_files);

    std::map<Key, Group, std::less<>> groups_;
};

/// `14`, or `catalog.csv:14` where there are several files.
std::string place_text(const std::string& file, std::uint64_t line, bool names_files);

}  // namespace lodpress::report
