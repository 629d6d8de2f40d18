// Who issued or made a resource, where and when.
#include <algorithm>
#include <array>
#include <set>

#include "codes.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "punctuation.hpp"
#include "xml/mods/values.hpp"

namespace lodpress::records::xml::mods {
namespace {

enum class Event : std::uint8_t { publication, production, other };

Event event_of(const Node& origin) {
    const std::string type = match_key(origin.attribute("eventType"));
    const auto starts_with = [&type](std::string_view word) { return type.starts_with(word); };
    if (std::ranges::any_of(std::array{"produc", "creat"}, starts_with)) return Event::production;
    const bool is_other = std::ranges::any_of(std::array{"distribut", "manufactur", "print", "digit",
                                                         "captur", "scan", "reformat", "acqui", "accession"},
                                              starts_with);
    return is_other ? Event::other : Event::publication;
}

/// Without the marks and brackets of a MARC imprint. A last full stop may be an abbreviation's, and stays.
std::string_view without_lead(std::string_view text) {
    return text.ends_with('.') ? text : without_brackets(without_isbd(text));
}

/// A date in EDTF's spelling, where its attributes say more than its text.
std::string take_date(Node& element, Values& values) {
    std::string date = values.take(&element);
    if (element.attribute("encoding") == "marc") std::ranges::replace(date, 'u', 'X');
    if (is_digits(date) && date.size() < 4 && !element.attribute("encoding").empty())
        date.insert(0, 4 - date.size(), '0');
    const bool is_plain = date.size() >= 4 && date.size() <= 10 &&
                          date.find_first_not_of("0123456789-") == std::string::npos &&
                          (date.size() == 4 || (date[4] == '-' && date.size() != 9));
    if (is_plain && element.attribute("qualifier") == "approximate") date += '~';
    if (is_plain && element.attribute("qualifier") == "questionable") date += '?';
    return date == "9999" ? ".." : date;
}

/// Empty for a date that can be read as Gregorian. A Julian year is near enough.
std::string_view other_calendar(const Node& date) {
    const std::string_view calendar = date.attribute("calendar");
    const bool is_ours = equal_ignoring_case(calendar, "gregorian") ||
                         (equal_ignoring_case(calendar, "julian") && trim(date.text).size() <= 4);
    return is_ours ? std::string_view{} : calendar;
}

/// A range whose other end is missing stays open there.
std::string take_range(Node& date, Node* next, Values& values) {
    std::string text = take_date(date, values);
    if (text == "XXXX") text.clear();
    const std::string_view point = date.attribute("point");
    if (point == "end") return text.empty() || text == ".." ? "" : "/" + text;
    const bool has_end = next != nullptr && next->name == date.name && next->attribute("point") == "end";
    // Templates mark a single date as a start, and key dates most of all.
    if (!has_end)
        return point == "start" && date.attribute("keyDate").empty() && !text.empty() &&
                       !contains(text, "/") && is_digit(text.front())
                   ? text + "/"
                   : text;
    const std::string end = take_date(*next, values);
    if (end.empty() || end == text) return text;
    return text + "/" + (end == "XXXX" ? "" : end);
}

std::string path_of_date(const Node& parent, const Node& date, bool is_display) {
    std::string path = parent.name + "/" + date.name;
    if (parent.name != "originInfo") return path;
    if (is_display) return path + "/display";
    if (!other_calendar(date).empty()) return path + "#calendar";
    const std::string type = match_key(date.attribute("type"));
    const bool is_production =
        event_of(parent) == Event::production && (date.name == "dateIssued" || date.name == "dateOther");
    if (is_production || type.starts_with("produc") || type.starts_with("creat")) return path + "#created";
    if (date.attribute("keyDate") == "yes" && (date.name == "dateCreated" || date.name == "dateOther"))
        return path + "#key";
    return type.empty() ? path : path + "#typed";
}

void read_place(Node& place, Values& values) {
    if (place.children.empty()) values.add(place, "originInfo/place", without_lead(values.take(&place)));
    for (Node& term : place.children) {
        if (term.name != "placeTerm") continue;
        const std::string text = values.take(&term);
        const std::string path = typed("originInfo/place/placeTerm", term.attribute("type"));
        const bool is_marc = term.attribute("authority") == "marccountry";
        const bool is_code = text.size() <= 3 && (is_marc || term.attribute("type") == "code");
        const std::string_view name =
            is_marc || term.attribute("authority").empty() ? country_name(text) : "";
        if (is_code && name.empty()) {
            values.add(term, "code/placeTerm", text);
        } else {
            values.add(term, path, is_code ? name : without_lead(text));
        }
    }
}

/// Whoever printed, sold or scanned the resource is not its publisher, and that is not its date.
void read_other_event(Node& origin, Values& values) {
    std::string text;
    for (Node& child : origin.children) {
        const bool is_agent = child.name == "publisher" || child.name == "agent";
        const bool is_of_event = child.name == "place" || is_agent || child.name == "dateIssued" ||
                                 child.name == "dateCreated" || child.name == "dateOther";
        // An agent with a role of its own is a name like any other.
        if (is_of_event && child.child("role") == nullptr)
            append_part(text, is_agent ? " : " : ", ", without_lead(values.take_all(child, ", ")));
    }
    values.add(origin, "originInfo/publisher#event", labelled(origin.attribute("eventType"), text));
}

}  // namespace

void read_dates(Node& parent, Values& values) {
    std::vector<Node*> dates;
    for (Node& child : parent.children) {
        const bool is_date = child.name.starts_with("date") || child.name == "copyrightDate";
        if (!child.is_taken && (is_date || !child.attribute("point").empty())) dates.push_back(&child);
    }
    // The same statement in another script may have its dates in words only.
    std::set<std::string> own;
    const std::string group{parent.attribute("altRepGroup")};
    std::set<std::string>& encoded = group.empty() ? own : values.encoded_dates[group];
    for (const Node* date : dates) {
        if (!date->attribute("encoding").empty() && !trim(date->text).empty() &&
            other_calendar(*date).empty())
            encoded.insert(date->name);
    }
    for (std::size_t index = 0; index < dates.size(); ++index) {
        Node& date = *dates[index];
        if (date.is_taken) continue;
        const bool is_display = date.attribute("encoding").empty() && encoded.contains(date.name);
        const std::string path = path_of_date(parent, date, is_display);
        std::string text = take_range(date, index + 1 < dates.size() ? dates[index + 1] : nullptr, values);
        if (const std::string_view calendar = other_calendar(date); !calendar.empty() && !text.empty())
            text.append(" (").append(calendar).append(" calendar)");
        values.add(date, path, path.ends_with("#typed") ? labelled(date.attribute("type"), text) : text);
    }
}

void read_origin(Node& origin, Values& values) {
    const Event event = event_of(origin);
    if (event == Event::other) read_other_event(origin, values);
    read_dates(origin, values);
    unsigned publishers = 0;
    for (Node& child : origin.children) {
        if (child.name == "place") read_place(child, values);
        if (child.name != "publisher" || child.is_taken) continue;
        const std::string path = typed("originInfo/publisher", child.attribute("type"));
        Value& value =
            values.add_heading(child, event == Event::production ? "originInfo/publisher#producer" : path,
                               without_lead(values.take(&child)));
        value.is_imprint = value.authority.empty();
        if (value.language.empty()) value.language = values.keep(origin.attribute("lang"));
        values.join_group(origin, value, "publisher " + std::to_string(++publishers));
    }
}

}  // namespace lodpress::records::xml::mods
