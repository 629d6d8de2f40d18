#pragma once

#include <memory>
#include <string>
#include <string_view>

struct UConverter;

namespace lodpress::records {

inline constexpr std::string_view western_code_page = "windows-1252";

/// Turns a stream in any encoding that ICU knows into UTF-8.
class Converter {
public:
    /// Throws an Error for an unknown name.
    explicit Converter(std::string_view encoding);

    /// Appends the text of `bytes`, which may end within a character unless `is_last`. Returns false
    /// after the text before a byte that does not fit.
    bool convert(std::string_view bytes, bool is_last, std::string& out);
    [[nodiscard]] bool is_utf8() const;

private:
    std::unique_ptr<UConverter, void (*)(UConverter*)> converter_;
    std::u16string units_;
};

/// The legacy encoding in which `sample` looks most like words.
std::string guess_code_page(std::string_view sample);

}  // namespace lodpress::records
