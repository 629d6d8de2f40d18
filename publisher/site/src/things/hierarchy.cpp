#include <algorithm>
#include <array>
#include <unordered_map>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/text.hpp"
#include "pages/listing.hpp"
#include "things/views.hpp"

namespace lodpress::site {
namespace {

constexpr std::size_t most_listed = 500;      // on the vocabulary's own page
constexpr std::size_t most_in_tree = 25'000;  // a browser is slow with more
constexpr std::size_t most_unfolded = 40;

/// The hierarchy among some things. One that has several broader ones stands under each, but its own narrower
/// ones only under the nearest to the top, or the tree could grow exponentially.
class Tree {
public:
    explicit Tree(const std::vector<const Thing*>& things) {
        for (const Thing* thing : things) places_[thing];
        const auto is_here = [&](const Thing* thing) { return places_.contains(thing); };
        for (const Thing* thing : things) {
            if (std::ranges::none_of(thing->broader, is_here)) tops_.push_back(thing);
        }
        descend(tops_);
        // What is left hangs from a cycle.
        std::vector<const Thing*> rest = things;
        std::ranges::stable_sort(rest, {}, &Thing::depth);
        for (const Thing* thing : rest) {
            if (places_[thing].is_reached) continue;
            tops_.push_back(thing);
            descend({thing});
        }
        std::ranges::sort(tops_, {}, &Thing::rank);
    }

    /// A flat list of rows that open and close their branches, so that no depth is too much for a template.
    void show(View& view) const {
        if (sizes_.size() < 2 || sizes_.front() > most_in_tree) return;
        std::size_t levels = 0;
        for (std::size_t total = 0; levels < sizes_.size() && (total += sizes_[levels]) <= most_in_tree;)
            ++levels;
        if (levels < sizes_.size()) view.count("levels_shown", levels);
        view.flag("is_unfolded", places_.size() <= most_unfolded);

        using Branch = std::pair<const Thing*, std::span<const Thing* const>>;
        for (std::vector<Branch> open{{nullptr, tops_}}; !open.empty();) {
            auto& [parent, rest] = open.back();
            if (rest.empty()) {
                if (parent != nullptr) view.add("tree").flag("closes", true);
                open.pop_back();
                continue;
            }
            const Thing* thing = rest.front();
            rest = rest.subspan(1);
            const auto place = places_.find(thing);
            if (place == places_.end()) continue;
            const bool opens =
                place->second.has_children && place->second.parent == parent && open.size() < levels;
            add_link(view, "tree", *thing).flag(opens ? "opens" : "is_leaf", true);
            if (opens) open.emplace_back(thing, thing->narrower);
        }
    }

private:
    struct Place {
        const Thing* parent = nullptr;
        bool is_reached = false;
        bool has_children = false;
    };

    void descend(std::vector<const Thing*> level) {
        for (const Thing* top : level) places_[top].is_reached = true;
        for (std::size_t depth = 0; !level.empty(); ++depth) {
            if (sizes_.size() == depth) sizes_.push_back(0);
            sizes_[depth] += level.size();
            std::vector<const Thing*> next;
            for (const Thing* parent : level) {
                for (const Thing* child : parent->narrower) {
                    const auto place = places_.find(child);
                    if (place == places_.end()) continue;
                    places_[parent].has_children = true;
                    if (std::exchange(place->second.is_reached, true)) continue;
                    place->second.parent = parent;
                    next.push_back(child);
                }
            }
            level = std::move(next);
        }
    }

    std::unordered_map<const Thing*, Place> places_;
    std::vector<const Thing*> tops_;
    std::vector<std::size_t> sizes_;  // of each level
};

void add_alphabet(View& view, const Site& site, const Part& part) {
    const std::vector<catalog::Collation::Section> sections = site.catalog.sections_of(part.items);
    if (!part.path.empty()) {
        view.set("list_page", part.path);
        for (const auto& [initial, first] : sections)
            view.add("initials").set("initial", initial).set("page", listing_page(part.path, first));
        return;
    }
    for (const Thing* thing : part.things) add_link(view, "alphabet", *thing);
}

}  // namespace

std::vector<Part> parts_of(const Thing& vocabulary) {
    using Kind = Thing::Kind;
    constexpr auto titles =
        std::to_array<std::pair<Kind, std::string_view>>({{Kind::concept_, "Concepts"},
                                                          {Kind::collection, "Collections"},
                                                          {Kind::class_, "Classes"},
                                                          {Kind::property, "Properties"},
                                                          {Kind::other, "Resources"}});
    std::vector<Part> parts;
    for (const auto& [kind, title] : titles) {
        Part part{title};
        for (const Thing* member : vocabulary.members) {
            if (member->kind == kind) part.things.push_back(member);
        }
        part.items.assign(part.things.begin(), part.things.end());
        if (part.things.size() > most_listed) {
            part.path = "browse/vocabularies/" + to_lower(title) + '-';
            append_hex(part.path, hash64(vocabulary.iri));
        }
        if (!part.things.empty()) parts.push_back(std::move(part));
    }
    return parts;
}

void add_parts(View& view, const Site& site, const Thing& vocabulary) {
    for (const Part& part : parts_of(vocabulary)) {
        View& shown = view.add("parts").set("part_title", part.title).count("part_size", part.things.size());
        Tree{part.things}.show(shown);
        add_alphabet(shown, site, part);
    }
}

void add_paths(View& view, const Thing& thing) {
    constexpr std::size_t most_paths = 8;
    constexpr std::size_t most_steps = 100;
    std::vector<const Thing*> ends{thing.parent};
    for (const Thing* above : thing.broader) {
        if (thing.parent != nullptr && above != thing.parent && ends.size() < most_paths)
            ends.push_back(above);
    }
    for (const Thing* step : ends) {
        std::vector<const Thing*> steps;
        for (; step != nullptr && step != &thing && steps.size() < most_steps; step = step->parent)
            steps.push_back(step);
        const std::vector<const Thing*>& around = (steps.empty() ? thing : *steps.back()).vocabularies;
        if (step == &thing || (steps.empty() && around.empty())) continue;
        View& path = view.add("paths");
        if (!around.empty()) add_link(path, "steps", *around.front());
        if (step != nullptr) path.add("steps").set("text", "…");
        std::ranges::reverse(steps);
        for (const Thing* each : steps) add_link(path, "steps", *each);
    }
}

}  // namespace lodpress::site
