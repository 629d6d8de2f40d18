#pragma once

#include "site.hpp"

// The parts of resource-section.html.
namespace lodpress::site {

/// `href` and `text`, for a link from any page.
View& add_link(View& view, std::string_view list, const Thing& thing);

/// `statements`: a row for each property of the thing, and for each by which others refer to it. Returns its
/// definition in the site's language, which has no row.
rdf::Term add_statements(View& view, const Site& site, const Thing& thing);

/// The members of a vocabulary that are of one kind.
struct Part {
    std::string_view title;
    std::string path;  ///< of its list, if that is too long to be on the vocabulary's page
    std::vector<const Thing*> things;
    Items items;  ///< the same
};
std::vector<Part> parts_of(const Thing& vocabulary);

/// `parts`, each with its tree and its alphabetical list.
void add_parts(View& view, const Site& site, const Thing& vocabulary);

/// `paths`: the way down to the thing through each of its broader ones.
void add_paths(View& view, const Thing& thing);

}  // namespace lodpress::site
