#include "sparql/answers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/unordered/unordered_flat_set.hpp>
#include <tuple>

#include "lodpress/base/internal/namespaces.hpp"
#include "names.hpp"
#include "sparql/statements.hpp"

namespace lodpress::shapes {
namespace {

using Run = QuerySession::Run;

std::optional<rdf::Term> value_in(std::span<const Binding> bindings, std::string_view variable) {
    const auto found = std::ranges::find(bindings, variable, &Binding::variable);
    return found == bindings.end() ? std::nullopt : std::optional{found->term};
}

/// Fills each `{?name}` and `{$name}` that has a value.
std::string filled(std::string_view message, std::span<const Binding> bindings,
                   const rdf::Prefixes& prefixes) {
    std::string text;
    while (!message.empty()) {
        const bool is_place = message.starts_with("{?") || message.starts_with("{$");
        const std::size_t end = is_place ? message.find('}') : std::string_view::npos;
        const auto term =
            end == std::string_view::npos ? std::nullopt : value_in(bindings, message.substr(2, end - 2));
        if (!term) {
            text += message.front();
        } else {
            text += term->kind == rdf::Kind::literal ? std::string{term->text} : spell(*term, prefixes);
        }
        message.remove_prefix(term ? end + 1 : 1);
    }
    return text;
}

/// An engine gives its solutions in any order.
bool comes_before(const Fault& a, const Fault& b) {
    const auto key = [](const Fault& fault) {
        const rdf::Term value = fault.value.value_or(rdf::Term{});
        return std::tuple{fault.property, value.kind,
                          value.text,     value.language,
                          value.datatype, fault.messages.empty() ? "" : fault.messages.front().text};
    };
    return key(a) < key(b);
}

class Asker {
public:
    Asker(const Compiled& compiled, const rdf::Graph& data, Answers& answers)
        : compiled_{compiled},
          data_{data},
          answers_{answers},
          view_{data, compiled.graph.graph(), &answers},
          focus_nodes_(compiled.shapes.size()) {
        answers_.queries.resize(compiled.queries.size());
    }

    void ask_all() {
        for (QueryNumber number = 0; number < compiled_.queries.size(); ++number) {
            if (compiled_.queries[number].role == Query::Role::target) select_targets(number);
        }
        gather_focus_nodes();
        for (const Rule& rule : compiled_.rules) {
            if (!rule.query || focus_nodes_[rule.shape].empty()) continue;
            if (compiled_.queries[*rule.query].role == Query::Role::ask) {
                ask_of_values(*rule.query, rule.shape);
            } else {
                select_faults(*rule.query, rule.shape);
            }
        }
        session_.reset();
        for (Answers::OfQuery& query : answers_.queries) {
            for (auto& [focus, faults] : query.faults) std::ranges::sort(faults, comes_before);
        }
        find_statements(data_, answers_);
    }

private:
    void run(QueryNumber number, std::span<const Run> runs, const QuerySession::OnSolution& on_solution) {
        if (runs.empty()) return;
        const ShapesGraph& shapes = compiled_.graph;
        const ShapeQuery& query = compiled_.queries[number];
        try {
            if (!session_) {
                std::vector<const PreparedQuery*> all(compiled_.queries.size());
                std::ranges::transform(compiled_.queries, all.begin(),
                                       [](const ShapeQuery& each) { return each.prepared.get(); });
                session_ = compiled_.engine->open(data_, shapes.graph(), all);
            }
            session_->run(*query.prepared, runs, on_solution);
        } catch (const Error& error) {
            throw Error{shapes.at(query.text, fmt::format("{} could not be checked: {}",
                                                          shapes.shape_name(query.shape), error.what()))};
        }
    }

    void select_targets(QueryNumber number) {
        std::vector<rdf::Term> found;
        run(number, std::array<Run, 1>{}, [&](std::size_t /*run*/, std::span<const Binding> solution) {
            if (const auto term = value_in(solution, "this")) found.push_back(kept(*term));
        });
        std::ranges::sort(found, {}, [](const rdf::Term& term) {
            return std::tie(term.text, term.kind, term.language, term.datatype);
        });
        Values& selected = answers_.queries[number].selected;
        selected.reserve(found.size());
        for (const rdf::Term& term : found) selected.push_back({node_of(term)});
    }

    Node node_of(const rdf::Term& term) {
        if (const auto id = data_.find(term)) return *id;
        if (const auto id = compiled_.graph.graph().find(term)) return view_.node(*id);
        const rdf::Id number = made_nodes_.intern(term);
        if (number == answers_.made_nodes.size()) answers_.made_nodes.push_back(term);
        return view_.first_made_node() + number;
    }

    /// For each shape with a query, every node at which a check could come to it. A shape applies those that
    /// it uses to its values, so these are found without checking anything.
    void gather_focus_nodes() {
        boost::unordered_flat_set<std::uint64_t> seen;
        std::vector<std::pair<ShapeNumber, Node>> reached;
        const auto reach = [&](ShapeNumber shape, const Values& nodes) {
            for (const Value& value : nodes) {
                if (seen.insert((std::uint64_t{shape} << 32U) | value.node).second)
                    reached.emplace_back(shape, value.node);
            }
        };
        Values nodes;
        for (const ShapeNumber shape : compiled_.targeting) {
            if (!compiled_.shapes[shape].leads_to_query) continue;
            select_focus_nodes(view_, compiled_.shapes[shape].targets, nodes);
            reach(shape, nodes);
        }
        while (!reached.empty()) {
            const auto [number, focus] = reached.back();
            reached.pop_back();
            focus_nodes_[number].push_back(focus);
            const Shape& shape = compiled_.shapes[number];
            if (!shape.references.empty()) nodes = values_of(shape, focus);
            for (const Reference& reference : shape.references) {
                if (compiled_.shapes[reference.shape].leads_to_query) reach(reference.shape, nodes);
            }
        }
    }

