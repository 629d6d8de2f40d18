#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "lodpress/catalog/internal/ledger.hpp"
#include "lodpress/catalog/internal/packing.hpp"
#include "lodpress/dataset/internal/run.hpp"

namespace lodpress::catalog {

using Mentions = std::unordered_map<std::uint64_t, Mention>;

/// All of a ledger but the records' graphs.
struct Contents {
    std::vector<LedgerEntry> entries;  ///< in the order of their keys
    Mentions mentions;
};

/// Compares the records of a run with those of the ledger, and enters the differences.
class Revision : public dataset::Consumer {
public:
    struct Rules {
        bool is_batch = false;            ///< a record that the run lacks stays up
        bool withdraws_in_doubt = false;  ///< even where it may be a damaged record that has lost its id
        /// Whether a held record's last good version may stay up.
        std::function<bool(const LedgerEntry&)> may_keep;
        std::function<void(const dataset::Outcome&, bool keeps_last_good)> on_outcome;
    };

    struct Result {
        Contents contents;
        std::int64_t number = 0;  ///< the revision of the entries that changed
        dataset::Account::Changes changes;
        std::uint64_t live_before = 0;
        std::uint64_t gone = 0;        ///< of the withdrawn: absent from the input, or deleted by a notice
        std::uint64_t restricted = 0;  ///< of the withdrawn: no longer fit to be public
        std::uint64_t kept = 0;        ///< held, and up in their last good version
        std::uint64_t in_doubt = 0;    ///< absent, and up because a damaged record has no id
    };

    Revision(Ledger& ledger, const vocab::Namespaces& namespaces, std::int64_t time, Rules rules);

    void prepare(dataset::Outcome& outcome) const override;
    void accept(dataset::Outcome& outcome) override;
    /// Withdraws what is gone. The revision is then used up.
    Result finish();

private:
    enum class Fate : std::uint8_t { absent, published, kept, deleted, restricted };

    struct Verdict {
        Fate fate = Fate::absent;
        std::optional<LedgerEntry> entry;  ///< if it is published, and differs from what is stored
    };

    [[nodiscard]] const LedgerEntry* live_entry(std::string_view key) const;
    Verdict& verdict_on(const std::string& key);
    void decide(const dataset::Outcome& outcome, Fate fate);
    LedgerEntry store(const dataset::Outcome& outcome);
    void revise(LedgerEntry& entry, Verdict& verdict, Result& result);
    void replace(LedgerEntry& entry, LedgerEntry next, Result& result);
    void forget_unused_mentions(Contents& contents);

    Ledger& ledger_;
    GraphPacker packer_;
    std::string year_property_;
    std::int64_t time_;
    Rules rules_;
    std::vector<LedgerEntry> entries_;
    std::unordered_map<std::string_view, std::size_t> positions_;  // in entries_ and verdicts_
    std::vector<Verdict> verdicts_;
    std::unordered_map<std::string, Verdict> newcomers_;
    Mentions mentions_;
    bool has_nameless_ = false;
};

}  // namespace lodpress::catalog
