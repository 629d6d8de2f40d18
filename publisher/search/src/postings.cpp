#include "postings.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>
#include <vector>

#include "lodpress/catalog/internal/packing.hpp"

namespace lodpress::search {
namespace {

using catalog::pack_number, catalog::pack_text, catalog::Unpacker;

constexpr unsigned weight_bits = 3;
constexpr std::uint64_t weight_mask = (1U << weight_bits) - 1;

/// Each is a record's number, shifted, and a weight.
using Postings = std::vector<std::uint64_t>;
using Additions = std::vector<std::pair<std::string_view, Postings>>;

Additions gathered(std::span<const std::string> lists) {
    std::unordered_map<std::string_view, Postings> by_term;
    for (const std::string& list : lists) {
        for (Unpacker in{list}; !in.is_done();) {
            Postings& postings = by_term[in.text()];
            const std::uint64_t posting = in.number();
            if (postings.empty() || postings.back() >> weight_bits != posting >> weight_bits) {
                postings.push_back(posting);
            } else {
                const std::uint64_t repeated =
                    (posting & ~weight_mask) | static_cast<unsigned>(Weight::repeated_note);
                postings.back() = std::max({postings.back(), posting, repeated});
            }
        }
    }
    Additions additions{std::move_iterator{by_term.begin()}, std::move_iterator{by_term.end()}};
    std::ranges::sort(additions, {}, &Additions::value_type::first);
    return additions;
}

class TableWriter {
public:
    explicit TableWriter(const Patch& patch) : patch_{patch}, shift_{patch.forms_of ? weight_bits : 0} {}

    void add_new(std::string_view term, const Postings& postings) {
        write(term, patch_.forms_of ? patch_.forms_of(term) : 0, postings);
    }

    void add_old(std::string_view term, std::uint64_t forms, std::string_view packed, const Postings& more) {
        kept_.clear();
        std::uint64_t record = 0;
        for (Unpacker in{packed}; !in.is_done();) {
            const std::uint64_t posting = in.number();
            record += posting >> shift_;
            if (record >= patch_.new_numbers.size() || patch_.new_numbers[record] == dropped) continue;
            kept_.push_back(std::uint64_t{patch_.new_numbers[record]} << weight_bits | weight_of(posting));
        }
        const auto middle = kept_.insert(kept_.end(), more.begin(), more.end());
        std::ranges::inplace_merge(kept_, middle);
        if (!kept_.empty()) write(term, forms, kept_);
    }

    std::string finish() { return std::move(table_); }

private:
    [[nodiscard]] std::uint64_t weight_of(std::uint64_t posting) const {
        return shift_ == 0 ? 0 : posting & weight_mask;
    }

    void write(std::string_view term, std::uint64_t forms, const Postings& postings) {
        packed_.clear();
        std::uint64_t before = 0;
        for (const std::uint64_t posting : postings) {
            const std::uint64_t record = posting >> weight_bits;
            pack_number(packed_, (record - std::exchange(before, record)) << shift_ | weight_of(posting));
        }
        pack_text(table_, term);
        pack_number(table_, forms);
        pack_number(table_, postings.size());
        pack_text(table_, packed_);
        if (patch_.on_term) patch_.on_term(term, postings.size());
    }

    const Patch& patch_;
    unsigned shift_;
    Postings kept_;
    std::string packed_;
    std::string table_;
};

}  // namespace

void append_addition(std::string& list, std::string_view term, std::uint32_t record, Weight weight) {
    pack_text(list, term);
    pack_number(list, std::uint64_t{record} << weight_bits | static_cast<unsigned>(weight));
}

std::string patched(std::string_view table, const Patch& patch) {
    const Additions additions = gathered(patch.additions);
    const Postings none;
    TableWriter writer{patch};
    auto next = additions.begin();
    for (Unpacker in{table}; !in.is_done();) {
        const std::string_view term = in.text();
        const std::uint64_t forms = in.number();
        in.number();
        for (; next != additions.end() && next->first < term; ++next)
            writer.add_new(next->first, next->second);
        const bool has_more = next != additions.end() && next->first == term;
        writer.add_old(term, forms, in.text(), has_more ? (next++)->second : none);
    }
    for (; next != additions.end(); ++next) writer.add_new(next->first, next->second);
    return writer.finish();
}

}  // namespace lodpress::search
