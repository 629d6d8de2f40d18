#include "lodpress/records/internal/harvest.hpp"

namespace lodpress::records {

bool is_harvest_folder(const std::filesystem::path& folder) {
    std::error_code ignored;
    return std::filesystem::is_regular_file(folder / "harvest.json", ignored);
}

}  // namespace lodpress::records
