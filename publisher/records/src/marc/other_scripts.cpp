#include "marc/other_scripts.hpp"

#include <algorithm>

#include "lodpress/base/internal/text.hpp"
#include "variants.hpp"

namespace lodpress::records::marc {
namespace {

/// Whether a value becomes a node, which can have several names. A title or a note is a value in each script.
bool is_heading(std::string_view path) {
    const std::string_view tag = path.substr(0, 3);
    const std::string_view part = path.substr(3, path.find('#') - 3);
    if (tag == "260" || tag == "264") return part == "$b";
    if (tag == "651" && part == "/place") return true;
    const bool is_series =
        tag.starts_with('4') || tag == "760" || tag == "773" || (tag >= "800" && tag <= "830");
    const bool is_name = (tag >= "100" && tag <= "111") || (tag >= "700" && tag <= "720");
    return part.empty() && (is_series || is_name || (tag.starts_with('6') && tag != "648"));
}

std::string_view unrefined(std::string_view path) {
    return path.substr(0, path.find('#'));
}

}  // namespace

std::string link_of(const FieldValues& field) {
    if (!field.has("6")) return {};
    std::string_view text = field.subfields()[field.find("6")].text;
    text.remove_prefix(std::min<std::size_t>(text.size(), 4));
    const auto occurrence = parse_number<unsigned>(text.substr(0, text.find_first_not_of("0123456789")));
    if (occurrence.value_or(0) == 0) return {};
    return std::string{field.tag()} + "-" + std::to_string(occurrence.value_or(0));
}

void OtherScripts::join(const FieldValues& field, std::size_t first_value) {
    const std::string link = link_of(field);
    if (link.empty()) return;
    std::vector<Value>& values = record_.values;
    if (field.source().tag != "880") {
        linked_.emplace(link, std::pair{first_value, values.size()});
        return;
    }
    const auto partner = linked_.find(link);
    if (partner == linked_.end()) return;
    const auto [first, end] = partner->second;
    const auto headings = std::span{values}.subspan(first, end - first);
    const auto others = std::span{values}.subspan(first_value);
    const auto like = [](std::span<Value> among, std::string_view path) {
        std::vector<Value*> found;
        for (Value& value : among) {
            if (unrefined(value.path) == path && !value.is_private) found.push_back(&value);
        }
        return found;
    };
    for (const Value& value : others) {
        if (value.path.empty() || !is_heading(value.path)) continue;
        const auto own = like(headings, unrefined(value.path));
        const auto variants = like(others, unrefined(value.path));
        // With more publishers in one script than in the other, which is which is not known.
        if (own.size() != variants.size()) continue;
        for (std::size_t index = 0; index < own.size(); ++index) {
            add_variant(*own[index], *variants[index], record_);
            variants[index]->path = {};
        }
    }
    const auto joined = std::ranges::remove_if(others, [](const Value& value) { return value.path.empty(); });
    values.resize(values.size() - joined.size());
}

}  // namespace lodpress::records::marc
