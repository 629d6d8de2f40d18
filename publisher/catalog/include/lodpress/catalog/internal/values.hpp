#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "lodpress/mapping/internal/public_values.hpp"
#include "lodpress/vocab/profile.hpp"

namespace lodpress::catalog {

using mapping::PublicValue;

void pack_values(std::string& out, std::span<const PublicValue> values);

/// The first value with that use; null if there is none.
const PublicValue* value_used_as(std::span<const PublicValue> values, mapping::Use use);

/// The date that lists show: the main one, or else one that could not be read, such as "n.d.".
const PublicValue* listed_date(std::span<const PublicValue> values);

/// A record's public values as the ledger gives them back. It owns all that they refer to.
class Values {
public:
    Values(std::string packed, vocab::Profile profile);
    Values(Values&&) = default;
    Values& operator=(Values&&) = default;
    Values(const Values&) = delete;
    Values& operator=(const Values&) = delete;
    ~Values() = default;

    [[nodiscard]] std::span<const PublicValue> all() const { return values_; }

private:
    const vocab::Field& field_labelled(std::string_view label);

    std::unique_ptr<const std::string> packed_;
    vocab::Profile profile_;
    std::vector<std::unique_ptr<vocab::Field>> lost_fields_;  // that the profile no longer has
    std::vector<std::vector<mapping::PublicPart>> parts_;
    std::vector<PublicValue> values_;
};

}  // namespace lodpress::catalog
