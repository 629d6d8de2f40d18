#include "pages/listing.hpp"

#include <algorithm>
#include <memory>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::site {
namespace {

using catalog::combine;

constexpr std::size_t page_size = 100;
constexpr std::size_t neighbours = 2;  // on each side of the current page, in the pager

/// What the pages of one listing share. Pages are numbered from 1.
struct Pages {
    std::string path;
    const Items& items;
    std::function<void(View&)> heading;
    std::size_t count = 1;
    std::vector<std::pair<char, std::size_t>> letters;  // and the page where each begins

    [[nodiscard]] std::string path_of(std::size_t page) const {
        return page == 1 ? path : path + '.' + std::to_string(page);
    }
    [[nodiscard]] std::span<const Item* const> items_on(std::size_t page) const {
        const std::size_t first = (page - 1) * page_size;
        return std::span{items}.subspan(first, std::min(page_size, items.size() - first));
    }
};

char initial_of(const Item& item) {
    const char first = item.sort_key.empty() ? ' ' : item.sort_key.front();
    return is_lower(first) ? static_cast<char>(first - 'a' + 'A') : '\0';
}

/// What tells one heading from the same in another scheme.
std::string_view scheme_in(std::string_view path) {
    const std::string_view folder = path.substr(0, path.rfind('/'));
    if (!layout::is_scheme_path(folder) || folder.ends_with("/keywords")) return "";
    return folder.substr(0, folder.rfind('_')).substr(folder.find('/') + 1);
}

void find_letters(Pages& pages) {
    for (std::size_t i = 0; i < pages.items.size(); ++i) {
        const char letter = initial_of(*pages.items[i]);
        if (letter != '\0' && (pages.letters.empty() || pages.letters.back().first != letter)) {
            pages.letters.emplace_back(letter, i / page_size + 1);
        }
    }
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

void write_page(const Site& site, const Pages& pages, std::size_t page) {
    View view;
    pages.heading(view);
    if (pages.count > 1) add_pager(view, pages, page);
    for (const auto& [letter, first_page] : pages.letters) {
        view.add("letters").set("letter", std::string(1, letter)).set("page", pages.path_of(first_page));
    }
    char last_initial = '\0';
    for (const Item* item : pages.items_on(page)) {
        View& shown = add_item(view, "items", *item);
        if (pages.letters.empty() || initial_of(*item) == last_initial) continue;
        last_initial = initial_of(*item);
        if (last_initial != '\0') shown.set("anchor", std::string(1, last_initial));
    }
    site.write_page(pages.path_of(page), "list.html", view);
}

}  // namespace

View& add_item(View& view, std::string_view list, const Item& item) {
    View& shown = view.add(list).set("page", item.path).set("text", item.label);
    if (item.count == 0) return shown.set("byline", item.byline).set("date", item.date);
    return shown.set("uses", counted(item.count, "record")).set("scheme", scheme_in(item.path));
}

void plan_listing(Site& site, const Listing& listing) {
    const std::size_t count = std::max<std::size_t>(1, (listing.items.size() + page_size - 1) / page_size);
    const auto pages =
        std::make_shared<Pages>(Pages{std::string{listing.path}, listing.items, listing.heading, count});
    if (listing.is_alphabetical && count > 1) find_letters(*pages);

    std::uint64_t shared = combine(listing.heading_hash, listing.items.size());
    for (const auto& [letter, page] : pages->letters)
        shared = combine(shared, page << 8U | static_cast<unsigned char>(letter));
    for (std::size_t page = 1; page <= count; ++page) {
        std::uint64_t content = shared;
        for (const Item* item : pages->items_on(page)) content = combine(content, item->hash);
        site.plan(pages->path_of(page), Documents::html, content,
                  [&site, pages, page] { write_page(site, *pages, page); });
    }
}

}  // namespace lodpress::site
