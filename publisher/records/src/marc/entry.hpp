#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "lodpress/base/internal/text.hpp"

// The structure that all syntaxes of MARC share, with nothing of what the fields mean.
namespace lodpress::records::marc {

struct Subfield {
    char code = 0;
    std::string_view text;
    std::string_view untrimmed;  ///< blanks count in an LCCN
};

struct Field {
    std::string_view tag;
    char first_indicator = ' ';
    char second_indicator = ' ';
    bool is_control = false;
    std::string_view data;  ///< of a control field
    std::uint32_t line = 0;
    std::size_t first_subfield = 0;
    std::size_t subfield_count = 0;
};

/// One record's fields, in UTF-8. The text lies in the storage of the Record that is being filled.
struct Entry {
    std::string_view leader;
    std::vector<Field> fields;
    std::vector<Subfield> subfields;

    /// From the text that ISO 2709 has for it: a control field's data, or indicators and subfields.
    void add_field(std::string_view tag, std::string_view text, std::uint32_t line);
    /// To the last field.
    void add_subfield(char code, std::string_view untrimmed) {
        const std::string_view text = trim(untrimmed);
        if (text.empty()) return;
        if (fields.back().subfield_count++ == 0) fields.back().first_subfield = subfields.size();
        subfields.push_back({code, text, untrimmed});
    }
    [[nodiscard]] std::span<const Subfield> subfields_of(const Field& field) const {
        return std::span{subfields}.subspan(field.first_subfield, field.subfield_count);
    }
    [[nodiscard]] const Field* find(std::string_view tag) const {
        for (const Field& field : fields) {
            if (field.tag == tag) return &field;
        }
        return nullptr;
    }
    /// The text of a field's first subfield with this code; empty if there is none.
    [[nodiscard]] std::string_view subfield(const Field& field, char code) const {
        for (const Subfield& each : subfields_of(field)) {
            if (each.code == code) return each.text;
        }
        return {};
    }
    /// The data of a control field; empty if there is none.
    [[nodiscard]] std::string_view control(std::string_view tag) const {
        const Field* field = find(tag);
        return field != nullptr ? field->data : std::string_view{};
    }
    /// A position of the leader; a space if the leader is short.
    [[nodiscard]] char leader_at(std::size_t position) const {
        return position < leader.size() ? leader[position] : ' ';
    }
    void clear() {
        leader = {};
        fields.clear();
        subfields.clear();
    }
};

}  // namespace lodpress::records::marc
