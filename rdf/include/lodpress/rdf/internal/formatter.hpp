#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "lodpress/rdf/writer.hpp"

namespace lodpress::rdf {

/// Makes the parts of a document, on any number of threads at once. A document is head(), then
/// pieces from append() with separator() between them, then tail().
class Formatter {
public:
    Formatter() = default;
    Formatter(const Formatter&) = delete;
    Formatter& operator=(const Formatter&) = delete;
    virtual ~Formatter() = default;

    [[nodiscard]] virtual std::string head() const = 0;
    /// Appends what `graph` says about `subjects`, which may not be empty. JSON-LD nests, under the
    /// first subject, whatever else of the graph it leads to, listed or not.
    virtual void append(std::string& out, const Graph& graph, std::span<const Id> subjects) const = 0;
    /// If so, pass all of a record's subjects to one append(): a second call would repeat them.
    [[nodiscard]] virtual bool nests() const { return false; }
    [[nodiscard]] virtual std::string_view separator() const = 0;
    [[nodiscard]] virtual std::string tail() const = 0;

    /// Appends a whole document for one graph, declaring only the prefixes or keys that it uses.
    virtual void append_document(std::string& out, const Graph& graph) const = 0;
};

std::unique_ptr<Formatter> make_formatter(Syntax syntax, const Style& style);

/// The document to publish at `style.context_url`. It defines each of `json_keys` and each prefix;
/// open-ended properties, such as `rdf:_7` and `relators:edt`, are covered by their prefix.
std::string jsonld_context(const Style& style);

/// Appends one line of N-Quads, or of N-Triples if there is no `graph`.
void append_statement(std::string& out, const Term& subject, const Term& predicate, const Term& object,
                      const Term* graph = nullptr);

}  // namespace lodpress::rdf
