#include "spellings.hpp"

#include <algorithm>

namespace lodpress::entities {

void Spellings::add(const Heading& heading) {
    const std::uint64_t hash = heading.hash();
    auto [position, is_new] = positions_.insert(hash);
    if (is_new) {
        position.spelling = static_cast<std::uint32_t>(all.size());
        Heading kept = heading;
        const bool is_same_folder = !all.empty() && all.back().heading.folder == heading.folder;
        kept.folder = is_same_folder ? all.back().heading.folder : arena.keep(heading.folder);
        for (std::string_view* text : {&kept.text, &kept.ids, &kept.variants}) *text = arena.keep(*text);
        kept.written = {};
        if (!kept.numbers.empty())
            kept.numbers = numbers_.emplace_back(kept.numbers.begin(), kept.numbers.end());
        all.push_back({kept, hash});
    }
    Spelling& spelling = all[position.spelling];
    spelling.uses += heading.standing == Standing::ancestor ? 0 : 1;
    spelling.heading.standing = std::max(spelling.heading.standing, heading.standing);
    spelling.heading.is_person |= heading.is_person;
    spelling.heading.is_body |= heading.is_body;
    spelling.heading.is_in_thesaurus |= heading.is_in_thesaurus;
    if (heading.written != heading.text && seen_aliases_.insert(hash64(heading.written, hash)).second)
        aliases.push_back({arena.keep(heading.written), position.spelling});
}

void Spellings::sort() {
    std::vector<std::uint64_t> hashes;
    hashes.reserve(aliases.size());
    for (const Alias& alias : aliases) hashes.push_back(all[alias.spelling].hash);
    std::ranges::sort(all, {}, &Spelling::hash);
    for (std::size_t i = 0; i < aliases.size(); ++i)
        aliases[i].spelling = static_cast<std::uint32_t>(
            std::ranges::lower_bound(all, hashes[i], {}, &Spelling::hash) - all.begin());
    positions_ = {};
    seen_aliases_ = {};
}

}  // namespace lodpress::entities
