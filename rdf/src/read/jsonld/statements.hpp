#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "lodpress/rdf/internal/quads.hpp"
#include "read/jsonld/json.hpp"

namespace lodpress::rdf {

/// A term that owns its text.
struct JsonldValue {
    Kind kind = Kind::iri;
    std::string text;
    std::string datatype;
    std::string language;
    bool is_list = false;
    bool is_dropped = false;  ///< it is not RDF, so no statement is made with it

    [[nodiscard]] Term term() const {
        return datatype.empty() ? Term{kind, text, {}, language} : typed(text, datatype);
    }
};

/// Makes RDF of expanded JSON-LD. Whatever the standard drops on the way is a fault, or is told to
/// ReadOptions::on_dropped, so that nothing is lost in silence.
class Statements {
public:
    using Value = JsonldValue;

    Statements(const std::string& file, const ReadOptions& options, QuadSink& sink)
        : options_{options}, sink_{sink}, place_{file} {}

    Value fresh_node() { return {Kind::blank, "b" + std::to_string(++blank_count_)}; }
    /// From an expanded IRI or label.
    Value node(std::string text, const Json& place);
    /// The IRI, or nothing if it is dropped.
    std::string property(std::string text, const Json& place);
    /// From a string, a number or a boolean.
    Value literal(const Json& value, const std::string& datatype, const std::string& language,
                  bool has_direction);
    static Value json_literal(const Json& value);

    /// Does nothing if any part of the statement is dropped.
    void emit(const Value& subject, std::string_view predicate, const Value& object, const Value* graph,
              const Json& place);

    void drop_key(const Json& member);
    void drop_keyword(const Json& member);
    void drop_loose_value(const Json& place);

private:
    /// `what` names the kind, for counting; `why` is the fault.
    void drop(const Json& place, std::string_view what, const std::string& why);
    bool accepts_iri(const std::string& text, const Json& place);

    const ReadOptions& options_;
    QuadSink& sink_;
    Location place_;
    std::size_t blank_count_ = 0;
};

}  // namespace lodpress::rdf
