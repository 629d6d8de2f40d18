#pragma once

#include <cstdint>
#include <string>

#include "harvest/http.hpp"
#include "harvest/state.hpp"
#include "lodpress/records/internal/harvest.hpp"
#include "xml/scanner.hpp"

namespace lodpress::records::harvest {

/// One whole answer to ListRecords.
struct Page {
    std::string body;
    xml::Response response;
    std::uint64_t records = 0;
    std::uint64_t deletions = 0;
    std::uint64_t fingerprint = 0;  ///< of its identifiers and its token
};

/// An OAI-PMH repository, which is asked again when it fails or says to wait.
class Repository {
public:
    explicit Repository(const HarvestOptions& options)
        : options_{options}, client_{options.timeout_seconds} {}

    /// The page that `state` is to have next. Throws an Error when the retries are used up.
    Page next_page(const State& state);

private:
    [[nodiscard]] std::string request_url(const State& state) const;

    const HarvestOptions& options_;
    HttpClient client_;
};

}  // namespace lodpress::records::harvest
