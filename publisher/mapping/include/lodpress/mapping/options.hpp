#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lodpress::mapping {

enum class DateOrder : std::uint8_t { unknown, mdy, dmy };

/// The layers in which each value is stated.
struct Layers {
    bool local = true;
    bool dcterms = true;
    bool ct = true;
    bool ct_common = true;
    bool dc = false;
    bool schema = false;
    bool bibframe = false;

    /// From a list such as `dcterms,ct`. Throws an Error for an unknown name.
    static Layers named(std::string_view list);
    friend bool operator==(const Layers&, const Layers&) = default;
};

using Assignments = std::vector<std::pair<std::string, std::string>>;

class Fixes;

/// How the records of one source are mapped. Each member is the command-line option of that name.
struct Options {
    Assignments columns;     ///< a header, and a field's name or `private`
    Assignments defaults;    ///< a field's name, and a value
    Assignments separators;  ///< a header (empty for all), and a separator
    Assignments thesauri;    ///< a scheme (empty for all), and a SKOS file
    std::string id_column;
    std::string id_prefix;
    DateOrder date_order = DateOrder::unknown;
    std::optional<int> latest_year;
    std::filesystem::path names;
    Layers terms;
    std::shared_ptr<const Fixes> fixes;  ///< from lodpress.toml; may be null
    std::string source_name;
};

}  // namespace lodpress::mapping
