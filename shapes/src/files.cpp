#include "lodpress/shapes/internal/files.hpp"

#include "lodpress/shapes/internal/sparql.hpp"

namespace lodpress::shapes {

Notation notation_of(const std::shared_ptr<const rdf::MergedGraph>& files) {
    return {files->prefixes(), [files](std::uint32_t origin) { return files->locate(origin); }};
}

void add_graph(rdf::GraphBuilder& builder, const rdf::Graph& graph, const std::string& scope,
               bool has_lines) {
    const auto copy = [&](rdf::Id id) {
        const rdf::Term term = graph.term(id);
        return term.kind == rdf::Kind::blank ? builder.intern(rdf::blank(scope + std::string{term.text}))
                                             : builder.intern(term);
    };
    for (rdf::Id id = 0; id < graph.term_count(); ++id) copy(id);  // so that the order stays the file's
    for (const rdf::Triple& triple : graph.triples()) {
        builder.add(copy(triple.subject), copy(triple.predicate), copy(triple.object),
                    has_lines ? triple.origin : 0);
    }
}

Validator read_validator(std::span<const std::filesystem::path> files, std::shared_ptr<QueryEngine> engine) {
    const auto merged = std::make_shared<const rdf::MergedGraph>(files);
    rdf::GraphBuilder builder;
    add_graph(builder, merged->graph(), "shape-", true);
    return {builder.build(), notation_of(merged), std::move(engine)};
}

}  // namespace lodpress::shapes
