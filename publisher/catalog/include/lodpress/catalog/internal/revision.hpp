#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "lodpress/catalog/internal/packing.hpp"
#include "lodpress/catalog/internal/privacy.hpp"
#include "lodpress/dataset/internal/run.hpp"
#include "lodpress/entities/internal/prior.hpp"

namespace lodpress::catalog {

using Mentions = std::unordered_map<std::uint64_t, Mention>;

/// For the paths of some IRIs, the paths that they lead to.
using Leads = std::map<std::string, std::set<std::string>>;

/// All of a ledger but the records' graphs.
struct Contents {
    std::vector<LedgerEntry> entries;  ///< in the order of their keys
    Mentions mentions;
    std::vector<Redirect> redirects;  ///< in the order of their paths
};

/// Compares the records of a run with those of the ledger, and enters the differences.
class Revision : public dataset::Consumer {
public:
    struct Rules {
        bool is_batch = false;            ///< a record that the run lacks stays up
        bool withdraws_in_doubt = false;  ///< even where a fault may be why the run lacks it
        Privacy* privacy = nullptr;       ///< for the records that stay up from earlier runs
        std::function<void(const dataset::Outcome&, bool keeps_last_good)> on_outcome;
        std::function<void(const LedgerEntry&, std::string_view reason)> on_withdrawal;
    };

    struct Result {
        Contents contents;
        std::int64_t number = 0;  ///< the revision of the entries that changed
        dataset::Account::Changes changes;
        std::uint64_t live_before = 0;
        std::uint64_t gone = 0;  ///< of the withdrawn: absent from the input, or deleted by a notice
        std::vector<std::string>
            restricted;              ///< the keys of the withdrawn that are no longer fit to be public
        std::uint64_t kept = 0;      ///< held, and up in their last good version
        std::uint64_t in_doubt = 0;  ///< absent, and up because a fault may be the cause
        std::uint64_t unsure = 0;    ///< outside the batch, and may show a column that is private now
        /// The ids of live records that two rows claim, where the first row was not taken either.
        std::vector<std::string> contested;
        Leads heirs;  ///< of the IRIs that a new id, or a better reading of a record, has put out of use
    };

    Revision(NextLedger& ledger, const vocab::Namespaces& namespaces, std::int64_t time, Rules rules);

    /// For the run's survey. It refers to this revision, and lasts until finish().
    [[nodiscard]] entities::Prior prior();

    [[nodiscard]] bool wants_values() const override { return true; }
    void prepare(dataset::Outcome& outcome) const override;
    void accept(dataset::Outcome& outcome) override;

    /// Withdraws a record, whatever the run says of it.
    void restrict(const std::string& key);
    /// Damage in a source may have swallowed records.
    void doubt_absences() { is_damaged_ = true; }
    /// The site has a page or a tombstone of which the ledger may know nothing, as one from a backup would
    /// not.
    void note_stray(const std::string& key, bool is_tombstone);

    /// Withdraws what is gone. The revision is then used up.
    Result finish();

private:
    enum class Fate : std::uint8_t { absent, published, kept, deleted, restricted, moved };

    struct Verdict {
        Fate fate = Fate::absent;
        std::optional<LedgerEntry> entry;  ///< if it is published, and differs from what is stored
        bool needs_tombstone = false;      ///< even if the ledger never had it
    };

    [[nodiscard]] const LedgerEntry* live_entry(std::string_view key) const;
    Verdict& verdict_on(const std::string& key);
    void decide(const std::string& key, Fate fate, Version* version = nullptr);
    void settle_clash(const dataset::Outcome& outcome, const Version* version);
    LedgerEntry store(Version& version);
    [[nodiscard]] bool is_in_doubt(const LedgerEntry& entry) const;
    void revise(LedgerEntry& entry, Verdict& verdict);
    void keep(LedgerEntry& entry, Fate fate);
    void withdraw(LedgerEntry& entry, Fate fate);
    void replace(LedgerEntry& entry, LedgerEntry next);
    void unlink_withdrawn();
    // heirs.cpp
    void note_corrected_nodes(const LedgerEntry& before, const LedgerEntry& now);
    void note_moved_records();
    void forget_unused_mentions();
    const vocab::Profile& profile_of(const LedgerEntry& entry);

    NextLedger& ledger_;
    vocab::Namespaces namespaces_;
    GraphPacker packer_;
    std::string year_property_;
    std::int64_t time_;
    Rules rules_;
    std::vector<LedgerEntry> entries_;
    std::unordered_map<std::string_view, std::size_t> positions_;  // in entries_ and verdicts_
    std::vector<Verdict> verdicts_;
    std::unordered_map<std::string, Verdict> newcomers_;
    Mentions mentions_;
    std::unordered_set<std::string> clashing_titles_;
    std::map<std::string, vocab::Profile> stored_profiles_;
    bool is_damaged_ = false;
    Result result_;
};

}  // namespace lodpress::catalog
