#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "lodpress/rdf/syntax.hpp"

namespace lodpress::vocab {

inline constexpr std::string_view default_base = "http://localhost:8080/";

/// A publication's base IRI, and the prefixes that follow from it.
class Namespaces {
public:
    /// Adds a missing final slash; throws an Error unless `base` is an http or https IRI.
    /// `overrides` move a vocabulary such as `ntl` away from `{base}terms/ntl/`, or add a prefix.
    Namespaces(std::string_view base = default_base, const rdf::Prefixes& overrides = {});
    Namespaces(const std::string& base) : Namespaces{std::string_view{base}} {}
    Namespaces(const char* base) : Namespaces{std::string_view{base}} {}

    [[nodiscard]] const std::string& base() const { return base_; }
    /// The standard prefixes and the local ones, sorted by name.
    [[nodiscard]] const rdf::Prefixes& prefixes() const { return prefixes_; }
    /// Adds a prefix unless it is known; with no IRI it stands for `{base}terms/{name}/`.
    void declare(std::string_view name, std::string_view iri = {});

    /// The IRI that a CURIE stands for. An IRI stands for itself; an unknown prefix throws.
    [[nodiscard]] std::string expand(std::string_view curie) const;
    /// The shortest CURIE for an IRI, or the IRI.
    [[nodiscard]] std::string shorten(std::string_view iri) const;
    [[nodiscard]] std::optional<std::string_view> find(std::string_view prefix) const;

private:
    std::string base_;
    rdf::Prefixes prefixes_;
};

}  // namespace lodpress::vocab
