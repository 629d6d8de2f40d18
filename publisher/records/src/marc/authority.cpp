#include "marc/authority.hpp"

#include <algorithm>

#include "codes.hpp"
#include "links.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/records/internal/authority_records.hpp"

namespace lodpress::records {
namespace {

constexpr std::string_view heading_path = "authority heading";
constexpr std::string_view variant_path = "authority variant";

std::string uri_of(const marc::Entry& entry) {
    const std::string agency{trim(entry.control("003"))};
    std::string uri = authority_uri('(' + agency + ')' + std::string{trim(entry.control("001"))});
    for (const marc::Field& field : entry.fields) {
        for (const auto& [code, text, untrimmed] : entry.subfields_of(field)) {
            if (!uri.empty()) return uri;
            if (field.tag == "010" && code == 'a') uri = authority_uri("(DLC)" + std::string{trim(text)});
            if (field.tag == "024" && contains("a01", {&code, 1}) && starts_with_http(text)) uri = trim(text);
            if (field.tag == "035" && code == 'a') uri = authority_uri(text);
        }
    }
    return uri.empty() && starts_with_http(entry.control("001")) ? std::string{trim(entry.control("001"))}
                                                                 : uri;
}

std::string text_of(const marc::Entry& entry, const marc::Field& field) {
    std::string text;
    for (const auto& [code, piece, untrimmed] : entry.subfields_of(field)) {
        if (!is_letter(code) || code == 'w' || code == 'i') continue;
        if (!text.empty()) text += contains("vxyz", {&code, 1}) ? "--" : " ";
        text += trim(piece);
    }
    return text;
}

}  // namespace

void marc::note_authority(const Entry& entry, Record& record) {
    // A deleted record has no heading any more, and a reference record never had one.
    const std::string_view fixed = entry.control("008");
    const bool is_reference = fixed.size() > 9 && contains("bcg", fixed.substr(9, 1));
    if (entry.leader_at(6) != 'z' || contains("dosx", std::string(1, entry.leader_at(5))) || is_reference)
        return;
    const std::string_view uri = record.keep(uri_of(entry));
    for (const Field& field : entry.fields) {
        const bool is_heading = field.tag.starts_with('1');
        if (uri.empty() || field.is_control || (!is_heading && !field.tag.starts_with('4'))) continue;
        const auto subfields = entry.subfields_of(field);
        const auto has = [&](std::string_view codes) {
            return std::ranges::any_of(
                subfields, [&](const Subfield& each) { return contains(codes, {&each.code, 1}); });
        };
        // With a title it names a work, and with a topical or form subdivision a topic.
        std::string kind = 'X' + std::string{field.tag.substr(1)};
        if (has("t")) kind = "X30";
        if (has("vxy")) kind = "X50";
        const std::string_view path = is_heading ? heading_path : variant_path;
        record.values.push_back({.field = path,
                                 .path = path,
                                 .text = record.keep(text_of(entry, field)),
                                 .scheme = record.keep(kind),
                                 .authority = uri,
                                 .weight = 0,
                                 .is_technical = true});
    }
}

std::optional<AuthorityRecord> authority_in(const Record& record) {
    AuthorityRecord found;
    for (const Value& value : record.values) {
        if (value.path == heading_path && found.uri.empty())
            found = {value.authority, value.scheme, value.text, std::move(found.variants)};
        if (value.path == variant_path) found.variants.push_back(value.text);
    }
    if (found.uri.empty()) return std::nullopt;
    return found;
}

}  // namespace lodpress::records
