#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lodpress::mapping {

/// The labels and the hierarchy of a SKOS file. Safe to use from many threads, and cheap to copy.
class Thesaurus {
public:
    explicit Thesaurus(const std::filesystem::path& file);

    struct Entry {
        std::string_view iri;
        std::string_view preferred;  ///< the concept's preferred label
        bool is_preferred = true;    ///< whether that is the label that was asked for
        std::string_view language;   ///< of `preferred`
    };

    /// Ignores case, accents, spacing and punctuation.
    /// A label that several concepts share equally finds none.
    [[nodiscard]] std::optional<Entry> find(std::string_view label) const;
    /// The concepts just above one, with their labels in its language where they have it.
    [[nodiscard]] std::vector<Entry> broader(const Entry& entry) const;
    /// Up to three preferred labels near one that is not there.
    [[nodiscard]] std::vector<std::string> suggest(std::string_view label) const;

private:
    struct Index;
    std::shared_ptr<const Index> index_;
};

}  // namespace lodpress::mapping
