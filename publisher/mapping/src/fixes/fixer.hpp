#pragma once

#include "fixes/steps.hpp"
#include "work.hpp"

namespace lodpress::mapping {

/// The steps that run on the records of one plan: the user's fixes, then those of the sheet's dialects.
class Fixer {
public:
    /// Null if there are none.
    static std::shared_ptr<const Fixer> of(const Plan& plan);

    explicit Fixer(Steps steps) : steps_{std::move(steps)} {}

    [[nodiscard]] const std::vector<std::string>& columns() const { return steps_.columns; }
    /// Throws an Error if a step would copy a sheet's private column into one that is not.
    void refuse_leaks(const Plan& plan) const;
    /// Makes the draft's record the fixed one, or marks it as skipped.
    void apply(Draft& draft) const;

private:
    Steps steps_;
};

}  // namespace lodpress::mapping
