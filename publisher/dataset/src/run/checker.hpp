#pragma once

#include "lodpress/mapping/internal/source_mapper.hpp"
#include "lodpress/shapes/validator.hpp"
#include "lodpress/vocab/internal/shapes.hpp"

namespace lodpress::dataset {

/// Runs SHACL on a record's graph, and tells each result by the cell that it came from.
class Checker {
public:
    Checker(const vocab::Profile& profile, const vocab::Namespaces& namespaces);
    /// For the user's own shapes.
    Checker(const std::vector<std::filesystem::path>& files, std::shared_ptr<shapes::QueryEngine> engine);

    /// Adds to the draft's findings.
    void check(const rdf::Graph& graph, const mapping::SourceMapper& mapper, mapping::Draft& draft) const;
    // For a graph that is no record's. The finding has no place yet.
    [[nodiscard]] shapes::Report report_on(const rdf::Graph& graph) const {
        return validator_.validate(graph);
    }
    [[nodiscard]] records::Finding finding_for(const shapes::Result& result) const;
    [[nodiscard]] const std::vector<std::string>& warnings() const { return validator_.warnings(); }

private:
    explicit Checker(vocab::ProfileShapes shapes);

    std::map<rdf::Id, vocab::ShapeRule> rules_;
    shapes::Validator validator_;
};

}  // namespace lodpress::dataset
