#pragma once

#include <string_view>
#include <vector>

#include "node.hpp"
#include "node_values.hpp"

// The XML formats: how each is recognized, and what turns it into values.
namespace lodpress::records::xml {

struct Format {
    std::string_view name;
    std::string_view profile;
    /// Null for EDM, where one element may hold many records.
    void (*read)(Node& element, NodeValues& values);
};

/// Null if the element is no record.
const Format* format_of(const Node& element);
/// Null if there is none.
const Format* format_named(std::string_view name);

/// Whether an element is a record by its name alone.
bool is_record_element(const Node& element);
/// Whether an element makes its parent a record, as `dc:title` and `datafield` do.
bool is_field_element(const Node& element);
/// Likewise for DataCite, whose names are too usual to tell without their parent.
bool is_datacite_field(const Node& parent, const Node& element);
bool is_oai_header(const Node& element);

void read_dublin_core(Node& element, NodeValues& values);
void read_dim(Node& element, NodeValues& values);
void read_xoai(Node& element, NodeValues& values);
void read_dspace_item(Node& element, NodeValues& values);
void read_ct(Node& element, NodeValues& values);
void read_datacite(Node& element, NodeValues& nodes);
void read_mods(Node& element, NodeValues& values);
void read_marcxml(Node& element, NodeValues& values);
/// One record for each object that the `rdf:RDF` describes.
std::vector<Record> read_edm(Node& element);

/// The path of a Dublin Core element, with our own prefix for its namespace.
std::string prefixed_name(const Node& element);
/// Whether a text is one of DSpace's notes on who submitted or approved an item.
bool is_dspace_provenance(std::string_view text);

}  // namespace lodpress::records::xml
