#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "compiled.hpp"

namespace lodpress::shapes {

/// What a query found wrong at one focus node.
struct Fault {
    std::optional<rdf::Term> value;
    std::string_view property;  ///< from ?path
    std::vector<rdf::Term> messages;
    const rdf::Triple* statement = nullptr;
    bool is_failure = false;  ///< the query says that it cannot tell
};

/// All that the queries of the shapes say about one data graph. They are run before any shape is checked,
/// each for all the nodes that could come to it, since an engine is slow to ask and quick to answer.
struct Answers {
    struct OfQuery {
        Values selected;  ///< by a target
        std::unordered_map<Node, std::vector<Fault>> faults;
    };

    [[nodiscard]] std::span<const Fault> faults(QueryNumber query, Node focus) const;

    std::vector<OfQuery> queries;
    std::vector<rdf::Term> made_nodes;  ///< focus nodes that neither the data nor the shapes have
    std::deque<std::string> texts;      ///< of the terms that the queries made
};

/// Null if the shapes have no query.
std::shared_ptr<const Answers> run_queries(const Compiled& compiled, const rdf::Graph& data);

}  // namespace lodpress::shapes
