// The DataCite Metadata Schema, versions 2 to 4. A path is an element's name and, after "@", its type in
// lower case.
#include <algorithm>
#include <array>
#include <map>
#include <span>
#include <utility>

#include "codes.hpp"
#include "geometry.hpp"
#include "links.hpp"
#include "lodpress/base/internal/text.hpp"
#include "xml/formats.hpp"
#include "xml/mods/values.hpp"

namespace lodpress::records::xml {
namespace {

using mods::labelled;
using mods::typed;
using mods::Values;

/// "contact person" from `ContactPerson`.
std::string in_words(std::string_view term) {
    std::string words;
    for (const char c : term) {
        if (is_upper(c) && !words.empty() && words.back() != ' ') words += ' ';
        words += to_lower(c);
    }
    return words;
}

void read_agent(Node& agent, Values& values) {
    Node* name = agent.child(agent.name + "Name");
    const Node& typed_node = name != nullptr ? *name : agent;
    std::string text = values.take(name);
    std::string parts = values.take(agent.child("familyName"));
    append_part(parts, ", ", values.take(agent.child("givenName")));
    if (text.empty() || (contains(parts, ", ") && !contains(text, ",") &&
                         typed_node.attribute("nameType") != "Organizational"))
        text = parts;
    std::string same_as;
    std::string affiliation;
    for (Node& child : agent.children) {
        if (child.name == "affiliation") append_part(affiliation, "\n", values.take(&child));
        if (child.name != "nameIdentifier") continue;
        std::string uri = authority_uri(trim(child.text));
        if (uri.empty())
            uri = authority_uri("(" + std::string{child.attribute("nameIdentifierScheme")} + ")" +
                                std::string{trim(child.text)});
        if (!uri.empty()) values.take(&child);
        append_part(same_as, "\n", uri);
    }
    std::string_view type = typed_node.attribute("nameType");
    if (type.empty() && (!parts.empty() || contains(same_as, "orcid.org"))) type = "Personal";
    const std::string role = in_words(agent.attribute("contributorType"));
    Value& value =
        values.add(typed_node, role == "rights holder" ? "rightsHolder" : typed(agent.name, type), text);
    // A GND number names a record about the agent, and the others name the agent.
    (contains(same_as, "d-nb.info") && !contains(same_as, "\n") ? value.authority : value.same_as) =
        values.keep(same_as);
    value.affiliation = values.keep(affiliation);
    if (role != "other" && role != "rights holder") value.roles = values.keep(role);
}

void read_type(Node& element, Values& values) {
    const std::string_view general = element.attribute("resourceTypeGeneral");
    const std::string_view dcmi = datacite_term("type", general);
    const std::string text = values.take(&element);
    if (text.empty() && !general.empty()) values.nodes.count_attribute();
    values.add(element, "resourceType/dcmi", dcmi);
    if (general != dcmi && (general != "Other" || text.empty()))
        values.add(element, "resourceType", in_words(general));
    if (!equal_ignoring_case(text, general) && !equal_ignoring_case(text, in_words(general)))
        values.add(element, "resourceType", text);
}

void read_rights(Node& element, Values& values) {
    std::string_view uri = element.attribute("rightsURI");
    const bool is_access = uri.starts_with("info:eu-repo/semantics/") || contains(uri, "/coar/access_right/");
    std::string text = values.take(&element);
    if (text.empty() && !uri.empty()) values.nodes.count_attribute();
    if (uri.starts_with("info:eu-repo/semantics/") && text.empty())
        text = in_words(uri.substr(uri.rfind('/') + 1));
    values.add(element, is_access ? "rights@access" : "rights", text);
    if (starts_with_http(uri)) values.add(element, is_access ? "rights@access" : "rights", uri);
}

/// Gives a related resource its number and its address, from an identifier of this type.
void add_number(Value& value, std::string_view type, std::string text, Values& values) {
    const std::string kind = type == "Handle" ? "hdl" : to_lower(type.ends_with("ISSN") ? "ISSN" : type);
    if (starts_with_http(text)) value.same_as = values.keep(text);
    if (kind == "doi" && contains(text, "10.")) text.erase(0, text.find("10."));
    if (text.empty() || starts_with_http(text) || contains(text, "\n")) return;
    if (kind == "doi" || kind == "hdl" || kind == "isbn" || kind == "issn")
        value.numbers = values.keep(kind + ":" + text);
    if (value.same_as.empty() && (kind == "doi" || kind == "hdl") &&
        text.find_first_of(" #?%<>") == std::string::npos)
        value.same_as = values.keep((kind == "doi" ? "https://doi.org/" : "https://hdl.handle.net/") + text);
}

/// A relation that has no term of its own keeps its name in the label.
std::string related_label(const Node& element, std::string_view text) {
    const std::string_view relation = element.attribute("relationType");
    const bool has_term = relation.empty() || !datacite_term("relation", relation).empty();
    return has_term || text.empty()
               ? std::string{text}
               : relation.front() + in_words(relation).substr(1).append(": ").append(text);
}

std::string related_path(const Node& element) {
    return typed("related", datacite_term("relation", element.attribute("relationType")));
}

void read_related_identifier(Node& element, Values& values) {
    const std::string text = values.take(&element);
    Value& value = values.add(element, related_path(element), related_label(element, text));
    add_number(value, element.attribute("relatedIdentifierType"), text, values);
    // A bare ISSN is no title.
    if (value.text == text && value.same_as.empty() && !value.numbers.empty()) value.text = value.numbers;
}

void read_related_item(Node& item, Values& values) {
    Node* titles = item.child("titles");
    const std::string title = values.take(titles != nullptr ? titles->child("title") : nullptr);
    Node* identifier = item.child("relatedItemIdentifier");
    const std::string number = values.take(identifier);
    std::string designation;
    for (const std::string_view name : {"volume", "issue", "number"}) {
        if (const std::string text = values.take(item.child(name)); !text.empty())
            append_part(designation, ", ", std::string{name} + " " + text);
    }
    std::string pages = values.take(item.child("firstPage"));
    append_part(pages, "-", values.take(item.child("lastPage")));
    if (!pages.empty()) append_part(designation, ", ", "pages " + pages);
    Value& value = values.add(item, related_path(item), related_label(item, title.empty() ? number : title));
    value.designation = values.keep(designation);
    if (identifier != nullptr)
        add_number(value, identifier->attribute("relatedItemIdentifierType"), number, values);

    std::string details = designation;
    append_part(details, " ; ", values.take_all(item, ", "));
    if (!details.empty())
        values.add(item, "related/details",
                   labelled(in_words(item.attribute("relationType")),
                            title.empty() ? details : title + " ; " + details));
}

/// Version 4 has an element for each coordinate; version 3 has them as one text, with the latitude first.
std::optional<Area> area_of(const Node& shape) {
    std::string numbers = shape.text;
    std::ranges::replace_if(numbers, [](char c) { return is_space(c) || c == ','; }, ' ');
    const auto n = split(numbers, ' ');
    if (n.size() == 2 || n.size() == 4) return area_within(n[1], n.back(), n[n.size() - 2], n[0]);
    if (shape.name == "geoLocationPoint") {
        const std::string_view east = shape.child_text("pointLongitude");
        const std::string_view north = shape.child_text("pointLatitude");
        return area_within(east, east, north, north);
    }
    if (shape.name == "geoLocationBox") {
        return area_within(shape.child_text("westBoundLongitude"), shape.child_text("eastBoundLongitude"),
                           shape.child_text("northBoundLatitude"), shape.child_text("southBoundLatitude"));
    }
    std::vector<std::pair<std::string_view, std::string_view>> corners;
    for (const Node& point : shape.children) {
        if (point.name == "polygonPoint")
            corners.emplace_back(point.child_text("pointLongitude"), point.child_text("pointLatitude"));
    }
    return area_around(corners);
}

void read_location(Node& location, Values& values) {
    std::string name = values.take(location.child("geoLocationPlace"));
    for (Node& shape : location.children) {
        const auto area = shape.name == "geoLocationPlace" ? std::nullopt : area_of(shape);
        if (!area) continue;
        values.take_all(shape, " ");
        values.add(shape, "geoLocation", name.empty() ? area->words : std::exchange(name, {})).geometry =
            values.keep(area->wkt);
    }
    values.add(location, "geoLocation", name);
    for (Node& place : location.children) {
        if (place.name == "geoLocationPlace") values.add(place, "geoLocation", values.take(&place));
    }
}

void read_funding(Node& funding, Values& values) {
    const std::string funder = values.take(funding.child("funderName"));
    const std::string uri = authority_uri(funding.child_text("funderIdentifier"));
    values.take(funding.child("funderIdentifier"));
    values.add(funding, "funder", funder).same_as = values.keep(uri);
    if (const std::string award = values.take_all(funding, ", "); !award.empty())
        values.add(funding, "award", funder.empty() ? award : funder + ", " + award);
}

/// Elements whose text is the value, and whose type is in an attribute named after them.
void read_plain(Node& element, Values& values) {
    const std::string_view type = element.attribute(element.name + "Type");
    std::string text = values.take(&element);
    const bool is_labelled =
        type == "Methods" || type == "TechnicalInfo" || type == "SeriesInformation" || type == "Withdrawn";
    if (is_labelled) text = labelled(in_words(type), text);
    if (element.name == "date" && type == "Other")
        text = labelled(element.attribute("dateInformation"), text);
    Value& value = values.add(
        element, typed(element.name == "alternateIdentifier" ? "identifier" : element.name, type), text);
    value.scheme = values.keep(element.attribute("subjectScheme"));
    value.is_imprint = element.name == "publisher";
    if (starts_with_http(element.attribute("publisherIdentifier")))
        value.same_as = values.keep(element.attribute("publisherIdentifier"));
}

void read_element(Node& element, Values& values) {
    using Read = void (*)(Node&, Values&);
    constexpr std::array<std::pair<std::string_view, Read>, 7> readers{
        {{"creator", read_agent},
         {"contributor", read_agent},
         {"resourceType", read_type},
         {"rights", read_rights},
         {"relatedIdentifier", read_related_identifier},
         {"geoLocation", read_location},
         {"fundingReference", read_funding}}};
    const auto* reader =
        std::ranges::find(readers, element.name, [](const auto& entry) { return entry.first; });
    if (reader != readers.end()) return reader->second(element, values);
    if (element.name.ends_with('s') || element.name == "rightsList") {
        for (Node& member : element.children) read_element(member, values);
    } else {
        read_plain(element, values);
    }
}

/// The schema asks for a related item's identifier to be given once more by itself.
void read_related_items(Node& items, Node* identifiers, Values& values) {
    std::map<std::pair<std::string_view, std::string_view>, Node*> repeats;
    for (Node& identifier : identifiers != nullptr ? std::span{identifiers->children} : std::span<Node>{})
        repeats.emplace(std::pair{identifier.attribute("relationType"), trim(identifier.text)}, &identifier);
    for (Node& item : items.children) {
        const auto repeat =
            repeats.find({item.attribute("relationType"), item.child_text("relatedItemIdentifier")});
        if (repeat != repeats.end()) values.take(repeat->second);
        read_related_item(item, values);
    }
}

}  // namespace

void read_datacite(Node& element, NodeValues& nodes) {
    Values values{nodes};
    // The date issued tells more than the year, and may be a range that is still open.
    const std::string_view year = element.child_text("publicationYear");
    Node* dates = element.child("dates");
    if (dates != nullptr && !year.empty()) {
        const auto issued = std::ranges::find_if(dates->children, [year](const Node& date) {
            return date.attribute("dateType") == "Issued" && trim(date.text).starts_with(year) &&
                   !contains(date.text, "T");
        });
        if (issued != dates->children.end()) {
            values.take(element.child("publicationYear"));
            read_plain(*issued, values);
        }
    }
    if (Node* items = element.child("relatedItems"))
        read_related_items(*items, element.child("relatedIdentifiers"), values);
    for (Node& child : element.children) read_element(child, values);
}

}  // namespace lodpress::records::xml
