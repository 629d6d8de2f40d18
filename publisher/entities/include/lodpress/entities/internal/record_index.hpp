#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "lodpress/base/internal/arena.hpp"
#include "lodpress/entities/internal/notes.hpp"
#include "lodpress/entities/internal/prior.hpp"

namespace lodpress::entities {

/// Which record has which number. Once it is sealed, it is safe on many threads.
class RecordIndex {
public:
    /// Where a record was read. Both count from 0 in the order of the input.
    struct Place {
        std::uint32_t file = 0;
        std::uint32_t source = 0;
    };

    struct Twin {
        std::string_view key;
        std::uint32_t file = 0;
        std::uint32_t line = 0;
    };

    /// Records come in the order of the input.
    void add(const Notes& notes, Place place);
    /// `merges` says that records of several files with one id become one.
    void seal(const Prior* prior, bool merges);

    /// The key under which a publication has the record whose content now gives `key`; else `key`.
    [[nodiscard]] std::string_view kept_key(std::string_view key) const;
    /// Whether one of several records with this key is restricted, and so they all are.
    [[nodiscard]] bool is_restricted_by_another(std::string_view key) const {
        return restricted_.contains(key_number(key));
    }
    [[nodiscard]] bool has_restrictions_by_another() const { return !restricted_.empty(); }

    struct Shared {
        std::uint32_t first_file = 0;
        std::uint32_t first_line = 0;
        std::uint32_t count = 1;  ///< the first, and those in other files
    };
    /// Null unless several files have a record with this key.
    [[nodiscard]] const Shared* shared(std::string_view key) const;

    /// The keys that links would lead to.
    [[nodiscard]] std::unordered_set<std::string_view> targets() const;
    /// No link leads to this record from now on.
    void exclude(std::string_view key);

    /// The key of the one record that the first telling number leads to from the record `from`. `title` is
    /// the one that the link gives, if any.
    [[nodiscard]] std::optional<std::string_view> resolve(std::span<const std::uint64_t> numbers,
                                                          std::string_view title,
                                                          std::string_view from) const;
    /// The records of other files with one of this record's work numbers, and a title that agrees.
    [[nodiscard]] std::vector<std::string_view> same_works(std::string_view key) const;
    /// An earlier record of another file that looks the same, though no number says so.
    [[nodiscard]] std::optional<Twin> likely_duplicate(std::string_view key) const;

private:
    struct Entry {
        std::string_view key;
        TitleKeys title;
        Place place;
        std::uint32_t line = 0;
        Notes::State state = Notes::State::open;  ///< only an open one can be linked to
    };

    struct Number {
        std::uint64_t hash = 0;
        std::uint32_t entry = 0;
        friend auto operator<=>(const Number&, const Number&) = default;
    };

    void recognise(const Prior& prior);
    void settle_repeat(std::span<const Number> group, bool merges);
    void pair_works();
    void pair_look_alikes();
    static std::span<const Number> having(const std::vector<Number>& sorted, std::uint64_t hash);
    [[nodiscard]] const Entry* only_one(std::uint64_t number, std::string_view title,
                                        const Entry* from) const;

    Arena arena_;
    std::deque<Entry> entries_;
    std::vector<Number> keys_;
    std::vector<Number> numbers_;
    std::vector<Number> likenesses_;
    std::vector<std::uint64_t> references_;
    std::vector<std::pair<std::uint32_t, Prior::Nameless>> nameless_;
    std::unordered_map<std::uint64_t, std::string_view> kept_keys_;
    std::unordered_set<std::uint64_t> restricted_;
    std::unordered_map<std::uint64_t, Shared> shared_;
    std::unordered_map<std::uint64_t, std::vector<std::uint32_t>> same_works_;
    std::unordered_map<std::uint64_t, std::uint32_t> look_alikes_;
};

}  // namespace lodpress::entities
