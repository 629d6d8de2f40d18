#pragma once

#include <filesystem>

namespace lodpress::dataset {

/// Where a publication has its ledger. A folder that has one is a publication, and no folder of inputs.
inline std::filesystem::path ledger_in(const std::filesystem::path& folder) {
    return folder / "ledger.sqlite";
}

}  // namespace lodpress::dataset
