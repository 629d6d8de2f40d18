#pragma once

#include <string>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/http.hpp"
#include "lodpress/harvest/internal/harvest.hpp"
#include "lodpress/records/internal/harvest.hpp"

namespace lodpress::harvest {

/// One whole answer to ListRecords.
struct Page {
    std::string body;
    records::ListPage content;
};

/// The repository was reached and was not busy, but would not give the page.
struct Refusal : Error {
    using Error::Error;
};

/// An OAI-PMH repository, which is asked again when it fails or says to wait.
class Repository {
public:
    explicit Repository(const Options& options);

    /// The page that `state` is to have next. Throws an Error when the retries are used up.
    Page next_page(const records::HarvestState& state);

private:
    [[nodiscard]] std::string request_url(const records::HarvestState& state) const;
    [[nodiscard]] std::string cause_of(const http::Reply& reply, const Page& page) const;

    const Options& options_;
    http::Client client_;
};

}  // namespace lodpress::harvest
