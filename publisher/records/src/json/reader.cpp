#include "json/reader.hpp"

#include <fmt/core.h>

#include <atomic>
#include <boost/json/parse.hpp>
#include <boost/json/serialize.hpp>
#include <boost/json/value.hpp>

#include "damage.hpp"
#include "json/dpla.hpp"
#include "json/framer.hpp"
#include "json/marc.hpp"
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

class JsonReader final : public Reader {
public:
    JsonReader(std::unique_ptr<DecodedInput> input, bool is_marc, bool keeps_original)
        : is_marc_{is_marc},
          keeps_original_{keeps_original},
          framer_{std::move(input), is_marc ? "fields" : "sourceResource"},
          first_{framer_.next()},
          is_empty_{!first_} {
        if (is_empty_) refuse_unless_empty();
    }

    [[nodiscard]] std::string_view format() const override { return is_marc_ ? "marcjson" : "dpla"; }
    [[nodiscard]] std::string_view profile() const override { return is_marc_ ? "marc" : "dpla"; }
    [[nodiscard]] bool is_partial() const override { return framer_.is_cut_short(); }
    [[nodiscard]] bool may_have_lost_records() const override {
        return has_damage_ || is_partial() || !framer_.damaged_lines().empty();
    }

    [[nodiscard]] std::vector<Finding> findings() const override {
        std::vector<Finding> findings = framer_.input().findings();
        const std::string& name = framer_.input().name();
        if (is_empty_)
            findings.push_back(no_records_finding(name, "DPLA item: no JSON object has a sourceResource"));
        const std::vector<std::uint64_t> lines = framer_.damaged_lines();
        findings.reserve(findings.size() + lines.size() + 1);
        for (const std::uint64_t line : lines)
            findings.push_back(
                damaged_file_finding(name, line,
                                     fmt::format("What stands here is not well-formed JSON, or is no {}",
                                                 is_marc_ ? "MARC record" : "DPLA item")));
        if (is_partial()) findings.push_back(cut_short_finding(name, 0));
        return findings;
    }

    bool next(Record& record) override {
        record.clear();
        const std::optional<Frame> frame = first_ ? std::exchange(first_, {}) : framer_.next();
        if (!frame) return false;
        record.file = framer_.input().name();
        record.line = frame->line;
        if (frame->damage.empty()) {
            record.undecoded = record.keep(frame->text);
        } else {
            hold(record, frame->damage);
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
        if (error) return hold(record, "it is not well-formed JSON (" + error.message() + ")");
        if (is_marc_) {
            describe_marc(item, record, keeps_original_);
            if (is_damaged(record)) has_damage_ = true;
            return;
        }
        Node root;
        TreeMaker{record}.add(root, "item", item);
        describe_dpla_item(root.children.front(), record);
    }

private:
    void hold(Record& record, std::string_view cause) const {
        report_damage(record, cause);
        has_damage_ = true;
    }

    void refuse_unless_empty() const {
        const Names& keys = framer_.keys();
        const std::string& name = framer_.input().name();
        if (const Foreign* foreign = foreign_by_names(Clue::key, keys)) refuse_format(name, *foreign);
        // The answer to a search that found nothing has its list, and nothing in it.
        const bool is_empty_answer =
            (keys.contains("docs") || keys.contains("hits")) && !keys.contains("id") && !keys.contains("_id");
        if (!keys.empty() && !is_empty_answer)
            refuse_format(name, {.name = "JSON in which no object has a DPLA sourceResource"});
    }

    bool is_marc_;
    bool keeps_original_;
    Framer framer_;
    std::optional<Frame> first_;
    bool is_empty_;
    mutable std::atomic<bool> has_damage_ = false;
};

}  // namespace

bool is_json(std::string_view start) {
    if (!start.starts_with('{') && !start.starts_with('[')) return false;
    const std::string_view rest = trim(start.substr(1));
    return !rest.empty() && contains(start.front() == '{' ? "\"}" : "{[]", rest.substr(0, 1));
}

bool has_item_lines(std::string_view start) {
    const std::size_t line = start.find("\n{\"");
    // In a sheet's cell the quotes would be doubled.
    return line != std::string_view::npos &&
           (contains(start.substr(line), "\"sourceResource\":") ||
            contains(start.substr(line), "\"subfields\":")) &&
           !contains(start, "\"\"sourceResource") && !contains(start, "\"\"subfields");
}

std::unique_ptr<Reader> open_json(std::unique_ptr<Input> input, const ReadOptions& options) {
    constexpr std::size_t longest_record = 400'000;
    std::string start{input->peek(longest_record)};
    std::erase(start, '\0');
    const auto has_key = [&start](std::string_view key) {
        return contains(start, fmt::format("\"{}\"", key));
    };
    // FOLIO says outside the MARC record that it is hidden, so such a file is refused and not half read.
    const bool is_marc = has_key("leader") && has_key("fields") && !has_key("sourceResource") &&
                         !has_key("suppressDiscovery") && !has_key("discoverySuppress");
    return std::make_unique<JsonReader>(decode_input(std::move(input), options.encoding), is_marc,
                                        options.keeps_original);
}

}  // namespace lodpress::records::json
