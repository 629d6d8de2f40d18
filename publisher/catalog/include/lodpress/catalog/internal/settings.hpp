#pragma once

#include <set>
#include <string>
#include <vector>

#include "lodpress/catalog/internal/revision.hpp"

// What the ledger remembers of the options and profiles of earlier runs.
namespace lodpress::catalog {

/// Notes the base in the ledger. Throws an Error if that would move published IRIs without leave.
void settle_base(Ledger& ledger, const std::string& base, bool may_change);

/// The run's profiles, and those of the records that stay up from earlier runs, by name.
std::vector<vocab::Profile> settle_profiles(Ledger& ledger, const dataset::Run& run,
                                            const Contents& contents);

/// Notices when a run hides what earlier ones published, which their records would still show.
class Privacy {
public:
    Privacy(Ledger& ledger, const dataset::Run& run);

    [[nodiscard]] bool hides_more() const { return has_new_column_ || !stricter_profiles_.empty(); }
    [[nodiscard]] bool hides_more_of(const LedgerEntry& entry) const {
        return has_new_column_ || stricter_profiles_.contains(entry.profile);
    }

private:
    bool has_new_column_ = false;
    std::set<std::string> stricter_profiles_;
};

}  // namespace lodpress::catalog
