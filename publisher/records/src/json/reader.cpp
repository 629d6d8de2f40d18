#include "json/reader.hpp"

#include <fmt/core.h>

#include <boost/json/parse.hpp>
#include <boost/json/serialize.hpp>
#include <boost/json/value.hpp>

#include "damage.hpp"
#include "json/dpla.hpp"
#include "json/framer.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::records::json {
namespace {

/// Makes a tree in which the members of an array are repeats of its key.
class TreeMaker {
public:
    explicit TreeMaker(const Record& record) : record_{record} {}

    void add(Node& parent, std::string_view key, const boost::json::value& value) const {
        constexpr std::size_t longest_key = 100;
        if (const auto* array = value.if_array()) {
            for (const boost::json::value& member : *array) add(parent, key, member);
            return;
        }
        Node& node = parent.children.emplace_back();
        node.spelling = node.name = excerpt(key, longest_key);
        node.line = static_cast<std::uint32_t>(record_.line);
        if (const auto* object = value.if_object()) {
            for (const auto& member : *object) add(node, member.key(), member.value());
        } else if (!value.is_null()) {
            node.text = scalar_text(value);
        }
    }

private:
    static std::string scalar_text(const boost::json::value& value) {
        if (value.is_string()) return std::string{value.get_string()};
        // Boost writes 1.5 as "1.5E0".
        return value.is_double() ? fmt::format("{}", value.get_double()) : boost::json::serialize(value);
    }

    const Record& record_;
};

class DplaReader final : public Reader {
public:
    explicit DplaReader(std::unique_ptr<DecodedInput> input) : framer_{std::move(input)} {}

    [[nodiscard]] std::string_view format() const override { return "dpla"; }
    [[nodiscard]] std::string_view profile() const override { return "dpla"; }
    [[nodiscard]] bool is_partial() const override { return framer_.is_cut_short(); }

    [[nodiscard]] std::vector<Finding> findings() const override {
        std::vector<Finding> findings = framer_.input().findings();
        const std::string& name = framer_.input().name();
        if (is_empty_)
            findings.push_back(no_records_finding(name, "DPLA item: no JSON object has a sourceResource"));
        if (is_partial()) findings.push_back(cut_short_finding(name, 0));
        return findings;
    }

    bool next(Record& record) override {
        record.clear();
        const std::optional<Frame> frame = framer_.next();
        if (!frame) return false;
        is_empty_ = false;
        record.file = framer_.input().name();
        record.line = frame->line;
        if (frame->is_whole) {
            record.undecoded = record.keep(frame->text);
        } else {
            report_damage(record, "its end is missing");
        }
        return true;
    }

    void decode(Record& record) const override {
        if (record.undecoded.empty()) return;
        boost::json::parse_options options;
        options.max_depth = depth_limit;
        options.allow_trailing_commas = true;
        boost::json::error_code error;
        const boost::json::value item =
            boost::json::parse(std::exchange(record.undecoded, {}), error, {}, options);
        if (error) return report_damage(record, "it is not well-formed JSON (" + error.message() + ")");
        Node root;
        TreeMaker{record}.add(root, "item", item);
        describe_dpla_item(root.children.front(), record);
    }

private:
    Framer framer_;
    bool is_empty_ = true;
};

}  // namespace

bool is_json(std::string_view start) {
    if (!start.starts_with('{') && !start.starts_with('[')) return false;
    const std::string_view rest = trim(start.substr(1));
    return !rest.empty() && contains(start.front() == '{' ? "\"}" : "{[]", rest.substr(0, 1));
}

std::unique_ptr<Reader> open_dpla(std::unique_ptr<Input> input, std::string_view encoding) {
    return std::make_unique<DplaReader>(decode_input(std::move(input), encoding));
}

}  // namespace lodpress::records::json
