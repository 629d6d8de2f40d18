#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "workspace.hpp"

namespace lodpress::publish {

struct SiteSize {
    std::uint64_t files = 0, bytes = 0;

    /// As the ledger keeps it.
    [[nodiscard]] std::string text() const;
};

/// The size of the twin. Given the text() of the standing site's, it looks only at the `touched` files.
SiteSize next_site_size(const Workspace& workspace, std::string_view standing,
                        std::span<const std::string> touched);

}  // namespace lodpress::publish
