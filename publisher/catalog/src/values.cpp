// A value is packed as a number with a bit for each text that it has, those texts, and then the rest.
#include "lodpress/catalog/internal/values.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "lodpress/catalog/internal/packing.hpp"

namespace lodpress::catalog {
namespace {

// The order is part of the ledger's format.
constexpr std::array texts{&PublicValue::path,      &PublicValue::text,    &PublicValue::date,
                           &PublicValue::language,  &PublicValue::scheme,  &PublicValue::roles,
                           &PublicValue::authority, &PublicValue::same_as, &PublicValue::affiliation,
                           &PublicValue::variants,  &PublicValue::numbers, &PublicValue::designation,
                           &PublicValue::geometry};
constexpr std::uint64_t added_flag = 64;

}  // namespace

void pack_values(std::string& out, std::span<const PublicValue> values) {
    for (const PublicValue& value : values) {
        pack_text(out, value.field->label);
        std::uint64_t present = 0;
        for (std::size_t i = 0; i < texts.size(); ++i) present |= (value.*texts[i]).empty() ? 0U : 1U << i;
        pack_number(out, present);
        for (const auto text : texts) {
            if (!(value.*text).empty()) pack_text(out, value.*text);
        }
        pack_number(out, value.origin);
        pack_number(out, static_cast<std::uint64_t>(value.use) << 1U | (value.is_cell ? 1U : 0U) |
                             (value.is_added ? added_flag : 0U));
        pack_number(out, value.parts.size());
        for (const mapping::PublicPart& part : value.parts) {
            for (const std::string_view text : {vocab::name_of(part.part), part.path, part.text})
                pack_text(out, text);
        }
        pack_number(out, value.other_paths.size());
        for (const std::string_view path : value.other_paths) pack_text(out, path);
    }
}

const PublicValue* value_used_as(std::span<const PublicValue> values, mapping::Use use) {
    const auto found = std::ranges::find(values, use, &PublicValue::use);
    return found == values.end() ? nullptr : &*found;
}

const PublicValue* listed_date(std::span<const PublicValue> values) {
    if (const PublicValue* main = value_used_as(values, mapping::Use::main_date)) return main;
    for (const std::string_view term : {"dcterms:issued", "dcterms:date", "dcterms:created"}) {
        for (const PublicValue& value : values) {
            if (value.field->dcterms == term && !value.field->is_about_record() && !value.text.empty())
                return &value;
        }
    }
    return nullptr;
}

Values::Values(std::string packed, vocab::Profile profile)
    : packed_{std::make_unique<const std::string>(std::move(packed))}, profile_{std::move(profile)} {
    for (Unpacker in{*packed_}; !in.is_done();) {
        PublicValue& value = values_.emplace_back();
        value.field = &field_labelled(in.text());
        const std::uint64_t present = in.number();
        for (std::size_t i = 0; i < texts.size(); ++i) {
            if ((present >> i & 1U) != 0) value.*texts[i] = in.text();
        }
        value.origin = static_cast<std::uint32_t>(in.number());
        const std::uint64_t flags = in.number();
        value.use = static_cast<mapping::Use>((flags & ~added_flag) >> 1U);
        value.is_added = (flags & added_flag) != 0;
        value.is_cell = (flags & 1U) != 0;
        std::vector<mapping::PublicPart> parts;
        for (std::uint64_t left = in.number(); left > 0; --left) {
            const auto part = vocab::part_named(in.text());
            const mapping::PublicPart stored{part.value_or(vocab::Part{}), in.text(), in.text()};
            if (part) parts.push_back(stored);
        }
        if (!parts.empty()) value.parts = parts_.emplace_back(std::move(parts));
        for (std::uint64_t left = in.number(); left > 0; --left) value.other_paths.push_back(in.text());
    }
}

const vocab::Field& Values::field_labelled(std::string_view label) {
    if (values_.size() > 1 && values_[values_.size() - 2].field->label == label)
        return *values_[values_.size() - 2].field;
    for (const vocab::Profile* profile : {&std::as_const(profile_), &vocab::implicit_fields()}) {
        const std::vector<vocab::Field>& fields = profile->definition().fields;
        const auto found = std::ranges::find(fields, label, &vocab::Field::label);
        if (found != fields.end()) return *found;
    }
    return *lost_fields_.emplace_back(
        std::make_unique<vocab::Field>(vocab::Field{.label = std::string{label}}));
}

}  // namespace lodpress::catalog
