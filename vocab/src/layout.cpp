#include "lodpress/vocab/internal/layout.hpp"

#include <algorithm>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::vocab::layout {
namespace {

bool is_plain_name(std::string_view name) {
    constexpr std::size_t longest = 100;
    const auto is_plain = [](char c) { return is_letter(c) || is_digit(c) || c == '-' || c == '_'; };
    return !name.empty() && name.size() <= longest && std::ranges::all_of(name, is_plain);
}

}  // namespace

std::string record_path(std::string_view key) {
    return std::string{records}.append(key);
}

std::optional<std::string_view> record_key(std::string_view path) {
    if (!path.starts_with(records)) return std::nullopt;
    return path.substr(records.size());
}

bool is_minted_path(std::string_view path) {
    return std::ranges::any_of(minted_folders, [&](auto folder) { return path.starts_with(folder); });
}

bool is_scheme_path(std::string_view path) {
    return path.starts_with(subjects) && is_plain_name(path.substr(subjects.size()));
}

bool is_node_path(std::string_view path) {
    const std::size_t slash = path.rfind('/');
    if (slash == std::string_view::npos || !is_plain_name(path.substr(slash + 1))) return false;
    const std::string_view folder = path.substr(0, slash + 1);
    return folder == agents || folder == places || folder == collections ||
           is_scheme_path(path.substr(0, slash));
}

}  // namespace lodpress::vocab::layout
