#pragma once

#include <functional>
#include <string>

#include "site.hpp"

namespace lodpress::site {

/// Items in pages: the first at `path`, the others at `path.2` and so on.
struct Listing {
    std::string_view path;
    const Items& items;  ///< must outlive the site's jobs
    /// Adds `title`, and whatever else heads each page, to a view for list.html.
    std::function<void(View&)> heading;
    std::uint64_t heading_hash = 0;
    bool is_alphabetical = false;
    /// Likewise, what only the first page shows. May be null.
    std::function<void(View&)> opening;
    std::uint64_t opening_hash = 0;
};

void plan_listing(Site& site, const Listing& listing);

/// The page of a listing that has the item at `position`.
std::string listing_page(const std::string& path, std::size_t position);

/// For the template item.html.
View& add_item(View& view, std::string_view list, const Site& site, const Item& item);
/// Of all that add_item() shows.
std::uint64_t hash_of(const Site& site, const Item& item);

/// Whether most of the items have a picture.
bool is_gallery(const Site& site, const Items& items);
/// The nodes with most records, each label once, and without genres.
Items commonest(Items nodes, std::size_t count);

}  // namespace lodpress::site
