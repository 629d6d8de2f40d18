#pragma once

#include "lodpress/vocab/internal/field.hpp"
#include "profile/sheet.hpp"
#include "profile/terms.hpp"
#include "profile/words.hpp"

namespace lodpress::vocab {

/// What one row says. Throws an Error, with the row and column, for a cell that makes no sense.
Field read_field(const SheetRow& row, TermReader& terms);

Rules read_rules(const SheetRow& row);
/// The place in `words` of what a cell says, whatever its case and punctuation.
std::size_t word_index(const SheetRow& row, Column column, std::string_view word, const Words& words);

/// Gives a row of plain DCTAP the kind of value and the CT term that its property has in `dublin_core`,
/// as far as its own columns allow.
void infer_mapping(Field& field, const Profile& dublin_core);

}  // namespace lodpress::vocab
