#include "read/jsonld/contexts.hpp"

#include <unordered_set>

#include "lexical.hpp"
#include "lodpress/base/internal/text.hpp"
#include "read/detect.hpp"
#include "read/jsonld/canonical.hpp"
#include "read/jsonld/definitions.hpp"
#include "read/jsonld/fault.hpp"
#include "read/readers.hpp"

// Section 4.1 of JSON-LD 1.1 Processing Algorithms and API.
namespace lodpress::rdf {
namespace {

constexpr int most_linked_contexts = 8;
constexpr int most_references = 1000;
constexpr std::size_t most_remembered_bytes = std::size_t{16} << 20U;

/// The lines of a remote or scoped context are not those of the place where it is used.
[[noreturn]] void fail_within(const Json& place, const std::string& context, JsonFault fault) {
    if (!fault.names_context)
        fault.message = "in line " + std::to_string(fault.line) + " of " + context + ", " + fault.message;
    // NOLINTNEXTLINE(*-exception-baseclass)
    throw JsonFault{place.line, place.column, std::move(fault.message), fault.code, true};
}

std::string context_at(std::string_view url) {
    return "the context <" + excerpt(url, 200) + ">";
}

void move_to(Json& value, const Json& place) {
    value.line = place.line;
    value.column = place.column;
    for (Json& child : value.children) move_to(child, place);
}

void check_version(const Json& version) {
    if (version.text == "1.1") return;
    fail_quoting(version, "invalid @version value",
                 version.text.starts_with("1.2") ? rdf_12_message("@version 1.2") : "@version must be 1.1");
}

}  // namespace

/// Applies one local context, with those that it refers to.
class Contexts::Processor {
public:
    struct Source {
        std::string_view url;
        int depth = 0;  // of remote contexts
    };

    Processor(Contexts& contexts, const ContextPointer& active, Use use)
        : contexts_{contexts}, result_{std::make_shared<JsonContext>(active)}, use_{use} {}

    ContextPointer run(const Json& local, std::string_view base_url) {
        apply(local, {base_url}, use_ != Use::type);
        return result_;
    }

private:
    void apply(const Json& local, Source source, bool propagates) {
        if (const Json* given = local.find("@propagate"))
            propagates = boolean_at(*given, "invalid @propagate value");
        if (!propagates && !result_->previous) {
            const ContextPointer before = result_;
            result_ = std::make_shared<JsonContext>(before);
            result_->previous = before;
        }
        for (const Json& item : local.items()) {
            // A context that is never used need not be given, so a check stops at the first remote one.
            if (is_check_ && (item.is_string() || item.find("@import") != nullptr)) return;
            if (item.is_null()) {
                clear(item, propagates);
            } else if (item.is_string()) {
                apply_remote(item, source, propagates);
            } else if (!item.is_object()) {
                fail_at(item, "invalid local context", "a context must be an object, a URL or null");
            } else if (const Json* reference = item.find("@import")) {
                apply_object(with_import(item, *reference, source), source);
            } else {
                apply_object(item, source);
            }
        }
    }

    void clear(const Json& place, bool propagates) {
        if (use_ != Use::property && result_->has_protected_terms())
            fail_at(place, "invalid context nullification",
                    "a context with protected terms cannot be cleared");
        const ContextPointer previous = propagates ? nullptr : result_->previous;
        result_ = std::make_shared<JsonContext>(contexts_.options_.base);
        result_->previous = previous;
    }

    std::string url_of(const Json& reference, Source source) {
        if (source.depth == most_linked_contexts)
            fail_at(reference, "context overflow", "contexts refer to one another without end");
        if (++reference_count_ > most_references)
            fail_at(reference, "context overflow",
                    "one context refers to more than the limit of 1,000 others");
        return source.url.empty() ? reference.text : resolve(reference.text, source.url);
    }

    void apply_remote(const Json& reference, Source source, bool propagates) {
        const std::string url = url_of(reference, source);
        const Json& local = contexts_.load(reference, url);
        try {
            apply(local, {url, source.depth + 1}, propagates);
        } catch (const JsonFault& fault) {
            fail_within(reference, context_at(url), fault);
        }
    }

    Json with_import(const Json& object, const Json& reference, Source source) {
        string_at(reference, "invalid @import value");
        Json merged = contexts_.load(reference, url_of(reference, source));
        if (!merged.is_object())
            fail_at(reference, "invalid remote context", "an imported context must be one object");
        if (merged.find("@import") != nullptr)
            fail_at(reference, "invalid context entry", "an imported context cannot import another");
        std::unordered_set<std::string_view> own_keys;
        for (const Json& entry : object.children) own_keys.insert(entry.key);
        std::erase_if(merged.children, [&](const Json& entry) { return own_keys.contains(entry.key); });
        move_to(merged, reference);
        merged.children.insert(merged.children.end(), object.children.begin(), object.children.end());
        return merged;
    }

