#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/records/record.hpp"

// The public part of a MARC or MODS record as it came, so that it can go out in its own format.
namespace lodpress::records {

/// Ledgers store these numbers, and the bytes that go with them.
enum class OriginalFormat : std::uint8_t { none = 0, marc = 1, mods = 2 };

struct PublicOriginal {
    OriginalFormat format = OriginalFormat::none;
    std::string bytes;  ///< self-contained, and the same whatever the private part holds
};

/// Whether a profile or an option makes a value private. It is asked of the record's values, except
/// those that are private or technical already, and of a stand-in with no text for an empty element.
using IsHidden = std::function<bool(const Value&)>;

/// For a decoded record that was read with ReadOptions::keeps_original, and whose values still have
/// their positions; of format `none` unless it is MARC or MODS.
///
/// Cut are: what the source flags private; the whole field or element that a hidden value came from,
/// with the fields that `$6` links to it; MARC's local and item fields; and MODS extensions.
PublicOriginal public_original(const Record& record, const IsHidden& is_hidden);

struct MarcSubfield {
    char code = 0;
    std::string text;
};

/// A control field has data, and any other has subfields.
struct MarcField {
    std::string tag;
    char first_indicator = ' ';
    char second_indicator = ' ';
    std::string data;
    std::vector<MarcSubfield> subfields;
};

struct MarcRecord {
    std::string leader;  ///< 24 characters that say UTF-8, with zeros for the length and the base address
    std::vector<MarcField> fields;
};

/// An element in the MODS namespace. It has text or children, never both.
struct ModsElement {
    struct Attribute {
        std::string name;  ///< with no prefix, or with `xml:` or `xlink:`
        std::string value;
    };

    std::string name;  ///< without a prefix
    std::vector<Attribute> attributes;
    std::string text;
    std::vector<ModsElement> children;
};

std::string pack_marc(const MarcRecord& record);
std::string pack_mods(const ModsElement& mods);
/// These throw an Error if the bytes are damaged.
MarcRecord unpack_marc(std::string_view bytes);
ModsElement unpack_mods(std::string_view bytes);

}  // namespace lodpress::records
