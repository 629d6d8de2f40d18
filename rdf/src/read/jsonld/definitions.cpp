#include "read/jsonld/definitions.hpp"

#include <algorithm>
#include <array>
#include <unordered_set>

#include "lexical.hpp"
#include "lodpress/base/internal/text.hpp"
#include "read/jsonld/canonical.hpp"
#include "read/jsonld/fault.hpp"

// Section 4.2 of JSON-LD 1.1 Processing Algorithms and API.
namespace lodpress::rdf {
namespace {

constexpr std::size_t most_linked_terms = 100;
constexpr std::string_view bad_definition = "invalid term definition";
constexpr std::string_view bad_mapping = "invalid IRI mapping";
constexpr std::string_view bad_container = "invalid container mapping";
constexpr std::string_view bad_type = "invalid type mapping";

template <std::size_t size>
bool is_among(std::string_view text, const std::array<std::string_view, size>& choices) {
    return std::ranges::find(choices, text) != choices.end();
}

bool is_setting(std::string_view key) {
    return is_among<8>(key, {"@base", "@direction", "@import", "@language", "@propagate", "@protected",
                             "@version", "@vocab"});
}

bool is_detail(std::string_view key) {
    return is_among<11>(key, {"@id", "@reverse", "@container", "@context", "@direction", "@index",
                              "@language", "@nest", "@prefix", "@protected", "@type"});
}

bool is_reserved(std::string_view text) {
    return looks_like_keyword(text) && !is_jsonld_keyword(text);
}

bool names_a_node(std::string_view text) {
    return scheme_length(text) != 0 || text.starts_with("_:");
}

bool is_simple_name(std::string_view term) {
    return term.find_first_of(":/") == std::string_view::npos;
}

Container container_of(const Json& value) {
    constexpr std::array<std::pair<std::string_view, bool Container::*>, 7> kinds{
        {{"@graph", &Container::graph},
         {"@id", &Container::id},
         {"@index", &Container::index},
         {"@language", &Container::language},
         {"@list", &Container::list},
         {"@set", &Container::set},
         {"@type", &Container::type}}};
    Container container;
    if (value.is_null()) return container;
    for (const Json& item : value.items()) {
        const std::string& name = string_at(item, bad_container);
        const auto* kind = std::ranges::find_if(kinds, [&](const auto& row) { return row.first == name; });
        if (kind == kinds.end())
            fail_quoting(item, bad_container, in_quotes(name) + " is no kind of container");
        container.*kind->second = true;
    }
    const std::size_t besides_set = value.items().size() - (container.set ? 1 : 0);
    const bool is_map_of_graphs = besides_set == 2 && container.graph && (container.id || container.index);
    if ((besides_set > 1 && !is_map_of_graphs) || (container.list && container.set))
        fail_at(value, bad_container, "these kinds of container do not go together");
    return container;
}

/// The keyword `@type` can be made a set, and protected. No other keyword can be defined.
void check_keyword(const Json& entry) {
    const auto is_allowed = [](const Json& detail) {
        return detail.key == "@protected" || (detail.key == "@container" && detail.text == "@set");
    };
    if (entry.key != "@type" || !entry.is_object() || entry.children.empty() ||
        !std::ranges::all_of(entry.children, is_allowed)) {
        fail_at(entry, "keyword redefinition", "{} is a keyword, and cannot be defined");
    }
}

bool is_same(TermDefinition term, const TermDefinition& old) {
    if (term.context && old.context &&
        canonical_json(term.context->local) == canonical_json(old.context->local)) {
        term.context = old.context;
    }
    term.is_protected = old.is_protected;
    return term == old;
}

class Definer {
public:
    Definer(JsonContext& context, const Json& object, const DefinitionRules& rules)
        : context_{context}, rules_{rules} {
        for (const Json& entry : object.children) {
            if (entry.key == "@protected") protects_all_ = boolean_at(entry, "invalid @protected value");
            if (!is_setting(entry.key)) waiting_[entry.key] = &entry;
        }
    }

