#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/catalog/internal/ledger.hpp"
#include "lodpress/dataset/internal/run.hpp"
#include "lodpress/site/internal/make_site.hpp"

namespace lodpress::publish {

/// Each member is the option of `publish` of that name.
struct Options {
    std::filesystem::path out;
    std::filesystem::path templates;
    catalog::DatasetInfo dataset;
    catalog::Presentation presentation;
    site::Options site;
    bool update = false;
    bool allow_withdrawals = false;
    bool change_base = false;
    bool dry_run = false;
    /// Called when all is ready to go up. If it throws, nothing does.
    std::function<void(const dataset::Account&)> on_prepared;
};

struct Result {
    struct Changed {
        catalog::Change change;
        std::string iri;
    };

    dataset::Account account;
    std::vector<Changed> changes;  ///< of a dry run
    std::uint64_t records = 0;     ///< that are up now
    std::uint64_t resources = 0;   ///< of those, the ones of vocabularies
    std::uint64_t kept = 0;        ///< held records that stay up in their last good version
    std::uint64_t files = 0;       ///< written or removed under site/
    std::uint64_t site_files = 0, site_bytes = 0;
    double search_seconds = 0;  ///< 0 if the search index was not made
    std::vector<std::string> warnings;
};

/// Reads the records and brings the publication in `options.out` up to date. If it throws, or is
/// killed, the earlier publication stands, except that a run which is refused for what it would withdraw
/// still takes restricted records down.
Result publish(dataset::RunOptions reading, const Options& options);

}  // namespace lodpress::publish
