#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/rdf/syntax.hpp"
#include "read/jsonld/json.hpp"

namespace lodpress::rdf {

bool is_jsonld_keyword(std::string_view text);
/// An `@` and letters. JSON-LD ignores those that are no keywords, as later versions may use them.
bool looks_like_keyword(std::string_view text);

/// The `@context` in a term's definition.
struct ScopedContext {
    Json local;
    std::string base_url;  ///< of the document that it is in
};

struct Container {
    bool graph = false;
    bool id = false;
    bool index = false;
    bool language = false;
    bool list = false;
    bool set = false;
    bool type = false;

    friend bool operator==(const Container&, const Container&) = default;
};

struct TermDefinition {
    std::string iri;                       ///< or a keyword; empty where the term is defined as null
    std::string type;                      ///< a datatype, `@id`, `@vocab`, `@json` or `@none`
    std::optional<std::string> language;   ///< empty: none, whatever the context's is
    std::optional<std::string> direction;  ///< likewise
    std::string index;                     ///< the property whose values are the keys of its map
    std::string nest;
    std::shared_ptr<const ScopedContext> context;
    Container container;
    bool is_reverse = false;
    bool is_prefix = false;
    bool is_protected = false;

    friend bool operator==(const TermDefinition&, const TermDefinition&) = default;
};

class JsonContext;
using ContextPointer = std::shared_ptr<const JsonContext>;

/// A JSON-LD active context. It holds only the terms in which it differs from the one that it was made from.
class JsonContext {
public:
    explicit JsonContext(std::string document_base) : base{std::move(document_base)} {}
    explicit JsonContext(const ContextPointer& outer);

    [[nodiscard]] const TermDefinition* find(std::string_view term) const;
    /// With no definition, the term is undefined from here on.
    void set(const std::string& term, std::optional<TermDefinition> definition);
    [[nodiscard]] bool has_protected_terms() const { return protected_count_ != 0; }
    [[nodiscard]] bool may_have_scoped_contexts() const { return may_have_scoped_contexts_; }
    [[nodiscard]] std::size_t own_term_count() const { return terms_.size(); }
    /// In the order of their names.
    [[nodiscard]] Prefixes prefixes() const;

    /// Whether the key is that keyword, or an alias of it.
    [[nodiscard]] bool means(std::string_view key, std::string_view keyword) const;
    /// Each gives an IRI, a blank node's label or a keyword. The text comes back unchanged if nothing
    /// defines it, and empty if it stands for null.
    [[nodiscard]] std::string expand_key(std::string_view key) const;
    [[nodiscard]] std::string expand_type(std::string_view type) const;
    [[nodiscard]] std::string expand_id(std::string_view id) const;

    std::string base;
    std::optional<std::string> vocabulary;
    std::string language;
    bool has_direction = false;
    /// Where this context does not propagate: the one that nested nodes go back to.
    ContextPointer previous;

private:
    [[nodiscard]] std::optional<std::string> expand_prefixed(std::string_view text) const;

    ContextPointer outer_;
    std::unordered_map<std::string, std::optional<TermDefinition>, TextHash, std::equal_to<>> terms_;
    std::size_t protected_count_ = 0;
    bool may_have_scoped_contexts_ = false;
};

}  // namespace lodpress::rdf
