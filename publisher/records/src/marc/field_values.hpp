#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/records/record.hpp"
#include "marc/entry.hpp"

namespace lodpress::records::marc {

/// The punctuation that belongs before the subfields with these codes.
struct Mark {
    std::string_view codes;
    std::string_view text;  ///< such as ", "; "(" puts the subfield in round brackets
};

/// Makes the values of one data field at a time, and sees that each subfield is counted once: a value
/// weighs as much as the subfields taken since the value before, and finish() adds what is left.
class FieldValues {
public:
    FieldValues(const Entry& entry, Record& record) : entry_{entry}, record_{record} {}

    [[nodiscard]] const Entry& entry() const { return entry_; }
    [[nodiscard]] const Field& source() const { return *field_; }

    void start(const Field& field, std::span<const Subfield> subfields);
    /// Adds each subfield that was not taken, under a path such as `245$z`.
    void finish();

    /// For an 880, the tag of the field that it is another script of.
    [[nodiscard]] std::string_view tag() const { return tag_; }
    [[nodiscard]] char first_indicator() const { return field_->first_indicator; }
    [[nodiscard]] char second_indicator() const { return field_->second_indicator; }
    [[nodiscard]] std::span<const Subfield> subfields() const { return subfields_; }
    /// The position of the first subfield with one of the codes; the count of subfields if none.
    [[nodiscard]] std::size_t find(std::string_view codes) const;
    [[nodiscard]] bool has(std::string_view codes) const { return find(codes) < subfields_.size(); }
    /// The text of the first subfield with one of the codes, without taking it; empty if there is none.
    [[nodiscard]] std::string_view peek(std::string_view codes) const {
        return has(codes) ? subfields_[find(codes)].text : std::string_view{};
    }
    [[nodiscard]] bool is_free(std::size_t index, std::string_view codes) const;
    /// Whether a subfield went into a private value; valid after finish().
    [[nodiscard]] bool is_private(std::size_t index) const {
        return is_private_ || uses_[index] == Use::hidden;
    }

    std::string_view take(std::size_t index);
    /// Takes the first free subfield with this code; empty if there is none.
    std::string_view take_first(char code);
    /// Takes the free subfields with these codes, before position `end`, as one text.
    std::string_view take_joined(std::string_view codes, std::string_view separator = " ",
                                 std::size_t end = std::string_view::npos);
    /// Likewise, and supplies the marks that the record leaves out between them.
    std::string_view take_punctuated(std::string_view codes, std::span<const Mark> marks,
                                     std::size_t end = std::string_view::npos);
    /// Appends a subfield to a text as take_punctuated() does.
    void append_punctuated(std::string& text, const Subfield& subfield, std::span<const Mark> marks) const;

    /// Adds a value whose path is the tag and `suffix`, unless `text` is empty. What the caller then
    /// sets in the result has no effect in that case.
    Value& add(std::string_view suffix, std::string_view text);
    /// Likewise, with a path such as `245$a`.
    Value& add(char code, std::string_view text);
    /// Adds each free subfield with one of the codes as a private value.
    void hide(std::string_view codes);
    /// Makes every value that is added from now on private.
    void hide_all() { is_private_ = true; }

    /// The two texts as one, in the record's storage.
    std::string_view join(std::string_view first, std::string_view separator, std::string_view second);
    std::string_view keep(std::string_view text) { return record_.keep(text); }

private:
    enum class Use : std::uint8_t { free, taken, hidden };

    /// Adds a `$3`, or a subject's role, with the field's values before `read_end`.
    void add_qualifier(std::size_t index, std::size_t read_end);

    const Entry& entry_;
    Record& record_;
    const Field* field_ = nullptr;
    std::string_view tag_;
    std::span<const Subfield> subfields_;
    std::vector<Use> uses_;
    std::uint32_t unweighed_ = 0;
    std::size_t first_value_ = 0;
    bool is_private_ = false;
    std::string scratch_;
    Value discarded_;
};

/// Every code that holds text rather than a link or a control.
inline constexpr std::string_view letters = "abcdefghijklmnopqrstuvwxyz";

}  // namespace lodpress::records::marc
