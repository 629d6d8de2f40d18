#include "lodpress/base/error.hpp"
#include "read/detect.hpp"
#include "read/jsonld/expansion.hpp"
#include "read/jsonld/fault.hpp"
#include "read/readers.hpp"

namespace lodpress::rdf {
namespace {

/// Reads a document that is mostly one long list of nodes a part at a time, and any other as a whole.
class JsonldReader {
public:
    JsonldReader(Input& input, const ReadOptions& options, QuadSink& sink, const Reopen& reopen)
        : input_{input}, reopen_{reopen}, expansion_{input.name(), options, sink} {}

    void read() {
        const Json top = parse_json(input_, [&](std::span<Json> open) { read_ahead(open); });
        if (!is_streaming_) return expansion_.document(top);
        if (top.is_array()) return expansion_.list_items(top);
        if (top.children.size() > known_members_) {
            fail_at(top.children[known_members_], {},
                    "{} is a key after a very long @graph, whose meaning it may change; put it before the "
                    "@graph, or give a file instead of a pipe");
        }
        expansion_.list_items(top.children[list_index_]);
    }

private:
    void read_ahead(std::span<Json> open) {
        if (open.empty()) return;
        const bool is_top = open[0].is_array();
        if (!is_top && (open.size() < 2 || !open[1].is_array())) return;
        if (!is_streaming_) is_streaming_ = is_top ? begin_array() : begin_graph(open[0], open[1]);
        if (!is_streaming_ || (!is_top && open[0].children.size() != list_index_)) return;
        Json& list = open[is_top ? 0 : 1];
        expansion_.list_items(list);
        list.children.clear();
    }

    bool begin_array() {
        const Json list{Json::Type::array};
        expansion_.all_but(list, list);
        return true;
    }

    /// The top object's other keys say which graph it is, and under which context. Where some come later,
    /// they are found by reading the file once more. A pipe is taken to have none.
    bool begin_graph(const Json& before, const Json& list) {
        if (list.key == refused_key_) return false;
        refused_key_ = list.key;
        if (!expansion_.is_graph_key(before, list.key)) return false;
        if (!reopen_ && (before.children.size() != 1 || before.children[0].key != "@context")) return false;
        list_index_ = before.children.size();
        Json top = before;
        top.children.push_back({Json::Type::array, list.key, {}, {}, list.line, list.column});
        if (reopen_ && count_top_members(*reopen_()) > top.children.size()) top = without_list();
        if (top.children.size() <= list_index_)
            throw Error{Location{input_.name()}, "the file changed while it was read"};
        known_members_ = top.children.size();
        expansion_.all_but(top, top.children[list_index_]);
        return true;
    }

    [[nodiscard]] Json without_list() const {
        const auto input = reopen_();
        skip_byte_order_mark(*input);
        return parse_json(*input, [&](std::span<Json> open) {
            if (open.size() >= 2 && open[0].children.size() == list_index_) open[1].children.clear();
        });
    }

    Input& input_;
    const Reopen& reopen_;
    Expansion expansion_;
    bool is_streaming_ = false;
    std::string refused_key_;
    std::size_t list_index_ = 0;
    std::size_t known_members_ = 0;
};

}  // namespace

void read_jsonld(Input& input, const ReadOptions& options, QuadSink& sink, const Reopen& reopen) {
    try {
        JsonldReader{input, options, sink, reopen}.read();
    } catch (const JsonFault& fault) {
        throw Error{
            Location{input.name(), fault.line, fault.column},
            fault.code.empty() ? fault.message : fault.message + " (" + std::string{fault.code} + ")"};
    }
}

}  // namespace lodpress::rdf
