#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lodpress::shapes {

inline constexpr std::string_view sh_namespace = "http://www.w3.org/ns/shacl#";
inline constexpr std::string_view xsd_namespace = "http://www.w3.org/2001/XMLSchema#";

inline constexpr std::string_view owl_class = "http://www.w3.org/2002/07/owl#Class";
inline constexpr std::string_view owl_imports = "http://www.w3.org/2002/07/owl#imports";
inline constexpr std::string_view rdf_first = "http://www.w3.org/1999/02/22-rdf-syntax-ns#first";
inline constexpr std::string_view rdf_lang_string = "http://www.w3.org/1999/02/22-rdf-syntax-ns#langString";
inline constexpr std::string_view rdf_nil = "http://www.w3.org/1999/02/22-rdf-syntax-ns#nil";
inline constexpr std::string_view rdf_rest = "http://www.w3.org/1999/02/22-rdf-syntax-ns#rest";
inline constexpr std::string_view rdf_type = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";
inline constexpr std::string_view rdfs_class = "http://www.w3.org/2000/01/rdf-schema#Class";
inline constexpr std::string_view rdfs_subclass_of = "http://www.w3.org/2000/01/rdf-schema#subClassOf";
inline constexpr std::string_view xsd_boolean = "http://www.w3.org/2001/XMLSchema#boolean";
inline constexpr std::string_view xsd_integer = "http://www.w3.org/2001/XMLSchema#integer";
inline constexpr std::string_view xsd_string = "http://www.w3.org/2001/XMLSchema#string";

/// The IRI of a SHACL term.
inline std::string sh(std::string_view name) {
    return std::string{sh_namespace}.append(name);
}

/// What follows the namespace, if `iri` is in it.
constexpr std::optional<std::string_view> name_in(std::string_view space, std::string_view iri) {
    if (!iri.starts_with(space)) return std::nullopt;
    return iri.substr(space.size());
}

/// What follows the last slash or hash.
constexpr std::string_view local_name(std::string_view iri) {
    return iri.substr(iri.find_last_of("/#") + 1);
}

}  // namespace lodpress::shapes
