#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/rdf/writer.hpp"
#include "write/prefix_table.hpp"

namespace lodpress::rdf {

/// Stands for `@type` in a value, where that is a string: in a node it is always an array.
inline constexpr std::string_view datatype_key = "datatype";

/// The JSON-LD context that follows from a style. It leaves out the prefixes and keys that would
/// clash with each other, or that JSON-LD 1.0 and 1.1 would read differently.
class JsonKeys {
public:
    struct Usage {
        Used prefixes;
        Used keys;
    };

    explicit JsonKeys(const Style& style);

    [[nodiscard]] const PrefixTable& prefixes() const { return prefixes_; }
    [[nodiscard]] const std::vector<JsonKey>& all() const { return keys_; }
    /// The property's key, unless that is for its referrers.
    [[nodiscard]] const JsonKey* find(std::string_view property) const;
    [[nodiscard]] const std::vector<std::size_t>& referrer_keys() const { return referrer_keys_; }
    /// Whether a reader would take the IRI's scheme for a prefix, as with `geo:48.2,16.3`.
    [[nodiscard]] bool is_ambiguous(std::string_view iri) const;

    [[nodiscard]] Usage usage(bool of_everything) const;
    /// The value of `@context`, indented for the top of a document.
    [[nodiscard]] std::string context(Usage usage) const;

private:
    using Names = std::unordered_set<std::string, TextHash, std::equal_to<>>;

    [[nodiscard]] bool can_define(const JsonKey& key) const;

    Names names_;
    PrefixTable prefixes_;
    std::vector<JsonKey> keys_;
    std::unordered_map<std::string, std::size_t, TextHash, std::equal_to<>> by_property_;
    std::vector<std::size_t> referrer_keys_;
};

}  // namespace lodpress::rdf