    Values values_of(const Shape& shape, Node focus) {
        if (!shape.path) return {{focus}};
        Values values;
        shape.path->follow(view_, {focus}, values);
        return values;
    }

    void select_faults(QueryNumber number, ShapeNumber shape) {
        const std::vector<Node>& nodes = focus_nodes_[shape];
        std::vector<Run> runs(nodes.size());
        std::ranges::transform(nodes, runs.begin(), [&](Node node) { return Run{view_.term(node)}; });
        run(number, runs, [&](std::size_t index, std::span<const Binding> solution) {
            Fault fault{.messages = messages(number, runs[index].focus, solution)};
            if (const auto value = value_in(solution, "value")) {
                fault.value = kept(*value);
            } else if (!compiled_.shapes[shape].path) {
                fault.value = runs[index].focus;
            }
            if (const auto path = value_in(solution, "path"); path && path->kind == rdf::Kind::iri)
                fault.property = kept(*path).text;
            fault.is_failure = value_in(solution, "failure") == rdf::typed("true", "xsd:boolean"_iri);
            if (fault.value && fault.property.empty())
                fault.statement = statement_on_path(shape, nodes[index], *fault.value);
            answers_.queries[number].faults[nodes[index]].push_back(std::move(fault));
        });
    }

    const rdf::Triple* statement_on_path(ShapeNumber shape, Node focus, const rdf::Term& value) {
        if (std::exchange(last_followed_, std::pair{shape, focus}) != std::pair{shape, focus}) {
            last_values_ = values_of(compiled_.shapes[shape], focus);
            std::ranges::sort(last_values_, {}, &Value::node);
        }
        const auto id = data_.find(value);
        if (!id) return nullptr;
        const auto found = std::ranges::equal_range(last_values_, *id, {}, &Value::node);
        return found.empty() ? nullptr : found.front().statement;
    }

    void ask_of_values(QueryNumber number, ShapeNumber shape) {
        std::vector<Run> runs;
        std::vector<std::pair<Node, const rdf::Triple*>> places;
        for (const Node focus : focus_nodes_[shape]) {
            for (const Value& value : values_of(compiled_.shapes[shape], focus)) {
                runs.push_back({view_.term(focus), view_.term(value.node)});
                places.emplace_back(focus, value.statement);
            }
        }
        std::vector<bool> holds(runs.size());
        run(number, runs,
            [&](std::size_t index, std::span<const Binding> /*solution*/) { holds[index] = true; });
        for (std::size_t i = 0; i < runs.size(); ++i) {
            if (holds[i]) continue;
            answers_.queries[number].faults[places[i].first].push_back(
                {.value = runs[i].value,
                 .messages = messages(number, runs[i].focus, std::array{Binding{"value", runs[i].value}}),
                 .statement = places[i].second});
        }
    }

    std::vector<rdf::Term> messages(QueryNumber number, const rdf::Term& focus,
                                    std::span<const Binding> solution) {
        if (const auto own = value_in(solution, "message"))
            return {kept(rdf::literal(own->text, own->language))};
        const ShapeQuery& query = compiled_.queries[number];
        std::vector<Binding> bindings{solution.begin(), solution.end()};
        bindings.push_back({"this", focus});
        bindings.insert(bindings.end(), query.constants.begin(), query.constants.end());
        std::vector<rdf::Term> texts;
        texts.reserve(query.messages.size());
        for (const rdf::Id message : query.messages) {
            rdf::Term text = compiled_.graph.term(message);
            std::string whole = filled(text.text, bindings, compiled_.graph.prefixes());
            if (whole != text.text) text.text = answers_.texts.emplace_back(std::move(whole));
            texts.push_back(text);
        }
        return texts;
    }

    /// The same term, as views that last as long as the report.
    rdf::Term kept(const rdf::Term& term) {
        if (const auto id = data_.find(term)) return data_.term(*id);
        const auto keep = [&](std::string_view text) {
            return text.empty() ? std::string_view{} : std::string_view{answers_.texts.emplace_back(text)};
        };
        return {term.kind, keep(term.text), keep(term.datatype), keep(term.language)};
    }

    const Compiled& compiled_;
    const rdf::Graph& data_;
    Answers& answers_;
    DataView view_;
    std::unique_ptr<QuerySession> session_;
    std::vector<std::vector<Node>> focus_nodes_;  // for each shape
    rdf::GraphBuilder made_nodes_;
    std::optional<std::pair<ShapeNumber, Node>> last_followed_;
    Values last_values_;
};

}  // namespace

std::span<const Fault> Answers::faults(QueryNumber query, Node focus) const {
    const auto found = queries[query].faults.find(focus);
    return found == queries[query].faults.end() ? std::span<const Fault>{} : found->second;
}

std::shared_ptr<const Answers> run_queries(const Compiled& compiled, const rdf::Graph& data) {
    if (compiled.queries.empty()) return nullptr;
    auto answers = std::make_shared<Answers>();
    Asker{compiled, data, *answers}.ask_all();
    return answers;
}

}  // namespace lodpress::shapes
