#pragma once

#include <string>

#include "lodpress/catalog/internal/resource.hpp"
#include "site.hpp"

namespace lodpress::site {

/// One value as a page shows it.
struct Shown {
    std::string text;
    std::string page;  ///< a path in the site
    std::string url;   ///< a link to elsewhere
    std::string note;
    std::string_view language;
    std::string_view fragment;  ///< of `page`

    /// For the template value.html.
    void fill(View& view) &&;
};

/// A term that has no page among the records and nodes.
Shown show(const Site& site, const Resource& value);
/// A value of `record`, whose published graph says which nodes have pages.
Shown show(const Site& site, const Resource& value, const Record& record, const rdf::Graph& published);

/// The terms of a record's graph that head its page.
struct Heading {
    std::optional<Resource> title;
    std::optional<Resource> subtitle;  ///< unless the title has it already
    std::optional<Resource> date;
};

Heading heading_of(const Resource& record, std::span<const catalog::PublicValue> values);

}  // namespace lodpress::site
