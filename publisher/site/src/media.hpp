#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "lodpress/catalog/internal/catalog.hpp"
#include "lodpress/stage/internal/stage.hpp"

namespace lodpress::site {

/// The pictures of the published records, and the files under `--media` that some of them are.
class Media {
public:
    /// `folder` is empty if there is none.
    Media(const catalog::Catalog& catalog, const std::filesystem::path& folder);

    /// A URL as it is, and for a local picture its path in the site. Empty if there is nothing to show.
    [[nodiscard]] std::string_view address_of(std::string_view picture) const;
    /// Copies the files that the site lacks.
    void put(stage::Stage& stage, unsigned threads) const;
    /// About the pictures that were named and cannot be shown.
    [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

    static bool is_local(std::string_view address) { return address.starts_with("media/"); }
    /// Whether `path` has the form of those that put() writes.
    static bool is_copy(std::string_view path);

private:
    std::unordered_map<std::string_view, std::string> addresses_;
    std::map<std::string, std::filesystem::path> files_;  // by address
    std::vector<std::string> warnings_;
};

}  // namespace lodpress::site
