#pragma once

#include <filesystem>
#include <memory>

#include "lodpress/mapping/options.hpp"
#include "lodpress/rdf/graph.hpp"
#include "lodpress/records/reader.hpp"
#include "lodpress/vocab/profile.hpp"

namespace lodpress::mapping {

class SourceMapper;

/// Says in RDF what a record says. describe() may run on many threads at once.
class Mapper {
public:
    Mapper(const vocab::Profile& profile, const vocab::Namespaces& namespaces, const Options& options = {});
    /// For the records of one file, which it reads where a whole column must settle something: the
    /// order of day and month, or whether commas separate keywords. Throws an Error if it has no title.
    Mapper(const vocab::Profile& profile, const vocab::Namespaces& namespaces, const Options& options,
           const std::filesystem::path& file, const records::ReadOptions& reading = {});

    /// The graph has no private value, and is empty for a restricted record. What the reader and the
    /// mapper found wrong is added to `findings`, if that is given.
    [[nodiscard]] rdf::Graph describe(const records::Record& record,
                                      std::vector<records::Finding>* findings = nullptr) const;

private:
    std::shared_ptr<const SourceMapper> mapper_;
    Layers layers_;
};

}  // namespace lodpress::mapping
