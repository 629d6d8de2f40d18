#pragma once

#include <memory>

#include "lodpress/base/internal/output.hpp"
#include "lodpress/rdf/internal/formatter.hpp"
#include "lodpress/records/finding.hpp"
#include "lodpress/vocab/namespaces.hpp"

namespace lodpress::dataset {

std::string_view name_of(records::Severity severity);

/// What `--findings` writes: JSON Lines, CSV or a SHACL report, by the file's extension.
class FindingsFile {
public:
    FindingsFile(const std::filesystem::path& path, vocab::Namespaces namespaces);

    void add(const records::Finding& finding);
    /// Ends the file, which commit() then puts in place.
    void complete();
    void commit() { output_.commit(); }

private:
    enum class Format : std::uint8_t { json_lines, csv, shacl };
    static Format format_of(const std::filesystem::path& path);
    void append_result(const records::Finding& finding);
    void append_graph(rdf::GraphBuilder& graph);

    Format format_;
    Output output_;
    vocab::Namespaces namespaces_;
    std::unique_ptr<rdf::Formatter> turtle_;
    std::string text_;
    std::uint64_t count_ = 0;
};

}  // namespace lodpress::dataset
