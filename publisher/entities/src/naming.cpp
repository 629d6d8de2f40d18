#include "naming.hpp"

#include <algorithm>
#include <tuple>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/vocab/internal/iris.hpp"
#include "lodpress/vocab/internal/layout.hpp"
#include "lodpress/vocab/internal/urls.hpp"

namespace lodpress::entities {
namespace {

namespace layout = vocab::layout;

std::uint64_t text_hash(std::string_view folder, std::string_view text) {
    return hash64(text, hash64(folder));
}

std::string_view folder_of(std::string_view path) {
    return path.substr(0, path.rfind('/') + 1);
}

/// Whether an export has left punctuation at its end, or taken the stop off an initial.
bool has_loose_end(std::string_view text) {
    constexpr std::size_t shortest_word = 3;
    if (text.ends_with('.'))
        return text.size() - 2 - text.find_last_of(" .", text.size() - 2) >= shortest_word;
    const bool is_bare_initial =
        text.size() > 1 && is_upper(text.back()) && contains(" .", text.substr(text.size() - 2, 1));
    return is_bare_initial || contains(",;:/", text.substr(text.size() - 1));
}

/// The best comes first.
auto rank_of(const Heading& heading, std::uint64_t uses) {
    const bool is_one_case =
        std::ranges::none_of(heading.text, is_lower) || std::ranges::none_of(heading.text, is_upper);
    const bool is_keyword = heading.folder.ends_with("/keywords/");
    return std::tuple{-static_cast<int>(heading.standing),
                      is_keyword,
                      heading.text.ends_with(',') || heading.text.ends_with(';'),
                      -static_cast<std::int64_t>(uses),
                      has_loose_end(heading.text),
                      is_one_case,
                      heading.ids.empty(),
                      heading.text,
                      heading.folder};
}

}  // namespace

std::optional<Kind> kind_at(std::string_view path) {
    if (!layout::is_node_path(path)) return std::nullopt;
    if (path.starts_with(layout::agents)) return Kind::agent;
    if (path.starts_with(layout::subjects)) return Kind::subject;
    return path.starts_with(layout::places) ? Kind::place : Kind::collection;
}

void Naming::gather(const std::unordered_map<Id, std::string_view>& records) {
    all_.resize(spellings_.all.size());
    for (Id id = 0; id < all_.size(); ++id) {
        if (records.contains(id)) continue;
        const Spelling& spelling = spellings_.all[id];
        auto [text, is_new] = texts_.insert(text_hash(spelling.heading.folder, spelling.heading.text));
        text.uses += spelling.uses;
        const bool is_ours = is_new || text.owner == clusters_.root(id);
        text.owner = is_ours ? std::optional{clusters_.root(id)} : std::nullopt;
    }
    for (Id id = 0; id < all_.size(); ++id) {
        if (records.contains(id)) continue;
        const Heading& heading = spellings_.all[id].heading;
        const std::uint64_t uses = texts_.find(text_hash(heading.folder, heading.text))->uses;
        Cluster& cluster = cluster_of(id);
        if (cluster.node == nullptr)
            cluster = {&directory_.nodes_.emplace_back(Node{heading.kind}), id, uses};
        if (rank_of(heading, uses) < rank_of(spellings_.all[cluster.best].heading, cluster.best_uses))
            cluster = {cluster.node, id, uses};
        Node& node = *cluster.node;
        node.has_namesakes |= clusters_.has_namesakes(id) && !clusters_.has_id(id);
        node.is_used |= spellings_.all[id].uses > 0;
        node.is_linked |= heading.is_in_thesaurus || contains(heading.ids, "://");
        directory_.by_heading_.insert(spellings_.all[id].hash).first.node = &node;
        for (const std::string_view uri : split(heading.ids, '\n')) {
            if (const auto own = AuthorityId::of(uri); own && !contains(heading.text, "--"))
                directory_.by_id_.emplace(own->whole + static_cast<std::uint64_t>(heading.kind), &node);
        }
    }
    for (const Spellings::Alias& alias : spellings_.aliases) {
        if (!records.contains(alias.spelling))
            by_written_path_[natural_path(spellings_.all[alias.spelling].heading.folder, alias.written)]
                .push_back(clusters_.root(alias.spelling));
    }
}

void Naming::add_matches(const Matches& matches) {
    for (const auto& [spelling, uri] : matches.found) {
        Node& node = *cluster_of(spelling).node;
        if (contains(std::string{node.found_ids} + '\n', uri + '\n')) continue;
        node.found_ids =
            directory_.arena_.keep(node.found_ids.empty() ? uri : std::string{node.found_ids} + '\n' + uri);
        node.is_linked = true;
    }
    for (const auto& [spelling, doubt] : matches.doubts) {
        cluster_of(spelling).node->is_doubtful = true;
        directory_.doubts_.push_back(doubt);
    }
}

// An id says more than a label does.
std::vector<Naming::Id> Naming::heirs_of(const Prior::Node& node, Kind kind) {
    std::vector<Id> heirs;
    const auto add = [&](const std::vector<Id>& more) {
        heirs.insert(heirs.end(), more.begin(), more.end());
    };
    const auto is_settled = [&] {
        std::ranges::sort(heirs);
        heirs.erase(std::ranges::unique(heirs).begin(), heirs.end());
        return heirs.size() == 1;
    };
    for (const std::string& uri : node.ids) add(clusters_.with_id(kind, node.label, uri));
    if (is_settled()) return heirs;
    add(clusters_.with_label(kind, folder_of(node.path), node.label));
    if (const auto renamed = by_written_path_.find(natural_path(folder_of(node.path), node.label));
        heirs.empty() && renamed != by_written_path_.end())
        add(renamed->second);
    for (const std::string& label : node.other_labels) {
        if (heirs.empty()) add(clusters_.with_label(kind, folder_of(node.path), label));
    }
    // The first release left DSpace's authority key in the label.
    if (heirs.empty())
        add(clusters_.with_label(kind, folder_of(node.path), node.label.substr(0, node.label.find("::"))));
    is_settled();
    return heirs;
}

void Naming::inherit(const Prior& prior) {
    for (const Prior::Node& node : prior.nodes) {
        const auto kind = kind_at(node.path);
        if (!kind) continue;
        std::vector<Id> heirs = heirs_of(node, *kind);
        if (heirs.empty() && (is_placeholder(node.label, *kind) || vocab::is_url(node.label)))
            directory_.successors_[std::string{node.path}] = {directory_.arena_.keep(node.path)};
        const bool is_natural = node.path == natural_path(folder_of(node.path), node.label);
        // One of several namesakes has gone, and the others are not it.
        if (!is_natural && heirs.size() > 1 && !node.ids.empty()) continue;
        const auto heir = heirs.size() == 1
                              ? heirs.begin()
                              : std::ranges::find_if(heirs, [&](Id id) { return !clusters_.has_id(id); });
        if (heir != heirs.end()) {
            Cluster& cluster = all_[*heir];
            const Heading& best = spellings_.all[cluster.best].heading;
            const auto merit = [&](const Prior::Node& of) {
                return std::pair{
                    std::ranges::any_of(
                        of.ids, [&](const std::string& uri) { return contains(best.ids, bare_uri(uri)); }),
                    of.label == best.text};
            };
            // What --names chooses takes its own IRI.
            const bool is_renamed = best.standing == Standing::chosen && node.label != best.text;
            if (!is_renamed && (cluster.prior == nullptr || merit(node) > merit(*cluster.prior)))
                cluster.prior = &node;
        }
        inheritances_.emplace_back(node.path, std::move(heirs));
    }
    for (const Cluster& cluster : all_) {
        if (cluster.prior != nullptr) taken_.insert(cluster.prior->path);
    }
}

void Naming::name(Cluster& cluster, bool is_batch) {
    const Heading& best = spellings_.all[cluster.best].heading;
    Node& node = *cluster.node;
    node.label = best.text;
    if (cluster.prior != nullptr) {
        // The label stays while it is in use, so that the records outside this run agree with those in it.
        const Text* in_use = texts_.find(text_hash(folder_of(cluster.prior->path), cluster.prior->label));
        if (is_batch ||
            (in_use != nullptr &&
             in_use->owner.value_or(clusters_.root(cluster.best)) == clusters_.root(cluster.best) &&
             best.standing != Standing::chosen))
            node.label = directory_.arena_.keep(cluster.prior->label);
        node.path = directory_.arena_.keep(cluster.prior->path);
        node.has_natural_path = node.path == natural_path(best.folder, node.label);
        return;
    }
    std::string path = natural_path(best.folder, best.text);
    const bool is_shared = !texts_.find(text_hash(best.folder, best.text))->owner;
    std::string salt{best.text};
    while ((is_shared && !best.ids.empty() && node.has_natural_path) || taken_.contains(path)) {
        node.has_natural_path = false;
        salt.append("\n").append(bare_uri(best.ids.substr(0, best.ids.find('\n'))));
        path = std::string{best.folder} + vocab::slug(best.text) + '_';
        append_hex(path, hash64(salt));
    }
    node.path = directory_.arena_.keep(path);
    taken_.insert(node.path);
}

void Naming::lead(std::string_view path, std::string_view successor) {
    if (path != successor) directory_.successors_[std::string{path}].push_back(successor);
}

void Naming::note_successors(const std::unordered_map<Id, std::string_view>& records) {
    for (Id id = 0; id < all_.size(); ++id) {
        const Heading& heading = spellings_.all[id].heading;
        if (heading.standing == Standing::ancestor) continue;
        if (const auto record = records.find(id); record != records.end()) {
            lead(natural_path(heading.folder, heading.text),
                 directory_.arena_.keep(layout::record_path(record->second)));
            continue;
        }
        const Node& node = *cluster_of(id).node;
        if (!heading.variants.empty()) {
            for (const std::string_view form : forms_of(heading))
                lead(natural_path(heading.folder, form), node.path);
        }
        if (!node.has_natural_path || heading.text != node.label || !node.path.starts_with(heading.folder))
            lead(natural_path(heading.folder, heading.text), node.path);
    }
    for (const auto& [path, roots] : by_written_path_) {
        for (const Id root : roots) lead(path, all_[root].node->path);
    }
    for (const auto& [path, heirs] : inheritances_) {
        for (const Id heir : heirs) lead(path, all_[heir].node->path);
    }
    for (auto& [path, successors] : directory_.successors_) {
        // An IRI that still names a thing is among its own successors.
        if (taken_.contains(path)) successors.push_back(directory_.arena_.keep(path));
        std::ranges::sort(successors);
        successors.erase(std::ranges::unique(successors).begin(), successors.end());
    }
}

void Naming::run(const std::unordered_map<Id, std::string_view>& records, const Matches& matches,
                 const Prior* prior) {
    gather(records);
    add_matches(matches);
    if (prior != nullptr) inherit(*prior);
    taken_.reserve(directory_.nodes_.size());
    for (Cluster& cluster : all_) {
        if (cluster.node != nullptr) name(cluster, prior != nullptr && prior->is_batch);
    }
    texts_ = {};
    note_successors(records);
}

}  // namespace lodpress::entities
