#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/rdf/graph.hpp"
#include "lodpress/vocab/namespaces.hpp"

namespace lodpress::vocab {

/// An element set: which fields a record has, what each maps to, and the rules that it must meet.
/// Immutable, and cheap to copy.
class Profile {
public:
    static std::vector<std::string> builtin_names();
    /// These throw an Error: for an unknown name, or with the row and column of a mistake.
    static Profile builtin(std::string_view name);
    static Profile read(const std::filesystem::path& file);
    static Profile parse(std::string_view dctap, const std::string& file_name);
    /// The built-in profile of that name, else the file.
    static Profile load(const std::string& name_or_file);

    [[nodiscard]] const std::string& name() const;
    [[nodiscard]] const std::string& title() const;
    /// The profile as a DCTAP table in CSV.
    [[nodiscard]] std::string table() const;
    [[nodiscard]] rdf::Graph shapes(const Namespaces& namespaces) const;

    /// Not part of the interface.
    struct Definition;
    [[nodiscard]] const Definition& definition() const { return *definition_; }

private:
    explicit Profile(std::shared_ptr<const Definition> definition) : definition_{std::move(definition)} {}
    std::shared_ptr<const Definition> definition_;
};

}  // namespace lodpress::vocab
