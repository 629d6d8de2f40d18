// The Europeana Data Model, in the RDF/XML that its schema prescribes. One object is described by
// its ProvidedCHO, its proxies and its aggregations; agents, places and concepts stand beside them.
#include <algorithm>
#include <array>
#include <unordered_map>

#include "links.hpp"
#include "lodpress/base/internal/text.hpp"
#include "xml/formats.hpp"

namespace lodpress::records::xml {
namespace {

bool is_object(const Node& node) {
    return node.is("edm", "ProvidedCHO") || node.is("dpla", "SourceResource");
}

bool is_aggregation(const Node& node) {
    return node.name == "Aggregation" || node.name == "EuropeanaAggregation";
}

/// Whether a property ties the model together or serves the portal, and says nothing of the object.
bool is_structural(const Node& owner, const Node& property) {
    constexpr std::array<std::string_view, 3> names{"aggregatedCHO", "europeanaProxy", "completeness"};
    if (owner.name == "EuropeanaAggregation")
        return property.name != "preview" && property.name != "landingPage";
    return property.space == "ore" || property.space == "rdf" ||
           std::ranges::find(names, property.name) != names.end();
}

/// Whether a property's values become named things, for which a bare URI would be a poor name.
bool takes_names(const Node& property) {
    constexpr std::array<std::string_view, 9> names{"contributor", "creator",  "publisher",
                                                    "subject",     "coverage", "spatial",
                                                    "temporal",    "type",     "hasType"};
    return std::ranges::find(names, property.name) != names.end();
}

/// The URI that a property points to, by reference or by nesting.
std::string_view target_of(const Node* property) {
    if (property == nullptr) return {};
    const std::string_view resource = property->attribute("resource");
    return resource.empty() && !property->children.empty() ? property->children.front().attribute("about")
                                                           : resource;
}

/// The label of an agent, place, concept or time span: the English one, else the first.
Node* label_of(Node& entity) {
    // A label is copied for each reference to it, so its length is bounded.
    constexpr std::size_t longest_label = 1000;
    Node* first = nullptr;
    for (Node& label : entity.children) {
        const bool is_label = label.name == "prefLabel" || label.name == "providedLabel";
        if (!is_label || trim(label.text).empty() || label.text.size() > longest_label) continue;
        const std::string_view language = label.attribute("lang");
        if (language == "en" || language == "eng" || language.starts_with("en-")) return &label;
        if (first == nullptr) first = &label;
    }
    return first;
}

class EdmReader {
public:
    explicit EdmReader(Node& rdf) { index(rdf); }

    std::vector<Record> read() {
        std::vector<Record> records(objects_.size());
        for (Node* part : parts_) {
            const auto found = object_by_uri_.find(object_uri(*part));
            // With one object there is no doubt, even where its URI is spelt in two ways.
            if (found != object_by_uri_.end())
                objects_[found->second].push_back(part);
            else if (objects_.size() == 1)
                objects_.front().push_back(part);
        }
        for (std::size_t index = 0; index < objects_.size(); ++index)
            read_object(objects_[index], records[index]);
        return records;
    }

private:
    static std::string_view object_uri(const Node& node) {
        if (is_object(node)) return node.attribute("about");
        return target_of(node.child(node.name == "Proxy" ? "proxyFor" : "aggregatedCHO"));
    }

    void index(Node& parent) {
        for (Node& node : parent.children) {
            const bool is_proxy = node.is("ore", "Proxy");
            if (is_object(node) || is_proxy) {
                const bool is_new = object_by_uri_.try_emplace(object_uri(node), objects_.size()).second;
                if (is_new || object_uri(node).empty())
                    objects_.push_back({&node});
                else
                    parts_.push_back(&node);
            } else if (is_aggregation(node)) {
                parts_.push_back(&node);
            } else if (Node* label = label_of(node)) {
                labels_.try_emplace(node.attribute("about"), label);
            }
            index(node);
        }
    }

    void read_object(const std::vector<Node*>& parts, Record& record) {
        NodeValues values{record};
        record.line = parts.front()->line;
        record.id = record.keep(object_uri(*parts.front()));
        record.id_field = "ProvidedCHO";
        for (Node* part : parts) {
            for (Node& property : part->children) {
                if (!is_structural(*part, property)) read_property(property, values);
            }
        }
    }

    void read_property(Node& property, NodeValues& values) {
        const std::string path = prefixed_name(property);
        const std::string_view uri = target_of(&property);
        Node* label = property.children.empty() ? nullptr : label_of(property.children.front());
        if (const auto found = labels_.find(uri); !uri.empty() && found != labels_.end())
            label = found->second;
        const bool is_reference = trim(property.text).empty() && (label != nullptr || !uri.empty());
        if (is_reference) values.count_attribute();
        // A rights statement is known by its URI, whatever label the file has for it.
        if (is_reference && (label == nullptr || (property.name == "rights" && !uri.empty()))) {
            values.add(property, takes_names(property) ? path + "@resource" : path, uri);
            return;
        }
        if (is_reference) values.take(label);
        Value& value = values.add(property, path,
                                  is_reference ? std::string{trim(label->text)} : values.take(&property));
        if (is_reference) value.language = values.keep(label->attribute("lang"));
        if (value.language == "zxx") value.language = {};
        if (starts_with_http(uri))
            (takes_names(property) ? value.authority : value.same_as) = values.keep(uri);
    }

    std::vector<std::vector<Node*>> objects_;
    std::vector<Node*> parts_;
    std::unordered_map<std::string_view, std::size_t> object_by_uri_;
    std::unordered_map<std::string_view, Node*> labels_;
};

}  // namespace

std::vector<Record> read_edm(Node& element) {
    return EdmReader{element}.read();
}

}  // namespace lodpress::records::xml
