#pragma once

#include <map>

#include "lodpress/base/error.hpp"
#include "run/batch.hpp"

namespace lodpress::dataset {

/// Gathers what the account says of fixes, of private columns, and of what unmapped ones hold.
class ColumnNotes {
public:
    explicit ColumnNotes(const RunOptions& options);

    void add(const Entry& entry, const InputFile& file);
    /// The warnings for fixes that changed nothing.
    [[nodiscard]] std::vector<records::Finding> findings() const;
    /// Completes an account that has its unmapped columns.
    void fill_in(Account& account) const;

private:
    struct Samples {
        const InputFile* file = nullptr;
        std::vector<std::string> texts;
        unsigned tries = 0;
    };

    void add_sample(const Entry& entry, const InputFile& file, std::string_view field);

    bool is_shard_;
    std::vector<Account::Fix> fixes_;
    std::vector<const mapping::Fixes*> owners_;  // for each of `fixes_`
    std::vector<Location> places_;               // likewise
    std::map<std::string, Samples, std::less<>> samples_;
    std::map<std::string, std::uint64_t, std::less<>> private_;
};

}  // namespace lodpress::dataset
