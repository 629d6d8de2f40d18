#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>

#include "lodpress/base/internal/descriptor.hpp"
#include "push/remote.hpp"

namespace lodpress::store {

/// Makes the folder, for its owner alone, and keeps other pushes out for as long as the result lives.
/// Throws an Error if another has it.
[[nodiscard]] Descriptor lock_for_push(const std::filesystem::path& folder);

/// What was last pushed to one graph of one store: a note, and a copy of the triples.
class History {
public:
    struct Entry {
        std::uint64_t digest = 0;  ///< of the triples
        Measure measure;           ///< what the store then said of them
    };

    /// Throws an Error if a later version of lodpress wrote the note.
    History(const std::filesystem::path& folder, std::string_view endpoint, std::string graph);

    /// The two graphs that the last push to this endpoint wrote; none if there was none.
    static std::vector<std::string> last_graphs(const std::filesystem::path& folder,
                                                std::string_view endpoint);

    [[nodiscard]] const std::optional<Entry>& last() const { return last_; }
    /// Nothing if the copy is missing, or is not what the note describes.
    [[nodiscard]] std::optional<Triples> last_triples() const;
    /// Makes a copy of the triples that are about to be pushed, unless it has one.
    void prepare(const Triples& triples) const;
    /// Keeps the prepared triples as what was pushed.
    void record(const Entry& entry) const;

private:
    std::string stem_;
    std::string graph_;
    std::optional<Entry> last_;
};

}  // namespace lodpress::store
