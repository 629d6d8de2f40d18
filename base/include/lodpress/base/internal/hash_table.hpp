#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>
#include <vector>

namespace lodpress {

/// Remembers 64-bit hashes in little more room than they take: a run sees many millions. `Entry` has
/// a member `hash`. The table is in segments, so that growing never holds two copies of it all.
template <typename Entry>
class HashTable {
public:
    /// The entry with this hash, and whether it is new. It stays in place until the next call.
    std::pair<Entry&, bool> insert(std::uint64_t hash) {
        hash = std::max<std::uint64_t>(hash, 1);  // 0 marks a free place
        Segment& segment = segments_[hash % segments_.size()];
        if (4 * segment.used >= 3 * segment.entries.size()) grow(segment);
        Entry& entry = place_for(hash, segment.entries);
        const bool is_new = std::exchange(entry.hash, hash) == 0;
        segment.used += is_new ? 1 : 0;
        return {entry, is_new};
    }

    /// Null if there is none.
    [[nodiscard]] const Entry* find(std::uint64_t hash) const {
        hash = std::max<std::uint64_t>(hash, 1);
        const std::vector<Entry>& entries = segments_[hash % segments_.size()].entries;
        if (entries.empty()) return nullptr;
        const Entry& entry = place_for(hash, entries);
        return entry.hash == 0 ? nullptr : &entry;
    }

private:
    struct Segment {
        std::vector<Entry> entries;
        std::size_t used = 0;
    };

    template <typename Entries>
    static auto& place_for(std::uint64_t hash, Entries& entries) {
        std::size_t i = ((hash >> 32U) * entries.size()) >> 32U;
        while (entries[i].hash != 0 && entries[i].hash != hash) i = i + 1 == entries.size() ? 0 : i + 1;
        return entries[i];
    }

    static void grow(Segment& segment) {
        std::vector<Entry> larger(16 + segment.entries.size() * 3 / 2);
        for (const Entry& entry : segment.entries) {
            if (entry.hash != 0) place_for(entry.hash, larger) = entry;
        }
        segment.entries = std::move(larger);
    }

    std::array<Segment, 64> segments_;
};

}  // namespace lodpress
