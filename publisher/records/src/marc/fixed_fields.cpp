#include "marc/fixed_fields.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <string>
#include <utility>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::records::marc {
namespace {

struct Code {
    char code;
    std::string_view meaning;
};

/// Leader/06, as DCMI types.
constexpr std::array<Code, 14> resource_types{{
    {'a', "Text"},
    {'c', "Text"},
    {'d', "Text"},
    {'e', "Image"},
    {'f', "Image"},
    {'g', "MovingImage"},
    {'i', "Sound"},
    {'j', "Sound"},
    {'k', "StillImage"},
    {'m', "Software"},
    {'o', "Collection"},
    {'p', "Collection"},
    {'r', "PhysicalObject"},
    {'t', "Text"},
}};

/// Leader/06 and 006/00.
constexpr std::array<Code, 15> forms_of_material{{
    {'a', "text"},
    {'c', "notated music"},
    {'d', "manuscript notated music"},
    {'e', "cartographic material"},
    {'f', "manuscript cartographic material"},
    {'g', "projected medium"},
    {'i', "nonmusical sound recording"},
    {'j', "musical sound recording"},
    {'k', "two-dimensional graphic"},
    {'m', "computer file"},
    {'o', "kit"},
    {'p', "mixed material"},
    {'r', "three-dimensional object"},
    {'s', "continuing resource"},
    {'t', "manuscript"},
}};

/// Leader/07.
constexpr std::array<Code, 7> levels{{
    {'a', "monographic"},
    {'b', "serial"},
    {'c', "collection"},
    {'d', "monographic"},
    {'i', "integrating resource"},
    {'m', "monographic"},
    {'s', "serial"},
}};

/// 007/00.
constexpr std::array<Code, 15> categories{{
    {'a', "map"},
    {'c', "electronic resource"},
    {'d', "globe"},
    {'f', "tactile material"},
    {'g', "projected graphic"},
    {'h', "microform"},
    {'k', "nonprojected graphic"},
    {'m', "motion picture"},
    {'o', "kit"},
    {'q', "notated music"},
    {'r', "remote-sensing image"},
    {'s', "sound recording"},
    {'t', "text"},
    {'v', "videorecording"},
    {'z', "unspecified"},
}};

std::string_view meaning(std::span<const Code> codes, char code) {
    const auto found = std::ranges::find(codes, code, &Code::code);
    return found == codes.end() ? std::string_view{} : found->meaning;
}

std::string_view part(std::string_view data, std::size_t position, std::size_t size) {
    return position + size <= data.size() ? data.substr(position, size) : std::string_view{};
}

/// The values of one control field, which together weigh one.
class ControlValues {
public:
    ControlValues(Record& record, std::uint32_t line, std::uint32_t weight)
        : record_{record}, line_{line}, weight_{weight} {}

    void add(std::string_view path, std::string_view text) {
        if (text.empty()) return;
        record_.values.push_back(
            {.field = path, .path = path, .text = text, .line = line_, .weight = std::exchange(weight_, 0)});
    }
    void add_made(std::string_view path, const std::string& text) { add(path, record_.keep(text)); }
    [[nodiscard]] bool is_counted() const { return weight_ == 0; }

private:
    Record& record_;
    std::uint32_t line_;
    std::uint32_t weight_;
};

/// "19uu" as "19XX"; empty where the year is not known.
std::string year_of(std::string_view coded) {
    if (coded.empty() || !is_digits(coded.substr(0, 2)) || coded == "9999" || coded == "0000") return {};
    std::string year{coded};
    const std::size_t unknown = year.find_first_not_of("0123456789");
    if (unknown == std::string::npos) return year;
    if (year.find_first_not_of("u-?", unknown) != std::string::npos) return {};
    return year.replace(unknown, 4, 4 - unknown, 'X');
}

/// Dates 1 and 2 of an 008, in EDTF.
std::string publication_date(std::string_view data) {
    std::string first = year_of(part(data, 7, 4));
    if (first.empty() || data[6] == 'b') return {};
    const std::string_view second = part(data, 11, 4);
    if (data[6] == 'e' && !second.empty() && is_digits(first) && is_digits(second.substr(0, 2))) {
        first.append("-").append(second.substr(0, 2));
        return is_digits(second.substr(2)) ? first.append("-").append(second.substr(2)) : first;
    }
    if (!contains("cdikmqu", data.substr(6, 1))) return first;
    if (second == "9999") return first + "/..";
    const std::string last = year_of(second);
    return last.empty() || last <= first ? first : first + "/" + last;
}

void read_008(std::string_view data, ControlValues& values) {
    values.add_made("008/07-14", publication_date(data));
    if (part(data, 6, 1) == "t") values.add_made("008/copyright", year_of(part(data, 11, 4)));
    if (part(data, 6, 1) == "r") values.add_made("008/original", year_of(part(data, 11, 4)));
    const std::string_view language = part(data, 35, 3);
    if (std::ranges::all_of(language, is_letter)) values.add("008/35-37", language);
    const std::string_view entered = part(data, 0, 6);
    if (is_digits(entered) && entered.substr(2, 2) != "00" && entered.substr(4) != "00") {
        values.add_made("008/00-05", iso_date(entered));
    }
}

}  // namespace

std::string iso_date(std::string_view digits) {
    // No MARC record is older than the format's pilot project of 1966.
    std::string date{digits};
    if (digits.size() == 6) date.insert(0, digits < "66" ? "20" : "19");
    return date.insert(6, "-").insert(4, "-");
}

void read_leader(const Entry& entry, Record& record) {
    ControlValues values{record, static_cast<std::uint32_t>(record.line), 0};
    const char type = entry.leader_at(6);
    const bool is_numeric_data = type == 'm' && part(entry.control("008"), 26, 1) == "a";
    values.add("leader/06", is_numeric_data ? "Dataset" : meaning(resource_types, type));
    if (type != 'a') values.add("leader/material", meaning(forms_of_material, type));
    if (entry.leader_at(7) == 'c') values.add("leader/06", "Collection");
    values.add("leader/07", meaning(levels, entry.leader_at(7)));
}

void read_control_field(const Field& field, Record& record) {
    const std::string_view data = field.data;
    if (trim(data).empty()) return;
    ControlValues values{record, field.line, 1};
    if (field.tag == "008") {
        read_008(data, values);
    } else if (field.tag == "007") {
        values.add("007/00", meaning(categories, data.front()));
    } else if (field.tag == "006") {
        values.add("006/00", meaning(forms_of_material, data.front()));
    } else if (field.tag == "005" && is_digits(part(data, 0, 8)) && !data.starts_with("0000")) {
        values.add_made("005/00-07", iso_date(data.substr(0, 8)));
    }
    // A data field that has lost its subfield codes must not pass for what its tag stands for.
    if (!values.is_counted())
        values.add(field.tag.starts_with("00") ? field.tag : record.keep(std::string{field.tag} + "$?"),
                   trim(data));
}

bool has_coded_date(std::string_view field_008) {
    return !publication_date(field_008).empty();
}

}  // namespace lodpress::records::marc
