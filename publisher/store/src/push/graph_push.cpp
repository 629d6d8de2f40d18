#include "push/graph_push.hpp"

#include <fmt/core.h>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::store {
namespace {

using Kind = GraphChange::Kind;

/// Always the same for a graph, so that a rerun clears away what a failed push left.
std::string scratch_graph(std::string_view role, std::string_view graph) {
    std::string name = fmt::format("urn:x-lodpress:{}:", role);
    append_hex(name, hash64(graph));
    return name;
}

}  // namespace

GraphPush::GraphPush(Remote& remote, const PushOptions& options, const History& history, Triples triples,
                     GraphChange change)
    : remote_{remote},
      options_{options},
      history_{history},
      triples_{std::move(triples)},
      change_{std::move(change)},
      staged_graph_{scratch_graph("staging", change_.graph)},
      removed_graph_{scratch_graph("removing", change_.graph)} {
    change_.triples = triples_.size();
    if (history.last() && !options.is_full) plan(*history.last());
}

void GraphPush::plan(const History::Entry& last) {
    options_.on_progress("Checking the store's " + change_.content, 0, 0);
    before_ = expected_ = remote_.measure(change_.graph);
    if (!expected_.checksum) {
        options_.on_warning(
            fmt::format("the store cannot give a checksum of <{}>, so all of it is sent", change_.graph));
    } else if (expected_ != last.measure) {
        options_.on_warning(
            fmt::format("<{}> is no longer what was last pushed, so all of it is sent", change_.graph));
    } else if (triples_.digest() == last.digest) {
        if (!is_garbled(triples_)) change_.kind = Kind::none;
    } else if (const auto before = history_.last_triples(); before && !is_garbled(*before)) {
        // Where the store made one triple of two, removing either would remove both.
        if (before->size() != last.measure.count || before->has_blank_nodes() || triples_.has_blank_nodes())
            return;
        added_ = triples_.without(*before);
        removed_ = before->without(triples_);
        if (added_->size() + removed_->size() >= triples_.size()) return;
        change_.kind = Kind::difference;
        change_.added = added_->size();
        change_.removed = removed_->size();
    }
}

// The checksum is the store's own, so it matches whatever the store made of an earlier push.
bool GraphPush::is_garbled(const Triples& pushed) {
    if (remote_.has_letters(change_.graph, pushed.sample())) return false;
    options_.on_warning(fmt::format("<{}> has garbled letters, so all of it is sent", change_.graph));
    return true;
}

Measure GraphPush::stage_graph(const std::string& graph, const Triples& triples) {
    remote_.drop(graph);
    remote_.load(graph, triples, [&](std::uint64_t sent) {
        options_.on_progress("Sending the " + change_.content, sent, triples.size());
    });
    options_.on_progress("Counting the " + change_.content, 0, 0);
    const Measure staged = remote_.measure(graph);
    if (staged.count > triples.size() || staged.count + triples.mergeable_count() < triples.size()) {
        throw Error{fmt::format("the store accepted {} of the {}, but then counted {}",
                                counted(triples.size(), "triple"), change_.content,
                                counted(staged.count, "triple"))};
    }
    if (!remote_.has_letters(graph, triples.sample())) {
        throw Error{
            fmt::format("the store garbles letters such as \"{}\"; set its server to read requests as UTF-8",
                        excerpt(triples.sample().value_or(TextSample{}).letters, 10))};
    }
    if (staged.count < triples.size()) {
        options_.on_warning(fmt::format("the store took {} of the {} for another spelling of the same value",
                                        counted(triples.size() - staged.count, "triple"), change_.content));
    }
    return staged;
}

