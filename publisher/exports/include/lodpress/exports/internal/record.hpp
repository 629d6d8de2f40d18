#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "lodpress/mapping/internal/public_values.hpp"
#include "lodpress/records/internal/original.hpp"

namespace lodpress::exports {

/// What an export is made from.
struct Record {
    std::span<const mapping::PublicValue> values;
    std::string_view iri;  ///< empty if it has no address that others could follow
    std::string_view key;
    std::string_view id;                                ///< as its source has it; empty for the key
    const records::PublicOriginal* original = nullptr;  ///< may be null
    std::optional<std::int64_t> created;                ///< when it was first published
};

/// One citation each, ending in an empty line. They need only the record's values, IRI and key.
std::string ris_citation(const Record& record);
std::string bibtex_citation(const Record& record);

}  // namespace lodpress::exports
