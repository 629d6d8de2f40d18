#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "lodpress/records/record.hpp"
#include "xml/formats.hpp"
#include "xml/scanner.hpp"

namespace lodpress::records::xml {

struct Opened {
    Record record;
    const Format* format = nullptr;  ///< null for a deletion notice, and for what cannot be read
    std::optional<Foreign> foreign;  ///< what it is instead, if it holds a format that is not read
};

/// The records and deletion notices in a unit. What wraps them is counted as technical values.
std::vector<Opened> open_unit(Unit& unit, bool keeps_original);

/// Null if the unit has none.
const Node* oai_header(const Unit& unit);

}  // namespace lodpress::records::xml
