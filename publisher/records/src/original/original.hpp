#pragma once

#include "lodpress/records/internal/original.hpp"

namespace lodpress::records {

/// A source record's structure, which knows the values that each of its parts became.
class Original {
public:
    Original() = default;
    Original(const Original&) = delete;
    Original& operator=(const Original&) = delete;
    virtual ~Original() = default;

    [[nodiscard]] virtual PublicOriginal public_part(const Record& record,
                                                     const IsHidden& is_hidden) const = 0;
};

}  // namespace lodpress::records