void GraphPush::stage() {
    history_.prepare(triples_);
    if (change_.kind == Kind::none) return;
    remote_.find_addresses(staged_graph_);
    step_ = Step::staging;
    if (change_.kind == Kind::whole) {
        remote_.drop(removed_graph_);
        expected_ = stage_graph(staged_graph_, triples_);
        return;
    }
    const Measure added = stage_graph(staged_graph_, added_.value());
    const Measure removed = stage_graph(removed_graph_, removed_.value());
    const bool has_checksums = expected_.checksum && added.checksum && removed.checksum;
    expected_ = {expected_.count + added.count - removed.count,
                 has_checksums ? std::optional{*expected_.checksum + *added.checksum - *removed.checksum}
                               : std::nullopt};
}

void GraphPush::commit() {
    options_.on_progress("Swapping in the " + change_.content, 0, 0);
    if (change_.kind != Kind::none) {
        if (!before_) before_ = Measure{remote_.count(change_.graph)};
        step_ = Step::swapping;
    }
    if (change_.kind == Kind::difference && !apply_difference()) {
        options_.on_warning(
            fmt::format("the difference left <{}> with the wrong size, so all of it is sent", change_.graph));
        change_.kind = Kind::whole;
        expected_ = stage_graph(staged_graph_, triples_);
    }
    if (change_.kind == Kind::whole) swap_whole();
    step_ = Step::done;
    history_.record({triples_.digest(), expected_});
}

void GraphPush::swap_whole() {
    if (expected_.count == 0) {
        remote_.drop(change_.graph, Repeat::never);
    } else {
        remote_.copy(staged_graph_, change_.graph);
        remote_.drop(staged_graph_);
    }
    if (const std::uint64_t count = remote_.count(change_.graph); count != expected_.count) {
        throw Error{fmt::format("after the swap <{}> should have {}, but has {}", change_.graph,
                                counted(expected_.count, "triple"), counted(count, "triple"))};
    }
}

bool GraphPush::apply_difference() {
    remote_.update(
        fmt::format("DELETE {{ GRAPH <{0}> {{ ?s ?p ?o }} }} INSERT {{ GRAPH <{0}> {{ ?s2 ?p2 ?o2 }} }} "
                    "WHERE {{ {{ GRAPH <{1}> {{ ?s ?p ?o }} }} UNION {{ GRAPH <{2}> {{ ?s2 ?p2 ?o2 }} }} }}",
                    change_.graph, removed_graph_, staged_graph_),
        Repeat::never);
    remote_.drop(removed_graph_);
    remote_.drop(staged_graph_);
    return remote_.count(change_.graph) == expected_.count;
}

std::string GraphPush::live_state() {
    const std::string name = fmt::format("The {} in <{}>", change_.content, change_.graph);
    if (step_ == Step::done || change_.kind == Kind::none) return name + " is up to date";
    if (step_ != Step::swapping) return name + " is as it was";
    Measure live;
    try {
        live = remote_.measure(change_.graph);
    } catch (const Error&) {
        return name + " could not be checked, and may be the old one, the new one or incomplete";
    }
    const std::string size = counted(live.count, "triple");
    const Measure before = before_.value_or(Measure{});
    if (live.checksum && live == expected_) return fmt::format("{} is the new one, with {}", name, size);
    if (live.checksum && live == before)
        return fmt::format("{} is as it was, with {}, unless the store is still at work", name, size);
    if (live.count == 0 && before.count != 0) return name + " is now empty";
    if (live.count == before.count && !(live.checksum && before.checksum))
        return fmt::format("{} has {}, as it had before", name, size);
    if (live.count == expected_.count && !(live.checksum && expected_.checksum))
        return fmt::format("{} has {}, as the new one should", name, size);
    return fmt::format("{} is incomplete, neither the old one nor the new: it has {} and should have {}",
                       name, size, with_commas(expected_.count));
}

void GraphPush::abandon() noexcept {
    try {
        // Once the swap is asked for, the store may be reading them although the request seems to have
        // failed.
        if (step_ != Step::staging) return;
        remote_.drop(staged_graph_, Repeat::never);
        remote_.drop(removed_graph_, Repeat::never);
    } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): the next push removes them
    }
}

}  // namespace lodpress::store
