#include "shape_reader.hpp"

#include <fmt/core.h>

#include <limits>
#include <utility>

#include "constraints/families.hpp"
#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "vocabulary.hpp"
#include "xsd/datatypes.hpp"

namespace lodpress::shapes {

Compilation::Compilation(Compiled& compiled)
    : result{compiled}, view{compiled.graph.graph(), compiled.graph.graph()} {}

ShapeNumber Compilation::number(rdf::Id node) {
    const auto [entry, is_new] = numbers.try_emplace(node, static_cast<ShapeNumber>(nodes.size()));
    if (is_new) nodes.push_back(node);
    return entry->second;
}

bool Compilation::is_instance(rdf::Id node, std::string_view type) {
    const auto id = result.graph.graph().find(rdf::iri(type));
    return id && view.is_instance(node, *id);
}

bool Compilation::is_shape_class(rdf::Id node) {
    return is_instance(node, "http://datashapes.org/dash#ShapeClass") || is_instance(node, sh("ShapeClass"));
}

std::span<const rdf::Triple* const> Compilation::statements_with(std::string_view property) {
    const auto id = result.graph.graph().find(rdf::iri(property));
    return id ? view.with(*id) : std::span<const rdf::Triple* const>{};
}

ShapeReader::ShapeReader(Compilation& compilation, ShapeNumber number)
    : compilation_{compilation}, number_{number}, shape_{.node = compilation.nodes[number]} {}

Shape ShapeReader::read() {
    if (is_true(one("deactivated"))) return {.node = node()};
    read_kind_and_path();
    read_severity_and_messages();
    shape_.targets = read_targets(*this);
    shape_.has_properties = !all("property").empty();
    for (const auto read_family : constraint_families) read_family(*this);
    return std::move(shape_);
}

void ShapeReader::read_kind_and_path() {
    if (const rdf::Triple* path = one("path")) {
        if (is_a(sh("NodeShape"))) graph().refuse(*path, "an sh:NodeShape cannot have an sh:path");
        bool has_list_of_one = false;
        shape_.path.emplace(read_path(graph(), *path, has_list_of_one));
        if (has_list_of_one)
            warn(*path,
                 "has a list of one item in its sh:path, which is read as that item; stricter validators "
                 "refuse it");
    } else if (is_a(sh("PropertyShape"))) {
        graph().refuse(graph().graph().about(node(), "rdf:type"_iri).front(),
                       "an sh:PropertyShape needs an sh:path");
    }
}

void ShapeReader::read_severity_and_messages() {
    if (const rdf::Triple* severity = one("severity")) {
        const auto name = graph().shacl_name(iri(*severity));
        if (name == "Warning") shape_.severity = Severity::warning;
        if (name == "Info") shape_.severity = Severity::info;
    }
    for (const rdf::Triple& message : all("message")) {
        const rdf::Term text = graph().term(message.object);
        if (text.kind != rdf::Kind::literal || !text.datatype.empty()) refuse(message, "a string");
    }
}

std::span<const rdf::Triple> ShapeReader::all(std::string_view name) const {
    return graph().values(node(), name);
}

const rdf::Triple* ShapeReader::one(std::string_view name) const {
    const auto parameters = all(name);
    if (parameters.size() > 1) {
        graph().refuse(parameters[1],
                       fmt::format("it has {} values for sh:{}, and may have one", parameters.size(), name));
    }
    return parameters.empty() ? nullptr : parameters.data();
}

std::span<const rdf::Triple* const> ShapeReader::uses_as(std::string_view name) const {
    const auto property = graph().graph().find(rdf::iri(sh(name)));
    return property ? compilation_.view.with(*property, node()) : std::span<const rdf::Triple* const>{};
}

std::vector<rdf::Triple> ShapeReader::members(const rdf::Triple& parameter) const {
    const auto list = graph().list(parameter.object);
    if (!list) refuse(parameter, "a well-formed list");
    std::vector<rdf::Triple> parameters;
    for (const rdf::Id member : *list) {
        parameters.push_back({parameter.subject, parameter.predicate, member, parameter.origin});
    }
    return parameters;
}

rdf::Id ShapeReader::iri(const rdf::Triple& parameter) const {
    if (graph().term(parameter.object).kind != rdf::Kind::iri) refuse(parameter, "an IRI");
    return parameter.object;
}

std::string_view ShapeReader::string(const rdf::Triple& parameter) const {
    const rdf::Term term = graph().term(parameter.object);
    if (term != rdf::literal(term.text)) refuse(parameter, "a plain string");
    return term.text;
}

std::size_t ShapeReader::count(const rdf::Triple& parameter) {
    const rdf::Term term = graph().term(parameter.object);
    const xsd::Value value = xsd::value_of(term);
    const auto* number = std::get_if<xsd::Number>(&value);
    if (number == nullptr || number->precision != xsd::Precision::exact || term.datatype == "xsd:decimal"_iri)
        refuse(parameter, "an xsd:integer of 0 or more");
    const std::string name = graph().spell(parameter.predicate);
    if (number->is_negative) {
        warn(parameter, fmt::format("has {} for {}, which is read as no limit", spell(parameter), name));
        const bool is_maximum = contains(to_lower(local_name(graph().term(parameter.predicate).text)), "max");
        return is_maximum ? std::numeric_limits<std::size_t>::max() : 0;
    }
    if (term.datatype != "xsd:integer"_iri)
        warn(parameter,
             fmt::format("has {} for {}, which is read as an xsd:integer", spell(parameter), name));
    if (number->whole.empty()) return 0;
    return parse_number<std::size_t>(number->whole).value_or(std::numeric_limits<std::size_t>::max());
}

bool ShapeReader::is_true(const rdf::Triple* parameter) {
    if (parameter == nullptr) return false;
    const rdf::Term term = graph().term(parameter->object);
    if (!std::holds_alternative<bool>(xsd::value_of(term))) refuse(*parameter, "true or false");
    if (term.text == "1") {
        warn(*parameter,
             fmt::format("has \"1\" for {}, which only true turns on", graph().spell(parameter->predicate)));
    }
    return term.text == "true";
}

ShapeNumber ShapeReader::shape(const rdf::Triple& parameter, bool is_negative) {
    const rdf::Kind kind = graph().term(parameter.object).kind;
    if (kind == rdf::Kind::literal) refuse(parameter, "a shape");
    if (kind == rdf::Kind::iri && graph().graph().about(parameter.object).empty()) {
        warn(parameter, fmt::format("uses {}, which is not among the shapes, so every node conforms to it",
                                    spell(parameter)));
    }
    const ShapeNumber number = compilation_.number(parameter.object);
    shape_.references.push_back({number, is_negative});
    return number;
}

void ShapeReader::require_path(const rdf::Triple& parameter) const {
    if (!shape_.path)
        graph().refuse(parameter, graph().spell(parameter.predicate) + " needs an sh:path beside it");
}

void ShapeReader::refuse(const rdf::Triple& parameter, std::string_view expected) const {
    graph().refuse(parameter, fmt::format("{} takes {}, not {}", graph().spell(parameter.predicate), expected,
                                          spell(parameter)));
}

void ShapeReader::warn(const rdf::Triple& statement, std::string_view remark) {
    compilation_.result.warnings.push_back(
        graph().at(statement, fmt::format("{} {}", graph().shape_name(node()), remark)));
}

Rule& ShapeReader::add(const rdf::Triple& parameter, std::string requirement,
                       std::unique_ptr<Constraint> constraint) {
    std::string name{local_name(graph().term(parameter.predicate).text)};
    name.front() = static_cast<char>(name.front() - 'a' + 'A');
    return add(parameter, sh(name + "ConstraintComponent"), std::move(requirement), std::move(constraint));
}

Rule& ShapeReader::add(const rdf::Triple& parameter, std::string component, std::string requirement,
                       std::unique_ptr<Constraint> constraint) {
    std::vector<Rule>& rules = compilation_.result.rules;
    shape_.rules.push_back(static_cast<std::uint32_t>(rules.size()));
    rules.push_back(
        {std::move(constraint), number_, parameter, std::move(component), std::move(requirement)});
    return rules.back();
}

}  // namespace lodpress::shapes
