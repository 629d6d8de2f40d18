#pragma once

#include <array>
#include <unordered_map>

#include "plan.hpp"
#include "statements.hpp"

namespace lodpress::mapping {

/// One value of one field.
struct Item {
    const Slot* slot = nullptr;
    const Binding* binding = nullptr;
    const records::Value* source = nullptr;
    std::string_view text;  ///< may be empty where there are parts
    std::vector<PublicPart> parts;
    std::uint32_t position = 0;  ///< within its cell
    std::uint32_t weight = 0;    ///< how many of the source's values it accounts for

    /// Empty if it has none.
    [[nodiscard]] std::string_view part(Part wanted) const {
        for (const PublicPart& each : parts) {
            if (each.part == wanted) return each.text;
        }
        return {};
    }
};

/// A record after its fixes. Its values keep their positions, and new ones follow them.
struct Fixed {
    records::Record record;
    /// For a value, by its position, the path of another that went into it.
    std::vector<std::pair<std::size_t, std::string_view>> sources;
    std::vector<std::string_view> cells;              ///< for each new value, the text that it came from
    std::vector<std::vector<std::size_t>> positions;  ///< of the values of each column that a step names
};

/// A value that may say who can see the record, though it need not be in any field.
struct Flagged {
    const Binding* binding = nullptr;
    const records::Value* source = nullptr;
    std::string_view text;
};

template <typename Value>
using TextMap = std::unordered_map<std::string, Value, TextHash, std::equal_to<>>;

struct Draft::Work {
    const Plan* plan = nullptr;
    const records::Record* given = nullptr;   ///< as it was read
    const records::Record* record = nullptr;  ///< that, or the one in `fixed`
    Fixed fixed;
    Arena arena;
    std::vector<Item> items;
    std::vector<Item> part_items;
    std::vector<std::string_view> pieces;
    std::vector<Flagged> flagged;
    std::string binding_key;
    std::vector<std::string_view> dates;  ///< for each item, the date that it was read as
    std::uint32_t main_date = 0;          ///< an origin
    Statements statements;
    std::string scratch;
    entities::Notes* notes = nullptr;  ///< during a survey, which makes no statements

    // These outlast the record, for as long as the plan is the same.
    std::uint64_t plan_serial = 0;
    TextMap<Binding> bindings;
    /// In front of `bindings`, by the hash of a path.
    std::array<const TextMap<Binding>::value_type*, 1024> recent_bindings{};
    TextMap<std::string> suggestions;

    const Binding& binding_of(const records::Value& value);
    /// Starts on a record, and applies the fixes to it.
    void start(const Plan& with, const records::Record& next, Draft& draft);
    /// Whether a fix made it.
    [[nodiscard]] bool is_new(const records::Value& value) const;
    /// The text that the source has for a value of `record`; empty if it has none.
    [[nodiscard]] std::string_view cell_of(const records::Value& value) const;
    [[nodiscard]] std::uint32_t origin_of(const Item& item) const {
        return static_cast<std::uint32_t>(&item - items.data()) + 1;
    }
};

/// Appends the values in `text` to `pieces`. Returns whether it was cut at commas, which is a guess.
bool split_cell(Draft::Work& work, std::string_view text, const records::Value& value,
                const Binding& binding);
/// Fills in `items` and the counts.
void gather(Draft& draft);
/// The hash that names a record with no id.
std::uint64_t naming_hash(Draft::Work& work);
/// Settles the id and the key.
void identify(Draft& draft);
/// Settles whether the public may see the record.
void settle_access(Draft& draft);
/// Fills in `statements`.
void describe_items(Draft& draft);

/// A finding about a value, with the place filled in. `fault` follows the field's name.
records::Finding finding_for(const Draft& draft, const Item& item, records::Severity severity,
                             std::string_view rule, std::string_view fault);

}  // namespace lodpress::mapping
