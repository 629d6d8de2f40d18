#pragma once

#include <string_view>

#include "lodpress/entities/internal/notes.hpp"
#include "values/description.hpp"

// From a value to the node that it shares with other records. A survey notes the heading, and the mapping
// then looks up what became of it. A record says of a node only its label and what the record itself has,
// so that nothing of one record is in another's triples.
namespace lodpress::mapping {

using NodeHeading = entities::Heading;
using entities::Kind;

/// An item's text on one line, without the authority key that DSpace adds.
std::string_view heading_text(Description& d, std::string_view text);

/// A heading that is no value itself, such as a broader subject, in the form that `--names` prefers.
NodeHeading bare_heading(Description& d, Kind kind, std::string_view folder, std::string_view written);

/// With the item's authority ids and other scripts.
NodeHeading heading_of(Description& d, const Item& item, Kind kind, std::string_view folder,
                       std::string_view written);

/// Adds the URLs among `uris`, which has one to a line.
void add_ids(Description& d, NodeHeading& heading, std::string_view uris);

struct Node {
    Ref ref = 0;
    std::string_view iri;
    std::string_view label;
};

/// States a node's class, its labels, and the authorities that `--names` and authority files give it.
Node add_node(Description& d, const Item& item, const NodeHeading& heading, std::string_view type);

/// What a URI in place of a name leads to: our node that has it as its id, else the URI itself.
Node linked_node(Description& d, const Item& item, Kind kind, std::string_view uri);

/// States `item` as a link to `node`, and in words as the source has them, in each script.
void state_node(Description& d, const Item& item, const NodeHeading& heading, Ref node, std::string_view ct);

/// If the value is a URL or a placeholder, which need no node of their own, states it and says so.
bool state_without_node(Description& d, const Item& item, Kind kind, std::string_view text);

}  // namespace lodpress::mapping
