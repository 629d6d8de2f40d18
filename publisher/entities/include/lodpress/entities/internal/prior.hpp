#pragma once

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lodpress::entities {

/// What a publication has from earlier runs, so that its IRIs stay as they are.
struct Prior {
    struct Node {
        std::string_view path;
        std::string_view label;
        std::vector<std::string> other_labels;
        std::vector<std::string> ids;
    };

    struct Record {
        std::string_view key;
        std::string_view title;
        std::span<const std::uint64_t> numbers;
    };

    /// A record that may have been named by a hash of its content.
    struct Nameless {
        std::string key;
        std::string title;
        std::vector<std::uint64_t> value_hashes;
    };

    bool is_batch = false;        ///< the records that the run lacks stay up
    std::vector<Node> nodes;      ///< in the order of their paths
    std::vector<Record> records;  ///< the live ones, in the order of their keys
    std::function<Nameless(std::string_view key)> describe;
    std::filesystem::path cache;  ///< a folder for what was read of authority files; may be empty

    [[nodiscard]] bool is_live(std::string_view key) const {
        return std::ranges::binary_search(records, key, {}, &Record::key);
    }
};

}  // namespace lodpress::entities
