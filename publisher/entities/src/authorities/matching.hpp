#pragma once

#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include "clusters.hpp"
#include "lodpress/entities/internal/survey.hpp"

namespace lodpress::entities {

/// What authority files say of clusters, each of which goes by one of its spellings.
struct Matches {
    std::vector<std::pair<Clusters::Id, std::string>> found;
    std::vector<std::pair<Clusters::Id, Doubt>> doubts;
};

/// Streams each file against the catalog's headings, and gives each cluster the id of the one candidate that
/// fits it. `cache` is a folder for digests, and may be empty.
Matches match(const Spellings& spellings, Clusters& clusters, const std::vector<AuthorityFile>& files,
              const std::filesystem::path& cache);

}  // namespace lodpress::entities
