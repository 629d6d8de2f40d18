#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "encoding.hpp"

namespace lodpress::records::xml {

/// The part of an XML file that may still be needed, in UTF-8 and without the control characters that
/// XML forbids and real feeds have. A block of NULs becomes one NUL.
/// Positions count from the start of the file.
class TextWindow {
public:
    TextWindow(std::unique_ptr<Input> input, std::string_view encoding);

    /// Returns false at the end of the file.
    bool read_more();
    void forget_before(std::uint64_t position);

    [[nodiscard]] std::uint64_t start() const { return start_; }
    [[nodiscard]] std::uint64_t end() const { return start_ + text_.size() - forgotten_; }
    [[nodiscard]] std::string_view from(std::uint64_t position) const;
    [[nodiscard]] std::uint64_t line_at(std::uint64_t position) const;
    [[nodiscard]] const std::string& name() const { return input_->name(); }
    [[nodiscard]] std::vector<Finding> findings() const;

private:
    void append_without_controls(std::string_view chunk);

    std::unique_ptr<DecodedInput> input_;
    std::string text_;
    std::size_t forgotten_ = 0;  ///< bytes of text_ before start()
    std::uint64_t start_ = 0;
    std::uint64_t first_line_ = 1;
    std::uint64_t controls_ = 0;
    std::uint64_t first_control_line_ = 0;
};

}  // namespace lodpress::records::xml
