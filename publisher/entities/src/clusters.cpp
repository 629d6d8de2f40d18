#include "clusters.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "lodpress/base/internal/text.hpp"
#include "runs.hpp"

namespace lodpress::entities {
namespace {

// The groups are joined in the order of their hashes, and these bits put the wider ones first.
constexpr std::uint64_t strict_bit = std::uint64_t{1} << 63U;

std::uint64_t key_hash(std::string_view folder, std::string_view text, Rigour rigour) {
    const std::uint64_t hash = hash64(comparison_key(text, rigour), hash64(folder));
    return rigour == Rigour::personal ? hash | strict_bit : hash & ~strict_bit;
}

/// A subdivided heading often carries the id of its first part alone, which must not join the two.
std::uint64_t owner_key(Kind kind, std::string_view text, AuthorityId id) {
    std::uint64_t key = id.whole + static_cast<std::uint64_t>(kind);
    for (std::size_t at = text.find("--"); at != std::string_view::npos; at = text.find("--", at + 2))
        key += 0x100;
    return key;
}

bool has_no_words(std::string_view text) {
    return std::ranges::none_of(text, is_letter) && comparison_key(text).empty();
}

void sort_unique(std::vector<Clusters::Id>& ids) {
    std::ranges::sort(ids);
    ids.erase(std::ranges::unique(ids).begin(), ids.end());
}

}  // namespace

std::vector<std::string_view> forms_of(const Heading& heading) {
    std::vector<std::string_view> forms{heading.text};
    for (const std::string_view line : split(heading.variants, '\n'))
        forms.push_back(line.substr(line.find('\t') + 1));
    return forms;
}

Clusters::Clusters(const Spellings& spellings, const std::vector<bool>& is_node)
    : spellings_{spellings}, parents_(spellings.all.size()), has_namesakes_(parents_.size()) {
    std::iota(parents_.begin(), parents_.end(), 0);
    for (Id id = 0; id < parents_.size(); ++id) {
        if (!is_node[id]) continue;
        const Heading& heading = spellings.all[id].heading;
        for (const std::string_view uri : split(heading.ids, '\n')) {
            const auto authority_id = AuthorityId::of(uri);
            if (!authority_id) continue;
            const auto [owner, is_first] =
                owners_.try_emplace(owner_key(heading.kind, heading.text, *authority_id), id);
            if (is_first) ids_[root(id)].push_back(*authority_id);
            join(owner->second, id);
        }
        add_keys(id);
    }
    std::ranges::sort(keys_);
    for_each_run(keys_, &Key::hash, [&](std::span<const Key> group) { join_unless_in_conflict(group); });
}

void Clusters::add_keys(Id id) {
    const Heading& heading = spellings_.all[id].heading;
    for (const std::string_view form : forms_of(heading)) {
        // A series' other form is how its volumes word it, and many say only "Report".
        if ((heading.kind == Kind::collection && form != heading.text) || has_no_words(form)) continue;
        if (heading.kind == Kind::agent)
            keys_.push_back({key_hash(heading.folder, form, Rigour::personal), id});
        if (heading.kind != Kind::agent || (heading.is_body && !heading.is_person))
            keys_.push_back({key_hash(heading.folder, form, Rigour::loose), id});
    }
}

Clusters::Id Clusters::root(Id spelling) {
    while (parents_[spelling] != spelling) spelling = parents_[spelling] = parents_[parents_[spelling]];
    return spelling;
}

void Clusters::join(Id one, Id other) {
    one = root(one);
    other = root(other);
    if (one == other) return;
    const auto count = [&](Id id) { return ids_.contains(id) ? ids_[id].size() : 0; };
    if (count(one) < count(other)) std::swap(one, other);
    parents_[other] = one;
    if (auto moved = ids_.extract(other)) std::ranges::copy(moved.mapped(), std::back_inserter(ids_[one]));
}

bool Clusters::are_in_conflict(std::span<const Id> roots) {
    std::unordered_map<std::uint64_t, std::pair<Id, std::uint64_t>> first_from;
    for (const Id cluster : roots) {
        if (!ids_.contains(cluster)) continue;
        for (const AuthorityId& id : ids_[cluster]) {
            const auto& [owner, whole] =
                first_from.try_emplace(id.authority, cluster, id.whole).first->second;
            const auto is_shared = [&, theirs = whole](const AuthorityId& own) {
                return own.whole == theirs;
            };
            if (owner != cluster && std::ranges::none_of(ids_[cluster], is_shared)) return true;
        }
    }
    return false;
}

void Clusters::join_unless_in_conflict(std::span<const Key> group) {
    if (group.size() == 1) return;
    std::vector<Id> roots;
    roots.reserve(group.size());
    for (const Key& key : group) roots.push_back(root(key.spelling));
    sort_unique(roots);
    const bool is_contested = are_in_conflict(roots) || std::ranges::any_of(group, [&](const Key& key) {
                                  return has_namesakes_[key.spelling];
                              });
    if (is_contested) {
        std::erase_if(roots, [&](Id cluster) { return ids_.contains(cluster); });
        for (const Key& key : group) has_namesakes_[key.spelling] = !has_id(key.spelling);
    }
    for (const Id cluster : roots) join(roots.front(), cluster);
}

bool Clusters::has_id_from(Id spelling, std::uint64_t authority) {
    const auto found = ids_.find(root(spelling));
    return found != ids_.end() && std::ranges::count(found->second, authority, &AuthorityId::authority) != 0;
}

void Clusters::identify(Id spelling, AuthorityId id) {
    const Heading& heading = spellings_.all[spelling].heading;
    ids_[root(spelling)].push_back(id);
    const Id owner = owners_.try_emplace(owner_key(heading.kind, heading.text, id), spelling).first->second;
    const std::array both{root(owner), root(spelling)};
    if (both[0] != both[1] && !are_in_conflict(both)) join(owner, spelling);
}

std::vector<Clusters::Id> Clusters::with_label(Kind kind, std::string_view folder, std::string_view text) {
    std::vector<Id> roots;
    const std::uint64_t hash = key_hash(folder, text, kind == Kind::agent ? Rigour::personal : Rigour::loose);
    for (const Key& key : std::ranges::equal_range(keys_, hash, {}, &Key::hash))
        roots.push_back(root(key.spelling));
    sort_unique(roots);
    return roots;
}

std::vector<Clusters::Id> Clusters::with_id(Kind kind, std::string_view text, std::string_view uri) {
    const auto id = AuthorityId::of(uri);
    const auto owner = id ? owners_.find(owner_key(kind, text, *id)) : owners_.end();
    return owner == owners_.end() ? std::vector<Id>{} : std::vector{root(owner->second)};
}

}  // namespace lodpress::entities
