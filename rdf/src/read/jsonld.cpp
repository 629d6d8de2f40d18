#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "lexical.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "read/jsonld_context.hpp"
#include "read/readers.hpp"

namespace lodpress::rdf {
namespace {

/// A term that owns its text.
struct Value {
    Kind kind = Kind::iri;
    std::string text;
    std::string datatype;
    std::string language;

    [[nodiscard]] Term term() const {
        return datatype.empty() ? Term{kind, text, {}, language} : typed(text, datatype);
    }
};

struct Scope {
    const JsonContext* context;
    const Value* graph;
};

/// An object's member, with its key expanded.
struct Member {
    std::string name;
    const Json* value;
};
using Members = std::vector<Member>;
using OnValue = std::function<void(const Value&, const Json&)>;

const Json* find(const Members& members, std::string_view keyword) {
    const auto found = std::ranges::find(members, keyword, &Member::name);
    return found == members.end() ? nullptr : found->value;
}

Members members_of(const Json& object, const JsonContext& context) {
    Members members;
    for (const Json& child : object.children) {
        std::string name = context.expand_key(child.key);
        if (!name.empty() && name != "@context" && name != "@index")
            members.push_back({std::move(name), &child});
    }
    return members;
}

/// JSON-LD drops what does not lead to an IRI. Here that is a fault, so that nothing is lost in silence.
std::string checked_iri(std::string text, const Json& place) {
    if (!is_iri(text))
        fail_at(place, scheme_length(text) == 0 ? needs_base_message(text) : bad_iri_message(text));
    return text;
}

Value named(std::string text, const Json& place) {
    if (!text.starts_with("_:")) return {Kind::iri, checked_iri(std::move(text), place)};
    const std::string label = text.substr(2);
    return {Kind::blank, needs_setting_apart(label) ? "x" + label : label};
}

/// Such as `1.5E3`.
std::string canonical_double(double number) {
    const std::string text = fmt::format("{:.15E}", number);
    const std::size_t exponent = text.find('E');
    const std::size_t end = std::max(text.find_last_not_of('0', exponent - 1), text.find('.') + 1);
    return text.substr(0, end + 1) + "E" + std::to_string(std::stoi(text.substr(exponent + 1)));
}

Value number_literal(const Json& value, const std::string& datatype) {
    const std::optional<double> number = parse_number<double>(value.text);
    if (!number) fail_at(value, "this number is out of range");
    constexpr double least_with_exponent = 1e21;
    const bool is_whole = std::trunc(*number) == *number && std::abs(*number) < least_with_exponent;
    Value result{Kind::literal, value.text,
                 datatype.empty() ? std::string{is_whole ? "xsd:integer"_iri : "xsd:double"_iri} : datatype};
    if (!is_whole || datatype == "xsd:double"_iri) {
        result.text = canonical_double(*number);
    } else if (*number == 0 || value.text.find_first_of(".eE") != std::string::npos) {
        result.text = fmt::format("{:.0f}", *number + 0.0);
    }
    return result;
}

Value make_literal(const Json& value, const std::string& datatype, const std::string& language) {
    if (!datatype.empty()) checked_iri(datatype, value);
    if (value.type == Json::Type::number) return number_literal(value, datatype);
    if (value.type == Json::Type::boolean) {
        return {Kind::literal, value.text, datatype.empty() ? std::string{"xsd:boolean"_iri} : datatype};
    }
    if (!datatype.empty()) return {Kind::literal, string_at(value), datatype};
    if (!language.empty() && !is_language_tag(language)) fail_at(value, bad_language_message(language));
    return {Kind::literal, string_at(value), {}, language};
}

std::optional<Value> value_object(const Members& members, const JsonContext& context) {
    std::string datatype;
    std::string language;
    for (const auto& [name, value] : members) {
        if (name == "@type") {
            datatype = context.expand_type(string_at(*value));
            if (datatype == "@json") refuse_feature(*value, "JSON literals (@json)");
        } else if (name == "@language") {
            if (value->type != Json::Type::null) language = string_at(*value);
        } else if (name == "@direction") {
            refuse_feature(*value, name);
        } else if (name != "@value") {
            fail_at(*value, "\"" + excerpt(value->key) + "\" cannot stand beside @value");
        }
    }
    const Json& value = *find(members, "@value");
    if (value.type == Json::Type::null) return std::nullopt;
    if (!language.empty() && (!datatype.empty() || value.type != Json::Type::string)) {
        fail_at(value, "only a string with no @type can have a @language");
    }
    return make_literal(value, datatype, language);
}

Value scalar(const Json& value, const TermDefinition& term, const JsonContext& context) {
    const bool is_reference = term.type == "@id" || term.type == "@vocab";
    if (is_reference && value.type == Json::Type::string) {
        return named(term.type == "@id" ? context.expand_id(value.text) : context.expand_type(value.text),
                     value);
    }
    return make_literal(value, is_reference ? "" : term.type, term.language.value_or(context.language()));
}

/// JSON-LD's expansion and its conversion to RDF, in one pass.
class JsonldReader {
public:
    JsonldReader(const ReadOptions& options, QuadSink& sink)
        : options_{options}, sink_{sink}, initial_{options.base} {}

