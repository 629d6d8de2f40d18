// The stored form of an original. A count is a base-128 number, low digits first, and a text is its
// length and its bytes. Ledgers hold this form, so a change to it needs a new OriginalFormat.
#include "lodpress/base/error.hpp"
#include "original/original.hpp"

namespace lodpress::records {
namespace {

constexpr unsigned more_digits = 0x80;

void put_count(std::string& out, std::size_t count) {
    for (; count >= more_digits; count /= more_digits)
        out += static_cast<char>(count % more_digits + more_digits);
    out += static_cast<char>(count);
}

void put_text(std::string& out, std::string_view text) {
    put_count(out, text.size());
    out += text;
}

void put_element(std::string& out, const ModsElement& element) {
    put_text(out, element.name);
    put_count(out, element.attributes.size());
    for (const auto& [name, value] : element.attributes) {
        put_text(out, name);
        put_text(out, value);
    }
    put_text(out, element.text);
    put_count(out, element.children.size());
    for (const ModsElement& child : element.children) put_element(out, child);
}

class Unpacker {
public:
    explicit Unpacker(std::string_view bytes) : rest_{bytes} {}

    char byte() {
        require(!rest_.empty());
        const char first = rest_.front();
        rest_.remove_prefix(1);
        return first;
    }

    /// Whatever is counted takes a byte at least.
    std::size_t count() {
        std::size_t count = 0;
        for (unsigned shift = 0;; shift += 7) {
            require(shift < 35);
            const std::size_t digit = static_cast<unsigned char>(byte());
            count += (digit % more_digits) << shift;
            if (digit < more_digits) break;
        }
        require(count <= rest_.size());
        return count;
    }

    std::string text() {
        const std::size_t size = count();
        std::string text{rest_.substr(0, size)};
        rest_.remove_prefix(size);
        return text;
    }

    MarcField field() {
        MarcField field{.tag = text(), .first_indicator = byte(), .second_indicator = byte(), .data = text()};
        field.subfields.resize(count());
        for (MarcSubfield& subfield : field.subfields) subfield = {byte(), text()};
        return field;
    }

    ModsElement element(std::size_t depth) {
        constexpr std::size_t deepest = 256;
        require(depth <= deepest);
        ModsElement read{.name = text()};
        read.attributes.resize(count());
        for (ModsElement::Attribute& attribute : read.attributes) attribute = {text(), text()};
        read.text = text();
        for (std::size_t left = count(); left > 0; --left) read.children.push_back(element(depth + 1));
        return read;
    }

    void finish() const { require(rest_.empty()); }

private:
    static void require(bool holds) {
        if (!holds) throw Error{"a stored source record is damaged"};
    }

    std::string_view rest_;
};

}  // namespace

PublicOriginal public_original(const Record& record, const IsHidden& is_hidden) {
    return record.original ? record.original->public_part(record, is_hidden) : PublicOriginal{};
}

std::string pack_marc(const MarcRecord& record) {
    std::string out;
    put_text(out, record.leader);
    put_count(out, record.fields.size());
    for (const MarcField& field : record.fields) {
        put_text(out, field.tag);
        out += field.first_indicator;
        out += field.second_indicator;
        put_text(out, field.data);
        put_count(out, field.subfields.size());
        for (const auto& [code, text] : field.subfields) {
            out += code;
            put_text(out, text);
        }
    }
    return out;
}

std::string pack_mods(const ModsElement& mods) {
    std::string out;
    put_element(out, mods);
    return out;
}

MarcRecord unpack_marc(std::string_view bytes) {
    Unpacker unpacker{bytes};
    MarcRecord record{.leader = unpacker.text()};
    record.fields.resize(unpacker.count());
    for (MarcField& field : record.fields) field = unpacker.field();
    unpacker.finish();
    return record;
}

ModsElement unpack_mods(std::string_view bytes) {
    Unpacker unpacker{bytes};
    ModsElement mods = unpacker.element(0);
    unpacker.finish();
    return mods;
}

}  // namespace lodpress::records
