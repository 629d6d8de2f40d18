#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>

#include "node_values.hpp"

// MODS 3. A path is an element's name and, after "@", its type in lower case without spaces.
namespace lodpress::records::xml::mods {

/// NodeValues with what all MODS elements share.
class Values {
public:
    explicit Values(NodeValues& values) : nodes{values} {}

    std::string take(Node* element);
    std::string take_all(Node& element, std::string_view separator);
    std::string_view keep(std::string_view text) { return nodes.keep(text); }

    /// Adds a value with what the attributes of `element` say of it.
    Value& add(const Node& element, std::string_view path, std::string_view text);
    /// Adds a title or name, without its non-sort marks.
    Value& add_heading(const Node& element, std::string_view path, std::string_view text);
    /// Makes `heading`, which was just added, a variant of the first of its kind in the element's
    /// altRepGroup.
    void join_group(const Node& element, const Value& heading, std::string_view kind);

    NodeValues& nodes;
    /// For each `altRepGroup`, the names of the date elements that it has in code.
    std::map<std::string, std::set<std::string>> encoded_dates;

private:
    std::map<std::string, std::size_t> groups_;
};

/// Undoes the wrapping of lines by XML editors, and keeps the breaks between paragraphs.
std::string unwrapped(std::string_view text);
std::string typed(std::string_view path, std::string_view type);
/// "Label: text", unless the text is a link or begins with its label.
std::string labelled(std::string_view label, std::string_view text);

void read_title(Node& info, bool has_other_title, Values& values);
/// With its article, parts and subtitle.
std::string take_full_title(Node& info, Values& values);

void read_name(Node& name, const std::string& path, Values& values);
struct Name {
    std::string text;
    std::string superior;  ///< as in Value
};
Name take_name(Node& name, Values& values);

void read_origin(Node& origin, Values& values);
/// Reads the dates among the children of `parent`, joining each start to the end that follows it.
void read_dates(Node& parent, Values& values);

void read_related(Node& item, Values& values);
/// "volume 2, pages 3-9".
std::string take_part(Node& part, Values& values);

}  // namespace lodpress::records::xml::mods
