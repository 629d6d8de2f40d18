#include "structured.hpp"

namespace lodpress::records {

std::unique_ptr<Reader> open_structured(const std::filesystem::path& path, const ReadOptions& options,
                                        std::unique_ptr<Input>& unread) {
    unread = open_input(path, options.name);
    return nullptr;
}

}  // namespace lodpress::records
