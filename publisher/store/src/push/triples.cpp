#include "push/triples.hpp"

#include <algorithm>
#include <numeric>

#include "content.hpp"
#include "lodpress/base/internal/hash.hpp"

namespace lodpress::store {
namespace {

using Visit = std::function<void(std::string_view)>;

/// Returns how many were repeats.
std::size_t make_set(std::vector<std::uint64_t>& hashes) {
    std::ranges::sort(hashes);
    const auto repeats = std::ranges::unique(hashes);
    hashes.erase(repeats.begin(), repeats.end());
    return repeats.size();
}

std::optional<TextSample> sample_of(std::string_view line, std::size_t object) {
    const auto is_beyond_ascii = [](unsigned char c) { return c >= 0x80; };
    const auto* start = std::ranges::find_if(line, is_beyond_ascii);
    if (start == line.end() || start < line.begin() + object || !line.starts_with('<')) return std::nullopt;
    return TextSample{std::string{line.substr(0, object)},
                      {start, std::find_if_not(start, line.end(), is_beyond_ascii)}};
}

}  // namespace

Triples::Triples(Source lines) : lines_{std::move(lines)} {
    std::vector<std::uint64_t> tagged;      // the triples whose object has a datatype or language
    std::vector<std::uint64_t> properties;  // their subjects and predicates
    lines_([&](std::string_view line) {
        hashes_.push_back(hash64(line));
        const std::size_t object = line.find(' ', line.find(' ') + 1) + 1;
        has_blank_nodes_ = has_blank_nodes_ || line.starts_with('_') || line.substr(object).starts_with('_');
        if (!line.substr(object).starts_with('"')) return;
        if (!sample_) sample_ = sample_of(line, object);
        if (line.ends_with("\" .")) return;
        tagged.push_back(hashes_.back());
        properties.push_back(hash64(line.substr(0, object)));
    });
    make_set(hashes_);
    mergeable_count_ = make_set(properties) - make_set(tagged);
}

Triples Triples::of_file(std::filesystem::path file) {
    return Triples{[file = std::move(file)](const Visit& visit) {
        for_each_block(file, [&](std::string_view block) { for_each_line(block, visit); });
    }};
}

Triples Triples::of_catalog(const Content& content) {
    return Triples{[&content](const Visit& visit) {
        content.write_catalog([&](std::string_view block) { for_each_line(block, visit); });
    }};
}

Triples Triples::of_text(std::string text) {
    return Triples{[text = std::move(text)](const Visit& visit) { for_each_line(text, visit); }};
}

void Triples::for_each(const Visit& visit) const {
    lines_(visit);
}

Triples Triples::without(const Triples& other) const {
    std::vector<std::uint64_t> kept;
    std::ranges::set_difference(hashes_, other.hashes_, std::back_inserter(kept));
    return Triples{[lines = lines_, kept = std::move(kept)](const Visit& visit) {
        if (kept.empty()) return;
        lines([&](std::string_view line) {
            if (std::ranges::binary_search(kept, hash64(line))) visit(line);
        });
    }};
}

std::uint64_t Triples::digest() const {
    return std::accumulate(hashes_.begin(), hashes_.end(), std::uint64_t{0});
}

}  // namespace lodpress::store
