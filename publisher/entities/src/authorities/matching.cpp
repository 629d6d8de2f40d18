#include "authorities/matching.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>

#include "authorities/digest.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/vocab/internal/identity_tables.hpp"
#include "lodpress/vocab/internal/iris.hpp"
#include "lodpress/vocab/internal/layout.hpp"
#include "lodpress/vocab/internal/urls.hpp"

namespace lodpress::entities {
namespace {

namespace fs = std::filesystem;
using Id = Clusters::Id;
using Role = Fact::Role;

constexpr std::size_t most_doubts = 10;  // listed for one heading

/// An entry of the file that has a label of the catalog's.
struct Candidate {
    std::string uri;
    std::string heading;
    std::set<Role> kinds;
};

/// One of its labels, which compares equal to a catalog's heading.
struct Hit {
    std::uint64_t key = 0;
    std::uint64_t subject = 0;
    std::string label;
};

/// The entries of one file that have the catalog's labels.
class Candidates {
public:
    Candidates(const Digest& digest, const std::unordered_multimap<std::uint64_t, Id>& wanted) {
        std::unordered_multimap<std::uint64_t, Hit> label_nodes;
        digest.read([&](const Fact& fact) {
            if (fact.role > Role::text || !wanted.contains(fact.object)) return;
            Hit hit{fact.object, hash64(fact.subject), std::string{fact.text}};
            if (fact.role == Role::text)
                label_nodes.emplace(hit.subject, std::move(hit));
            else
                add(fact.subject, std::move(hit));
        });
        if (!label_nodes.empty()) find_owners(digest, label_nodes);
        describe(digest);
    }

    std::vector<Hit> hits;
    std::unordered_map<std::uint64_t, Candidate> by_subject;

private:
    void add(std::string_view uri, Hit hit) {
        if (!vocab::is_url(uri)) return;
        hit.subject = hash64(uri);
        by_subject.try_emplace(hit.subject, Candidate{std::string{uri}, hit.label});
        hits.push_back(std::move(hit));
    }

    void find_owners(const Digest& digest, const std::unordered_multimap<std::uint64_t, Hit>& label_nodes) {
        digest.read([&](const Fact& fact) {
            if (fact.role != Role::preferred_node && fact.role != Role::variant_node) return;
            const auto [first, last] = label_nodes.equal_range(fact.object);
            std::for_each(first, last, [&](const auto& node) { add(fact.subject, node.second); });
        });
    }

    void describe(const Digest& digest) {
        std::unordered_multimap<std::uint64_t, Candidate*> by_focus;
        std::set<const Candidate*> headed;
        digest.read([&](const Fact& fact) {
            if (fact.role != Role::preferred && fact.role < Role::focus) return;
            const auto found = by_subject.find(hash64(fact.subject));
            if (found == by_subject.end()) return;
            if (fact.role == Role::preferred && headed.insert(&found->second).second)
                found->second.heading = fact.text;
            if (fact.role == Role::focus) by_focus.emplace(fact.object, &found->second);
            if (fact.role > Role::focus) found->second.kinds.insert(fact.role);
        });
        if (by_focus.empty()) return;
        digest.read([&](const Fact& fact) {
            if (fact.role < Role::person) return;
            const auto [first, last] = by_focus.equal_range(hash64(fact.subject));
            std::for_each(first, last, [&](const auto& each) { each.second->kinds.insert(fact.role); });
        });
    }
};

enum class Fit : std::uint8_t { none, doubtful, second, first };

std::string_view scheme_of(const Heading& heading) {
    if (heading.kind != Kind::subject) return {};
    const std::string_view name = heading.folder.substr(vocab::layout::subjects.size());
    return name == "keywords/" ? "" : name.substr(0, name.size() - 1);
}

/// The scheme that the entries of a well-known authority are in; empty for any other.
std::string_view scheme_of(const Candidate& candidate) {
    static const std::vector<TableRow> rows = vocab::identity_table("authority-schemes");
    const auto found = std::ranges::find_if(
        rows, [&](const TableRow& row) { return bare_uri(candidate.uri).starts_with(row.cells[0]); });
    return found == rows.end() ? std::string_view{} : found->cells[1];
}

Fit fit_of_subject(const Heading& heading, const Candidate& candidate, std::string_view file_scheme) {
    const std::string_view own = scheme_of(heading);
    const std::string_view theirs = file_scheme.empty() ? scheme_of(candidate) : file_scheme;
    // A genre's source is not kept, so it may be in any vocabulary that has forms.
    const bool may_differ = own == "genre" && file_scheme.empty() && theirs != "lcsh";
    if (!own.empty() && !theirs.empty() && own != theirs && !may_differ) return Fit::none;
    if (!candidate.kinds.empty() && !candidate.kinds.contains(Role::topic)) {
        // A work may be about a person or a place, but one word is more likely the thing of that name.
        return contains(heading.text, " ") ? Fit::second : Fit::none;
    }
    return own.empty() || own == theirs ? Fit::first : Fit::second;
}

class Matcher {
public:
    Matcher(const Spellings& spellings, Clusters& clusters) : spellings_{spellings}, clusters_{clusters} {
        for (Id id = 0; id < spellings.all.size(); ++id) {
            const Heading& heading = spellings.all[id].heading;
            if (heading.kind == Kind::collection) continue;
            schemes_.insert(scheme_of(heading));
            for (const std::string_view form : forms_of(heading))
                wanted_.emplace(hash64(comparison_key(form)), id);
        }
    }

