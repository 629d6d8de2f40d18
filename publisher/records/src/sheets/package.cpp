#include "sheets/package.hpp"

#include <fmt/core.h>
#include <zip.h>

#include <fstream>

#include "lodpress/base/error.hpp"

namespace lodpress::records {
namespace {

constexpr std::uint64_t free_expansion = 64 << 20;
constexpr std::uint64_t expansion_ratio = 200;
constexpr std::size_t max_unseekable_size = 256 << 20;

[[noreturn]] void refuse_damaged(const std::string& file, std::string_view cause) {
    throw Error{{file}, fmt::format("the workbook is damaged or cut short ({})", cause)};
}

class Part final : public Input {
public:
    Part(std::string name, zip_file_t* file, std::uint64_t allowance)
        : Input{std::move(name)}, file_{file, zip_fclose}, allowance_{allowance} {}

private:
    std::size_t read_some(std::span<char> buffer) override {
        const zip_int64_t size = zip_fread(file_.get(), buffer.data(), buffer.size());
        if (size < 0) refuse_damaged(name(), zip_file_strerror(file_.get()));
        // The sizes that a zip file declares may be false, so count what comes out.
        expanded_ += static_cast<std::uint64_t>(size);
        if (expanded_ > allowance_) {
            throw Error{{name()},
                        fmt::format("the workbook expands beyond the limit of {} times its size; save "
                                    "the sheet as CSV",
                                    expansion_ratio)};
        }
        return static_cast<std::size_t>(size);
    }

    std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file_;
    std::uint64_t allowance_;
    std::uint64_t expanded_ = 0;
};

/// Not standard input, a pipe or gzip.
bool is_zip_in_place(const std::filesystem::path& path) {
    std::error_code ignored;
    return path != "-" && std::filesystem::is_regular_file(path, ignored) &&
           std::ifstream{path, std::ios::binary}.get() == 'P';
}

std::string read_into_memory(Input& input) {
    std::string bytes;
    std::string chunk(1 << 20, '\0');
    while (const std::size_t size = input.read(chunk)) {
        if (bytes.size() + size > max_unseekable_size) {
            throw Error{{input.name()},
                        fmt::format("a piped or gzipped workbook has a limit of {} MB; name the "
                                    "workbook's own file",
                                    max_unseekable_size >> 20U)};
        }
        bytes.append(chunk, 0, size);
    }
    return bytes;
}

}  // namespace

Package::Package(const std::filesystem::path& path, Input& bytes)
    : name_{bytes.name()}, archive_{nullptr, zip_discard} {
    zip_error_t error;
    zip_error_init(&error);
    zip_source_t* source = nullptr;
    if (is_zip_in_place(path)) {
        size_ = std::filesystem::file_size(path);
        source = zip_source_file_create(path.c_str(), 0, 0, &error);
    } else {
        bytes_ = read_into_memory(bytes);
        size_ = bytes_.size();
        source = zip_source_buffer_create(bytes_.data(), size_, 0, &error);
    }
    if (source != nullptr) archive_.reset(zip_open_from_source(source, ZIP_RDONLY, &error));
    if (!archive_) {
        const std::string cause = zip_error_strerror(&error);
        zip_error_fini(&error);
        zip_source_free(source);
        refuse_damaged(name_, cause);
    }
}

bool Package::has(const std::string& part) const {
    return zip_name_locate(archive_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

std::unique_ptr<Input> Package::open(const std::string& part) const {
    zip_file_t* file = zip_fopen(archive_.get(), part.c_str(), ZIP_FL_NOCASE);
    if (file == nullptr) refuse_damaged(name_, fmt::format("{}: {}", part, zip_strerror(archive_.get())));
    return std::make_unique<Part>(name_, file, free_expansion + expansion_ratio * size_);
}

std::uint64_t Package::text_allowance() const {
    constexpr std::uint64_t text_ratio = 2000;
    return free_expansion + text_ratio * size_;
}

}  // namespace lodpress::records
