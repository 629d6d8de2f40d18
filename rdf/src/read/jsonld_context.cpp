#include "read/jsonld_context.hpp"

#include <algorithm>
#include <unordered_set>

#include "lexical.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::rdf {
namespace {

constexpr int most_linked_contexts = 8;
constexpr std::size_t most_linked_terms = 100;

bool is_null(const Json& value) {
    return value.type == Json::Type::null;
}

void set_container(TermDefinition& term, const Json& container) {
    for (const Json& item : container.items()) {
        if (is_null(item) || string_at(item) == "@set") continue;
        if (item.text == "@list") {
            term.container = TermDefinition::Container::list;
        } else if (item.text == "@language") {
            term.container = TermDefinition::Container::language;
        } else if (item.text == "@index") {
            term.container = TermDefinition::Container::index;
        } else {
            term.unsupported = "\"@container\": \"" + excerpt(item.text) + "\"";
        }
    }
}

}  // namespace

void fail_at(const Json& place, std::string message) {
    throw JsonFault{place.line, place.column, std::move(message)};  // NOLINT(*-exception-baseclass)
}

void refuse_feature(const Json& place, std::string_view feature) {
    fail_at(place, "this JSON-LD uses " + std::string{feature} + ", which lodpress does not read");
}

const std::string& string_at(const Json& value) {
    if (value.type != Json::Type::string) {
        fail_at(value,
                value.key.empty() ? "expected a string" : "\"" + excerpt(value.key) + "\" must be a string");
    }
    return value.text;
}

/// Defines the terms of one context object, each after those that it depends on.
class JsonContext::Definer {
public:
    Definer(JsonContext& context, const Json& object) : context_{context} {
        for (const Json& entry : object.children) {
            if (!entry.key.starts_with('@')) waiting_[entry.key] = &entry;
        }
    }

    void define(std::string_view name) {
        const auto found = waiting_.find(name);
        if (found == waiting_.end()) return;
        const Json& entry = *found->second;
        if (!unfinished_.insert(name).second)
            fail_at(entry, "the term \"" + excerpt(name) + "\" is defined by itself");
        if (unfinished_.size() > most_linked_terms)
            fail_at(entry, "more than 100 terms are defined by one another");
        context_.terms_[entry.key] = definition(entry);
        unfinished_.erase(name);
        waiting_.erase(name);
    }

private:
    TermDefinition definition(const Json& entry) {
        TermDefinition term;
        const Json* target = entry.type == Json::Type::object ? nullptr : &entry;
        if (entry.type == Json::Type::object) {
            for (const Json& detail : entry.children) {
                if (detail.key == "@id" || detail.key == "@reverse") target = &detail;
                add_detail(term, detail);
            }
        }
        if (target != nullptr && is_null(*target)) return term;
        term.iri = target != nullptr && string_at(*target) != entry.key ? expanded(target->text)
                                                                        : own_iri(entry.key);
        if (!term.iri.starts_with('@') && !contains(term.iri, ":")) {
            fail_at(entry, "the term \"" + excerpt(entry.key) + "\" does not stand for an IRI");
        }
        if (target == &entry && entry.key.find_first_of(":/") == std::string::npos) {
            term.is_prefix =
                contains(":/?#[]@", term.iri.substr(term.iri.size() - 1)) || term.iri.starts_with("_:");
        }
        return term;
    }

    void add_detail(TermDefinition& term, const Json& detail) {
        if (detail.key == "@reverse") {
            term.is_reverse = true;
        } else if (detail.key == "@type") {
            term.type = expanded(string_at(detail));
            if (term.type == "@none") term.type.clear();
            if (term.type == "@json") term.unsupported = "JSON literals (@json)";
        } else if (detail.key == "@language") {
            term.language = is_null(detail) ? "" : string_at(detail);
        } else if (detail.key == "@container") {
            set_container(term, detail);
        } else if (detail.key == "@prefix") {
            term.is_prefix = detail.text == "true";
        } else if (detail.key == "@context") {
            term.unsupported = "a scoped context (@context in a term's definition)";
        } else if (detail.key != "@id" && detail.key != "@protected") {
            term.unsupported = excerpt(detail.key) + " in a term's definition";
        }
    }