    void define(std::string_view name) {
        const auto found = waiting_.find(name);
        if (found == waiting_.end()) return;
        const Json& entry = *found->second;
        if (!unfinished_.insert(name).second)
            fail_at(entry, "cyclic IRI mapping", "the term {} is defined by itself");
        if (++rules_.unfinished_count > most_linked_terms)
            fail_at(entry, {}, "more than 100 terms are defined by, or inside, one another");
        if (name.empty()) fail_at(entry, bad_definition, "a term cannot be empty");
        if (is_jsonld_keyword(name)) check_keyword(entry);
        if (!is_reserved(name)) replace(entry);
        --rules_.unfinished_count;
        unfinished_.erase(name);
        waiting_.erase(name);
    }

private:
    void replace(const Json& entry) {
        std::optional<TermDefinition> kept;
        if (const TermDefinition* old = context_.find(entry.key)) {
            if (old->is_protected && !rules_.overrides_protected) kept = *old;
            context_.set(entry.key, std::nullopt);
        }
        std::optional<TermDefinition> term = definition(entry);
        if (kept && !(term && is_same(*term, *kept)))
            fail_at(entry, "protected term redefinition", "the term {} is protected, and cannot be changed");
        context_.set(entry.key, std::move(kept ? kept : term));
    }

    /// Nothing for a term that stands for a keyword of some later version.
    std::optional<TermDefinition> definition(const Json& entry) {
        if (!entry.is_object() && !entry.is_string() && !entry.is_null())
            fail_at(entry, bad_definition, "the term {} must be a string, an object or null");
        TermDefinition term{.is_protected = protects_all_};
        if (const Json* type = entry.find("@type")) term.type = type_of(*type);
        const Json* target = entry.is_object() ? entry.find("@id") : &entry;
        if (const Json* reverse = entry.find("@reverse")) {
            if (target != nullptr || entry.find("@nest") != nullptr)
                fail_at(entry, "invalid reverse property", "{} has @reverse, so it cannot have @id or @nest");
            if (is_reserved(string_at(*reverse, bad_mapping))) return std::nullopt;
            term.is_reverse = true;
            term.iri = expanded(reverse->text);
            if (!names_a_node(term.iri)) fail_unmapped(entry);
        } else if (target == nullptr || (target->is_string() && target->text == entry.key)) {
            term.iri = own_iri(entry);
        } else if (!target->is_null()) {
            if (is_reserved(string_at(*target, bad_mapping))) return std::nullopt;
            term.iri = given_iri(entry, target->text);
            term.is_prefix =
                entry.is_string() && is_simple_name(entry.key) &&
                (contains(":/?#[]@", term.iri.substr(term.iri.size() - 1)) || term.iri.starts_with("_:"));
        }
        if (const Json* container = entry.find("@container")) set_container(term, *container);
        for (const Json& detail : entry.children) add_detail(term, entry, detail);
        return term;
    }

    [[noreturn]] static void fail_unmapped(const Json& entry) {
        fail_at(entry, bad_mapping, "the term {} does not stand for an IRI");
    }

    std::string type_of(const Json& value) {
        std::string type = expanded(string_at(value, bad_type));
        if (!is_among<4>(type, {"@id", "@vocab", "@json", "@none"}) && scheme_length(type) == 0)
            fail_at(value, bad_type, "a term's {} must be an IRI, @id, @vocab, @json or @none");
        return type;
    }

    std::string given_iri(const Json& entry, std::string_view target) {
        std::string iri = expanded(target);
        if (!is_jsonld_keyword(iri) && !names_a_node(iri)) fail_unmapped(entry);
        if (iri == "@context") fail_at(entry, "invalid keyword alias", "@context can have no other name");
        const std::string_view name = entry.key;
        if (name.find(':', 1) < name.size() - 1 || contains(name, "/")) {
            define_prefix_of(name);
            if (context_.expand_key(name) != iri)
                fail_at(entry, bad_mapping, "the term {} looks like an IRI, so it cannot stand for another");
        }
        return iri;
    }

