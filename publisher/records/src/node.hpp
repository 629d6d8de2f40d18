#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace lodpress::records {

/// One record's part of an XML or JSON document, as a tree.
struct Node {
    struct Attribute {
        std::string name;  ///< without its prefix
        std::string value;
        std::string_view space;  ///< as for an element
    };

    std::string spelling;    ///< the name as the file has it
    std::string name;        ///< without its prefix
    std::string_view space;  ///< our own prefix for its namespace; empty for none, "?" for an unknown one
    std::vector<Attribute> attributes;
    std::string text;  ///< without that of the children
    std::vector<Node> children;
    std::size_t offset = 0;  ///< where it stands in its parent's text
    std::uint32_t line = 0;
    bool is_taken = false;  ///< a value of the record accounts for it, and for all within it

    [[nodiscard]] bool is(std::string_view in_space, std::string_view named) const {
        return space == in_space && name == named;
    }
    /// Whether a child is a part of a structure or a paragraph, and not markup within a sentence.
    [[nodiscard]] bool starts_block(const Node& inner) const {
        return text.empty() || inner.name == "br" || inner.name == "p";
    }
    /// Trimmed; empty if there is none.
    [[nodiscard]] std::string_view attribute(std::string_view named) const;
    /// The first of that name; null if there is none.
    [[nodiscard]] const Node* child(std::string_view named) const;
    Node* child(std::string_view named);
    /// The trimmed text of child(); empty if there is none.
    [[nodiscard]] std::string_view child_text(std::string_view named) const;
};

}  // namespace lodpress::records
