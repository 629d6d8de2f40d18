#include "xml/tree_builder.hpp"

#include <algorithm>
#include <utility>

#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "xml/formats.hpp"

namespace lodpress::records::xml {
namespace {

/// Elements outside units are kept in case their parent proves to be one, up to this many.
constexpr std::size_t wrapper_nodes_kept = 1000;

std::string_view local_name(std::string_view spelling) {
    return spelling.substr(spelling.find(':') + 1);
}

std::string_view prefix_of(std::string_view spelling) {
    return spelling.substr(0, contains(spelling, ":") ? spelling.find(':') : 0);
}

}  // namespace

void TreeBuilder::bind(Open& element, std::string_view prefix, std::string_view iri) {
    iri = trim(iri);
    const KnownNamespace* known = xml_namespace_like(iri);
    const std::string_view unknown = iri.empty() ? "" : "?";
    bindings_[std::string{prefix}].push_back(known == nullptr ? unknown : known->prefix);
    element.prefixes.emplace_back(prefix);
}

std::string_view TreeBuilder::space_of(std::string_view prefix) const {
    if (const auto bound = bindings_.find(prefix); bound != bindings_.end()) return bound->second.back();
    if (prefix.empty()) return {};
    if (prefix == "xml") return "xml";
    // Records that were cut out of their file have lost its declarations.
    const auto* usual =
        std::ranges::find(known_namespaces, prefix == "dct" ? "dcterms" : prefix, &KnownNamespace::prefix);
    return usual == known_namespaces.end() || usual->xml_stems.empty() ? "?" : usual->prefix;
}

bool TreeBuilder::is_edm_in_scope() const {
    return space_of("edm") == "edm" && bindings_.contains("edm");
}

void TreeBuilder::start(std::string_view spelling, const char** attributes, std::uint64_t position,
                        std::uint32_t line) {
    const std::size_t offset = open_.empty() ? 0 : open_.back().node.text.size();
    Open& element = open_.emplace_back();
    element.position = position;
    Node& node = element.node;
    for (; *attributes != nullptr; attributes += 2) {
        const std::string_view name = attributes[0];
        if (name == "xmlns" || name.starts_with("xmlns:")) {
            bind(element, name == "xmlns" ? "" : local_name(name), attributes[1]);
        } else {
            node.attributes.push_back({std::string{local_name(name)}, attributes[1], prefix_of(name)});
        }
    }
    // A prefix may be bound after the attribute that uses it.
    for (Node::Attribute& attribute : node.attributes) {
        if (!attribute.space.empty()) attribute.space = space_of(attribute.space);
    }
    node.spelling = spelling;
    node.name = local_name(spelling);
    node.space = space_of(prefix_of(spelling));
    node.offset = offset;
    node.line = line;
    ++nodes_;
    if (response.root.empty()) response.root = node.name;
    if (!unit_depth_) look_for_unit();
}

void TreeBuilder::look_for_unit() {
    const Node& node = open_.back().node;
    if (constexpr std::size_t most_names = 200; wrapper_names.size() < most_names)
        wrapper_names.insert(node.name);
    const bool is_rdf = node.is("rdf", "RDF");
    // A `record` is a unit once it has a child that says so: a file's root may have that name too.
    if (is_rdf ? is_edm_in_scope() : node.name == "mets" || is_record_element(node)) {
        unit_depth_ = open_.size() - 1;
    } else if (open_.size() > 1) {
        const Node& parent = open_[open_.size() - 2].node;
        const bool is_envelope = parent.name == "record" && node.name != "record";
        const bool is_edm = node.space == "edm" || node.space == "ore";
        if (is_envelope || is_field_element(node) || is_datacite_field(parent, node) ||
            (is_edm && parent.name == "RDF"))
            unit_depth_ = open_.size() - 2;
    }
    if (!unit_depth_) return;
    // An envelope that is not called `record` is known by the OAI header in it.
    for (std::size_t depth = 0; depth < *unit_depth_; ++depth) {
        const std::vector<Node>& earlier = open_[depth].node.children;
        if (open_[depth + 1].node.name == "metadata" && !earlier.empty() && is_oai_header(earlier.back()))
            unit_depth_ = depth;
    }
    is_root_a_unit = is_root_a_unit || *unit_depth_ == 0;
    constexpr std::size_t most_spellings = 100;
    if (unit_spellings_.size() < most_spellings) unit_spellings_.insert(open_[*unit_depth_].node.spelling);
    nodes_ = 0;
}

void TreeBuilder::text(std::string_view text) {
    constexpr std::size_t wrapper_text_kept = std::size_t{1} << 16U;
    if (open_.empty()) return;
    std::string& kept = open_.back().node.text;
    if (unit_depth_ || kept.size() < wrapper_text_kept) kept += text;
}

void TreeBuilder::end() {
    Node node = std::move(open_.back().node);
    if (open_.back().holds_units && contains(node.text, ">")) has_stray_markup = true;
    for (const std::string& prefix : open_.back().prefixes) {
        const auto bound = bindings_.find(prefix);
        bound->second.pop_back();
        if (bound->second.empty()) bindings_.erase(bound);
    }
    open_.pop_back();

    if (unit_depth_ == open_.size()) {
        units.push_back({std::move(node), std::exchange(damage_, {})});
        unit_depth_.reset();
        nodes_ = 0;
        for (Open& wrapper : open_) wrapper.node.children.clear();
        if (open_.empty()) return;
        open_.back().holds_units = true;
        if (contains(open_.back().node.text, ">")) has_stray_markup = true;
        open_.back().node.text.clear();
        return;
    }
    if (!unit_depth_) note_response(node);
    if (!open_.empty() && (unit_depth_ || nodes_ <= wrapper_nodes_kept))
        open_.back().node.children.push_back(std::move(node));
}

void TreeBuilder::note_response(const Node& node) {
    if (response.root != "OAI-PMH") return;
    const std::string_view text = trim(node.text);
    if (node.name == "responseDate") response.date = text;
    if (node.name == "resumptionToken") {
        response.token = text;
        response.list_size = node.attribute("completeListSize");
    }
    if (node.name == "error" && response.error_code.empty()) {
        response.error_code = node.attribute("code");
        response.error_message = text;
    }
}

void TreeBuilder::note_damage(std::string cause) {
    if (unit_depth_ && damage_.empty()) damage_ = std::move(cause);
}

void TreeBuilder::abandon_unit(std::string cause) {
    note_damage(std::move(cause));
    // The innermost text may stop anywhere, as in the middle of an identifier.
    open_.back().node.text.clear();
    for (Node& child : open_.back().node.children) child.offset = 0;
    while (unit_depth_) end();
}

std::optional<std::uint64_t> TreeBuilder::unit_position() const {
    if (!unit_depth_) return std::nullopt;
    return open_[*unit_depth_].position;
}

bool TreeBuilder::has_run_into_next_unit() const {
    if (!unit_depth_ || open_.size() < *unit_depth_ + 3) return false;
    const Node& unit = open_[*unit_depth_].node;
    const Node& parent = open_[open_.size() - 2].node;
    const Node& first_child = unit.children.empty() ? open_[*unit_depth_ + 1].node : unit.children.front();
    return unit.name == "record" && parent.spelling == unit.spelling && parent.children.empty() &&
           open_.back().node.spelling == first_child.spelling;
}

bool TreeBuilder::is_landmark(std::string_view spelling) const {
    constexpr std::array<std::string_view, 8> usual{"mets",    "mods", "dc",          "qualifieddc",
                                                    "nsdl_dc", "dim",  "dublin_core", "RDF"};
    if (spelling.starts_with('/')) return false;
    const std::string_view name = local_name(spelling);
    if (name == "record" || name == "resumptionToken") return true;
    if (has_found_unit()) return unit_spellings_.contains(spelling);
    return std::ranges::find(usual, name) != usual.end();
}

std::string TreeBuilder::open_tags() const {
    std::string tags;
    for (const Open& element : open_) tags += "<" + element.node.spelling + ">";
    return tags;
}

}  // namespace lodpress::records::xml
