#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>

#include "lodpress/base/internal/input.hpp"

struct zip;

namespace lodpress::records {

/// The zip file that holds a workbook's parts.
class Package {
public:
    /// Reads `path` in place if it can, and otherwise keeps all of `bytes` in memory.
    Package(const std::filesystem::path& path, Input& bytes);

    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] bool has(const std::string& part) const;
    /// Must not outlive the package. Reading it throws once it has expanded beyond all reason.
    [[nodiscard]] std::unique_ptr<Input> open(const std::string& part) const;
    /// How much text the cells of a sheet may come to, with repeated and shared cells in full.
    [[nodiscard]] std::uint64_t text_allowance() const;

private:
    std::string name_;
    std::string bytes_;
    std::uint64_t size_ = 0;
    std::unique_ptr<zip, void (*)(zip*)> archive_;
};

}  // namespace lodpress::records
