#include "privacy/quotations.hpp"

#include "lodpress/base/internal/text.hpp"

namespace lodpress::mapping {

std::vector<std::string> paths_quoted_in(std::string_view path) {
    if (path == "name/description" || path == "name/nameIdentifier") {
        return {"name",         "name@personal",         "name@corporate",
                "name/creator", "name/creator@personal", "name/creator@corporate"};
    }
    if (path.ends_with("#qualified") || path == "location/url#related")
        return {std::string{path.substr(0, path.find('#'))}};
    const std::string tag{path.substr(0, 3)};
    if (!is_digits(tag)) return {};
    const std::string_view part = path.substr(tag.size());
    if (part == "/materials" || part == "/role")
        return {tag,           tag + "$a",     tag + "#creator",
                tag + "#copy", tag + "/place", tag + (part == "/role" ? "$e" : "$3")};
    if (part == "#other") return {tag};
    if (tag.starts_with("85") && part == "/note") return {tag + "$u"};
    if (tag.starts_with("02") && part == "$q") return {tag + "$a"};
    if (tag.starts_with("26") && part == "$3") return {tag + "$a", tag + "$b", tag + "$c"};
    if (tag.starts_with('2') && part == "$i") return {tag};
    return {};
}

}  // namespace lodpress::mapping
