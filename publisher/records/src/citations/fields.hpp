#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "lodpress/records/record.hpp"

// What RIS and BibTeX share, from data/citation-fields.csv and citation-types.csv. There, `-` stands for
// a program's own bookkeeping, and `?` after a field for a stand-in that counts only where it has no other
// value.
namespace lodpress::records::citations {

/// Whether a line is like `TY  - JOUR`.
bool is_ris_line(std::string_view line);

/// Text that was copied from a page has no-break spaces where the syntax wants plain ones.
void make_spaces_plain(std::string& text);

/// The field for a tag; empty if there is none.
std::string_view field_of(std::string_view format, std::string_view tag);
/// Adds a value unless it is empty.
void add_value(Record& record, std::string_view format, std::string_view tag, std::string_view text,
               std::uint32_t line);
/// The genre for a type such as `JOUR` or `phdthesis`; empty for one that says nothing.
std::string_view genre_of(std::string_view type);
/// Sets aside stand-ins, and all dates but the fullest, once the record has all its values.
void settle(Record& record);

}  // namespace lodpress::records::citations
