#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "xml/scanner.hpp"

namespace lodpress::records::xml {

/// Builds trees from a parser's events, and decides which elements are units.
class TreeBuilder {
public:
    /// `attributes` holds names and values by turns, up to a null. `position` is that of the tag.
    void start(std::string_view spelling, const char** attributes, std::uint64_t position,
               std::uint32_t line);
    void text(std::string_view text);
    void end();
    /// Marks the open unit as not whole.
    void note_damage(std::string cause);
    /// Ends the open unit with what it has so far.
    void abandon_unit(std::string cause);

    [[nodiscard]] std::size_t depth() const { return open_.size(); }
    [[nodiscard]] std::size_t nodes_in_unit() const { return unit_depth_ ? nodes_ : 0; }
    /// Where the open unit starts, if one is open.
    [[nodiscard]] std::optional<std::uint64_t> unit_position() const;
    /// Whether the element just started shows that the open unit has lost its end.
    [[nodiscard]] bool has_run_into_next_unit() const;
    /// Whether a tag of this name may start a unit, or is otherwise worth going on from.
    [[nodiscard]] bool is_landmark(std::string_view spelling) const;
    /// The start tags of the open elements, to set a new parser going within them.
    [[nodiscard]] std::string open_tags() const;
    [[nodiscard]] bool has_found_unit() const { return !unit_spellings_.empty(); }

    std::deque<Unit> units;
    Response response;
    Names wrapper_names;
    bool has_stray_markup = false;  ///< the rest of a tag stood as text between units; the scanner resets it
    bool is_root_a_unit = false;    ///< the file is one record, or records joined end to end

private:
    struct Open {
        Node node;
        std::uint64_t position = 0;
        std::vector<std::string> prefixes;  ///< those that it binds
        bool holds_units = false;
    };

    void bind(Open& element, std::string_view prefix, std::string_view iri);
    [[nodiscard]] std::string_view space_of(std::string_view prefix) const;
    [[nodiscard]] bool is_edm_in_scope() const;
    void look_for_unit();
    void note_response(const Node& node);

    std::vector<Open> open_;
    std::map<std::string, std::vector<std::string_view>, std::less<>> bindings_;
    std::optional<std::size_t> unit_depth_;
    std::set<std::string, std::less<>> unit_spellings_;
    std::string damage_;
    std::size_t nodes_ = 0;
};

}  // namespace lodpress::records::xml
