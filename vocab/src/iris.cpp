#include "lodpress/vocab/internal/iris.hpp"

#include <algorithm>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"

namespace lodpress::vocab {
namespace {

constexpr std::size_t longest_slug = 48;
constexpr std::size_t longest_plain_id = 64;

void append_ascii_slug(std::string& out, std::string_view text) {
    const std::size_t start = out.size();
    for (const char c : text) {
        if (out.size() - start == longest_slug) break;
        if (is_letter(c) || is_digit(c)) {
            out += to_lower(c);
        } else if (out.size() > start && out.back() != '-') {
            out += '-';
        }
    }
    if (out.size() == start) out += 'x';
    if (out.back() == '-') out.pop_back();
}

void append_slug(std::string& out, std::string_view text) {
    if (is_ascii(text)) {
        append_ascii_slug(out, text);
    } else {
        append_ascii_slug(out, without_accents(text));
    }
}

bool is_reserved(std::string_view id) {
    const bool is_port =
        id.size() == 4 && (id.starts_with("com") || id.starts_with("lpt")) && is_digit(id.back());
    return is_port || id == "index" || id == "con" || id == "prn" || id == "aux" || id == "nul";
}

}  // namespace

std::string slug(std::string_view text) {
    std::string out;
    append_slug(out, text);
    return out;
}

void append_name_key(std::string& out, std::string_view name) {
    append_slug(out, name);
    out += '_';
    append_hex(out, hash64(name));
}

void append_id_key(std::string& out, std::string_view id) {
    const bool is_plain =
        std::ranges::all_of(id, [](char c) { return is_lower(c) || is_digit(c) || c == '-'; });
    if (is_plain && !id.empty() && id.size() <= longest_plain_id && !is_reserved(id)) {
        out += id;
    } else {
        append_name_key(out, id);
    }
}

std::string scheme_folder(std::string_view scheme) {
    if (scheme.empty()) return "keywords";
    while (scheme.size() > 1 && (scheme.ends_with('/') || scheme.ends_with('#'))) scheme.remove_suffix(1);
    if (contains(scheme, ":")) scheme.remove_prefix(scheme.find_last_of(":/#") + 1);
    std::string folder;
    const std::string name = slug(scheme);
    append_id_key(folder, name == "x" ? scheme : name);
    return folder;
}

}  // namespace lodpress::vocab
