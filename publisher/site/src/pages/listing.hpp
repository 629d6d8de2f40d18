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
};

void plan_listing(Site& site, const Listing& listing);

/// For the template item.html.
View& add_item(View& view, std::string_view list, const Item& item);

}  // namespace lodpress::site
