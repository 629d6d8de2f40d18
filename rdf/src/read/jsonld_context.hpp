#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/rdf/syntax.hpp"
#include "read/json.hpp"

namespace lodpress::rdf {

/// Something wrong at a JSON value. The reader adds the file's name.
struct JsonFault {
    std::uint64_t line;
    std::uint64_t column;
    std::string message;
};

[[noreturn]] void fail_at(const Json& place, std::string message);
[[noreturn]] void refuse_feature(const Json& place, std::string_view feature);
/// Throws unless the value is a string.
const std::string& string_at(const Json& value);

struct TermDefinition {
    enum class Container : std::uint8_t { set, list, language, index };

    std::string iri;                      ///< or a keyword; empty where the term is defined as null
    std::string type;                     ///< a datatype, `@id` or `@vocab`
    std::optional<std::string> language;  ///< empty: none, whatever the context's is
    std::string unsupported;              ///< a feature for which any use of the term is refused
    Container container = Container::set;
    bool is_reverse = false;
    bool is_prefix = false;
};

/// A JSON-LD active context. It refers to the enclosing one, which must outlive it.
class JsonContext {
public:
    /// Gives the context document that a string stands for.
    using Loader = std::function<const Json&(const Json& url)>;

    explicit JsonContext(const std::string& base) : document_base_{base}, base_{base} {}
    /// `outer` as changed by the value of a `@context`.
    JsonContext(const JsonContext& outer, const Json& local, const Loader& load);

    [[nodiscard]] const TermDefinition* find(std::string_view term) const;
    [[nodiscard]] const std::string& language() const { return language_; }
    /// A key as an IRI or keyword. It comes back unchanged if nothing defines it.
    [[nodiscard]] std::string expand_key(std::string_view key) const;
    [[nodiscard]] std::string expand_type(std::string_view type) const;
    [[nodiscard]] std::string expand_id(std::string_view id) const;
    /// In the order of their names, and without those of the enclosing context.
    [[nodiscard]] Prefixes own_prefixes() const;

private:
    class Definer;

    void apply(const Json& local, const Loader& load, int depth);
    void apply_settings(const Json& object);
    [[nodiscard]] std::optional<std::string> expand_prefixed(std::string_view text) const;

    const JsonContext* outer_ = nullptr;
    std::string document_base_;
    std::string base_;
    std::optional<std::string> vocabulary_;
    std::string language_;
    std::unordered_map<std::string, TermDefinition, TextHash, std::equal_to<>> terms_;
};

}  // namespace lodpress::rdf
