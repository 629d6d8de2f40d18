#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/rdf/internal/formatter.hpp"
#include "lodpress/rdf/internal/quads.hpp"

namespace lodpress::rdf {

/// Writes statements as they are read. The syntaxes that group by graph and subject do so within batches,
/// and a file that fits in one batch becomes a whole document, with its blank nodes nested.
class Reformatter final : public QuadSink {
public:
    /// `spare_prefixes` are for the namespaces that the input gives no name.
    Reformatter(Syntax syntax, Prefixes spare_prefixes, std::function<void(std::string_view)> write);

    void quad(const Quad& quad) override;
    void prefix(std::string_view name, std::string_view iri) override;
    void finish();

    [[nodiscard]] bool has_statements() const { return has_statements_; }
    /// How many statements were in named graphs that the syntax has no place for.
    [[nodiscard]] std::uint64_t merged_count() const { return merged_count_; }

private:
    [[nodiscard]] bool keeps_graphs() const;
    void choose_part(const Term* graph);
    void write_batch(bool is_last);
    void flush();

    Syntax syntax_;
    Prefixes prefixes_;
    Prefixes spare_prefixes_;
    std::function<void(std::string_view)> write_;
    std::unique_ptr<Formatter> formatter_;
    GraphBuilder names_;
    std::vector<GraphBuilder> parts_;  // of a batch: the default graph, then one for each of `names_`
    std::size_t last_part_ = 0;
    std::size_t batch_bytes_ = 0;
    Id last_subject_ = 0;
    std::string text_;
    std::uint64_t merged_count_ = 0;
    bool has_statements_ = false;
};

}  // namespace lodpress::rdf
