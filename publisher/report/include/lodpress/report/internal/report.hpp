#pragma once

#include <filesystem>
#include <memory>

#include "lodpress/base/internal/templates.hpp"
#include "lodpress/catalog/internal/ledger.hpp"
#include "lodpress/dataset/internal/run.hpp"

namespace lodpress::report {

std::span<const EmbeddedFile> template_files();

/// What the report tells of a run, beyond its account.
struct RunFacts {
    std::int64_t time = 0;
    std::vector<std::string> warnings;
    std::uint64_t records = 0, files = 0, bytes = 0;  ///< of the site
    std::vector<std::filesystem::path> name_sheets;
};

/// Gathers a run for the private quality report.
class QualityReport {
public:
    explicit QualityReport(const Templates& templates);
    QualityReport(const QualityReport&) = delete;
    QualityReport& operator=(const QualityReport&) = delete;
    ~QualityReport();

    /// Every finding of the run, a record's or a file's.
    void add(const records::Finding& finding);
    /// Every outcome, for what was held and for the names. `keeps_last_good` says that a held
    /// record stays up as it was last published.
    void add(const dataset::Outcome& outcome, bool keeps_last_good);
    /// A record that the run added or changed, or one as it was before the run withdrew it.
    void add(catalog::Change change, const catalog::LedgerEntry& entry, std::string_view reason = {});

    /// Writes index.html, summary.json and the tables into a folder that exists.
    void write(const std::filesystem::path& folder, const dataset::Account& account, const RunFacts& run);

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace lodpress::report
