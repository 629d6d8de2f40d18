#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "lodpress/records/record.hpp"
#include "node.hpp"

namespace lodpress::records {

/// Why text is in no value of its own.
enum class Rest : std::uint8_t { unknown, technical, hidden };

/// What became of the nodes of a tree.
struct Origins {
    std::vector<std::pair<const Node*, std::size_t>> of_values;  ///< with a position in Record::values
    std::vector<std::pair<const Node*, std::string>>
        of_empty_values;                 ///< with the path that it would have had
    std::vector<const Node*> set_aside;  ///< as private or technical
};

/// Makes a record's values from a tree, and sees that each element's text is counted once: a value
/// weighs as much as the texts taken since the value before, and add_rest() adds what is left.
class NodeValues {
public:
    /// Fills `origins`, unless it is null.
    explicit NodeValues(Record& record, Origins* origins = nullptr) : record_{record}, origins_{origins} {}

    [[nodiscard]] bool keeps_original() const { return origins_ != nullptr; }

    [[nodiscard]] Record& record() { return record_; }
    std::string_view keep(std::string_view text) { return record_.keep(text); }

    /// The trimmed text of a node, with that of any markup within it. Empty for null or a taken node.
    std::string take(Node* node);
    /// The texts within a node that are not yet taken, with `separator` between them.
    std::string take_all(Node& node, std::string_view separator);
    /// Counts a value that the source gives as an attribute.
    void count_attribute() { ++unweighed_; }

    /// Adds a value, unless `text` is empty. What the caller then sets in the result has no effect
    /// in that case.
    Value& add(const Node& node, std::string_view path, std::string_view text);
    /// Makes the last value a variant of the one at this position.
    void make_variant_of(std::size_t position);
    /// Adds each text within a node that is not yet taken, under a path such as `about/provenance`.
    void add_rest(Node& node, Rest rest, const std::string& parent_path = {});
    /// Adds all such texts as one technical value, where their paths would be too many to list.
    void add_technical(Node& node, const std::string& field);

private:
    void append_text(Node& node, std::string& out);
    void note_origins(const Node& node, std::string_view path, bool is_empty);

    Record& record_;
    Origins* origins_;
    std::vector<const Node*> taken_;  ///< since the last value
    std::uint32_t unweighed_ = 0;
    Value discarded_;
};

/// Appends `part`, after `separator` if there is text already.
void append_part(std::string& text, std::string_view separator, std::string_view part);

}  // namespace lodpress::records
