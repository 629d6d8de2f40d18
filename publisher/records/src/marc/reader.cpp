#include "marc/reader.hpp"

#include <fmt/core.h>

#include <atomic>

#include "damage.hpp"
#include "encoding.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "marc/bibliographic.hpp"
#include "marc/charset.hpp"
#include "marc/iso2709.hpp"

namespace lodpress::records::marc {
namespace {

constexpr std::string_view marc8 = "marc8";

bool has(std::string_view bytes, char byte) {
    return bytes.find(byte) != std::string_view::npos;
}

bool is_plain_utf8(std::string_view bytes) {
    return is_utf8(bytes) && !(has(bytes, escape) && is_ascii(bytes));
}

/// Turns the fields of one record into UTF-8. The leader is often wrong about the encoding, and
/// merged records mix two, so each field's bytes decide.
class FieldDecoder {
public:
    FieldDecoder(Record& record, std::string_view encoding) : record_{record}, encoding_{encoding} {}

    std::string_view decode(const RawField& field) {
        if (is_plain_ && !has_references_) return field.bytes;
        std::string_view text = field.bytes;
        if (!is_plain_utf8(text)) text = record_.keep(convert(field));
        return has(text, '&') ? record_.keep(resolve_references(text)) : text;
    }

private:
    std::string convert(const RawField& field) {
        if (encoding_.empty()) detect_encoding();
        if (match_key(encoding_) != marc8) return from_code_page(field);
        // Escaping for XML, where it was done, also hit the bytes of East Asian characters.
        const bool is_escaped = has(field.bytes, escape) && !contains(field.bytes, "&#");
        std::string text;
        if (!append_marc8(text, is_escaped ? resolve_references(field.bytes) : std::string{field.bytes})) {
            report(record_, Severity::warning, "encoding",
                   fmt::format("Field {} has bytes that are not MARC-8; each became U+FFFD", tag_of(field)),
                   tag_of(field));
        }
        return text;
    }

    void detect_encoding() {
        const bool claims_utf8 = record_.undecoded[9] == 'a';
        const bool is_marc8 = resembles_marc8(record_.undecoded);
        encoding_ = is_marc8 ? marc8 : "windows-1252";
        if (is_marc8 && !claims_utf8) return;
        report(record_, is_marc8 ? Severity::info : Severity::warning, "encoding",
               fmt::format("The leader says {}, but the text was read as {}; --encoding sets another",
                           claims_utf8 ? "UTF-8" : "MARC-8", is_marc8 ? "MARC-8" : "Windows-1252"));
    }

    std::string from_code_page(const RawField& field) {
        try {
            // The space keeps the field's first bytes from being taken for a byte-order mark.
            const std::string bytes = " " + std::string{field.bytes};
            return decode_input(text_input(bytes, {}), encoding_)->read_all().substr(1);
        } catch (const Error&) {
            report_damage(record_, fmt::format("field {} is not {}", tag_of(field), encoding_));
            return {};
        }
    }

    static std::string_view tag_of(const RawField& field) { return is_ascii(field.tag) ? field.tag : "???"; }

    Record& record_;
    std::string_view encoding_;
    bool is_plain_ = is_utf8(record_.undecoded) && !has(record_.undecoded, escape);
    bool has_references_ = has(record_.undecoded, '&');
};

class Iso2709Reader final : public Reader {
public:
    Iso2709Reader(std::unique_ptr<Input> input, const ReadOptions& options)
        : name_{input->name()},
          encoding_{options.encoding},
          keeps_original_{options.keeps_original},
          framer_{std::move(input)} {
        // An unknown name is refused here, and not once for each record.
        if (!encoding_.empty() && match_key(encoding_) != marc8)
            decode_input(text_input("  ", name_), encoding_)->read_all();
    }

    [[nodiscard]] std::string_view format() const override { return "marc"; }
    [[nodiscard]] std::string_view profile() const override { return "marc"; }
    [[nodiscard]] bool is_partial() const override { return framer_.is_cut_short(); }
    [[nodiscard]] bool may_have_lost_records() const override { return has_damage_ || !findings_.empty(); }
    [[nodiscard]] std::vector<Finding> findings() const override { return findings_; }

    bool next(Record& record) override {
        record.clear();
        record.undecoded = record.keep(framer_.next());
        record.file = name_;
        record.line = ++count_;
        if (framer_.has_passed_nuls() && findings_.size() < findings_limit) {
            findings_.push_back(damaged_file_finding(
                name_, count_, "A block of NUL bytes stands where a record should start"));
        }
        return !record.undecoded.empty();
    }

    void decode(Record& record) const override {
        if (record.undecoded.empty()) return;
        thread_local std::vector<RawField> raw_fields;
        thread_local Entry entry;
        const auto [damage, is_paired] = split_fields(record.undecoded, raw_fields);
        if (is_paired) {
            report(
                record, Severity::warning, "marc-directory",
                "The directory does not fit the fields, as when the text is encoded again after export, so "
                "they were paired with its tags in order; check the accents");
        }
        if (!damage.empty()) report_damage(record, damage);

        entry.clear();
        if (!raw_fields.empty()) entry.leader = record.undecoded.substr(0, leader_size);
        FieldDecoder decoder{record, encoding_};
        for (const RawField& field : raw_fields) {
            entry.add_field(field.tag, decoder.decode(field), static_cast<std::uint32_t>(record.line));
        }
        describe(entry, record, keeps_original_);
        if (is_damaged(record)) {
            has_damage_ = true;
            // A damaged leader's "d" is no ground for withdrawing a record.
            record.is_deletion = false;
        }
        record.undecoded = {};
    }

private:
    std::string name_;
    std::string encoding_;
    bool keeps_original_;
    Framer framer_;
    std::uint64_t count_ = 0;
    std::vector<Finding> findings_;
    mutable std::atomic<bool> has_damage_ = false;
};

}  // namespace

std::unique_ptr<Reader> open_iso2709(std::unique_ptr<Input> input, const ReadOptions& options) {
    return std::make_unique<Iso2709Reader>(std::move(input), options);
}

}  // namespace lodpress::records::marc
