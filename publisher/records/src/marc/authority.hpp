#pragma once

#include "lodpress/records/record.hpp"
#include "marc/entry.hpp"

namespace lodpress::records::marc {

/// If this is an authority record, adds what authority_in() reads, as values that count for nothing.
void note_authority(const Entry& entry, Record& record);

}  // namespace lodpress::records::marc
