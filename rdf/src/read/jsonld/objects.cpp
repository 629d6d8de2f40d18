#include "read/jsonld/objects.hpp"

#include <algorithm>

#include "lexical.hpp"
#include "lodpress/base/internal/text.hpp"
#include "read/jsonld/fault.hpp"
#include "read/readers.hpp"

// Steps 7 to 15 of section 5.1 of JSON-LD 1.1 Processing Algorithms and API.
namespace lodpress::rdf {
namespace {

bool has_value_key(const Json& object, const JsonContext& context) {
    return std::ranges::any_of(object.children,
                               [&](const Json& child) { return context.means(child.key, "@value"); });
}

/// As opposed to a value, or a mere reference to a node.
bool describes_node(const Json& object, const JsonContext& context) {
    return !has_value_key(object, context) &&
           (object.children.size() != 1 || !context.means(object.children[0].key, "@id"));
}

}  // namespace

JsonldObject::JsonldObject(const Json& object, const ContextPointer& outer, const TermDefinition* term,
                           bool is_in_map, Contexts& contexts, Statements& statements)
    : json_{object}, contexts_{contexts}, statements_{statements} {
    const bool goes_back = outer->previous && !is_in_map && describes_node(object, *outer);
    type_context_ = contexts.for_property(goes_back ? outer->previous : outer, term, place());
    if (const Json* local = object.find("@context")) type_context_ = contexts.embedded(type_context_, *local);
    members_.reserve(object.children.size());
    add_members(object, with_types());
}

ContextPointer JsonldObject::with_types() const {
    ContextPointer context = type_context_;
    if (!context->may_have_scoped_contexts()) return context;
    std::vector<std::tuple<std::string_view, std::string_view, const Json*>> types;
    for (const Json& child : json_.children) {
        if (!context->means(child.key, "@type")) continue;
        for (const Json& type : child.items()) {
            const TermDefinition* term = type.is_string() ? context->find(type.text) : nullptr;
            if (term != nullptr && term->context) types.emplace_back(child.key, type.text, &type);
        }
    }
    std::ranges::sort(types);
    for (const auto& [key, name, type] : types)
        context = contexts_.for_type(context, type_context_->find(name), *type);
    return context;
}

void JsonldObject::add_members(const Json& object, const ContextPointer& context) {
    for (const Json& child : object.children) {
        if (child.key == "@context") {
            if (&child != json_.find("@context")) statements_.drop_keyword(child);
            continue;
        }
        const TermDefinition* term = looks_like_keyword(child.key) ? nullptr : context->find(child.key);
        Member member{term != nullptr ? term->iri : context->expand_key(child.key), &child, term, context};
        if (is_jsonld_keyword(member.name)) {
            add_keyword(std::move(member));
        } else if (!contains(member.name, ":")) {
            if (term == nullptr || !term->iri.empty()) statements_.drop_key(child);
        } else if (!child.is_null() || (term != nullptr && term->type == "@json")) {
            members_.push_back(std::move(member));
        }
    }
}

void JsonldObject::add_keyword(Member member) {
    const Json& value = *member.value;
    if (member.name == "@nest") return add_nested(member);
    if (member.name != "@type" && member.name != "@included" && find(member.name) != nullptr)
        fail_quoting(value, "colliding keywords", "this object has " + member.name + " twice");
    if (member.name == "@index") string_at(value, "invalid @index value");
    members_.push_back(std::move(member));
}

void JsonldObject::add_nested(const Member& nest) {
    const ContextPointer context = contexts_.for_property(nest.context, nest.term, *nest.value);
    for (const Json& item : nest.value->items()) {
        if (!item.is_object() || has_value_key(item, *context))
            fail_at(*nest.value, "invalid @nest value", "{} must hold objects of properties");
        add_members(item, context);
    }
}

const JsonldObject::Member* JsonldObject::find(std::string_view keyword) const {
    const auto found = std::ranges::find(members_, keyword, &Member::name);
    return found == members_.end() ? nullptr : &*found;
}

bool JsonldObject::has_only(std::initializer_list<std::string_view> keywords) const {
    return std::ranges::all_of(members_, [&](const Member& member) {
        return std::ranges::find(keywords, member.name) != keywords.end();
    });
}

std::string JsonldObject::datatype() const {
    const Member* type = find("@type");
    if (type == nullptr) return {};
    constexpr std::string_view code = "invalid typed value";
    if (std::ranges::count(members_, "@type", &Member::name) > 1)
        fail_at(*type->value, code, "a value can have only one @type");
    std::string name = type_context_->expand_type(string_at(*type->value, code));
    if (name == "@json" || is_iri(name)) return name;
    fail_quoting(*type->value, code,
                 "the datatype " + in_quotes(type->value->text) + " is not an absolute IRI");
}

std::optional<JsonldValue> JsonldObject::literal(const Member& value) const {
    std::string language;
    bool has_direction = false;
    for (const Member& member : members_) {
        if (member.name == "@language") {
            if (!member.value->is_null())
                language = string_at(*member.value, "invalid language-tagged string");
        } else if (member.name == "@direction") {
            has_direction = is_direction(*member.value);
        } else if (member.name != "@value" && member.name != "@type" && member.name != "@index") {
            fail_at(*member.value, "invalid value object", "{} cannot stand beside @value");
        }
    }
    const Json& content = *value.value;
    const std::string type = datatype();
    if (!type.empty() && (!language.empty() || has_direction))
        fail_at(content, "invalid value object", "a value with a @type can have no @language or @direction");
    if (type == "@json") return Statements::json_literal(content);
    if (content.is_null()) return std::nullopt;
    if (content.is_object() || content.is_array())
        fail_at(content, "invalid value object value", "{} must be a string, a number, true, false or null");
    if (!language.empty() && !content.is_string())
        fail_at(content, "invalid language-tagged value", "only a string can have a @language");
    return statements_.literal(content, type, language, has_direction);
}

}  // namespace lodpress::rdf
