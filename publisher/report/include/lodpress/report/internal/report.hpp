#pragma once

#include <filesystem>
#include <memory>

#include "lodpress/base/internal/templates.hpp"
#include "lodpress/dataset/internal/run.hpp"

namespace lodpress::report {

std::span<const EmbeddedFile> template_files();

/// Gathers a run for the private quality report, in bounded memory.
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

    /// Writes index.html, findings.csv, summary.json and names.csv into a folder that exists.
    void write(const std::filesystem::path& folder, const dataset::Account& account);

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace lodpress::report
