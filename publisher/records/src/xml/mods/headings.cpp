// Titles and names.
#include <algorithm>

#include "codes.hpp"
#include "links.hpp"
#include "lodpress/base/internal/text.hpp"
#include "punctuation.hpp"
#include "xml/mods/values.hpp"

namespace lodpress::records::xml::mods {
namespace {

/// The title with its article and parts, but not its subtitle.
Filed take_title(Node& info, Values& values) {
    Filed title{.text = values.take(info.child("nonSort"))};
    std::string& text = title.text;
    const bool is_elided = text.ends_with('\'') || text.ends_with("’") || text.ends_with('-');
    const std::string main{without_isbd(values.take(info.child("title")))};
    append_part(text, is_elided ? "" : " ", main);
    title.nonfiling = main.empty() ? 0 : text.size() - main.size();
    for (Node& part : info.children) {
        if (part.name.starts_with("part"))
            append_part(text, text.ends_with('.') ? " " : ". ", without_isbd(values.take(&part)));
    }
    return title;
}

/// A URI from a `nameIdentifier`, which may be a bare number with its kind in `type`.
std::string take_name_identifier(Node& identifier, Values& values) {
    std::string uri = authority_uri(trim(identifier.text));
    if (uri.empty())
        uri = authority_uri("(" + std::string{identifier.attribute("type")} + ")" + identifier.text);
    if (!uri.empty()) values.take(&identifier);
    return uri;
}

std::string take_roles(Node& name, Values& values) {
    std::string roles;
    for (Node& role : name.children) {
        if (role.name != "role") continue;
        for (Node& term : role.children) {
            const std::string text = values.take(&term);
            const std::string_view uri = term.attribute("valueURI");
            const bool is_surer = contains(uri, "/relators/") && is_relator(uri) && !is_relator(text);
            append_role(roles, is_surer ? uri : without_isbd(text));
        }
        if (role.children.empty()) append_role(roles, without_isbd(values.take(&role)));
    }
    return roles;
}

std::string path_of(const Node& name, const std::string& path, std::string_view roles) {
    const std::string_view type = name.attribute("type");
    if (path != "name") {
        const bool is_publisher =
            roles.empty() || contains(to_lower(roles), "publisher") || contains(roles, "pbl");
        return is_publisher ? typed(path, type) : typed(path, type) + "#other";
    }
    const Standing standing = standing_of(roles);
    if (standing == Standing::copy) return typed(path, type) + "#copy";
    return typed(
        name.attribute("usage") == "primary" || standing == Standing::creator ? "name/creator" : path, type);
}

void add_name(Node& name, const std::string& path, const Name& heading, Values& values) {
    const std::string roles = take_roles(name, values);
    std::string affiliation;
    std::string same_as;
    for (Node& child : name.children) {
        if (child.name == "affiliation") append_part(affiliation, "; ", values.take(&child));
        if (child.name == "nameIdentifier") append_part(same_as, "\n", take_name_identifier(child, values));
    }
    Value& value = values.add_heading(name, path_of(name, path, roles), heading.text);
    value.roles = values.keep(roles);
    value.affiliation = values.keep(affiliation);
    value.same_as = values.keep(same_as);
    value.superior = values.keep(heading.superior);
    value.is_family = name.attribute("type") == "family";
    value.is_imprint = path != "name" && value.authority.empty();
    if (value.authority.empty() && starts_with_http(name.attribute("href")))
        value.authority = values.keep(name.attribute("href"));
    values.join_group(name, value, path);
}

}  // namespace

std::string take_full_title(Node& info, Values& values) {
    std::string title = take_title(info, values).text;
    append_part(title, " : ", without_isbd(values.take_all(info, " : ")));
    return title;
}

void read_title(Node& info, bool has_other_title, Values& values) {
    const std::string_view type = info.attribute("type");
    // With no title, the element only numbers a part of what another one names.
    if (has_other_title && info.child_text("title").empty() && info.child_text("subTitle").empty()) {
        values.add(info, "titleInfo/part", take_full_title(info, values));
        return;
    }
    const bool is_shortened =
        type == "abbreviated" && info.children.size() == 1 && info.child_text("title").ends_with('.');
    Filed title = take_title(info, values);
    if (is_shortened && !title.text.ends_with('.')) title.text += '.';
    if (!type.empty()) append_part(title.text, " : ", without_isbd(values.take_all(info, " : ")));
    if (title.text.empty() && info.children.empty()) title.text = values.take(&info);
    const bool is_other = type.empty() && has_other_title && !info.attribute("otherType").empty() &&
                          info.attribute("usage") != "primary";
    Value& value =
        values.add_heading(info, is_other ? "titleInfo#other" : typed("titleInfo", type), title.text);
    if (title.nonfiling > 0 && title.nonfiling < std::min<std::size_t>(value.text.size(), UINT16_MAX))
        value.nonfiling = static_cast<std::uint16_t>(title.nonfiling);
    for (Node& part : info.children) {
        if (type.empty() && part.name.starts_with("part"))
            values.add(info, "titleInfo/part", without_isbd(unwrapped(trim(part.text))));
        if (part.name == "subTitle") values.add(info, "titleInfo/subTitle", without_isbd(values.take(&part)));
    }
}

// "Family, Given, terms of address, dates", or a body and its units.
Name take_name(Node& name, Values& values) {
    const bool is_body = name.attribute("type") == "corporate" || name.attribute("type") == "conference";
    const std::string_view separator = is_body ? ". " : ", ";
    Name heading;
    std::string& text = heading.text;
    for (const std::string_view type : {"family", "", "given", "termsOfAddress", "date"}) {
        for (Node& part : name.children) {
            if (part.name != "namePart" || part.attribute("type") != type) continue;
            const std::string taken = values.take(&part);
            const bool is_unit =
                is_body && type.empty() && !text.empty() && !taken.empty() && !taken.starts_with('(');
            if (is_unit) heading.superior.insert(0, heading.superior.empty() ? text : text + "\n");
            const bool follows_on = taken.starts_with('(') || (is_body && text.ends_with('.'));
            append_part(text, follows_on ? " " : separator, without_isbd(taken));
        }
    }
    if (text.empty()) text = values.take(name.child("displayForm"));
    if (text.empty() && name.children.empty()) text = values.take(&name);
    return heading;
}

void read_name(Node& name, const std::string& path, Values& values) {
    const Name heading = take_name(name, values);
    if (!heading.text.empty()) add_name(name, path, heading, values);
    for (Node& child : name.children) {
        if (child.is_taken) continue;
        std::string text = values.take_all(child, " ");
        if (child.name == "nameIdentifier") text = labelled(child.attribute("type"), text);
        const bool is_about_name = child.name == "description" || child.name == "nameIdentifier";
        values.add(child, "name/" + child.name, is_about_name ? labelled(heading.text, text) : text);
    }
}

}  // namespace lodpress::records::xml::mods