    void apply_object(const Json& object, Source source) {
        if (const Json* version = object.find("@version")) check_version(*version);
        if (const Json* base = object.find("@base"); base != nullptr && source.depth == 0) set_base(*base);
        if (const Json* vocabulary = object.find("@vocab")) set_vocabulary(*vocabulary);
        if (const Json* language = object.find("@language"))
            result_->language = language->is_null() ? "" : string_at(*language, "invalid default language");
        if (const Json* direction = object.find("@direction"))
            result_->has_direction = is_direction(*direction);
        if (const Json* given = object.find("@propagate")) boolean_at(*given, "invalid @propagate value");
        define_terms(*result_, object,
                     {source.url, use_ == Use::property, unfinished_count_,
                      [&](const Json& local) { check_scoped(local, source); }});
    }

    void set_base(const Json& value) {
        const bool has_none = value.is_null() || (scheme_length(string_at(value, "invalid base IRI")) == 0 &&
                                                  result_->base.empty());
        result_->base = has_none ? "" : resolve(value.text, result_->base);
    }

    void set_vocabulary(const Json& value) {
        if (value.is_null()) return result_->vocabulary.reset();
        std::string vocabulary = result_->expand_type(string_at(value, "invalid vocab mapping"));
        if (looks_like_keyword(value.text) || vocabulary.starts_with('@'))
            fail_at(value, "invalid vocab mapping", "{} must be an IRI");
        result_->vocabulary = std::move(vocabulary);
    }

    void check_scoped(const Json& local, Source source) {
        Processor check{contexts_, result_, Use::property};
        check.is_check_ = true;
        check.unfinished_count_ = unfinished_count_;
        try {
            check.apply(local, {source.url}, true);
        } catch (JsonFault& fault) {
            fault.code = "invalid scoped context";
            throw;
        }
    }

    Contexts& contexts_;
    std::shared_ptr<JsonContext> result_;
    Use use_;
    bool is_check_ = false;
    std::size_t unfinished_count_ = 0;
    int reference_count_ = 0;
};

ContextPointer Contexts::embedded(const ContextPointer& active, const Json& local) {
    Key key{active.get(), nullptr, Use::embedded, canonical_json(local)};
    if (const auto found = made_.find(key); found != made_.end()) return found->second.result;
    return remember(std::move(key),
                    {Processor{*this, active, Use::embedded}.run(local, options_.base), active});
}

ContextPointer Contexts::for_property(const ContextPointer& active, const TermDefinition* term,
                                      const Json& place) {
    return scoped(active, term, Use::property, place);
}

ContextPointer Contexts::for_type(const ContextPointer& active, const TermDefinition* term,
                                  const Json& place) {
    return scoped(active, term, Use::type, place);
}

ContextPointer Contexts::scoped(const ContextPointer& active, const TermDefinition* term, Use use,
                                const Json& place) {
    if (term == nullptr || !term->context) return active;
    const ScopedContext& scoped = *term->context;
    Key key{active.get(), &scoped, use, {}};
    if (const auto found = made_.find(key); found != made_.end()) return found->second.result;
    try {
        return remember(std::move(key), {Processor{*this, active, use}.run(scoped.local, scoped.base_url),
                                         active, term->context});
    } catch (const JsonFault& fault) {
        fail_within(place, loaded_.contains(scoped.base_url) ? context_at(scoped.base_url) : "this file",
                    fault);
    }
}

ContextPointer Contexts::remember(Key key, Made made) {
    if (made_bytes_ > most_remembered_bytes) {
        made_.clear();
        made_bytes_ = 0;
    }
    // An estimate: the text of the key stands for that of the terms.
    made_bytes_ += 2 * (std::get<std::string>(key).size() + sizeof(JsonContext) +
                        made.result->own_term_count() * sizeof(TermDefinition));
    return made_.emplace(std::move(key), std::move(made)).first->second.result;
}

const Json& Contexts::load(const Json& reference, const std::string& url) {
    auto found = loaded_.find(url);
    if (found == loaded_.end()) {
        auto text = options_.find_context ? options_.find_context(reference.text) : std::nullopt;
        if (!text && options_.find_context && url != reference.text) text = options_.find_context(url);
        if (!text) {
            fail_quoting(reference, "loading remote context failed",
                         "the remote context <" + excerpt(reference.text, 200) +
                             "> is never fetched; give a copy of it with --context " +
                             (loaded_.empty() ? "FILE" : "URL=FILE"));
        }
        const auto input = text_input(*text, url);
        skip_byte_order_mark(*input);
        found = loaded_.emplace(url, parse_json(*input)).first;
    }
    const Json* context = found->second.find("@context");
    if (context == nullptr)
        fail_at(reference, "invalid remote context", "what was given for this context has no \"@context\"");
    return *context;
}

}  // namespace lodpress::rdf
