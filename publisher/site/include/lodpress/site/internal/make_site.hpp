#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "lodpress/base/internal/templates.hpp"
#include "lodpress/catalog/internal/graphs.hpp"
#include "lodpress/catalog/internal/settings.hpp"
#include "lodpress/catalog/internal/things.hpp"
#include "lodpress/stage/internal/stage.hpp"
#include "lodpress/vocab/internal/vocabulary.hpp"

namespace lodpress::site {

std::span<const EmbeddedFile> template_files();

struct Options {
    bool rebuild = false;
    bool search = true;
    /// Called one at a time. A `total` of 0 is not known.
    std::function<void(std::string_view what, std::uint64_t done, std::uint64_t total)> on_progress;
};

/// All that goes into a site.
struct Sources {
    const Options& options;
    const Templates& templates;
    const catalog::Catalog& catalog;
    const catalog::Things& things;
    const catalog::Graphs& graphs;
    const catalog::Settings& settings;
    const vocab::Vocabulary& vocabulary;
    unsigned threads = 1;
    std::int64_t created = 0;   ///< when it was first published
    std::int64_t modified = 0;  ///< when a record last changed
};

struct Result {
    std::uint64_t triples = 0;
    std::string dump_index;     ///< for the next run, which copies what has not changed
    double search_seconds = 0;  ///< 0 if the search index was not made
    std::vector<std::string> warnings;
};

/// Throws an Error that names the option which is wrong.
void check(const catalog::Presentation& presentation);

/// Puts the pages, RDF files and dumps on the stage. `dump_index` is that of the run before.
Result make_site(const Sources& sources, stage::Stage& stage, std::string dump_index);

/// Whether a file that the ledger does not know is one that make_site() writes, to judge by its path and
/// by the files beside it. `site` is the folder that it is in.
bool is_made_by_lodpress(const std::filesystem::path& site, std::string_view path);

}  // namespace lodpress::site
