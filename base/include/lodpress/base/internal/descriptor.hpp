#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <utility>

namespace lodpress {

/// Owns a file descriptor. What fails here leaves its cause in errno, for the caller to word.
class Descriptor {
public:
    explicit Descriptor(int number = -1) : number_{number} {}
    Descriptor(Descriptor&& other) noexcept : number_{std::exchange(other.number_, -1)} {}
    Descriptor& operator=(Descriptor&& other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() { close(); }

    static Descriptor of_folder(const std::filesystem::path& folder);

    [[nodiscard]] int number() const { return number_; }
    [[nodiscard]] bool is_open() const { return number_ >= 0; }
    /// Leads to the file even if it has no name.
    [[nodiscard]] std::string path() const { return "/proc/self/fd/" + std::to_string(number_); }

    /// Locks it until it is closed. False only if another has the lock, and not where the disk has no locks.
    [[nodiscard]] bool try_lock() const;
    /// False if an earlier write has failed, which a network disk may say only now.
    bool close();

private:
    int number_;
};

[[nodiscard]] bool write_all(int descriptor, std::string_view bytes);

}  // namespace lodpress
