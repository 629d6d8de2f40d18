// Related items, and a resource's place within one.
#include <algorithm>

#include "links.hpp"
#include "lodpress/base/internal/text.hpp"
#include "marc/numbers.hpp"
#include "punctuation.hpp"
#include "xml/mods/values.hpp"

namespace lodpress::records::xml::mods {
namespace {

std::string take_url(Node& item, Values& values) {
    for (Node& child : item.children) {
        if (child.name == "location" && starts_with_http(child.child_text("url")))
            return values.take(child.child("url"));
        if (child.name == "identifier" && starts_with_http(trim(child.text))) return values.take(&child);
    }
    return std::string{starts_with_http(item.attribute("href")) ? item.attribute("href") : ""};
}

/// As Value::numbers has it; empty for a kind of number that it cannot hold.
std::string number_in(const Node& identifier) {
    const std::string text = unwrapped(trim(identifier.text));
    const std::string type = to_lower(identifier.attribute("type"));
    if (identifier.is_taken || text.empty() || contains(text, "\n") || starts_with_http(text) ||
        identifier.attribute("invalid") == "yes")
        return {};
    if (type == "issn" || type == "isbn" || type == "doi" || type == "hdl") return type + ":" + text;
    if (type == "handle") return "hdl:" + text;
    if (type.starts_with("oclc"))
        return marc::control_number(text.starts_with('(') ? text : "(OCoLC)" + text);
    if (type == "lccn") return marc::control_number("(DLC)" + text);
    return type.empty() || type == "local" || type == "pid" ? marc::control_number(text) : "";
}

std::string numbers_of(const Node& item) {
    std::string numbers;
    for (const Node& child : item.children) {
        if (child.name == "identifier") append_part(numbers, "\n", number_in(child));
        const Node* own = child.name == "recordInfo" ? child.child("recordIdentifier") : nullptr;
        if (own != nullptr) append_part(numbers, "\n", number_in(*own));
    }
    return numbers;
}

std::string take_detail(Node& detail, Values& values) {
    std::string text = values.take(detail.child("caption"));
    const std::string number = values.take(detail.child("number"));
    if (text.empty() && !number.empty() && is_digit(number.front())) text = detail.attribute("type");
    append_part(text, " ", number);
    append_part(text, ", ", values.take_all(detail, ", "));
    return text;
}

std::string take_extent(Node& extent, Values& values) {
    std::string range = values.take(extent.child("start"));
    append_part(range, "-", values.take(extent.child("end")));
    append_part(range, ", ", values.take(extent.child("list")));
    const std::string unit{extent.attribute("unit")};
    std::string text = range.empty() ? "" : unit;
    append_part(text, " ", range);
    if (const std::string total = values.take_all(extent, " "); !total.empty())
        append_part(text, ", ", trim(total + " " + unit));
    return text;
}

/// The Library of Congress's stylesheets write the number within a series at the end of its title.
std::string take_title_of(std::string_view path, Node& info, std::string& designation, Values& values) {
    if (!path.ends_with("@series")) return take_full_title(info, values);
    if (info.children.size() > 1 && info.children.back().name == "partNumber")
        designation = without_isbd(values.take(&info.children.back()));
    std::string title = take_full_title(info, values);
    if (!designation.empty()) return title;
    std::string_view series = title;
    designation = take_numbering(series);
    return std::string{series};
}

}  // namespace

std::string take_part(Node& part, Values& values) {
    std::string text = part.children.empty() ? values.take(&part) : "";
    for (Node& child : part.children) {
        if (child.name == "detail") append_part(text, ", ", take_detail(child, values));
        if (child.name == "extent") append_part(text, ", ", take_extent(child, values));
        append_part(text, ", ", values.take_all(child, " "));
    }
    return text;
}

// The item by its title and URL, then whatever else is said of it as one text.
void read_related(Node& item, Values& values) {
    const std::string path = typed("relatedItem", item.attribute("type"));
    Node* info = item.child("titleInfo");
    std::string designation;
    const std::string title = info != nullptr ? take_title_of(path, *info, designation, values) : "";
    const std::string url = take_url(item, values);
    const std::string numbers = numbers_of(item);
    for (Node& child : item.children) {
        if (child.name == "part") append_part(designation, "; ", take_part(child, values));
    }
    Node* name = title.empty() ? nullptr : item.child("name");
    const std::string creator = name != nullptr ? take_name(*name, values).text : "";

    std::string text = title.empty() ? url : title;
    if (text.empty()) text = numbers.substr(0, numbers.find('\n'));
    // A collection's label is its name, which its IRI is made from.
    const bool is_collection = path.ends_with("@host") || path.ends_with("@series");
    const std::string_view label =
        item.attribute(item.attribute("otherType").empty() ? "displayLabel" : "otherType");
    Value& value =
        values.add_heading(item, path, is_collection || title.empty() ? text : labelled(label, text));
    value.same_as = values.keep(url);
    value.numbers = values.keep(numbers);
    value.designation = values.keep(designation);
    value.creator = values.keep(creator);
    value.is_creator_body = name != nullptr && (name->attribute("type") == "corporate" ||
                                                name->attribute("type") == "conference");
    if (info != nullptr && value.authority.empty())
        value.authority = values.keep(info->attribute("valueURI"));
    if (is_collection) values.join_group(item, value, path);

    std::string details = item.children.empty() ? values.take(&item) : creator;
    append_part(details, " ; ", designation);
    for (Node& child : item.children) append_part(details, " ; ", values.take_all(child, ", "));
    if (details.empty()) return;
    values.add(item, text.empty() ? path : path + "/details",
               title.empty() ? details : title + " ; " + details);
}

}  // namespace lodpress::records::xml::mods
