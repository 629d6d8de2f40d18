#include "read/jsonld/expansion.hpp"

#include <utility>

#include "lodpress/base/internal/namespaces.hpp"
#include "read/jsonld/fault.hpp"
#include "read/readers.hpp"

// Sections 5.1, 5.3 and 8.1 to 8.3 of JSON-LD 1.1 Processing Algorithms and API.
namespace lodpress::rdf {
namespace {

/// A map's key, as the string that it stands for.
Json key_of(const Json& entry) {
    return {.type = Json::Type::string, .text = entry.key, .line = entry.line, .column = entry.column};
}

}  // namespace

const TermDefinition* Expansion::Scope::term() const {
    return property == nullptr ? nullptr : (*context)->find(property->key);
}

void Expansion::document(const Json& top) {
    const Scope scope{&contexts_.initial()};
    if (!top.is_object()) return nodes(top, scope);
    const JsonldObject whole{top, contexts_.initial(), nullptr, false, contexts_, statements_};
    if (const Member* graph = whole.find("@graph"); graph != nullptr && whole.members().size() == 1) {
        tell_prefixes(whole.type_context());
        nodes(*graph->value, {&graph->context});
    } else {
        object(whole, scope, [](const Value&, const Json&) {});
    }
}

bool Expansion::is_graph_key(const Json& top, std::string_view key) {
    if (key == "@graph") return true;
    const Json* local = top.find("@context");
    if (local == nullptr) return false;
    // A type's context could give an alias another meaning.
    const ContextPointer context = contexts_.embedded(contexts_.initial(), *local);
    return context->means(key, "@graph") && !context->may_have_scoped_contexts();
}

void Expansion::all_but(const Json& top, const Json& list) {
    long_list_ = &list;
    document(top);
    long_list_ = nullptr;
}

void Expansion::list_items(const Json& items) {
    nodes(items, {&list_context_, list_graph_ ? &*list_graph_ : nullptr});
}

void Expansion::tell_prefixes(const JsonContext& context) {
    if (std::exchange(has_told_prefixes_, true)) return;
    for (const Prefix& prefix : context.prefixes()) sink_.prefix(prefix.name, prefix.iri);
}

void Expansion::nodes(const Json& list, const Scope& scope) {
    if (&list != long_list_) {
        values(list, scope, [](const Value&, const Json&) {});
        return;
    }
    list_context_ = *scope.context;
    if (scope.graph != nullptr) list_graph_ = *scope.graph;
}

bool Expansion::values(const Json& value, const Scope& scope, const OnValue& on_value) {
    if (value.is_object()) {
        return object({value, *scope.context, scope.term(), scope.is_in_map, contexts_, statements_}, scope,
                      on_value);
    }
    for (const Json& item : value.children) values(item, scope, on_value);
    if (!value.is_array() && !value.is_null()) scalar(value, scope, on_value);
    return value.is_array();
}

bool Expansion::accepts_value(const Json& place, const Scope& scope) {
    if (scope.role == Role::included)
        fail_at(place, "invalid @included value", "@included can hold only node objects");
    if (scope.role != Role::value) statements_.drop_loose_value(place);
    return scope.role == Role::value;
}

void Expansion::scalar(const Json& value, const Scope& scope, const OnValue& on_value) {
    if (!accepts_value(value, scope)) {
        if (scope.role == Role::wrapped) on_value(name_of(nullptr, scope), value);
        return;
    }
    const TermDefinition* term = scope.term();
    if (term == nullptr || !term->context)
        return on_value(expanded_value(value, **scope.context, term), value);
    const ContextPointer context = contexts_.for_property(*scope.context, term, value);
    on_value(expanded_value(value, *context, context->find(scope.property->key)), value);
}

JsonldValue Expansion::expanded_value(const Json& value, const JsonContext& context,
                                      const TermDefinition* term) {
    static const TermDefinition undefined;
    const TermDefinition& given = term != nullptr ? *term : undefined;
    if (value.is_string() && given.type == "@id")
        return statements_.node(context.expand_id(value.text), value);
    if (value.is_string() && given.type == "@vocab")
        return statements_.node(context.expand_type(value.text), value);
    if (given.type == "@json") return Statements::json_literal(value);
    return statements_.literal(value, given.type.starts_with('@') ? undefined.type : given.type,
                               given.language ? *given.language : context.language,
                               given.direction ? !given.direction->empty() : context.has_direction);
}

bool Expansion::object(const JsonldObject& object, const Scope& scope, const OnValue& on_value) {
    tell_prefixes(object.type_context());
    if (const Member* value = object.find("@value")) {
        const std::optional<Value> literal = object.literal(*value);
        if (!literal) return false;
        if (accepts_value(object.place(), scope)) on_value(*literal, object.place());
        if (scope.role == Role::wrapped) on_value(name_of(nullptr, scope), object.place());
    } else if (const Member* items = object.find("@list")) {
        return list_or_set(object, *items, scope, on_value);
    } else if (const Member* set = object.find("@set")) {
        return list_or_set(object, *set, scope, on_value);
    } else if (object.members().size() == 1 && object.members()[0].name == "@language") {
        statements_.drop_keyword(*object.members()[0].value);
    } else if (scope.role == Role::wrapped) {
        wrapped(object, scope, on_value);
    } else {
        const Value subject = name_of(object.find("@id"), scope);
        describe(subject, object, scope.graph);
        on_value(subject, object.place());
    }
    return false;
}

bool Expansion::list_or_set(const JsonldObject& object, const Member& items, const Scope& scope,
                            const OnValue& on_value) {
    if (!object.has_only({items.name, "@index"}))
        fail_at(*items.value, "invalid set or list object", "only @index can stand beside {}");
    Scope inner = scope;
    inner.context = &items.context;
    inner.is_in_map = false;
    if (items.name == "@set") return values(*items.value, inner, on_value);
    if (accepts_value(object.place(), scope)) on_value(list(*items.value, inner), object.place());
    if (scope.role == Role::wrapped) on_value(name_of(nullptr, scope), object.place());
    return false;
}

/// In a map of graphs, an object that is a graph already gets no other around it.
void Expansion::wrapped(const JsonldObject& object, const Scope& scope, const OnValue& on_value) {
    const bool is_graph =
        scope.is_in_map && object.find("@graph") != nullptr && object.has_only({"@graph", "@id", "@index"});
    const Value name = name_of(is_graph ? object.find("@id") : nullptr, scope);
    if (is_graph) {
        describe(name, object, scope.graph);
    } else {
        describe(name_of(object.find("@id"), {}), object, &name);
    }
    on_value(name, object.place());
}

JsonldValue Expansion::name_of(const Member* id, const Scope& scope) {
    if (id == nullptr) {
        if (scope.id_key == nullptr) return statements_.fresh_node();
        return statements_.node(scope.id_context->expand_id(scope.id_key->text), *scope.id_key);
    }
    constexpr std::string_view code = "invalid @id value";
    if (id->value->is_object())
        fail_quoting(*id->value, code, "@id must be a string; " + rdf_12_message("a triple in its place"));
    return statements_.node(id->context->expand_id(string_at(*id->value, code)), *id->value);
}

void Expansion::describe(const Value& subject, const JsonldObject& object, const Value* graph) {
    for (const Member& member : object.members()) {
        if (!is_jsonld_keyword(member.name)) {
            property(subject, member, graph, false);
        } else if (member.name == "@type") {
            types(subject, *member.value, object.type_context(), graph);
        } else if (member.name == "@graph") {
            nodes(*member.value, {&member.context, &subject});
        } else if (member.name == "@included") {
            nodes(*member.value, {&member.context, graph, Role::included});
        } else if (member.name == "@reverse") {
            reverse_properties(subject, member, graph);
        } else if (member.name != "@id" && member.name != "@index") {
            statements_.drop_keyword(*member.value);
        }
    }
}

void Expansion::types(const Value& subject, const Json& list, const JsonContext& context,
                      const Value* graph) {
    for (const Json& type : list.items()) {
        const Value name = statements_.node(context.expand_type(string_at(type, "invalid type value")), type);
        statements_.emit(subject, "rdf:type"_iri, name, graph, type);
    }
}

void Expansion::reverse_properties(const Value& subject, const Member& member, const Value* graph) {
    if (!member.value->is_object()) fail_at(*member.value, "invalid @reverse value", "{} must be an object");
    const JsonldObject object{*member.value, member.context, nullptr, false, contexts_, statements_};
    for (const Member& reversed : object.members()) {
        if (is_jsonld_keyword(reversed.name))
            fail_at(*reversed.value, "invalid reverse property map",
                    "@reverse can hold only properties, and not {}");
        property(subject, reversed, graph, true);
    }
}

void Expansion::property(const Value& subject, const Member& member, const Value* graph, bool is_reversed) {
    const std::string predicate = statements_.property(member.name, *member.value);
    const bool is_forward = is_reversed == (member.term != nullptr && member.term->is_reverse);
    const auto link = [&](const Value& object, const Json& place) {
        if (is_forward) return statements_.emit(subject, predicate, object, graph, place);
        if (object.kind == Kind::literal || object.is_list)
            fail_at(place, "invalid reverse property value",
                    "a reverse property cannot have a literal or a list as its value");
        statements_.emit(object, predicate, subject, graph, place);
    };
    contained_values(member, graph, std::cref(link));
}

void Expansion::contained_values(const Member& member, const Value* graph, const OnValue& on_value) {
    const Json& value = *member.value;
    const Container container = member.term != nullptr ? member.term->container : Container{};
    const bool is_keyed = container.index || container.id || container.type;
    const bool is_map = is_keyed && value.is_object();
    const Scope scope{&member.context, graph,
                      container.graph && (is_map || !is_keyed) ? Role::wrapped : Role::value, &value};
    if (member.term != nullptr && member.term->type == "@json") {
        const Value literal = Statements::json_literal(value);
        on_value(
            container.list ? linked([&](const OnValue& add) { add(literal, value); }, graph, value) : literal,
            value);
    } else if (container.language && value.is_object()) {
        language_map(member, on_value);
    } else if (is_map) {
        for (const Json& entry : value.children) map_entry(member, entry, scope, on_value);
    } else if (container.list) {
        coerced_list(value, scope, on_value);
    } else {
        values(value, scope, on_value);
    }
}

/// IIIF has its alias of `@none` in the property's own context, where other processors also look for it.
bool Expansion::is_none(const Json& entry, const Member& map) {
    return contexts_.for_property(map.context, map.term, entry)->means(entry.key, "@none");
}

void Expansion::language_map(const Member& member, const OnValue& on_value) {
    const std::optional<std::string>& direction = member.term->direction;
    const bool has_direction = direction ? !direction->empty() : member.context->has_direction;
    for (const Json& group : member.value->children) {
        const std::string language = is_none(group, member) ? "" : group.key;
        for (const Json& text : group.items()) {
            if (text.is_null()) continue;
            string_at(text, "invalid language map value");
            on_value(statements_.literal(text, {}, language, has_direction), text);
        }
    }
}

void Expansion::map_entry(const Member& member, const Json& entry, Scope scope, const OnValue& on_value) {
    const TermDefinition& term = *member.term;
    const JsonContext& active = *member.context;
    const ContextPointer& outer = !term.container.index && active.previous ? active.previous : member.context;
    const ContextPointer context =
        term.container.type ? contexts_.for_type(outer, outer->find(entry.key), entry) : outer;
    scope.context = &context;
    scope.is_in_map = true;
    if (is_none(entry, member) || (term.container.index && term.index.empty())) {
        values(entry, scope, on_value);
        return;
    }
    const Json key = key_of(entry);
    if (term.container.id) {
        scope.id_key = &key;
        scope.id_context = &active;
    }
    values(entry, scope, [&](const Value& item, const Json& place) {
        if (item.kind == Kind::literal || item.is_list)
            fail_at(place, "invalid value object",
                    "the key of this map can describe only a node, and not a value or a list");
        if (term.container.type) types(item, key, active, scope.graph);
        if (term.container.index) {
            statements_.emit(item, statements_.property(active.expand_key(term.index), entry),
                             expanded_value(key, active, active.find(term.index)), scope.graph, entry);
        }
        on_value(item, place);
    });
}

/// What is not an array may turn out to be a list already, or nothing.
void Expansion::coerced_list(const Json& value, const Scope& scope, const OnValue& on_value) {
    if (value.is_array()) return on_value(list(value, scope), value);
    std::vector<Value> items;
    const bool is_array =
        values(value, scope, [&](const Value& item, const Json&) { items.push_back(item); });
    if (!is_array && items.empty()) return;
    if (!is_array && items[0].is_list) return on_value(items[0], value);
    const auto give_items = [&](const OnValue& add) {
        for (const Value& item : items) add(item, value);
    };
    on_value(linked(give_items, scope.graph, value), value);
}

JsonldValue Expansion::list(const Json& items, const Scope& scope) {
    const Scope inner{scope.context, scope.graph, Role::value, scope.property};
    const auto give_items = [&](const OnValue& add) {
        for (const Json& item : items.items()) {
            if (item.is_array()) {
                add(list(item, inner), item);
            } else {
                values(item, inner, add);
            }
        }
    };
    return linked(give_items, scope.graph, items);
}

JsonldValue Expansion::linked(const std::function<void(const OnValue&)>& give_items, const Value* graph,
                              const Json& place) {
    static const Value nil{.text = std::string{"rdf:nil"_iri}};
    Value head = nil;
    std::optional<Value> last;
    give_items([&](const Value& item, const Json& item_place) {
        Value cell = statements_.fresh_node();
        if (last) statements_.emit(*last, "rdf:rest"_iri, cell, graph, item_place);
        if (!last) head = cell;
        statements_.emit(cell, "rdf:first"_iri, item, graph, item_place);
        last = std::move(cell);
    });
    if (last) statements_.emit(*last, "rdf:rest"_iri, nil, graph, place);
    head.is_list = true;
    return head;
}

}  // namespace lodpress::rdf
