#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "read/jsonld/contexts.hpp"
#include "read/jsonld/statements.hpp"

namespace lodpress::rdf {

/// A JSON object with its contexts applied, its keys expanded, and the members under `@nest` moved up.
class JsonldObject {
public:
    struct Member {
        std::string name;  ///< a keyword, or what may be an IRI
        const Json* value;
        const TermDefinition* term;
        ContextPointer context;
    };

    /// `term` is the property whose value it is, if any. In a map, a context that does not propagate stays.
    JsonldObject(const Json& object, const ContextPointer& outer, const TermDefinition* term, bool is_in_map,
                 Contexts& contexts, Statements& statements);

    [[nodiscard]] const std::vector<Member>& members() const { return members_; }
    [[nodiscard]] const Member* find(std::string_view keyword) const;
    /// Whether it has no keys but these.
    [[nodiscard]] bool has_only(std::initializer_list<std::string_view> keywords) const;
    /// The context as it was before the object's types changed it.
    [[nodiscard]] const JsonContext& type_context() const { return *type_context_; }
    /// Where to point at the object as a whole. JSON gives no position to a brace.
    [[nodiscard]] const Json& place() const {
        return json_.children.empty() ? json_ : json_.children.front();
    }

    /// What an object with `@value` stands for; nothing if that is null.
    [[nodiscard]] std::optional<JsonldValue> literal(const Member& value) const;

private:
    [[nodiscard]] ContextPointer with_types() const;
    void add_members(const Json& object, const ContextPointer& context);
    void add_keyword(Member member);
    void add_nested(const Member& nest);
    [[nodiscard]] std::string datatype() const;

    const Json& json_;
    Contexts& contexts_;
    Statements& statements_;
    ContextPointer type_context_;
    std::vector<Member> members_;
};

}  // namespace lodpress::rdf
