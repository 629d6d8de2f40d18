#pragma once

#include <span>

#include "lodpress/report/internal/report.hpp"

// The parts of the page that tell of the run itself.
namespace lodpress::report {

/// `2004-06-15 at 09:30 UTC`
std::string readable_time(std::int64_t seconds);
void show_run(View& view, const RunFacts& run);

/// The records that were added, changed and withdrawn.
class ChangeList {
public:
    void add(catalog::Change change, const catalog::LedgerEntry& entry, std::string_view reason);
    void show(View& view) const;
    /// changes.csv, which has them all.
    [[nodiscard]] const std::string& table() const { return table_; }

private:
    struct Listed {
        std::string id, title, reason;
    };
    struct Kind {
        std::uint64_t count = 0;
        std::vector<Listed> first;
    };

    std::map<catalog::Change, Kind> kinds_;
    std::string table_ = "\uFEFFchange,record,title,reason\n";
};

}  // namespace lodpress::report
