#pragma once

#include <span>
#include <string>
#include <vector>

#include "lodpress/catalog/internal/next_ledger.hpp"
#include "lodpress/catalog/internal/revision.hpp"
#include "lodpress/mapping/options.hpp"

// What the ledger remembers of the options and profiles of earlier runs.
namespace lodpress::catalog {

/// What the dataset says of itself. Any may be empty.
struct DatasetInfo {
    std::string title;
    std::string description;
    std::string publisher;  ///< a name
    std::string license;    ///< an IRI
};

/// How the site is to look. Each member is the option of `publish` of that name, and may be empty.
struct Presentation {
    std::string language;
    std::string media;  ///< an absolute path
    std::string map_tiles;
    std::string map_attribution;
};

/// All that outputs need to know of a catalog beside its records.
struct Settings {
    vocab::Namespaces namespaces;
    std::vector<vocab::Profile> profiles;  ///< by name
    mapping::Layers layers;
    DatasetInfo dataset;
    Presentation presentation;
};

/// Throws an Error if `base` would move published IRIs without leave.
void check_base(const Ledger& ledger, const std::string& base, bool may_change);

/// The profile of that name as it was last published with.
vocab::Profile stored_profile(const Ledger& ledger, const std::string& name);

/// The given profiles, and those of the records that stay up from earlier runs, by name.
std::vector<vocab::Profile> profiles_for(const Ledger& ledger, std::span<const vocab::Profile> given,
                                         const Contents& contents);

void store_settings(NextLedger& ledger, const Settings& settings);

/// Format 1 did not keep the layers or what the dataset says of itself, so those of `otherwise` stand in.
Settings stored_settings(const Ledger& ledger, const Settings& otherwise = {});

/// False for a ledger that no run has published from since format 1.
bool has_all_settings(const Ledger& ledger);

}  // namespace lodpress::catalog
