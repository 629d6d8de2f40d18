#include "node.hpp"

#include <algorithm>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::records {

std::string_view Node::attribute(std::string_view named) const {
    // `xlink:type` is always "simple", and must not pass for the element's own type.
    const auto found = std::ranges::find_if(attributes, [named](const Attribute& attribute) {
        return attribute.name == named && (named != "type" || attribute.space != "xlink");
    });
    return found == attributes.end() ? std::string_view{} : trim(found->value);
}

const Node* Node::child(std::string_view named) const {
    const auto found = std::ranges::find(children, named, &Node::name);
    return found == children.end() ? nullptr : &*found;
}

Node* Node::child(std::string_view named) {
    const auto found = std::ranges::find(children, named, &Node::name);
    return found == children.end() ? nullptr : &*found;
}

std::string_view Node::child_text(std::string_view named) const {
    const Node* found = child(named);
    return found == nullptr ? std::string_view{} : trim(found->text);
}

}  // namespace lodpress::records
