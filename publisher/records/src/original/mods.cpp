#include "original/mods.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::records::xml {
namespace {

using Nodes = std::unordered_set<const Node*>;

/// MODS has no markup within text, so only the words of any are kept.
void append_text(const Node& node, const Nodes& cut, std::string& out) {
    std::size_t done = 0;
    for (const Node& child : node.children) {
        out.append(node.text, done, child.offset - done);
        done = child.offset;
        if (cut.contains(&child)) continue;
        if (node.starts_block(child) && !out.empty() && !is_space(out.back())) out += ' ';
        append_text(child, cut, out);
    }
    out.append(node.text, done);
}

ModsElement tag_of(const Node& node) {
    ModsElement element{.name = node.name};
    for (const auto& [name, value, space] : node.attributes) {
        if (space.empty()) element.attributes.push_back({name, value});
        if (space == "xml" || space == "xlink")
            element.attributes.push_back({std::string{space} + ":" + name, value});
    }
    return element;
}

void add_element(const Node& node, const Nodes& cut, ModsElement& parent) {
    if (cut.contains(&node)) return;
    ModsElement element = tag_of(node);
    if (!trim(node.text).empty()) {
        append_text(node, cut, element.text);
    } else if (!node.children.empty()) {
        for (const Node& child : node.children) add_element(child, cut, element);
        if (element.children.empty()) return;
    }
    parent.children.push_back(std::move(element));
}

bool holds_any(const Node& node, const Nodes& sought) {
    return sought.contains(&node) ||
           std::ranges::any_of(node.children, [&](const Node& child) { return holds_any(child, sought); });
}

class OriginalMods final : public Original {
public:
    // Moving a vector leaves its nodes where they are, so the origins still point at them.
    OriginalMods(Node mods, Origins origins) : mods_{std::move(mods)}, origins_{std::move(origins)} {}

    [[nodiscard]] PublicOriginal public_part(const Record& record, const IsHidden& is_hidden) const override {
        Nodes cut{origins_.set_aside.begin(), origins_.set_aside.end()};
        Nodes shown;
        for (const auto& [node, position] : origins_.of_values) {
            const Value& value = record.values.at(position);
            (value.is_private || value.is_technical || is_hidden(value) ? cut : shown).insert(node);
        }
        for (const auto& [node, path] : origins_.of_empty_values) {
            if (is_hidden({.field = path, .path = path})) cut.insert(node);
        }
        ModsElement mods = tag_of(mods_);
        mods.name = "mods";
        for (const Node& child : mods_.children) {
            // Of an element that gave no value, nobody has said that it is public.
            if (holds_any(child, shown)) add_element(child, cut, mods);
        }
        return {OriginalFormat::mods, pack_mods(mods)};
    }

private:
    Node mods_;
    Origins origins_;
};

}  // namespace

std::shared_ptr<const Original> keep_mods(Node& mods, Origins origins) {
    Node kept{.attributes = mods.attributes, .children = std::exchange(mods.children, {})};
    return std::make_shared<OriginalMods>(std::move(kept), std::move(origins));
}

}  // namespace lodpress::records::xml
