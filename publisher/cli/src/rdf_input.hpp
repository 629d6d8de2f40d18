#pragma once

#include "command.hpp"
#include "lodpress/rdf/reader.hpp"

// What the commands that read any RDF share.
namespace lodpress::cli {

/// The prefixes of a publication that do not depend on its base.
rdf::Prefixes common_prefixes();

Option context_option();
Option lenient_option();
/// Sets `find_context`, from `--context`.
void add_contexts(rdf::ReadOptions& options, const Arguments& arguments);

/// Counts what `--lenient` lets the reading of JSON-LD drop.
class DroppedData {
public:
    /// Sets `on_dropped`, if the option is given.
    DroppedData(rdf::ReadOptions& options, const Arguments& arguments);
    DroppedData(const DroppedData&) = delete;
    DroppedData& operator=(const DroppedData&) = delete;
    ~DroppedData() = default;

    void warn() const;

private:
    struct Kind {
        std::string what;
        Location first;
        std::uint64_t count = 0;
    };

    void add(const Location& place, std::string_view what);

    std::vector<Kind> kinds_;
    std::uint64_t total_ = 0;
};

}  // namespace lodpress::cli
