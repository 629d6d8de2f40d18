#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "lodpress/catalog/internal/next_ledger.hpp"
#include "lodpress/catalog/internal/version.hpp"
#include "lodpress/dataset/internal/run.hpp"

namespace lodpress::catalog {

/// Takes what a run makes private off the records that stay up from earlier runs.
class Privacy {
public:
    /// Notes in the ledger what the run hides.
    Privacy(NextLedger& ledger, const dataset::RunOptions& options, std::span<const vocab::Profile> profiles);

    /// Whether the run hides something that the run before did not.
    [[nodiscard]] bool hides_more() const { return !new_columns_.empty() || has_new_field_; }

    struct Redaction {
        std::optional<Version> version;  ///< if anything came off
        /// A record of format 1 does not say which column a value came from, and this one may still show
        /// a column that is private now.
        bool is_unsure = false;
    };

    [[nodiscard]] Redaction redact(const LedgerEntry& entry);

private:
    /// Of a profile that the ledger has records of.
    struct Hidden {
        vocab::Profile profile;
        std::set<const vocab::Field*>
            fields;  ///< private in this run's profile, or named by a private column
        bool has_unknown_column = false;
    };

    const Hidden& hidden_in(const std::string& profile);
    [[nodiscard]] bool hides(const PublicValue& value, const Hidden& hidden) const;

    const Ledger& ledger_;
    vocab::Namespaces namespaces_;
    std::vector<std::string> columns_;
    std::vector<std::string> new_columns_;
    std::map<std::string, std::set<std::string>> private_fields_;  // of each profile of the run
    bool has_new_field_ = false;
    std::map<std::string, Hidden> hidden_;
};

}  // namespace lodpress::catalog