    std::string own_iri(const Json& entry) {
        const std::string& name = entry.key;
        if (name == "@type") return name;
        if (const std::size_t colon = name.find(':', 1); colon != std::string::npos) {
            // Here any term serves as a prefix, whether or not it is one elsewhere.
            const TermDefinition* prefix = define_prefix_of(name);
            return prefix != nullptr && !prefix->iri.empty() ? prefix->iri + name.substr(colon + 1) : name;
        }
        if (!context_.vocabulary) fail_unmapped(entry);
        return context_.expand_key(name);
    }

    static void set_container(TermDefinition& term, const Json& value) {
        term.container = container_of(value);
        if (term.is_reverse &&
            term.container != Container{.index = term.container.index, .set = term.container.set})
            fail_at(value, "invalid reverse property", "a reverse property's {} can only be @set or @index");
        if (!term.container.type) return;
        if (term.type.empty()) term.type = "@id";
        if (term.type != "@id" && term.type != "@vocab")
            fail_at(value, bad_type, "in a container of @type, the term's own @type must be @id or @vocab");
    }

    void add_detail(TermDefinition& term, const Json& entry, const Json& detail) {
        const std::string& key = detail.key;
        const bool has_type = !term.type.empty();
        if (!is_detail(key)) fail_at(detail, bad_definition, "{} has no place in a term's definition");
        if (key == "@protected") {
            term.is_protected = boolean_at(detail, "invalid @protected value");
        } else if (key == "@index") {
            term.index = index_of(term, detail);
        } else if (key == "@context") {
            rules_.check_scoped(detail);
            term.context =
                std::make_shared<ScopedContext>(ScopedContext{detail, std::string{rules_.base_url}});
        } else if (key == "@language" && !has_type) {
            term.language = detail.is_null() ? "" : string_at(detail, "invalid language mapping");
        } else if (key == "@direction" && !has_type) {
            term.direction = is_direction(detail) ? detail.text : "";
        } else if (key == "@nest") {
            term.nest = string_at(detail, "invalid @nest value");
            if (is_jsonld_keyword(term.nest) && term.nest != "@nest")
                fail_at(detail, "invalid @nest value", "{} must name a term, or be @nest");
        } else if (key == "@prefix") {
            term.is_prefix = boolean_at(detail, "invalid @prefix value");
            if (!is_simple_name(entry.key) || (term.is_prefix && is_jsonld_keyword(term.iri)))
                fail_at(entry, bad_definition, "the term {} cannot be a prefix");
        }
    }

    std::string index_of(const TermDefinition& term, const Json& value) {
        if (!term.container.index) fail_at(value, bad_definition, "{} needs a container of @index");
        if (scheme_length(expanded(string_at(value, bad_definition))) == 0)
            fail_at(value, bad_definition, "a term's {} must name a property");
        return value.text;
    }

    const TermDefinition* define_prefix_of(std::string_view text) {
        const std::size_t colon = text.find(':', 1);
        if (colon == std::string_view::npos || text.starts_with("_:") ||
            text.substr(colon).starts_with("://"))
            return nullptr;
        define(text.substr(0, colon));
        return context_.find(text.substr(0, colon));
    }

    std::string expanded(std::string_view text) {
        if (!looks_like_keyword(text)) define(text);
        define_prefix_of(text);
        return context_.expand_key(text);
    }

    JsonContext& context_;
    const DefinitionRules& rules_;
    bool protects_all_ = false;
    std::unordered_map<std::string_view, const Json*> waiting_;
    std::unordered_set<std::string_view> unfinished_;
};

}  // namespace

void define_terms(JsonContext& context, const Json& object, const DefinitionRules& rules) {
    Definer definer{context, object, rules};
    for (const Json& entry : object.children) definer.define(entry.key);
}

}  // namespace lodpress::rdf
