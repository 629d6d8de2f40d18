#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/store/internal/push.hpp"
#include "push/triples.hpp"
#include "store_client.hpp"

namespace lodpress::store {

/// What a store says of a graph. The store works out the checksum, so its own spellings do not matter.
struct Measure {
    std::uint64_t count = 0;
    std::optional<std::uint64_t> checksum;  ///< none where the store cannot

    friend bool operator==(const Measure&, const Measure&) = default;
};

/// Whether an update may be sent again when it is not known to have failed. No status proves that it has:
/// QLever, for one, answers 429 when one runs out of time.
enum class Repeat : std::uint8_t { freely, never };

/// A triplestore. Failures throw an Error with the store's own words.
class Remote {
public:
    explicit Remote(const PushOptions& options);

    std::uint64_t count(std::string_view graph);
    Measure measure(std::string_view graph);
    /// Whether the graph has the letters of the sample, where a store may have taken UTF-8 for Latin-1.
    bool has_letters(std::string_view graph, const std::optional<TextSample>& sample);

    /// Finds where the store takes updates and data, by trying them on `scratch_graph`.
    void find_addresses(std::string_view scratch_graph);
    void update(std::string_view text, Repeat repeat = Repeat::freely);
    void drop(std::string_view graph, Repeat repeat = Repeat::freely);
    /// Replaces one graph with another, in one update that is never repeated.
    void copy(std::string_view from, std::string_view to);
    /// Adds triples, in chunks. `on_chunk` gets how many have been sent.
    void load(std::string_view graph, const Triples& triples,
              const std::function<void(std::uint64_t)>& on_chunk);

private:
    std::vector<std::optional<std::uint64_t>> select_numbers(const std::string& query);
    void find_update_url(const std::vector<std::string>& candidates, std::string_view scratch_graph);
    void send_chunk(std::string_view graph, std::string_view lines);
    void send(const http::Request& request);

    const PushOptions& options_;
    StoreClient client_;
    std::string update_url_;
    std::string graph_store_url_;  // empty if there is none
};

}  // namespace lodpress::store
