#include "read/jsonld/context.hpp"

#include <algorithm>
#include <array>

#include "lexical.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::rdf {

bool is_jsonld_keyword(std::string_view text) {
    constexpr auto keywords = std::to_array<std::string_view>(
        {"@id",   "@type",      "@value",     "@language",  "@context",  "@graph",   "@list", "@set",
         "@base", "@container", "@direction", "@import",    "@included", "@index",   "@json", "@nest",
         "@none", "@prefix",    "@propagate", "@protected", "@reverse",  "@version", "@vocab"});
    return text.starts_with('@') && std::ranges::find(keywords, text) != keywords.end();
}

bool looks_like_keyword(std::string_view text) {
    return text.size() > 1 && text[0] == '@' && std::ranges::all_of(text.substr(1), is_letter);
}

JsonContext::JsonContext(const ContextPointer& outer)
    : base{outer->base},
      vocabulary{outer->vocabulary},
      language{outer->language},
      has_direction{outer->has_direction},
      previous{outer->previous},
      outer_{outer->terms_.empty() ? outer->outer_ : outer},
      protected_count_{outer->protected_count_},
      may_have_scoped_contexts_{outer->may_have_scoped_contexts_} {}

const TermDefinition* JsonContext::find(std::string_view term) const {
    for (const JsonContext* context = this; context != nullptr; context = context->outer_.get()) {
        const auto found = context->terms_.find(term);
        if (found == context->terms_.end()) continue;
        const std::optional<TermDefinition>& definition = found->second;
        return definition ? &*definition : nullptr;
    }
    return nullptr;
}

void JsonContext::set(const std::string& term, std::optional<TermDefinition> definition) {
    if (const TermDefinition* old = find(term); old != nullptr && old->is_protected) --protected_count_;
    if (definition && definition->is_protected) ++protected_count_;
    if (definition && definition->context) may_have_scoped_contexts_ = true;
    terms_[term] = std::move(definition);
}

Prefixes JsonContext::prefixes() const {
    Prefixes prefixes;
    for (const JsonContext* context = this; context != nullptr; context = context->outer_.get()) {
        for (const auto& [name, term] : context->terms_) {
            if (term && term->is_prefix && find(name) == &*term) prefixes.push_back({name, term->iri});
        }
    }
    std::ranges::sort(prefixes, {}, &Prefix::name);
    return prefixes;
}

bool JsonContext::means(std::string_view key, std::string_view keyword) const {
    if (key == keyword) return true;
    const TermDefinition* term = find(key);
    return term != nullptr && term->iri == keyword;
}

std::optional<std::string> JsonContext::expand_prefixed(std::string_view text) const {
    const std::size_t colon = text.find(':', 1);
    if (colon == std::string_view::npos) return std::nullopt;
    if (text.starts_with("_:") || text.substr(colon).starts_with("://")) return std::string{text};
    const TermDefinition* prefix = find(text.substr(0, colon));
    if (prefix != nullptr && prefix->is_prefix && !prefix->iri.empty())
        return std::string{prefix->iri}.append(text.substr(colon + 1));
    if (scheme_length(text) != 0) return std::string{text};
    return std::nullopt;
}

std::string JsonContext::expand_key(std::string_view key) const {
    if (looks_like_keyword(key)) return std::string{is_jsonld_keyword(key) ? key : ""};
    if (const TermDefinition* term = find(key)) return term->iri;
    if (auto prefixed = expand_prefixed(key)) return std::move(*prefixed);
    return vocabulary.value_or("").append(key);
}

std::string JsonContext::expand_type(std::string_view type) const {
    return vocabulary || find(type) != nullptr ? expand_key(type) : expand_id(type);
}

std::string JsonContext::expand_id(std::string_view id) const {
    if (looks_like_keyword(id)) return expand_key(id);
    if (auto prefixed = expand_prefixed(id)) return std::move(*prefixed);
    return base.empty() ? std::string{id} : resolve(id, base);
}

}  // namespace lodpress::rdf
