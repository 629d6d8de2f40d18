#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace lodpress::catalog {

/// Whether `tag` is a well-formed language tag, such as `da` or `pt-BR`, of a language that ISO 639 has.
bool is_language_tag(const std::string& tag);

/// A label from its first letter or digit on.
std::string_view without_leading_marks(std::string_view label);
/// A title without its leading article, if it has one in that language: an ISO 639 code, or a tag.
std::string_view without_article(std::string_view title, std::string_view language);

/// The alphabetical order of a language. Safe on many threads.
class Collation {
public:
    /// Where the texts with one initial begin.
    struct Section {
        std::string initial;
        std::size_t first = 0;
    };

    /// English, if `language` is empty.
    explicit Collation(const std::string& language);
    Collation(const Collation&) = delete;
    Collation& operator=(const Collation&) = delete;
    ~Collation();

    /// Below 0 if `a` comes first. Numbers count by their value.
    [[nodiscard]] int compare(std::string_view a, std::string_view b) const;
    /// Divides `count` texts that are in this order.
    [[nodiscard]] std::vector<Section> sections(
        std::size_t count, const std::function<std::string_view(std::size_t)>& text) const;

private:
    struct Rules;
    std::unique_ptr<Rules> rules_;
};

}  // namespace lodpress::catalog
