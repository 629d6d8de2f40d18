#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "lodpress/catalog/internal/graphs.hpp"
#include "lodpress/catalog/internal/things.hpp"
#include "lodpress/stage/internal/stage.hpp"
#include "lodpress/vocab/internal/vocabulary.hpp"

// A static index that a browser searches by fetching a few of its files. docs/site.md has the format.
namespace lodpress::search {

struct Sources {
    const catalog::Catalog& catalog;
    std::span<const catalog::Thing* const> things;  ///< they are numbered on from the records
    const catalog::Graphs& graphs;
    const vocab::Vocabulary& vocabulary;
    std::string_view language;  ///< the site's tag; may be empty
    /// The address of a record's thumbnail: a URL, a path in the site, or empty. Called on many threads.
    std::function<std::string_view(const catalog::Item&)> thumbnail_of;
    unsigned threads = 1;
    bool rebuild = false;  ///< else only the records that the standing index lacks are read
};

/// Puts the index on the stage. The files are the same whether it was patched or made afresh.
/// Returns whether any had to be written.
bool put_index(const Sources& sources, stage::Stage& stage);

/// Whether `path` is one that put_index() may write.
bool is_index_file(std::string_view path);

}  // namespace lodpress::search
