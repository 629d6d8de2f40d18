#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace lodpress {

/// A stream of bytes. Failures throw an Error that names the file.
class Input {
public:
    explicit Input(std::string name) : name_{std::move(name)} {}
    Input(const Input&) = delete;
    Input& operator=(const Input&) = delete;
    virtual ~Input() = default;

    /// Fills `buffer`, and returns less than its size only at the end.
    std::size_t read(std::span<char> buffer);
    /// The next `size` bytes, or all that are left, without using them up.
    std::string_view peek(std::size_t size);
    std::string read_all();
    /// What messages call it.
    [[nodiscard]] const std::string& name() const { return name_; }

protected:
    /// At least one byte, or 0 at the end.
    virtual std::size_t read_some(std::span<char> buffer) = 0;

private:
    std::string name_;
    std::string peeked_;
    std::size_t peeked_used_ = 0;
};

/// A file, or standard input for `-`, unpacked if it is gzip. `name` replaces the path in messages.
std::unique_ptr<Input> open_input(const std::filesystem::path& path, std::string name = {});
/// `text` must outlive the result.
std::unique_ptr<Input> text_input(std::string_view text, std::string name);
/// A file's bytes as they are.
std::string read_file(const std::filesystem::path& path);

}  // namespace lodpress
