#include "node_values.hpp"

#include <utility>

#include "lodpress/base/internal/text.hpp"
#include "variants.hpp"

namespace lodpress::records {

void NodeValues::append_text(Node& node, std::string& out) {
    if (std::exchange(node.is_taken, true)) return;
    if (origins_ != nullptr) taken_.push_back(&node);
    if (!trim(node.text).empty()) ++unweighed_;
    std::size_t done = 0;
    for (Node& child : node.children) {
        out.append(node.text, done, child.offset - done);
        done = child.offset;
        if (node.starts_block(child) && !out.empty() && !is_space(out.back())) out += ' ';
        append_text(child, out);
    }
    out.append(node.text, done);
}

std::string NodeValues::take(Node* node) {
    std::string text;
    if (node != nullptr) append_text(*node, text);
    return std::string{trim(text)};
}

std::string NodeValues::take_all(Node& node, std::string_view separator) {
    if (node.is_taken || !trim(node.text).empty()) return take(&node);
    std::string text;
    for (Node& child : node.children) append_part(text, separator, take_all(child, separator));
    return text;
}

void NodeValues::note_origins(const Node& node, std::string_view path, bool is_empty) {
    if (taken_.empty() || taken_.front() != &node) taken_.push_back(&node);
    for (const Node* origin : taken_) {
        if (is_empty) {
            origins_->of_empty_values.emplace_back(origin, path);
        } else {
            origins_->of_values.emplace_back(origin, record_.values.size());
        }
    }
    taken_.clear();
}

Value& NodeValues::add(const Node& node, std::string_view path, std::string_view text) {
    if (origins_ != nullptr) note_origins(node, path, text.empty());
    if (text.empty()) return discarded_ = {};
    return record_.values.emplace_back(Value{.field = keep(node.spelling),
                                             .path = keep(path),
                                             .text = keep(text),
                                             .language = keep(node.attribute("lang")),
                                             .line = node.line,
                                             .weight = std::exchange(unweighed_, 0)});
}

void NodeValues::make_variant_of(std::size_t position) {
    add_variant(record_.values.at(position), record_.values.back(), record_);
    record_.values.pop_back();
    if (origins_ == nullptr) return;
    auto& origins = origins_->of_values;
    for (auto origin = origins.rbegin(); origin != origins.rend() && origin->second == record_.values.size();
         ++origin)
        origin->second = position;
}

void NodeValues::add_rest(Node& node, Rest rest, const std::string& parent_path) {
    if (std::exchange(node.is_taken, true)) return;
    if (origins_ != nullptr && rest != Rest::unknown) origins_->set_aside.push_back(&node);
    // Long paths are cut, so that deep nesting cannot multiply the size of a record.
    constexpr std::size_t longest_parent = 120;
    std::string path = parent_path.size() > longest_parent ? "..." : parent_path;
    append_part(path, "/", node.name);
    if (const std::string_view text = trim(node.text); !text.empty()) {
        ++unweighed_;
        // The slash keeps a wrapper's <title> from matching a profile's field by name.
        Value& value = add(node, rest == Rest::unknown ? path : "wrapper/" + path, text);
        value.field = keep(path);
        value.is_technical = rest == Rest::technical;
        value.is_private = rest == Rest::hidden;
    }
    for (Node& child : node.children) add_rest(child, rest, path);
}

void NodeValues::add_technical(Node& node, const std::string& field) {
    Value& value = add(node, "wrapper/" + field, take_all(node, " "));
    value.field = keep(field);
    value.is_technical = true;
}

void append_part(std::string& text, std::string_view separator, std::string_view part) {
    if (!text.empty() && !part.empty()) text += separator;
    text += part;
}

}  // namespace lodpress::records
