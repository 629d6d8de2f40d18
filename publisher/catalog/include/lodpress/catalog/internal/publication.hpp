#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "lodpress/rdf/syntax.hpp"

namespace lodpress::catalog {

/// The file in a site that says which state of the ledger it shows, and the setting that has its text.
inline constexpr std::string_view manifest_name = "publication.json";

/// What `serve`, `query` and `push` need to know of a publication. It is kept in
/// `site/publication.json`: `{"format": 1, "base": IRI, "state": hash, "prefixes": {name: IRI}}`.
struct Publication {
    std::filesystem::path folder;
    std::string base;
    rdf::Prefixes prefixes;
    std::string state;  ///< changes whenever another file of the site does

    [[nodiscard]] std::filesystem::path site() const { return folder / "site"; }
    /// The content of `site/publication.json`.
    [[nodiscard]] std::string json() const;
};

/// From the text of a `publication.json` that this version wrote or has opened.
Publication parse_manifest(std::string_view json);

/// Throws an Error if `folder` holds no publication, or one from a later version.
Publication open_publication(const std::filesystem::path& folder);

}  // namespace lodpress::catalog