    void define_prefix_of(std::string_view text) {
        const std::size_t colon = text.find(':');
        if (colon != std::string_view::npos && !text.substr(colon).starts_with("://"))
            define(text.substr(0, colon));
    }

    std::string expanded(std::string_view text) {
        define(text);
        define_prefix_of(text);
        return context_.expand_key(text);
    }

    std::string own_iri(const std::string& name) {
        define_prefix_of(name);
        return context_.expand_prefixed(name).value_or(context_.vocabulary_.value_or("") + name);
    }

    JsonContext& context_;
    std::unordered_map<std::string_view, const Json*> waiting_;
    std::unordered_set<std::string_view> unfinished_;
};

JsonContext::JsonContext(const JsonContext& outer, const Json& local, const Loader& load)
    : outer_{&outer},
      document_base_{outer.document_base_},
      base_{outer.base_},
      vocabulary_{outer.vocabulary_},
      language_{outer.language_} {
    apply(local, load, 0);
}

void JsonContext::apply(const Json& local, const Loader& load, int depth) {
    for (const Json& item : local.items()) {
        if (is_null(item)) {
            *this = JsonContext{document_base_};
        } else if (item.type == Json::Type::string) {
            if (depth == most_linked_contexts) fail_at(item, "contexts refer to one another without end");
            try {
                apply(load(item), load, depth + 1);
            } catch (const JsonFault& fault) {
                if (fault.line == item.line && fault.column == item.column) throw;
                fail_at(item, "in line " + std::to_string(fault.line) + " of this context, " + fault.message);
            }
        } else if (item.type == Json::Type::object) {
            apply_settings(item);
            Definer definer{*this, item};
            for (const Json& entry : item.children) definer.define(entry.key);
        } else {
            fail_at(item, "a context must be an object, a URL or null");
        }
    }
}

void JsonContext::apply_settings(const Json& object) {
    if (const Json* base = object.find("@base"))
        base_ = is_null(*base) ? "" : resolve(string_at(*base), base_);
    for (const Json& entry : object.children) {
        if (entry.key == "@vocab") {
            vocabulary_ = is_null(entry) ? std::nullopt : std::optional{expand_type(string_at(entry))};
        } else if (entry.key == "@language") {
            language_ = is_null(entry) ? "" : string_at(entry);
        } else if (entry.key == "@import" || entry.key == "@propagate" ||
                   (entry.key == "@direction" && !is_null(entry))) {
            refuse_feature(entry, entry.key);
        }
    }
}

const TermDefinition* JsonContext::find(std::string_view term) const {
    for (const JsonContext* context = this; context != nullptr; context = context->outer_) {
        const auto found = context->terms_.find(term);
        if (found != context->terms_.end()) return &found->second;
    }
    return nullptr;
}

Prefixes JsonContext::own_prefixes() const {
    Prefixes prefixes;
    for (const auto& [name, term] : terms_) {
        if (term.is_prefix) prefixes.push_back({name, term.iri});
    }
    std::ranges::sort(prefixes, {}, &Prefix::name);
    return prefixes;
}

std::optional<std::string> JsonContext::expand_prefixed(std::string_view text) const {
    const std::size_t colon = text.find(':', 1);
    if (colon == std::string_view::npos) return std::nullopt;
    if (text.starts_with("_:") || text.substr(colon).starts_with("://")) return std::string{text};
    const TermDefinition* prefix = find(text.substr(0, colon));
    if (prefix != nullptr && prefix->is_prefix)
        return std::string{prefix->iri}.append(text.substr(colon + 1));
    if (scheme_length(text) != 0) return std::string{text};
    return std::nullopt;
}

std::string JsonContext::expand_key(std::string_view key) const {
    if (key.starts_with('@')) return std::string{key};
    if (const TermDefinition* term = find(key)) return term->iri;
    if (auto prefixed = expand_prefixed(key)) return std::move(*prefixed);
    return vocabulary_.value_or("").append(key);
}

std::string JsonContext::expand_type(std::string_view type) const {
    return find(type) != nullptr || vocabulary_ ? expand_key(type) : expand_id(type);
}

std::string JsonContext::expand_id(std::string_view id) const {
    if (auto prefixed = expand_prefixed(id)) return std::move(*prefixed);
    return base_.empty() || id.starts_with('@') ? std::string{id} : resolve(id, base_);
}

}  // namespace lodpress::rdf
