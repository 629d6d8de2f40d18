// Dublin Core as elements, DSpace's three ways of writing it, and the Common Terminology's notation.
#include <algorithm>
#include <array>

#include "links.hpp"
#include "lodpress/base/internal/text.hpp"
#include "xml/formats.hpp"
#include "xml/structured_value.hpp"

namespace lodpress::records::xml {
namespace {

std::string_view stated(std::string_view attribute) {
    return attribute == "none" || attribute == "*" ? std::string_view{} : attribute;
}

std::string dspace_name(std::string_view schema, const Node& field) {
    std::string name{schema.empty() ? "dc" : schema};
    append_part(name, ".", field.attribute("element"));
    append_part(name, ".", stated(field.attribute("qualifier")));
    return name;
}

/// Adds a value of the DSpace field `name`. Its authority key counts only where it is a URI.
void add_dspace_value(Node& node, const std::string& name, std::string_view language, NodeValues& values) {
    Value& value = values.add(node, name, values.take(&node));
    value.field = value.path;
    value.language = values.keep(stated(language));
    value.is_technical = name.starts_with("dspace.");
    value.is_private = name.ends_with(".description.provenance") || is_dspace_provenance(value.text);
    if (starts_with_http(node.attribute("authority")))
        value.authority = values.keep(node.attribute("authority"));
    read_structured_value(value, values.record());
}

/// In xoai, elements nest as schema, element, qualifier and language, and the last holds the fields.
void read_xoai_element(Node& element, const std::string& parent_name, NodeValues& values) {
    const std::string_view name = element.attribute("name");
    std::string full_name = parent_name;
    append_part(full_name, ".", name);
    const bool is_language = contains(parent_name, ".");
    for (Node& child : element.children) {
        if (child.name == "element") {
            read_xoai_element(child, full_name, values);
        } else if (child.attribute("name") == "value") {
            add_dspace_value(child, is_language ? parent_name : full_name, is_language ? name : "", values);
        } else {
            values.add_rest(child, Rest::technical, "authority control");
        }
    }
}

/// DSpace keeps an item's access status and embargo among its `others`. They are counted with the rest of
/// those, and given again under their own paths, such as `wrapper/others/access-status/value`.
void add_other_fields(const Node& element, const std::string& path, NodeValues& values) {
    constexpr std::size_t longest_path = 120;
    if (path.size() > longest_path) return;
    for (const Node& child : element.children) {
        const std::string child_path = path + "/" + excerpt(child.attribute("name"));
        values.add(child, child_path, trim(child.text)).is_technical = true;
        add_other_fields(child, child_path, values);
    }
}

}  // namespace

std::string prefixed_name(const Node& element) {
    if (element.space.empty() || element.space == "?") return element.spelling;
    return std::string{element.space} + ":" + element.name;
}

bool is_dspace_provenance(std::string_view text) {
    constexpr std::array<std::string_view, 8> openings{"Submitted by ",
                                                       "Approved for entry into archive by ",
                                                       "Rejected by ",
                                                       "Item withdrawn by ",
                                                       "Item reinstated by ",
                                                       "Step: ",
                                                       "Made available in DSpace on ",
                                                       "Restored into DSpace on "};
    return std::ranges::any_of(openings, [text](std::string_view opening) {
        return text.starts_with(opening) &&
               (contains(opening, "DSpace") || contains(text, "@") || contains(text, "No. of bitstreams"));
    });
}

void read_dublin_core(Node& element, NodeValues& values) {
    values.record().packing = Packing::element;
    for (Node& child : element.children) {
        if (child.space == "?" && !child.children.empty()) continue;
        std::string text = values.take(&child);
        const std::string_view resource = child.attribute("resource");
        if (text.empty() && !resource.empty()) {
            text = resource;
            values.count_attribute();
        }
        const std::string_view type = child.attribute("type");
        Value& value = values.add(child, prefixed_name(child), text);
        value.scheme = values.keep(type.substr(type.find(':') + 1));
        value.is_private = child.name == "description.provenance" || is_dspace_provenance(text);
        if (starts_with_http(child.attribute("valueURI")))
            value.authority = values.keep(child.attribute("valueURI"));
        read_structured_value(value, values.record());
    }
    for (Node& child : element.children) values.add_rest(child, Rest::technical);
}

void read_ct(Node& element, NodeValues& values) {
    for (Node& child : element.children) {
        std::string path = child.name;
        append_part(path, "/", child.attribute("type"));
        Value& value = values.add(child, path, values.take(&child));
        value.roles = values.keep(child.attribute("role"));
        // Of a contributor, the authority is that of the role.
        if (child.name != "contributor") value.scheme = values.keep(child.attribute("authority"));
        if (starts_with_http(child.attribute("valueURI")))
            value.authority = values.keep(child.attribute("valueURI"));
    }
}

void read_dim(Node& element, NodeValues& values) {
    values.record().packing = Packing::element;
    for (Node& field : element.children) {
        if (field.name == "field")
            add_dspace_value(field, dspace_name(field.attribute("mdschema"), field), field.attribute("lang"),
                             values);
    }
}

void read_dspace_item(Node& element, NodeValues& values) {
    values.record().packing = Packing::element;
    for (Node& field : element.children) {
        if (field.name == "dcvalue")
            add_dspace_value(field, dspace_name(element.attribute("schema"), field),
                             field.attribute("language"), values);
    }
}

void read_xoai(Node& element, NodeValues& values) {
    constexpr std::array<std::string_view, 4> technical{"bundles", "others", "repository", "license"};
    values.record().packing = Packing::element;
    for (Node& schema : element.children) {
        const std::string name{schema.attribute("name")};
        if (std::ranges::find(technical, name) == technical.end()) {
            read_xoai_element(schema, {}, values);
        } else {
            values.add_technical(schema, name);
            if (name == "others") add_other_fields(schema, "wrapper/others", values);
        }
    }
}

}  // namespace lodpress::records::xml
