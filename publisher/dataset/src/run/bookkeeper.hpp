#pragma once

#include <set>
#include <tuple>
#include <unordered_map>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/hash_table.hpp"
#include "run/batch.hpp"
#include "run/column_notes.hpp"

namespace lodpress::dataset {

/// What is done to records in input order: finding repeated ids, reporting, and keeping the account.
class Bookkeeper {
public:
    Bookkeeper(const RunOptions& options, const Inputs& inputs, const entities::Directory& directory,
               Consumer& consumer);

    void enter(Batch& batch);
    void report(const records::Finding& finding);
    void close();
    /// After close(), for what else the run reads.
    Account& account() { return account_; }

private:
    struct SeenId {
        std::uint64_t hash = 0;
        std::uint64_t content_hash = 0;
        std::uint32_t file = 0;
        std::uint32_t line = 0;
    };
    /// The records with one id that have come so far.
    struct Merger {
        std::uint32_t count = 0;
        std::vector<std::shared_ptr<MergePart>> parts;  ///< those that are fit to publish
    };

    struct ProfileUse {
        std::uint64_t records = 0;
        std::vector<std::uint64_t> fields;
    };

    void enter(Entry& entry, std::size_t file);
    void check_id(Entry& entry, std::size_t file);
    void add_to_merger(Entry& entry, std::size_t file);
    void count_links();
    void count(const Entry& entry, std::size_t file);

    const RunOptions& options_;
    const Inputs& inputs_;
    const entities::Directory& directory_;
    Consumer& consumer_;
    Account account_;
    ColumnNotes notes_{options_};
    mapping::ValueCounts values_;
    std::vector<ProfileUse> uses_;
    HashTable<SeenId> ids_;
    std::unordered_map<std::string, Account::Unmapped, TextHash, std::equal_to<>> unmapped_;
    std::set<std::tuple<const void*, std::string, std::string>> noticed_;
    std::optional<records::Finding> first_withheld_;
    std::unordered_map<std::string, Merger> mergers_;  // by key
    bool is_file_empty_ = true;
};

}  // namespace lodpress::dataset
