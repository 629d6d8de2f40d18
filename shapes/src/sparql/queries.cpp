#include "sparql/queries.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "names.hpp"
#include "shape_reader.hpp"
#include "vocabulary.hpp"

namespace lodpress::shapes {
namespace {

constexpr std::array<std::string_view, 5> reserved_variables{"this", "value", "PATH", "shapesGraph",
                                                             "currentShape"};

rdf::Prefix read_declaration(const ShapesGraph& shapes, const rdf::Triple& declaration) {
    const auto names = shapes.values(declaration.object, "prefix");
    const auto spaces = shapes.values(declaration.object, "namespace");
    if (names.size() != 1 || spaces.size() != 1)
        shapes.refuse(declaration, "an sh:declare needs one sh:prefix and one sh:namespace");
    return {std::string{shapes.term(names.front().object).text},
            std::string{shapes.term(spaces.front().object).text}};
}

/// Along sh:prefixes/owl:imports*/sh:declare.
rdf::Prefixes declared_prefixes(const ShapesGraph& shapes, rdf::Id node) {
    std::vector<rdf::Id> holders;
    std::set<rdf::Id> seen;
    const auto reach = [&](std::span<const rdf::Triple> statements) {
        for (const rdf::Triple& statement : statements) {
            if (seen.insert(statement.object).second) holders.push_back(statement.object);
        }
    };
    reach(shapes.values(node, "prefixes"));
    rdf::Prefixes prefixes;
    while (!holders.empty()) {
        const rdf::Id holder = holders.back();
        holders.pop_back();
        reach(shapes.graph().about(holder, "owl:imports"_iri));
        for (const rdf::Triple& declaration : shapes.values(holder, "declare")) {
            rdf::Prefix prefix = read_declaration(shapes, declaration);
            const auto known = std::ranges::find(prefixes, prefix.name, &rdf::Prefix::name);
            if (known == prefixes.end()) {
                prefixes.push_back(std::move(prefix));
            } else if (known->iri != prefix.iri) {
                shapes.refuse(declaration, fmt::format("the prefix \"{}:\" is declared as both <{}> and <{}>",
                                                       excerpt(prefix.name), excerpt(known->iri, 200),
                                                       excerpt(prefix.iri, 200)));
            }
        }
    }
    return prefixes;
}

/// Those of the file, and then whatever the shapes declare elsewhere.
rdf::Prefixes spare_prefixes(ShapeReader& reader) {
    const ShapesGraph& shapes = reader.graph();
    rdf::Prefixes prefixes = shapes.prefixes();
    for (const rdf::Triple* name : reader.compilation().statements_with(sh("prefix"))) {
        for (const rdf::Triple& space : shapes.values(name->subject, "namespace")) {
            add_prefixes(prefixes, {{std::string{shapes.term(name->object).text},
                                     std::string{shapes.term(space.object).text}}});
        }
    }
    return prefixes;
}

void warn_of_spare_prefixes(ShapeReader& reader, const ShapeQuery& query) {
    for (const std::string& name : query.prepared->spare_prefixes_used()) {
        if (!reader.compilation().spare_prefixes_told.insert(name).second) continue;
        reader.warn(query.text,
                    fmt::format("has a query with the prefix \"{}:\", which its sh:prefixes do not "
                                "declare; it is read as elsewhere in the shapes",
                                excerpt(name)));
    }
}

/// A target that is an instance of a type with a query, and gives values to that type's parameters.
std::optional<ShapeQuery> read_typed_target(ShapeReader& reader, const rdf::Triple& declaration) {
    const ShapesGraph& shapes = reader.graph();
    for (const rdf::Triple& type : shapes.graph().about(declaration.object, "rdf:type"_iri)) {
        const rdf::Triple* text = query_text(shapes, type.object, "select");
        if (text == nullptr) continue;
        ShapeQuery query{.role = Query::Role::target, .text = *text};
        for (const Parameter& parameter : read_parameters(shapes, type.object)) {
            const auto values = shapes.graph().about(declaration.object, parameter.property);
            if (values.size() > 1 || (values.empty() && !parameter.is_optional)) {
                shapes.refuse(declaration,
                              "its sh:target needs one value for " + shapes.spell(parameter.property));
            }
            if (!values.empty())
                query.constants.push_back({parameter.variable, shapes.term(values[0].object)});
        }
        return query;
    }
    return std::nullopt;
}

}  // namespace

std::vector<Parameter> read_parameters(const ShapesGraph& shapes, rdf::Id node) {
    std::vector<Parameter> parameters;
    for (const rdf::Triple& declaration : shapes.values(node, "parameter")) {
        const auto paths = shapes.values(declaration.object, "path");
        if (paths.size() != 1 || shapes.term(paths.front().object).kind != rdf::Kind::iri)
            shapes.refuse(declaration, "an sh:parameter needs one IRI as its sh:path");
        const std::string_view iri = shapes.term(paths.front().object).text;
        const std::string_view variable = iri.substr(iri.find_last_of("/#:") + 1);
        if (std::ranges::count(reserved_variables, variable) != 0 ||
            std::ranges::count(parameters, variable, &Parameter::variable) != 0) {
            shapes.refuse(declaration, fmt::format("its parameter {} would be ${}, and that name is taken",
                                                   shapes.spell(paths.front().object), excerpt(variable)));
        }
        parameters.push_back(
            {paths.front().object, variable, shapes.says_true(declaration.object, "optional")});
    }
    return parameters;
}

const rdf::Triple* query_text(const ShapesGraph& shapes, rdf::Id node, std::string_view name) {
    const auto texts = shapes.values(node, name);
    if (texts.empty()) return nullptr;
    if (texts.size() > 1 || shapes.term(texts.front().object).kind != rdf::Kind::literal)
        shapes.refuse(texts.back(), fmt::format("sh:{} takes one string", name));
    return texts.data();
}

QueryNumber add_query(ShapeReader& reader, ShapeQuery query) {
    const ShapesGraph& shapes = reader.graph();
    Compiled& compiled = reader.compilation().result;
    const auto fail = [&](std::string_view remark) {
        throw Error{shapes.at(query.text, fmt::format("{} {}", shapes.shape_name(reader.node()), remark))};
    };
    if (!compiled.engine) fail("uses SHACL-SPARQL, and this validator has no query engine");
    if (const std::string missing = compiled.queries.empty() ? compiled.engine->what_is_missing() : "";
        !missing.empty())
        fail("uses SHACL-SPARQL, and " + missing);

    query.shape = reader.node();
    query.constants.push_back({"currentShape", shapes.term(query.shape)});
    const Query written{query.role,
                        shapes.term(query.text.object).text,
                        declared_prefixes(shapes, query.text.subject),
                        spare_prefixes(reader),
                        reader.path() ? sparql_path(shapes, reader.path()->expression()) : "",
                        query.constants};
    try {
        query.prepared = compiled.engine->prepare(written);
    } catch (const Error& error) {
        fail(fmt::format("has a query that cannot be run: {}", error.what()));
    }
    warn_of_spare_prefixes(reader, query);
    compiled.queries.push_back(std::move(query));
    return static_cast<QueryNumber>(compiled.queries.size() - 1);
}

QueryNumber read_target_query(ShapeReader& reader, const rdf::Triple& declaration) {
    const ShapesGraph& shapes = reader.graph();
    if (const rdf::Triple* text = query_text(shapes, declaration.object, "select"))
        return add_query(reader, {.role = Query::Role::target, .text = *text});
    if (auto query = read_typed_target(reader, declaration)) return add_query(reader, std::move(*query));
    throw Error{
        shapes.at(declaration, fmt::format("{} has an sh:target with no sh:select, in itself or its type. "
                                           "Other targets of SHACL Advanced Features are not supported",
                                           shapes.shape_name(reader.node())))};
}

}  // namespace lodpress::shapes
