#include "xml/formats.hpp"

#include <algorithm>
#include <array>

namespace lodpress::records::xml {
namespace {

constexpr auto formats = std::to_array<Format>({
    {"oai_dc", "dc", read_dublin_core},
    {"oai_qdc", "dc", read_dublin_core},
    {"nsdl_dc", "nsdl", read_dublin_core},
    {"dspace_dim", "dc", read_dim},
    {"dspace_xoai", "dc", read_xoai},
    {"dspace_dublin_core", "dc", read_dspace_item},
    {"mods", "mods", read_mods},
    {"marcxml", "marc", read_marcxml},
    {"datacite", "datacite", read_datacite},
    {"ct", "ct", read_ct},
    {"edm", "edm", nullptr},
});

bool is_dublin_core(const Node& element) {
    return element.space == "dc" || element.space == "dcterms";
}

bool is_marc_field(const Node& element) {
    return element.name == "leader" || element.name == "controlfield" || element.name == "datafield";
}

bool is_edm_object(const Node& element) {
    return element.is("edm", "ProvidedCHO") || element.is("dpla", "SourceResource") ||
           element.is("ore", "Proxy");
}

bool holds_edm(const Node& element, int levels) {
    return levels > 0 && std::ranges::any_of(element.children, [levels](const Node& child) {
               return is_edm_object(child) || holds_edm(child, levels - 1);
           });
}

std::string_view name_by_element(const Node& element) {
    if (element.name == "mods") return "mods";
    if (element.name == "CT") return "ct";
    if (element.name == "nsdl_dc") return "nsdl_dc";
    if (element.name == "qualifieddc") return "oai_qdc";
    if (element.name == "dublin_core") return "dspace_dublin_core";
    if (element.is("oai_dc", "dc")) return "oai_dc";
    if (element.is("dim", "dim")) return "dspace_dim";
    if (element.is("xoai", "metadata")) return "dspace_xoai";
    if (element.is("marc", "record")) return "marcxml";
    return {};
}

std::string_view name_by_content(const Node& element) {
    const std::vector<Node>& children = element.children;
    if (element.is("rdf", "RDF")) return holds_edm(element, 3) ? "edm" : "";
    if (std::ranges::any_of(children,
                            [&element](const Node& child) { return is_datacite_field(element, child); }))
        return "datacite";
    if (std::ranges::any_of(children, is_marc_field)) return "marcxml";
    if (std::ranges::any_of(children, [](const Node& child) { return child.is("mods", "titleInfo"); }))
        return "mods";
    if (std::ranges::none_of(children, is_dublin_core)) return {};
    return std::ranges::count(children, "dcterms", &Node::space) > 0 ? "oai_qdc" : "oai_dc";
}

}  // namespace

const Format* format_named(std::string_view name) {
    const auto* found = std::ranges::find(formats, name, &Format::name);
    return found == formats.end() ? nullptr : found;
}

const Format* format_of(const Node& element) {
    const std::string_view name = name_by_element(element);
    return format_named(name.empty() ? name_by_content(element) : name);
}

bool is_record_element(const Node& element) {
    return !name_by_element(element).empty();
}

bool is_field_element(const Node& element) {
    return is_dublin_core(element) || is_marc_field(element);
}

bool is_datacite_field(const Node& parent, const Node& element) {
    return parent.name == "resource" &&
           (element.name == "creators" || element.name == "publicationYear" ||
            (element.name == "identifier" && !element.attribute("identifierType").empty()));
}

bool is_oai_header(const Node& element) {
    return element.name == "header" && element.child("identifier") != nullptr;
}

}  // namespace lodpress::records::xml
