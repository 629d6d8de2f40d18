#pragma once

#include <cstdint>
#include <memory>
#include <string>

namespace lodpress::records::harvest {

struct Reply {
    std::int64_t status = 0;  ///< 0 if no whole answer came
    std::string body;
    std::string failure;           ///< why not
    bool is_lasting = false;       ///< whether that failure would only happen again
    std::int64_t retry_after = 0;  ///< seconds
};

/// GETs over HTTP and HTTPS alone, on a connection that is kept open.
class HttpClient {
public:
    /// The timeout is for a server that sends nothing, not for a long page.
    explicit HttpClient(unsigned timeout_seconds);

    Reply get(const std::string& url);

private:
    std::unique_ptr<void, void (*)(void*)> curl_;
};

}  // namespace lodpress::records::harvest
