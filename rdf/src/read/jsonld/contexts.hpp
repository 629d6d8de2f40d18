#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <tuple>

#include "lodpress/rdf/reader.hpp"
#include "read/jsonld/context.hpp"

namespace lodpress::rdf {

/// Makes the contexts of one document, and remembers them, as node after node asks for the same ones.
class Contexts {
public:
    explicit Contexts(const ReadOptions& options)
        : options_{options}, initial_{std::make_shared<JsonContext>(options.base)} {}

    [[nodiscard]] const ContextPointer& initial() const { return initial_; }
    /// `active` as changed by the value of an object's `@context`.
    ContextPointer embedded(const ContextPointer& active, const Json& local);
    /// `active` as changed by the scoped context, if any, of a term that is used at `place`.
    ContextPointer for_property(const ContextPointer& active, const TermDefinition* term, const Json& place);
    ContextPointer for_type(const ContextPointer& active, const TermDefinition* term, const Json& place);

private:
    class Processor;
    enum class Use : std::uint8_t { embedded, property, type };
    using Key = std::tuple<const JsonContext*, const ScopedContext*, Use, std::string>;

    /// It holds what its key points to, so that the addresses are not used again.
    struct Made {
        ContextPointer result;
        ContextPointer active;
        std::shared_ptr<const ScopedContext> scoped;
    };

    ContextPointer scoped(const ContextPointer& active, const TermDefinition* term, Use use,
                          const Json& place);
    ContextPointer remember(Key key, Made made);
    /// The `@context` of the document at `url`, which is what `reference` resolves to.
    const Json& load(const Json& reference, const std::string& url);

    const ReadOptions& options_;
    ContextPointer initial_;
    std::map<std::string, Json> loaded_;
    std::map<Key, Made> made_;
    std::size_t made_bytes_ = 0;
};

}  // namespace lodpress::rdf