    /// Reads and drops the finished nodes of a document that is one long list of them.
    void read_ahead(std::span<Json> open) {
        if (!open.empty() && open[0].type == Json::Type::array) {
            nodes(open[0], {&initial_, nullptr});
            open[0].children.clear();
        } else if (open.size() >= 2 && open[1].key == "@graph" && open[1].type == Json::Type::array &&
                   open[0].children.size() == 1 && open[0].children[0].key == "@context") {
            if (!list_context_) list_context_.emplace(top_context(open[0].children[0]));
            nodes(open[1], {&*list_context_, nullptr});
            open[1].children.clear();
        }
    }

    void read(const Json& document) {
        const Json* local = document.find("@context");
        const Json* graph = document.find("@graph");
        if (list_context_) {
            if (document.children.size() > 2)
                refuse_feature(document.children[2], "a key after a very long @graph");
            nodes(*graph, {&*list_context_, nullptr});
        } else if (document.type != Json::Type::object) {
            nodes(document, {&initial_, nullptr});
        } else {
            top_object(document, local == nullptr ? initial_ : top_context(*local));
        }
    }

private:
    JsonContext top_context(const Json& local) {
        JsonContext context{initial_, local, loader_};
        for (const Prefix& prefix : context.own_prefixes()) sink_.prefix(prefix.name, prefix.iri);
        return context;
    }

    const Json& load(const Json& url) {
        auto found = loaded_.find(url.text);
        if (found == loaded_.end()) {
            const auto text = options_.find_context ? options_.find_context(url.text) : std::nullopt;
            if (!text) {
                fail_at(url, "the remote context <" + excerpt(url.text, 200) +
                                 "> is never fetched; give a copy of it with --context FILE");
            }
            found = loaded_.emplace(url.text, parse_json(*text_input(*text, url.text))).first;
        }
        const Json* context = found->second.find("@context");
        if (context == nullptr) fail_at(url, "what was given for this context has no \"@context\"");
        return *context;
    }

    /// With no other key, the `@graph` of the top object is the default graph.
    void top_object(const Json& object, const JsonContext& context) {
        const Members members = members_of(object, context);
        if (members.size() == 1 && members[0].name == "@graph") {
            nodes(*members[0].value, {&context, nullptr});
        } else {
            node(members, {&context, nullptr});
        }
    }

    void nodes(const Json& list, Scope scope) {
        values(list, {}, scope, [](const Value& value, const Json& place) {
            if (value.kind == Kind::literal)
                fail_at(place, "expected a node object here, and not a bare value");
        });
    }

    Value node(const Members& members, Scope scope) {
        const Json* id = find(members, "@id");
        Value subject = id != nullptr ? named(scope.context->expand_id(string_at(*id)), *id) : fresh_node();
        for (const auto& [name, value] : members) {
            if (!name.starts_with('@')) {
                property(subject, name, *value, scope, false);
            } else if (name == "@type") {
                types(subject, *value, scope);
            } else if (name == "@graph" || name == "@included") {
                nodes(*value, {scope.context, name == "@graph" ? &subject : scope.graph});
            } else if (name == "@reverse" && value->type == Json::Type::object &&
                       value->find("@context") == nullptr) {
                for (const auto& reversed : members_of(*value, *scope.context)) {
                    property(subject, reversed.name, *reversed.value, scope, true);
                }
            } else if (value != id) {
                refuse_feature(*value, excerpt(name) + " in this place");
            }
        }
        return subject;
    }

    void types(const Value& subject, const Json& list, Scope scope) {
        for (const Json& type : list.items()) {
            definition_of(string_at(type), type, *scope.context);
            emit(subject, "rdf:type"_iri, named(scope.context->expand_type(type.text), type), type, scope);
        }
    }

    static const TermDefinition& definition_of(std::string_view name, const Json& place,
                                               const JsonContext& context) {
        static const TermDefinition none;
        const TermDefinition* term = context.find(name);
        if (term != nullptr && !term->unsupported.empty()) refuse_feature(place, term->unsupported);
        return term != nullptr ? *term : none;
    }