    void read(const AuthorityFile& file, const fs::path& cache) {
        const std::string scheme = file.scheme.empty() ? "" : vocab::scheme_folder(file.scheme);
        const Candidates candidates{Digest{file.path, cache}, wanted_};
        // The entries of two well-known authorities are no rivals: a body may be in both LCNAF and FAST.
        std::map<std::pair<Id, std::string_view>, Offers> offers;
        for (const Hit& hit : candidates.hits) {
            const Candidate& candidate = candidates.by_subject.at(hit.subject);
            const auto [first, last] = wanted_.equal_range(hit.key);
            for (auto each = first; each != last; ++each) {
                const Fit fit = fit_of(spellings_.all[each->second].heading, hit, candidate, scheme);
                if (fit == Fit::none) continue;
                Offer& offer =
                    offers[{clusters_.root(each->second), scheme_of(candidate)}][bare_uri(candidate.uri)];
                if (std::tie(fit, offer.spelling) > std::tie(offer.fit, each->second))
                    offer = {fit, &candidate, each->second};
            }
        }
        for (const auto& [cluster, all] : offers) choose(all);
    }

    Matches finish() {
        // Two files of one authority may each have a candidate.
        std::map<std::pair<Id, std::uint64_t>, std::set<std::string_view>> uris;
        const auto key_of = [&](const auto& choice) {
            return std::pair{clusters_.root(choice.first),
                             AuthorityId::of(choice.second.uri)
                                 .value_or(AuthorityId{hash64(choice.second.uri)})
                                 .authority};
        };
        for (const auto& choice : chosen_) uris[key_of(choice)].insert(bare_uri(choice.second.uri));
        for (const auto& choice : chosen_) {
            if (uris[key_of(choice)].size() > 1)
                matches_.doubts.push_back(choice);
            else
                matches_.found.emplace_back(choice.first, choice.second.uri);
        }
        for (const auto& [spelling, uri] : matches_.found) {
            if (const auto id = AuthorityId::of(uri)) clusters_.identify(spelling, *id);
        }
        return std::move(matches_);
    }

private:
    struct Offer {
        Fit fit = Fit::none;
        const Candidate* candidate = nullptr;
        Id spelling = 0;
    };
    using Offers = std::map<std::string_view, Offer>;

    [[nodiscard]] Fit fit_of(const Heading& heading, const Hit& hit, const Candidate& candidate,
                             std::string_view scheme) const {
        const std::set<Role>& kinds = candidate.kinds;
        if (kinds.contains(Role::deprecated)) return Fit::none;
        const bool is_of_subjects = !scheme.empty() && schemes_.contains(scheme);
        if (heading.kind == Kind::subject) return fit_of_subject(heading, candidate, scheme);
        if (kinds.empty() && is_of_subjects) return Fit::none;
        if (heading.kind == Kind::place)
            return kinds.empty() || kinds.contains(Role::place) ? Fit::first : Fit::none;

        const bool may_be_person = heading.is_person || !heading.is_body;
        const bool may_be_body = heading.is_body || !heading.is_person;
        const bool is_body = kinds.contains(Role::body);
        if (!kinds.empty() && !(may_be_person && kinds.contains(Role::person)) && !(may_be_body && is_body)) {
            // A government goes by the name of its place.
            return heading.is_body && kinds.contains(Role::place) ? Fit::second : Fit::none;
        }
        const auto is_exact = [&](std::string_view form) {
            return comparison_key(form, Rigour::personal) == comparison_key(hit.label, Rigour::personal);
        };
        return is_body || !may_be_person || std::ranges::any_of(forms_of(heading), is_exact) ? Fit::first
                                                                                             : Fit::doubtful;
    }

    void choose(const Offers& offers) {
        std::vector<Offer> best;
        for (const auto& [uri, offer] : offers) {
            // What the cataloger has linked stands.
            const auto id = AuthorityId::of(uri);
            if (id && clusters_.has_id_from(offer.spelling, id->authority)) return;
            if (!best.empty() && offer.fit > best.front().fit) best.clear();
            if (best.empty() || offer.fit == best.front().fit) best.push_back(offer);
        }
        const bool is_certain = best.size() == 1 && best.front().fit != Fit::doubtful &&
                                !clusters_.has_namesakes(best.front().spelling);
        best.resize(std::min(best.size(), most_doubts));
        for (const Offer& offer : best) {
            const Heading& heading = spellings_.all[offer.spelling].heading;
            (is_certain ? chosen_ : matches_.doubts)
                .emplace_back(offer.spelling, Doubt{heading.kind, std::string{heading.text},
                                                    offer.candidate->uri, offer.candidate->heading});
        }
    }

    const Spellings& spellings_;
    Clusters& clusters_;
    std::unordered_multimap<std::uint64_t, Id> wanted_;
    std::set<std::string_view> schemes_;
    std::vector<std::pair<Id, Doubt>> chosen_;
    Matches matches_;
};

void forget_other_digests(const std::vector<AuthorityFile>& files, const fs::path& cache) {
    std::set<std::string> names;
    for (const AuthorityFile& file : files) names.insert(Digest::name_for(file.path));
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator{cache, ignored}) {
        if (!names.contains(entry.path().filename())) fs::remove(entry, ignored);
    }
}

}  // namespace

Matches match(const Spellings& spellings, Clusters& clusters, const std::vector<AuthorityFile>& files,
              const fs::path& cache) {
    if (files.empty()) return {};
    if (!cache.empty()) forget_other_digests(files, cache);
    Matcher matcher{spellings, clusters};
    for (const AuthorityFile& file : files) matcher.read(file, cache);
    return matcher.finish();
}

}  // namespace lodpress::entities
