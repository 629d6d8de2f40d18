#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "lodpress/base/internal/descriptor.hpp"
#include "lodpress/catalog/internal/publication.hpp"

namespace lodpress::catalog {
class Snapshot;
}

namespace lodpress::store {

using TakeLines = std::function<void(std::string_view lines)>;

/// What of a publication goes into a store, as it stood when this was made. It comes from the ledger, or from
/// the dumps of a site that has none or was last published in format 1. Safe on many threads.
class Content {
public:
    /// Throws an Error if `folder` holds no publication, or its ledger is not that of its site.
    explicit Content(const std::filesystem::path& folder);
    ~Content();

    [[nodiscard]] const catalog::Publication& publication() const { return publication_; }
    /// Differs whenever the triples do.
    [[nodiscard]] const std::string& edition() const { return edition_; }
    /// False once a file that this was read from has been changed or replaced.
    [[nodiscard]] bool is_current() const;
    /// The number of the catalog's triples. Dumps are read through to count them.
    [[nodiscard]] std::uint64_t count_triples() const { return count_up_to(UINT64_MAX); }
    [[nodiscard]] bool has_more_triples_than(std::uint64_t count) const { return count_up_to(count) > count; }

    /// Gives the catalog as blocks of whole N-Triples lines, one block at a time but on any thread.
    void write_catalog(const TakeLines& take) const;
    /// As N-Triples.
    [[nodiscard]] std::string vocabulary_lines() const;

private:
    /// May stop once it is past `enough`.
    [[nodiscard]] std::uint64_t count_up_to(std::uint64_t enough) const;

    std::string stamp_;
    std::unique_ptr<const catalog::Snapshot> snapshot_;
    catalog::Publication publication_;
    std::string edition_;
    Descriptor dump_;  // held open, so that a later `publish` does not change it
};

std::string catalog_graph(const catalog::Publication& publication);
std::string vocabulary_graph(std::string_view catalog_graph);

/// Calls `take` with blocks of whole lines of a file, which may be gzipped.
void for_each_block(const std::filesystem::path& file, const TakeLines& take);
/// Calls `visit` with each line that is not empty, without its line break.
void for_each_line(std::string_view text, const std::function<void(std::string_view)>& visit);

}  // namespace lodpress::store
