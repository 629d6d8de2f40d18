// Where a cell is cut into values, and the hash of those that names a record with no id.
#include <algorithm>
#include <utility>

#include "lodpress/base/internal/text.hpp"
#include "text/cleaning.hpp"
#include "text/identifiers.hpp"
#include "text/splitting.hpp"
#include "work.hpp"

namespace lodpress::mapping {
namespace {

using records::Packing;

struct Cutting {
    const Slot* slot = nullptr;
    const std::string* separator = nullptr;
};

// Returns whether it was cut at commas.
bool cut(Draft::Work& work, std::string_view text, std::string_view path, Cutting how) {
    const Packing packing = work.record->packing;
    const bool is_prose = how.slot != nullptr && how.slot->is_prose;
    if (packing == Packing::single || (how.separator != nullptr && how.separator->empty())) {
        work.pieces.push_back(text);
    } else if (how.separator != nullptr) {
        split_at(text, *how.separator, work.pieces);
    } else if (packing == Packing::element) {
        split_value(text, is_prose ? Splitting::never : Splitting::element, work.pieces);
    } else {
        split_value(text, is_prose ? Splitting::prose : Splitting::cell, work.pieces);
        if (work.pieces.size() > 1 || how.slot == nullptr || !how.slot->is_keywords || !contains(text, ","))
            return false;
        const auto facts = work.plan->facts(path);
        if (!facts || facts->has_separators) return false;
        work.pieces.clear();
        split_value(text, Splitting::commas, work.pieces);
        return true;
    }
    return false;
}

// `0378-5955, 2049-3630`: a word that is a whole number starts a new value, once the last has its own.
void cut_numbers(std::vector<std::string_view>& pieces, bool is_isbn) {
    const auto is_number = [&](std::string_view word) {
        const auto number = is_isbn ? read_isbn(word) : read_issn(word);
        return number && !contains(number->text, " ");
    };
    std::vector<std::string_view> numbers;
    for (const std::string_view piece : pieces) {
        std::size_t start = 0;
        bool has_number = false;
        for (std::size_t at = 0, end = 0; at < piece.size(); at = end + 1) {
            end = std::min(piece.find_first_of(" ,", at), piece.size());
            if (!is_number(piece.substr(at, end - at)) || !std::exchange(has_number, true)) continue;
            const std::string_view before = piece.substr(start, at - start);
            numbers.push_back(before.substr(0, before.find_last_not_of(" ,") + 1));
            start = at;
        }
        numbers.push_back(piece.substr(start));
    }
    pieces = std::move(numbers);
}

}  // namespace

bool split_cell(Draft::Work& work, std::string_view text, const records::Value& value,
                const Binding& binding) {
    const bool is_cell = work.record->packing == Packing::cell;
    if (is_cell && !binding.has_given_separator && contains(text, tilde_separator)) {
        split_at(text, tilde_separator, work.pieces);
        return false;
    }
    const bool has_commas =
        cut(work, text, value.path, {binding.slot, binding.separator ? &*binding.separator : nullptr});
    if (binding.slot == nullptr || binding.has_given_separator || work.record->packing == Packing::single)
        return has_commas;
    if (const std::string& scheme = binding.slot->scheme_folder; scheme == "isbn" || scheme == "issn")
        cut_numbers(work.pieces, scheme == "isbn");
    return has_commas;
}

// IRIs hold this, so it takes the record as it was read, before its fixes, and cuts it in one fixed way.
// It is a sum, so that the order of the values does not matter.
std::uint64_t naming_hash(Draft::Work& work) {
    std::uint64_t sum = 0;
    for (const records::Value& value : work.given->values) {
        const Binding& binding = work.binding_of(value);
        const Slot* slot = binding.narrow_slot;
        if (value.is_technical || value.is_private || (slot != nullptr && slot->field->is_private)) continue;
        work.pieces.clear();
        cut(work, cleaned(value.text, work.arena, Markup::kept).text, value.path,
            {slot, binding.has_given_separator ? &*binding.separator : nullptr});
        for (const std::string_view piece : work.pieces)
            sum += piece.empty() ? 0 : hash64(piece, binding.narrow_hash);
    }
    return sum;
}

}  // namespace lodpress::mapping
