#pragma once

#include "lodpress/catalog/internal/ledger.hpp"

namespace lodpress::catalog {

/// The ledger as a run changes it. The changes go to a copy, which is made at the first of them and
/// takes the ledger's place at commit(). So readers never wait, and a kill leaves the ledger whole.
class NextLedger : public Ledger {
public:
    /// Locks the ledger, which need not exist, and migrates an earlier format in the copy. An empty path
    /// gives one in memory.
    NextLedger(const std::filesystem::path& file, std::string_view standing_manifest);
    NextLedger(const NextLedger&) = delete;
    NextLedger& operator=(const NextLedger&) = delete;
    ~NextLedger();

    /// Whether no site was ever published from it.
    [[nodiscard]] bool is_new() const { return is_new_; }

    void set(std::string_view name, std::string_view value);
    void put(const LedgerEntry& entry);
    /// Returns the row, for LedgerEntry::graphs.
    std::int64_t add(const StoredGraphs& graphs, const StoredSource& source);
    void remove_row(std::int64_t row);
    void add(const Mention& mention);
    void remove_mention(std::uint64_t hash);
    /// One with no successors is removed.
    void put(const Redirect& redirect);
    /// Moves the datestamps of a run from its start to its end, since a harvest in between has not seen them.
    void restamp(std::int64_t start, std::int64_t end);

    /// Puts the copy in the ledger's place, and keeps the former ledger beside it. If the run is killed
    /// before its site is up, the next run goes back to that. Nothing may change after this.
    void commit();
    /// Goes back to the former ledger.
    void undo();
    /// Drops the former ledger.
    void confirm();

private:
    Database& changing();
    void drop_copy() noexcept;

    std::filesystem::path file_;
    std::filesystem::path opened_;
    std::filesystem::path copy_;  // empty unless there is one
    std::unique_ptr<Database> lock_;
    bool is_changing_ = false;
    bool is_new_ = false;
};

}  // namespace lodpress::catalog
