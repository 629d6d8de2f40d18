#pragma once

#include "facts.hpp"

namespace lodpress::exports {

/// The record's original if that is MARC, with the values that options added; else made from its values.
records::MarcRecord marc_record(const Record& record, Remarks& remarks);

/// The leader and the control fields of a record that was not MARC.
records::MarcRecord fixed_fields(const Record& record, std::span<const Fact> facts);
/// Whether the control fields hold all that the fact says.
bool is_in_fixed_fields(const Fact& fact);

}  // namespace lodpress::exports
