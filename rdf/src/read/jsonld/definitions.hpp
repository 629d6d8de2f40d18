#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string_view>

#include "read/jsonld/context.hpp"

namespace lodpress::rdf {

struct DefinitionRules {
    std::string_view base_url;
    bool overrides_protected = false;
    /// How many definitions are waiting for another, here and in the contexts around this one.
    std::size_t& unfinished_count;
    /// Throws if a term's scoped context is ill-formed.
    std::function<void(const Json& local)> check_scoped;
};

/// Defines the terms of one context object, each after those that it depends on.
void define_terms(JsonContext& context, const Json& object, const DefinitionRules& rules);

}  // namespace lodpress::rdf
