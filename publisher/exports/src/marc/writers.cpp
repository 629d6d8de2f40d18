// MARCXML and ISO 2709.
#include "writers.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "lodpress/base/internal/text.hpp"
#include "marc/record.hpp"
#include "markup.hpp"

namespace lodpress::exports {
namespace {

using records::MarcField;
using records::MarcRecord;
using records::MarcSubfield;

bool is_control(const MarcField& field) {
    return field.tag.starts_with("00");
}

bool is_code(char code) {
    return code > ' ' && code <= '~' && code != '@' && code != '|';
}

/// Takes out of an original what MARC 21 does not allow, and puts its control fields first.
MarcRecord lawful(MarcRecord marc, Remarks& remarks) {
    for (char& c : marc.leader) c = is_digit(c) || is_letter(c) ? c : ' ';
    if (marc.leader[6] == ' ') marc.leader[6] = 'a';
    for (MarcField& field : marc.fields) {
        for (char* indicator : {&field.first_indicator, &field.second_indicator}) {
            if (*indicator == ' ' || is_digit(*indicator) || is_lower(*indicator)) continue;
            // These are other spellings of a blank.
            if (!contains("#\\^_", {indicator, 1})) remarks.left_out.push_back("indicator of " + field.tag);
            *indicator = ' ';
        }
        const auto cut = std::erase_if(field.subfields,
                                       [](const MarcSubfield& subfield) { return !is_code(subfield.code); });
        if (cut != 0)
            remarks.left_out.insert(remarks.left_out.end(), cut,
                                    "subfield of " + field.tag + " with no valid code");
    }
    std::erase_if(marc.fields, [](const MarcField& field) {
        return field.tag == "000" || (!is_control(field) && field.subfields.empty());
    });
    if (!std::ranges::is_partitioned(marc.fields, is_control))
        std::ranges::stable_partition(marc.fields, is_control);
    return marc;
}

constexpr char subfield_mark = '\x1F';
constexpr char field_end = '\x1E';
constexpr char record_end = '\x1D';
constexpr std::size_t longest_field = 9999;
constexpr std::size_t longest_record = 99999;
constexpr std::size_t leader_size = 24;

class Iso2709 {
public:
    /// False if the field is too long, and is no note that could be continued in another.
    bool add(const MarcField& field) {
        const bool may_continue = field.tag.starts_with('5');
        start(field);
        append_text(field.data);
        for (const MarcSubfield& subfield : field.subfields) {
            std::string_view text = subfield.text;
            while (may_continue && text.size() + 3 > room()) {
                const std::size_t cut = room() < shortest_piece ? 0 : break_in(text, room() - 3);
                if (cut != 0) append_subfield(subfield.code, text.substr(0, cut));
                text = trim(text.substr(cut));
                end(field);
                start(field);
                was_continued = true;
            }
            append_subfield(subfield.code, text);
        }
        return end(field);
    }

    [[nodiscard]] std::size_t size() const { return base() + data_.size() + 1; }

    void append_to(std::string& out, std::string_view leader) const {
        fmt::format_to(std::back_inserter(out), "{:05}{}{:05}{}", size(), leader.substr(5, 7), base(),
                       leader.substr(17));
        out.append(directory_).append(1, field_end).append(data_) += record_end;
    }

    bool was_continued = false;

private:
    static constexpr std::size_t shortest_piece = 100;

    /// At the last space that is near, or else between two characters.
    static std::size_t break_in(std::string_view text, std::size_t most) {
        const std::size_t space = text.rfind(' ', most);
        if (space != std::string_view::npos && space > most / 2) return space;
        while ((static_cast<unsigned char>(text[most]) & 0xC0U) == 0x80U) --most;
        return most;
    }

    [[nodiscard]] std::size_t base() const { return leader_size + directory_.size() + 1; }
    [[nodiscard]] std::size_t room() const { return longest_field - (data_.size() - start_); }

    void start(const MarcField& field) {
        start_ = data_.size();
        if (!is_control(field)) data_.append({field.first_indicator, field.second_indicator});
    }
    void append_subfield(char code, std::string_view text) {
        data_.append({subfield_mark, code});
        append_text(text);
    }
    void append_text(std::string_view text) {
        for (const char c : text) data_ += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
    }
    bool end(const MarcField& field) {
        data_ += field_end;
        fmt::format_to(std::back_inserter(directory_), "{}{:04}{:05}", field.tag, data_.size() - start_,
                       start_);
        return data_.size() - start_ <= longest_field;
    }

    std::string directory_;
    std::string data_;
    std::size_t start_ = 0;
};

void refuse_length(Remarks& remarks, std::string_view what, std::size_t limit) {
    remarks.findings.push_back(
        {.severity = Severity::violation,
         .rule = "too-long-for-marc",
         .message =
             fmt::format("{} is longer than the {} bytes that binary MARC allows, so the record is left "
                         "out; --to marcxml has no such limit",
                         what, with_commas(limit))});
}

}  // namespace

void append_marc(std::string& out, const Record& record, Remarks& remarks) {
    const MarcRecord marc = lawful(marc_record(record, remarks), remarks);
    Iso2709 encoded;
    for (const MarcField& field : marc.fields) {
        if (!encoded.add(field)) return refuse_length(remarks, "Field " + field.tag, longest_field);
    }
    if (encoded.size() > longest_record) return refuse_length(remarks, "This record", longest_record);
    if (encoded.was_continued) {
        remarks.findings.push_back(
            {.severity = Severity::info,
             .rule = "continued-in-marc",
             .message = "A note is longer than a field of binary MARC, and goes on in another"});
    }
    encoded.append_to(out, marc.leader);
}

void append_marcxml(std::string& out, const Record& record, Remarks& remarks) {
    const MarcRecord marc = lawful(marc_record(record, remarks), remarks);
    out += "<record";
    marcxml_schema.append_to(out);
    out += ">\n";
    append_element(out, 1, "leader", marc.leader);
    for (const MarcField& field : marc.fields) {
        if (is_control(field)) {
            append_element(out, 1, "controlfield", field.data, " tag=\"" + field.tag + '"');
            continue;
        }
        out.append("  <datafield tag=\"").append(field.tag).append("\" ind1=\"") += field.first_indicator;
        out.append("\" ind2=\"").append(1, field.second_indicator).append("\">\n");
        for (const MarcSubfield& subfield : field.subfields) {
            out += "    <subfield code=\"";
            append_xml(out, {&subfield.code, 1});
            out += "\">";
            append_xml(out, subfield.text, XmlPlace::content);
            out += "</subfield>\n";
        }
        out += "  </datafield>\n";
    }
    out += "</record>\n";
}

}  // namespace lodpress::exports
