#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "lodpress/rdf/graph.hpp"

namespace lodpress::shapes {

struct Answers;

/// A term's id in the data graph. Numbers past those stand for terms that only the shapes have, and then for
/// those that a query made.
using Node = std::uint32_t;

/// A node, and the statement by which it was reached, if any.
struct Value {
    Node node = 0;
    const rdf::Triple* statement = nullptr;
};
using Values = std::vector<Value>;

/// The data graph as the shapes see it. Every index is built when first needed, since most graphs
/// are one record and need almost none.
class DataView {
public:
    /// `answers` is needed where the shapes have queries.
    DataView(const rdf::Graph& data, const rdf::Graph& shapes, const Answers* answers = nullptr);

    [[nodiscard]] const Answers& answers() const { return *answers_; }
    [[nodiscard]] Node first_made_node() const { return size_ + static_cast<Node>(shapes_.term_count()); }

    /// The node for a term of the shapes graph.
    Node node(rdf::Id shapes_term) {
        Node& known = nodes_[shapes_term];
        if (known == unknown) known = data_.find(shapes_.term(shapes_term)).value_or(size_ + shapes_term);
        return known;
    }
    [[nodiscard]] bool has(Node node) const { return node < size_; }
    [[nodiscard]] rdf::Term term(Node node) const {
        return has(node) ? data_.term(node) : outside_term(node);
    }
    /// Whether `node` is one of these terms of the shapes graph, which must be sorted.
    [[nodiscard]] bool is_among(Node node, std::span<const rdf::Id> shapes_terms) const;

    [[nodiscard]] std::span<const rdf::Triple> about(Node subject) const {
        return has(subject) ? data_.about(subject) : std::span<const rdf::Triple>{};
    }
    [[nodiscard]] std::span<const rdf::Triple> about(Node subject, Node predicate) const {
        return has(subject) && has(predicate) ? data_.about(subject, predicate)
                                              : std::span<const rdf::Triple>{};
    }
    /// The statements with this predicate, in the order of their objects.
    std::span<const rdf::Triple* const> with(Node predicate);
    std::span<const rdf::Triple* const> with(Node predicate, Node object);

    /// Whether `node` has the type, or one that rdfs:subClassOf leads to it from.
    bool is_instance(Node node, Node type);
    /// Adds the instances of a class. One that has several types may be added several times.
    void add_instances(Node type, Values& instances);

private:
    static constexpr Node unknown = ~Node{0};

    using Index = std::map<Node, std::vector<const rdf::Triple*>>;

    [[nodiscard]] rdf::Term outside_term(Node node) const;
    void index(Node predicate);
    /// The class and all below it, sorted.
    std::span<const Node> subclasses(const Node& type);

    const rdf::Graph& data_;
    const rdf::Graph& shapes_;
    const Answers* answers_;
    Node size_;
    std::optional<Node> type_;
    std::optional<Node> subclass_of_;
    std::vector<Node> nodes_;
    Index by_predicate_;
    bool is_all_indexed_ = false;
    std::map<Node, std::vector<Node>> subclasses_;
};

}  // namespace lodpress::shapes
