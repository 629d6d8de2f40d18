#pragma once

#include <memory>
#include <mutex>
#include <unordered_map>

#include "plan.hpp"

namespace lodpress::mapping {

/// A sheet in which each row gives only its depth, and belongs to the nearest row above it that is less deep.
class Outline {
public:
    /// Null if no dialect knows such a column in the sheet.
    static std::shared_ptr<const Outline> of(const Plan& plan);
    explicit Outline(std::size_t column) : column_{column} {}

    /// Links the record that `draft` has read to its parent, and withholds it if that is not public.
    /// Reads the whole sheet, the first time.
    void place(Draft& draft) const;

private:
    struct Level {
        unsigned depth = 0;
        std::string id;  ///< empty for a row that is no record
        bool is_public = true;
    };

    void survey(const Plan& plan) const;
    [[nodiscard]] const records::Value* depth_in(const records::Record& record) const;

    std::size_t column_;
    mutable std::once_flag surveyed_;
    mutable std::unordered_map<std::uint64_t, Level> parents_;  ///< by the line of the child
};

}  // namespace lodpress::mapping
