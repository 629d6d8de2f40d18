#pragma once

#include <filesystem>
#include <string>

#include "folder.hpp"
#include "lodpress/rdf/syntax.hpp"
#include "messages.hpp"

namespace lodpress::server {

/// The site as one run of `publish` left it.
struct Edition {
    explicit Edition(const std::filesystem::path& publication);

    Folder root;
    std::string base;  ///< as headers spell it
    std::string path;  ///< of the base, decoded
    std::string encoded_path;
    rdf::Prefixes prefixes;
};

/// Answers requests from the files of a publication. Each thread needs its own.
class Router {
public:
    /// Throws an Error if the folder holds no publication.
    explicit Router(std::filesystem::path publication);

    [[nodiscard]] const Edition& edition() const { return edition_; }
    [[nodiscard]] bool is_for_sparql(const Request& request) const;
    [[nodiscard]] bool is_for_oai(const Request& request) const;
    /// Every failure becomes a response.
    Response answer(const Request& request);

private:
    std::filesystem::path publication_;
    std::filesystem::path site_;
    Edition edition_;
};

}  // namespace lodpress::server
