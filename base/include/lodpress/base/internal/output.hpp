#pragma once

#include <exception>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

#include "lodpress/base/internal/descriptor.hpp"

namespace lodpress {

/// Thrown when the reader of standard output has gone, which ends the program quietly.
struct ClosedPipe : std::exception {};

/// Standard output, or a file that takes its name only at commit(): without that, whatever had the
/// name stays as it was. A name that ends in `.gz` is compressed. Failures throw.
class Output {
public:
    /// An empty path or `-` is standard output.
    explicit Output(const std::filesystem::path& path = {});
    Output(const Output&) = delete;
    Output& operator=(const Output&) = delete;
    ~Output();

    void write(std::string_view bytes);
    /// Writes out the rest of a file, so that commit() needs no more room. Nothing may be written after it.
    void complete();
    void commit();

private:
    struct Gzip;
    void send(std::string_view bytes);
    void flush(bool last);

    std::string name_;
    std::filesystem::path target_;
    std::filesystem::path temporary_;
    Descriptor file_;  // not open for standard output
    bool is_complete_ = false;
    std::string buffer_;
    std::unique_ptr<Gzip> gzip_;
};

/// Replaces a file in one step.
void write_file(const std::filesystem::path& path, std::string_view content);

}  // namespace lodpress
