#include "pages/listing.hpp"

#include <algorithm>
#include <memory>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::site {
namespace {

using catalog::combine;

constexpr std::size_t page_size = 100;
constexpr std::size_t neighbours = 2;  // on each side of the current page, in the pager
constexpr std::size_t most_without_letters = 20;

/// What the pages of one listing share. Pages are numbered from 1.
struct Pages {
    std::string path;
    const Items& items;
    std::function<void(View&)> heading;
    std::function<void(View&)> opening;
    std::size_t count = 1;
    bool is_gallery = false;
    std::vector<catalog::Collation::Section> sections;

    [[nodiscard]] std::string path_of(std::size_t page) const {
        return listing_page(path, (page - 1) * page_size);
    }
    [[nodiscard]] std::span<const Item* const> items_on(std::size_t page) const {
        const std::size_t first = (page - 1) * page_size;
        return std::span{items}.subspan(first, std::min(page_size, items.size() - first));
    }
};

/// What tells one heading from the same in another scheme.
std::string_view scheme_in(std::string_view path) {
    const std::string_view folder = path.substr(0, path.rfind('/'));
    if (!layout::is_scheme_path(folder) || folder.ends_with("/keywords")) return "";
    return folder.substr(0, folder.rfind('_')).substr(folder.find('/') + 1);
}

void add_pager(View& view, const Pages& pages, std::size_t current) {
    if (current > 1) view.set("previous", pages.path_of(current - 1)).count("page_number", current);
    if (current < pages.count) view.set("next", pages.path_of(current + 1));
    std::vector<std::size_t> numbers{1};
    for (std::size_t page = std::max(current, neighbours + 2) - neighbours;
         page < pages.count && page <= current + neighbours; ++page) {
        numbers.push_back(page);
    }
    numbers.push_back(pages.count);
    std::size_t last = 0;
    for (const std::size_t page : numbers) {
        View& link = view.add("pages").count("number", page).set("page", pages.path_of(page));
        link.flag("is_current", page == current).flag("follows_gap", page > last + 1);
        last = page;
    }
}

/// Adds the page's items in one list, and again in `sections` if they stand under initials.
void add_items(View& view, const Site& site, const Pages& pages, std::size_t page) {
    const std::size_t first = (page - 1) * page_size;
    auto next = std::ranges::upper_bound(pages.sections, first, {}, &catalog::Collation::Section::first);
    if (next != pages.sections.begin()) --next;
    View* section = nullptr;
    std::size_t position = first;
    for (const Item* item : pages.items_on(page)) {
        View& shown = add_item(view, "items", site, *item);
        const bool is_new_section = next != pages.sections.end() && next->first <= position;
        if (is_new_section) section = &view.add("sections").set("initial", next->initial);
        if (section != nullptr) section->add("members") = shown;
        if (is_new_section && next->first == position) shown.set("anchor", next->initial);
        if (is_new_section) ++next;
        ++position;
    }
}

void write_page(const Site& site, const Pages& pages, std::size_t page) {
    View view;
    pages.heading(view);
    if (page == 1 && pages.opening) pages.opening(view);
    view.flag("is_gallery", pages.is_gallery);
    if (pages.count > 1) add_pager(view, pages, page);
    for (const auto& [initial, first] : pages.sections)
        view.add("letters").set("letter", initial).set("page", pages.path_of(first / page_size + 1));
    add_items(view, site, pages, page);
    site.write_page(pages.path_of(page), "list.html", view);
}

}  // namespace

std::string listing_page(const std::string& path, std::size_t position) {
    return position < page_size ? path : path + '.' + std::to_string(position / page_size + 1);
}

View& add_item(View& view, std::string_view list, const Site& site, const Item& item) {
    View& shown = view.add(list).set("page", item.path).set("text", item.label);
    if (!item.fragment.empty()) shown.set("fragment", item.fragment);
    if (item.count != 0)
        return shown.set("uses", counted(item.count, "record")).set("scheme", scheme_in(item.path));
    if (const std::string_view picture = site.media().address_of(item.thumbnail); !picture.empty())
        shown.set("thumb", picture).flag("thumb_is_local", Media::is_local(picture));
    return shown.set("byline", item.byline).set("date", item.date);
}

std::uint64_t hash_of(const Site& site, const Item& item) {
    return item.thumbnail.empty() ? item.hash : hash64(site.media().address_of(item.thumbnail), item.hash);
}

bool is_gallery(const Site& site, const Items& items) {
    const auto pictured = std::ranges::count_if(
        items, [&](const Item* item) { return !site.media().address_of(item->thumbnail).empty(); });
    return 2 * pictured > std::ssize(items);
}

Items commonest(Items nodes, std::size_t count) {
    std::erase_if(nodes, [](const Item* node) { return node->path.starts_with(layout::genres); });
    std::ranges::stable_sort(nodes, std::greater{}, &Item::count);
    Items chosen;
    for (const Item* node : nodes) {
        if (chosen.size() == count) break;
        if (std::ranges::find(chosen, node->label, &Item::label) == chosen.end()) chosen.push_back(node);
    }
    return chosen;
}

void plan_listing(Site& site, const Listing& listing) {
    const std::size_t count = std::max<std::size_t>(1, (listing.items.size() + page_size - 1) / page_size);
    const auto pages =
        std::make_shared<Pages>(Pages{std::string{listing.path}, listing.items, listing.heading,
                                      listing.opening, count, is_gallery(site, listing.items)});
    // Initials would leave a small gallery full of gaps.
    if (listing.is_alphabetical &&
        listing.items.size() > (pages->is_gallery ? page_size : most_without_letters))
        pages->sections = site.catalog.sections_of(listing.items);

    std::uint64_t shared =
        combine(listing.heading_hash, 2 * listing.items.size() + (pages->is_gallery ? 1 : 0));
    for (const auto& [initial, first] : pages->sections)
        shared = hash64(initial, combine(shared, first / page_size));
    for (std::size_t page = 1; page <= count; ++page) {
        std::uint64_t content = combine(shared, page == 1 ? listing.opening_hash : 0);
        for (const Item* item : pages->items_on(page)) content = combine(content, hash_of(site, *item));
        for (const auto& [initial, first] : pages->sections) {
            if (first / page_size + 1 == page) content = combine(content, first);
        }
        site.plan(pages->path_of(page), Documents::html, content,
                  [&site, pages, page] { write_page(site, *pages, page); });
    }
}

}  // namespace lodpress::site
