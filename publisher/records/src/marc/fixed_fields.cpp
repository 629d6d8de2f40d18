#include "marc/fixed_fields.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <string>
#include <utility>

#include "damage.hpp"
#include "lodpress/base/internal/text.hpp"
#include "marc/imprint.hpp"

namespace lodpress::records::marc {
namespace {

struct Code {
    char code;
    std::string_view meaning;
};

/// Leader/06, as DCMI types.
constexpr std::array<Code, 13> resource_types{{
    {'a', "Text"},
    {'c', "Text"},
    {'d', "Text"},
    {'e', "Image"},
    {'f', "Image"},
    {'g', "MovingImage"},
    {'i', "Sound"},
    {'j', "Sound"},
    {'k', "StillImage"},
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
constexpr std::array<Code, 14> categories{{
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

/// 008/26, which says what a computer file holds.
constexpr std::array<Code, 10> file_types{{
    {'a', "Dataset"},
    {'b', "Software"},
    {'c', "Image"},
    {'d', "Text"},
    {'e', "Dataset"},
    {'f', "Software"},
    {'g', "Software"},
    {'h', "Sound"},
    {'i', "InteractiveResource"},
    {'j', "Service"},
}};

std::string_view dcmi_type(const Entry& entry) {
    const std::string_view data = entry.control("008");
    const char type = entry.leader_at(6);
    if (type == 'm') return data.size() > 26 ? meaning(file_types, data[26]) : std::string_view{};
    // Filmstrips, slides and transparencies are projected, and do not move.
    const bool is_still = type == 'g' && data.size() > 33 && contains("fst", data.substr(33, 1));
    return is_still ? "StillImage" : meaning(resource_types, type);
}

void read_008(const Entry& entry, Record& record, ControlValues& values) {
    const std::string_view data = entry.control("008");
    const CodedDates dates = coded_dates(entry);
    values.add_made(is_unpublished(entry) ? "008/07-14#created" : "008/07-14", dates.main);
    values.add_made("008/copyright", dates.copyright);
    values.add_made("008/original", dates.original);
    values.add_made("008/07-14#production", dates.production);
    if (!dates.overruled.empty()) {
        report(record, Severity::warning, "date-conflict",
               "The 008 has the year " + dates.overruled + " and the imprint has " + dates.main +
                   ", which is published; correct the one that is wrong",
               "008");
    }
    const std::string_view language = part(data, 35, 3);
    if (std::ranges::all_of(language, is_letter)) values.add("008/35-37", language);
    const std::string_view entered = part(data, 0, 6);
    // Systems write 500101 and the like for a day that they do not know.
    const bool is_invented = entered >= "50" && entered < "66";
    if (is_digits(entered) && !is_invented && entered.substr(2, 2) != "00" && entered.substr(4) != "00") {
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
    values.add("leader/06", dcmi_type(entry));
    if (type != 'a') values.add("leader/material", meaning(forms_of_material, type));
    if (entry.leader_at(7) == 'c') values.add("leader/06", "Collection");
    values.add("leader/07", meaning(levels, entry.leader_at(7)));
}

void read_control_field(const Entry& entry, const Field& field, Record& record) {
    const std::string_view data = field.data;
    if (trim(data).empty()) return;
    ControlValues values{record, field.line, 1};
    if (field.tag == "008" && &field == entry.find("008")) {
        read_008(entry, record, values);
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

}  // namespace lodpress::records::marc
