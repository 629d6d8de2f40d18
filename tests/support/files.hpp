#pragma once

#include <filesystem>
#include <optional>
#include <string_view>

namespace lodpress::test {

/// A path under ../shared (tests run from the project's root). Where that folder is absent, prints
/// that the test is skipped and returns nothing; under CI=true that fails the test instead.
std::optional<std::filesystem::path> shared(std::string_view relative);

/// A fresh folder, removed with its content when the object goes.
class TemporaryFolder {
public:
    TemporaryFolder();
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;
    ~TemporaryFolder();

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    std::filesystem::path write(std::string_view name, std::string_view content);

private:
    std::filesystem::path path_;
};

}  // namespace lodpress::test
