#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/rdf/syntax.hpp"

namespace lodpress::rdf {

/// For each prefix or key, whether a document needs it declared.
using Used = std::vector<bool>;

/// The prefixes that a document can use, for shortening IRIs.
class PrefixTable {
public:
    struct Match {
        std::size_t index;
        std::string_view local;
    };

    /// Leaves out what is ill-formed or not `is_allowed`. Of prefixes with one name, the first counts.
    PrefixTable(const Prefixes& prefixes, const std::function<bool(const Prefix&)>& is_allowed);

    [[nodiscard]] const Prefixes& all() const { return prefixes_; }
    /// A prefix after which only a plain name is left of `iri`.
    [[nodiscard]] std::optional<Match> match(std::string_view iri) const;
    /// Appends `prefix:name`, if there is a match, and notes the prefix as used.
    bool append_short(std::string& out, std::string_view iri, Used& used) const;

private:
    Prefixes prefixes_;
    std::unordered_map<std::string, std::size_t, TextHash, std::equal_to<>> by_iri_;
    std::vector<std::size_t> irregular_;  // those that end in the middle of a name, as OBO's do
};

}  // namespace lodpress::rdf
