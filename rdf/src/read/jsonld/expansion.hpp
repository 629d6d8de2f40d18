#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "read/jsonld/objects.hpp"

namespace lodpress::rdf {

/// JSON-LD's expansion and its conversion to RDF, in one pass.
class Expansion {
public:
    Expansion(const std::string& file, const ReadOptions& options, QuadSink& sink)
        : sink_{sink}, contexts_{options}, statements_{file, options, sink} {}

    void document(const Json& top);

    /// Whether the top object's key means `@graph`, going by the members that `top` has.
    [[nodiscard]] bool is_graph_key(const Json& top, std::string_view key);
    /// Reads all of a document but `list`, which is its `@graph`, or the document itself.
    void all_but(const Json& top, const Json& list);
    /// Reads items of that list.
    void list_items(const Json& items);

private:
    using Value = JsonldValue;
    using Member = JsonldObject::Member;
    using OnValue = std::function<void(const Value&, const Json& place)>;

    enum class Role : std::uint8_t {
        value,     ///< of a property
        loose,     ///< at the top or in a `@graph`, where only a node means something
        included,  ///< in `@included`, where only a node may be
        wrapped    ///< in a container of `@graph`, which puts it in a graph of its own
    };

    struct Scope {
        const ContextPointer* context;
        const Value* graph = nullptr;
        Role role = Role::loose;
        const Json* property = nullptr;  ///< the member whose key is the active property
        const Json* id_key = nullptr;    ///< the key in a container of `@id`, for a node that has no `@id`
        const JsonContext* id_context = nullptr;
        bool is_in_map = false;

        [[nodiscard]] const TermDefinition* term() const;
    };

    void nodes(const Json& list, const Scope& scope);
    /// Whether it stood for an array.
    bool values(const Json& value, const Scope& scope, const OnValue& on_value);
    bool object(const JsonldObject& object, const Scope& scope, const OnValue& on_value);
    bool list_or_set(const JsonldObject& object, const Member& items, const Scope& scope,
                     const OnValue& on_value);
    void wrapped(const JsonldObject& object, const Scope& scope, const OnValue& on_value);
    void scalar(const Json& value, const Scope& scope, const OnValue& on_value);
    Value expanded_value(const Json& value, const JsonContext& context, const TermDefinition* term);
    /// False, or a fault, where only a node belongs.
    bool accepts_value(const Json& place, const Scope& scope);

    Value name_of(const Member* id, const Scope& scope);
    void describe(const Value& subject, const JsonldObject& object, const Value* graph);
    void types(const Value& subject, const Json& list, const JsonContext& context, const Value* graph);
    void reverse_properties(const Value& subject, const Member& member, const Value* graph);
    void property(const Value& subject, const Member& member, const Value* graph, bool is_reversed);
    void contained_values(const Member& member, const Value* graph, const OnValue& on_value);
    bool is_none(const Json& entry, const Member& map);
    void language_map(const Member& member, const OnValue& on_value);
    void map_entry(const Member& member, const Json& entry, Scope scope, const OnValue& on_value);
    void coerced_list(const Json& value, const Scope& scope, const OnValue& on_value);
    Value list(const Json& items, const Scope& scope);
    Value linked(const std::function<void(const OnValue&)>& give_items, const Value* graph,
                 const Json& place);

    void tell_prefixes(const JsonContext& context);

    QuadSink& sink_;
    Contexts contexts_;
    Statements statements_;
    bool has_told_prefixes_ = false;
    const Json* long_list_ = nullptr;
    ContextPointer list_context_;
    std::optional<Value> list_graph_;
};

}  // namespace lodpress::rdf