    void property(const Value& subject, const std::string& predicate, const Json& value, Scope scope,
                  bool is_reversed) {
        if (!is_iri(predicate)) {
            fail_at(value, "the key \"" + excerpt(value.key) +
                               "\" is not in the context and is no IRI, so its values would be lost; define "
                               "it, as null if need be");
        }
        const TermDefinition& term = definition_of(value.key, value, *scope.context);
        const OnValue link = [&](const Value& object, const Json& place) {
            if (is_reversed == term.is_reverse) return emit(subject, predicate, object, place, scope);
            if (object.kind == Kind::literal)
                fail_at(place, "a reverse property cannot have a literal as its value");
            emit(object, predicate, subject, place, scope);
        };
        contained_values(value, term, scope, link);
    }

    void contained_values(const Json& value, const TermDefinition& term, Scope scope,
                          const OnValue& on_value) {
        using Container = TermDefinition::Container;
        const bool is_map = value.type == Json::Type::object;
        if (term.container == Container::language && is_map) {
            for (const Json& group : value.children) language_group(group, *scope.context, on_value);
        } else if (term.container == Container::index && is_map) {
            for (const Json& group : value.children) values(group, term, scope, on_value);
        } else if (term.container == Container::list && value.type != Json::Type::null &&
                   (!is_map || find(members_of(value, *scope.context), "@list") == nullptr)) {
            on_value(list(value, term, scope), value);
        } else {
            values(value, term, scope, on_value);
        }
    }

    static void language_group(const Json& group, const JsonContext& context, const OnValue& on_value) {
        const std::string language = context.expand_key(group.key) == "@none" ? "" : group.key;
        for (const Json& text : group.items()) {
            if (text.type == Json::Type::null) continue;
            string_at(text);
            on_value(make_literal(text, {}, language), text);
        }
    }

    void values(const Json& value, const TermDefinition& term, Scope scope, const OnValue& on_value) {
        if (value.type == Json::Type::array) {
            for (const Json& item : value.children) values(item, term, scope, on_value);
        } else if (const Json* local = value.find("@context")) {
            const auto context = std::make_unique<JsonContext>(*scope.context, *local, loader_);
            object(value, term, {context.get(), scope.graph}, on_value);
        } else if (value.type == Json::Type::object) {
            object(value, term, scope, on_value);
        } else if (value.type != Json::Type::null) {
            on_value(scalar(value, term, *scope.context), value);
        }
    }

    void object(const Json& value, const TermDefinition& term, Scope scope, const OnValue& on_value) {
        const Members members = members_of(value, *scope.context);
        const Json& place = value.children.empty() ? value : value.children.front();
        if (find(members, "@value") != nullptr) {
            if (const auto literal = value_object(members, *scope.context)) on_value(*literal, place);
        } else if (members.size() == 1 && members[0].name == "@list") {
            on_value(list(*members[0].value, term, scope), place);
        } else if (members.size() == 1 && members[0].name == "@set") {
            values(*members[0].value, term, scope, on_value);
        } else {
            on_value(node(members, scope), place);
        }
    }

    Value list(const Json& items, const TermDefinition& term, Scope scope) {
        const Value nil{Kind::iri, std::string{"rdf:nil"_iri}};
        Value head = nil;
        std::optional<Value> last;
        const OnValue add = [&](const Value& item, const Json& place) {
            const Value cell = fresh_node();
            if (last) emit(*last, "rdf:rest"_iri, cell, place, scope);
            if (!last) head = cell;
            emit(cell, "rdf:first"_iri, item, place, scope);
            last = cell;
        };
        for (const Json& item : items.items()) {
            item.type == Json::Type::array ? add(list(item, term, scope), item)
                                           : values(item, term, scope, add);
        }
        if (last) emit(*last, "rdf:rest"_iri, nil, items, scope);
        return head;
    }

    Value fresh_node() { return {Kind::blank, "b" + std::to_string(++blank_count_)}; }

    void emit(const Value& subject, std::string_view predicate, const Value& object, const Json& place,
              Scope scope) {
        Quad quad{subject.term(), iri(predicate), object.term(), std::nullopt, place.line};
        if (scope.graph != nullptr) quad.graph = scope.graph->term();
        sink_.quad(quad);
    }

    const ReadOptions& options_;
    QuadSink& sink_;
    JsonContext initial_;
    std::optional<JsonContext> list_context_;
    JsonContext::Loader loader_ = [this](const Json& url) -> const Json& { return load(url); };
    std::map<std::string, Json> loaded_;
    std::size_t blank_count_ = 0;
};

}  // namespace

void read_jsonld(Input& input, const ReadOptions& options, QuadSink& sink) {
    JsonldReader reader{options, sink};
    try {
        reader.read(parse_json(input, [&](std::span<Json> open) { reader.read_ahead(open); }));
    } catch (const JsonFault& fault) {
        throw Error{Location{input.name(), fault.line, fault.column}, fault.message};
    }
}

}  // namespace lodpress::rdf
