#include <algorithm>
#include <array>

#include "constraints/families.hpp"
#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "vocabulary.hpp"
#include "xsd/datatypes.hpp"

namespace lodpress::shapes {
namespace {

void read_class(ShapeReader& reader, const rdf::Triple& parameter) {
    const rdf::Id type = reader.iri(parameter);
    reader.add(parameter, "must be an instance of " + reader.spell(parameter),
               on_each_value([type](const Visit& visit, Node node) {
                   return visit.data().is_instance(node, visit.data().node(type));
               }));
}

void warn_of_unknown_datatype(ShapeReader& reader, const rdf::Triple& parameter, std::string_view datatype) {
    static const std::vector<std::string> known = xsd::datatype_names();
    const auto name = name_in("xsd:"_iri, datatype);
    if (!name || std::ranges::find(known, *name) != known.end()) return;
    reader.warn(parameter, "asks for " + reader.spell(parameter) +
                               ", which is not among the XSD datatypes of RDF." + did_you_mean(*name, known));
}

void read_datatype(ShapeReader& reader, const rdf::Triple& parameter) {
    const std::string_view datatype = reader.graph().term(reader.iri(parameter)).text;
    warn_of_unknown_datatype(reader, parameter, datatype);
    const bool needs_language = datatype == "rdf:langString"_iri;
    const std::string_view stated = needs_language ? "" : rdf::typed("", datatype).datatype;
    reader.add(
        parameter, "must be a valid " + reader.spell(parameter),
        on_each_term([needs_language, stated, parse = xsd::parser_for(datatype)](const rdf::Term& term) {
            return term.kind == rdf::Kind::literal && term.language.empty() != needs_language &&
                   term.datatype == stated && parse(term.text).has_value();
        }));
}

struct NodeKind {
    std::string_view name;
    std::string_view words;
    rdf::Kind one;
    rdf::Kind other;
};

void read_node_kind(ShapeReader& reader, const rdf::Triple& parameter) {
    using enum rdf::Kind;
    static constexpr auto kinds = std::to_array<NodeKind>({
        {"IRI", "an IRI", iri, iri},
        {"BlankNode", "a blank node", blank, blank},
        {"Literal", "a literal", literal, literal},
        {"BlankNodeOrIRI", "a blank node or an IRI", blank, iri},
        {"BlankNodeOrLiteral", "a blank node or a literal", blank, literal},
        {"IRIOrLiteral", "an IRI or a literal", iri, literal},
    });
    const auto* const kind =
        std::ranges::find(kinds, reader.graph().shacl_name(parameter.object).value_or(""), &NodeKind::name);
    if (kind == kinds.end()) {
        reader.refuse(
            parameter,
            "sh:IRI, sh:BlankNode, sh:Literal, sh:BlankNodeOrIRI, sh:BlankNodeOrLiteral or sh:IRIOrLiteral");
    }
    reader.add(parameter, "must be " + std::string{kind->words}, on_each_term([kind](const rdf::Term& term) {
                   return term.kind == kind->one || term.kind == kind->other;
               }));
}

}  // namespace

void read_value_type_constraints(ShapeReader& reader) {
    if (const rdf::Triple* parameter = reader.one("nodeKind")) read_node_kind(reader, *parameter);
    if (const rdf::Triple* parameter = reader.one("datatype")) read_datatype(reader, *parameter);
    for (const rdf::Triple& parameter : reader.all("class")) read_class(reader, parameter);
}

}  // namespace lodpress::shapes
