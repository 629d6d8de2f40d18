#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "lodpress/base/internal/embedded.hpp"
#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/table.hpp"

namespace lodpress::vocab {

/// The tables of the iso-codes and media-types packages.
std::span<const EmbeddedFile> system_tables();

/// The rows of a table in data/codes, below its header and each as wide as that.
std::vector<TableRow> code_table(std::string_view name);

using CodeMap = std::unordered_map<std::string, std::string, TextHash, std::equal_to<>>;

inline std::optional<std::string_view> look_up(const CodeMap& map, std::string_view key) {
    const auto found = map.find(key);
    if (found == map.end()) return std::nullopt;
    return found->second;
}

/// What follows `address` in an http or https IRI.
std::optional<std::string_view> after_address(std::string_view iri, std::string_view address);

}  // namespace lodpress::vocab
