#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/dataset/internal/ledger.hpp"
#include "lodpress/dataset/internal/run.hpp"

namespace lodpress::site {

/// What the dataset says of itself. Any may be empty.
struct DatasetInfo {
    std::string title;
    std::string description;
    std::string publisher;  ///< a name
    std::string license;    ///< an IRI
};

/// Each member is the option of `publish` of that name.
struct PublishOptions {
    std::filesystem::path out;
    std::filesystem::path templates;
    DatasetInfo dataset;
    bool update = false;
    bool allow_withdrawals = false;
    bool change_base = false;
    bool dry_run = false;
    bool rebuild = false;
    bool search = true;
    /// Called one at a time, once the records have been read. A `total` of 0 is not known.
    std::function<void(std::string_view what, std::uint64_t done, std::uint64_t total)> on_progress;
    /// Called when all is ready to go up. If it throws, nothing does.
    std::function<void(const dataset::Account&)> on_prepared;
};

struct PublishResult {
    struct Changed {
        dataset::Change change;
        std::string iri;
    };

    dataset::Account account;
    std::vector<Changed> changes;  ///< of a dry run
    std::uint64_t records = 0;     ///< that are up now
    std::uint64_t kept = 0;        ///< held records that stay up in their last good version
    std::uint64_t files = 0;       ///< written or removed under site/
    double search_seconds = 0;     ///< 0 if the search index was not made
    std::vector<std::string> warnings;
};

/// Reads the records and brings the publication in `options.out` up to date. If it throws, or is
/// killed, the earlier publication stands.
PublishResult publish(dataset::RunOptions reading, const PublishOptions& options);

}  // namespace lodpress::site
