#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace lodpress::records::citations {

struct BibEntry {
    struct Field {
        std::string name;  ///< in lower case
        std::string tex;   ///< with its `@string` names replaced
        std::uint32_t line = 0;
    };

    std::string type;  ///< in lower case
    std::string key;
    std::uint32_t line = 0;
    std::vector<Field> fields;
    std::vector<std::string> unknown_strings;
    std::string fault;  ///< why it could not be read to its end

    /// Null if there is none.
    [[nodiscard]] const Field* find(std::string_view name) const;
};

/// After a fault, reading goes on at the next line that begins with `@`.
std::vector<BibEntry> parse_bibtex(std::string_view text);

}  // namespace lodpress::records::citations
