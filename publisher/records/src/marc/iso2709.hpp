#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/base/internal/input.hpp"

// The framing of ISO 2709: records, directories and fields, as bytes.
namespace lodpress::records::marc {

inline constexpr std::size_t leader_size = 24;

/// Whether a file that starts so is ISO 2709, even if its first record is damaged.
bool is_iso2709(std::string_view start);

/// Cuts a file into records at their terminators, so that one wrong length harms no other record.
class Framer {
public:
    explicit Framer(std::unique_ptr<Input> input) : input_{std::move(input)} {}

    /// The next record, valid until the next call; empty at the end.
    std::string_view next();
    /// Whether the file ended in the middle of a record.
    [[nodiscard]] bool is_cut_short() const { return is_cut_short_; }
    /// Whether the last call passed over enough NULs to have been a record.
    [[nodiscard]] bool has_passed_nuls() const { return nuls_ >= leader_size; }

private:
    bool read_more();

    std::unique_ptr<Input> input_;
    std::string buffer_;
    std::size_t position_ = 0;
    std::size_t searched_ = 0;  ///< no terminator lies between the position and here
    std::size_t nuls_ = 0;
    bool is_cut_short_ = false;
};

struct RawField {
    std::string_view tag;
    std::string_view bytes;
};

struct Soundness {
    std::string damage;      ///< empty if there is none
    bool is_paired = false;  ///< its lengths are those of another encoding, and its fields are whole
};

/// Finds a record's fields. Of a damaged record, `fields` has only those whose tags are beyond doubt.
Soundness split_fields(std::string_view record, std::vector<RawField>& fields);

}  // namespace lodpress::records::marc
