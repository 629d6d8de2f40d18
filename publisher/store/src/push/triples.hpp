#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lodpress::store {

class Content;

/// Some text beyond ASCII, and where a graph has it.
struct TextSample {
    std::string subject_and_predicate;  ///< as N-Triples, all in ASCII
    std::string letters;
};

/// A graph as lines of N-Triples. It can be gone through many times, and keeps only their hashes.
class Triples {
public:
    static Triples of_file(std::filesystem::path file);
    /// `content` must outlive the result.
    static Triples of_catalog(const Content& content);
    static Triples of_text(std::string text);

    /// Calls `visit` with each line, without its line break.
    void for_each(const std::function<void(std::string_view)>& visit) const;
    /// Those that are not in `other`.
    [[nodiscard]] Triples without(const Triples& other) const;

    [[nodiscard]] std::uint64_t size() const { return hashes_.size(); }
    /// The same for the same set of triples.
    [[nodiscard]] std::uint64_t digest() const;
    /// How many a store may lose by keeping values instead of their spelling, as Virtuoso does when one
    /// property has both the year 2004 and the date 2004-01-01.
    [[nodiscard]] std::uint64_t mergeable_count() const { return mergeable_count_; }
    [[nodiscard]] bool has_blank_nodes() const { return has_blank_nodes_; }
    /// Nothing if all the text is ASCII.
    [[nodiscard]] const std::optional<TextSample>& sample() const { return sample_; }

private:
    using Source = std::function<void(const std::function<void(std::string_view)>&)>;

    explicit Triples(Source lines);

    Source lines_;
    std::vector<std::uint64_t> hashes_;  // sorted
    std::uint64_t mergeable_count_ = 0;
    bool has_blank_nodes_ = false;
    std::optional<TextSample> sample_;
};

}  // namespace lodpress::store
