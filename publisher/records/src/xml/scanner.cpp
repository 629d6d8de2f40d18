#include "xml/scanner.hpp"

#include <expat.h>
#include <fmt/core.h>

#include <algorithm>
#include <exception>
#include <utility>

#include "damage.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "xml/text_window.hpp"
#include "xml/tree_builder.hpp"

namespace lodpress::records::xml {
namespace {

constexpr std::size_t depth_limit = 256;
constexpr std::size_t element_limit = 500'000;
constexpr std::uint64_t size_limit = std::uint64_t{32} << 20U;
constexpr auto npos = std::string_view::npos;

bool is_at_end_of_file(XML_Error error) {
    return error == XML_ERROR_NO_ELEMENTS || error == XML_ERROR_UNCLOSED_TOKEN ||
           error == XML_ERROR_PARTIAL_CHAR || error == XML_ERROR_UNCLOSED_CDATA_SECTION;
}

/// The name in the tag that `text` starts with.
std::string_view tag_name(std::string_view text) {
    constexpr std::size_t longest = 200;
    text = text.substr(1, longest);
    return text.substr(0, text.find_first_of(" \t\r\n<>/", 1));
}

/// Whether what follows this tag is the content of an envelope, such as MARC's `record` in OAI's.
bool opens_content(std::string_view tag) {
    const std::string_view name = tag.substr(tag.find(':') + 1);
    return !tag.starts_with('/') && (name == "metadata" || name == "recordData");
}

}  // namespace

class Scanner::State {
public:
    State(std::unique_ptr<Input> input, std::string_view encoding) : window{std::move(input), encoding} {
        // XML allows nothing before its declaration, but scripts that print it often leave blank lines.
        window.read_more();
        restart_at(std::min(window.from(0).find_first_not_of(" \t\r\n"), window.from(0).size()));
    }

    /// Parses a little further; false at the end of the file.
    bool advance() {
        if (is_done_) return false;
        constexpr std::size_t step = std::size_t{1} << 14U;
        const std::uint64_t needed = tree.unit_position().value_or(last_event_);
        if (fed_ - std::min(needed, fed_) > size_limit)
            refuse("a record or a tag is longer than 32 MB, which is the limit");
        window.forget_before(needed);
        // Expat reads an unfinished token anew with each piece, so the pieces grow with the token.
        const std::uint64_t unfinished = std::min(fed_ - last_event_, size_limit);
        const std::uint64_t wanted =
            std::max<std::uint64_t>(step, std::min(unfinished, size_limit - unfinished));
        bool has_more = true;
        while (has_more && window.end() - fed_ < wanted) has_more = window.read_more();
        const std::string_view piece = window.from(fed_).substr(0, wanted);
        fed_ += piece.size();
        parsed_ += piece.size();
        is_done_ = piece.empty();
        if (!parse(piece, is_done_)) recover();
        return true;
    }

    TextWindow window;
    TreeBuilder tree;
    std::vector<Finding> findings;
    bool is_cut_short = false;
    bool has_damage = false;

private:
    [[nodiscard]] std::uint64_t position() const {
        const auto index =
            static_cast<std::uint64_t>(std::max<XML_Index>(XML_GetCurrentByteIndex(parser_.get()), 0));
        return std::clamp(origin_ + index - std::min<std::uint64_t>(index, reopened_), window.start(),
                          window.end());
    }
    [[nodiscard]] std::uint64_t line() const {
        return first_line_ + XML_GetCurrentLineNumber(parser_.get()) - 1;
    }
    [[noreturn]] void refuse(std::string_view cause) const {
        throw Error{Location{window.name(), line()}, cause};
    }

    bool parse(std::string_view piece, bool is_last) {
        const XML_Status status =
            XML_Parse(parser_.get(), piece.data(), static_cast<int>(piece.size()), is_last ? 1 : 0);
        if (failure_) std::rethrow_exception(failure_);
        return status == XML_STATUS_OK;
    }

    /// Runs a handler for Expat, through whose C frames no exception may pass.
    template <auto handler, typename... Arguments>
    static void call(void* data, Arguments... arguments) {
        State& state = *static_cast<State*>(data);
        if (state.failure_ || state.has_lost_end_) return;
        try {
            state.last_event_ = state.position();
            (state.*handler)(arguments...);
        } catch (...) {
            state.failure_ = std::current_exception();
        }
        if (state.failure_ || state.has_lost_end_) XML_StopParser(state.parser_.get(), XML_FALSE);
    }

    void on_start(const char* name, const char** attributes) {
        tree.start(name, attributes, last_event_, static_cast<std::uint32_t>(line()));
        if (tree.depth() > depth_limit) refuse("elements are nested more than 256 deep, which is the limit");
        if (tree.nodes_in_unit() > element_limit)
            refuse("a record has more than 500,000 elements, which is the limit");
        has_lost_end_ = tree.has_run_into_next_unit();
    }
    void on_end(const char* /*name*/) {
        const bool was_in_unit = tree.unit_position().has_value();
        tree.end();
        if (was_in_unit && !tree.unit_position()) last_unit_end_ = last_event_;
        if (std::exchange(tree.has_stray_markup, false))
            note_loss(line(), "What is left of a tag stands between the records near here");
    }
    void on_text(const char* text, int length) {
        // Entities make more text than the file holds.
        text_ += static_cast<std::uint64_t>(length);
        if (text_ > parsed_ + size_limit / 4) refuse("entities expand by more than 8 MB, which is the limit");
        tree.text({text, static_cast<std::size_t>(length)});
    }
    void on_other(const char* /*text*/, int /*length*/) {}
    void on_unknown_entity(const char* /*name*/, int is_parameter) {
        if (is_parameter != 0) return;
        if (tree.unit_position()) {
            has_damage = true;
            tree.note_damage("it uses an entity from outside the file, and those are never loaded");
        } else {
            note_loss(line(), "An entity from outside the file is never loaded");
        }
    }

    /// Sets a new parser going at `start`, within the elements that are open.
    void restart_at(std::uint64_t start) {
        parser_.reset(XML_ParserCreate("UTF-8"));
        if (!parser_) throw std::bad_alloc{};
        const std::string tags = tree.open_tags();
        parse(tags, false);
        reopened_ = tags.size();
        parsed_ += tags.size();
        window.forget_before(start);
        first_line_ = window.line_at(start);
        origin_ = fed_ = last_event_ = start;
        is_done_ = has_lost_end_ = false;

        XML_Parser parser = parser_.get();
        XML_SetUserData(parser, this);
        XML_SetElementHandler(parser, call<&State::on_start>, call<&State::on_end>);
        XML_SetCharacterDataHandler(parser, call<&State::on_text>);
        XML_SetDefaultHandlerExpand(parser, call<&State::on_other>);
        XML_SetSkippedEntityHandler(parser, call<&State::on_unknown_entity>);
        XML_SetExternalEntityRefHandler(
            parser, [](XML_Parser from, const char*, const char*, const char*, const char*) {
                call<&State::on_unknown_entity>(XML_GetUserData(from), "", 0);
                return 1;
            });
    }

    /// The next tag from `start` on that a parser can go on from.
    std::optional<std::uint64_t> find_landmark(std::uint64_t start) {
        constexpr std::size_t lookahead = 256;
        bool is_content = false;
        passed_ = {};
        for (std::uint64_t at = start;;) {
            window.forget_before(at);
            const bool has_more = window.end() - at > lookahead || window.read_more();
            const std::string_view text = window.from(at);
            if (text.empty() && !has_more) return std::nullopt;
            if (!text.starts_with('<')) {
                const std::string_view words = text.substr(0, text.find('<'));
                passed_.has_nuls = passed_.has_nuls || contains(words, nul_block.substr(0, 1));
                at += words.size();
                continue;
            }
            const std::string_view name = tag_name(text);
            const bool starts_document = tree.depth() == 0 && (name == "?xml" || name == tree.response.root);
            if (starts_document || (tree.is_landmark(name) && !is_content)) return at;
            is_content = opens_content(name);
            const bool ends_unit = name.starts_with('/') && tree.is_landmark(name.substr(1)) &&
                                   !name.ends_with("resumptionToken");
            passed_.has_unit_end = passed_.has_unit_end || ends_unit;
            passed_.has_tag = true;
            ++at;
        }
    }

    void note_loss(std::uint64_t at_line, std::string_view fault) {
        if (!has_damage || findings.size() < findings_limit)
            findings.push_back(damaged_file_finding(window.name(), at_line, fault));
        has_damage = true;
    }

    [[nodiscard]] std::string cause_of(XML_Error error) const {
        if (has_lost_end_) return "its end is missing";
        if (is_at_end_of_file(error)) return "the file ends before it does";
        if (window.from(position()).starts_with('\0')) return std::string{nul_block_cause};
        return fmt::format("line {} is not well-formed XML ({})", line(), XML_ErrorString(error));
    }

    void recover() {
        const XML_Error error = XML_GetErrorCode(parser_.get());
        if (error == XML_ERROR_AMPLIFICATION_LIMIT_BREACH)
            refuse("entities expand by more than 8 MB, which is the limit");
        if (error == XML_ERROR_NO_MEMORY) throw std::bad_alloc{};
        // Each fault has some text parsed again; this keeps the sum in line with the file.
        if (parsed_ > 8 * (size_limit + window.end()))
            refuse("the XML is damaged in too many places to be read");

        std::optional<std::uint64_t> next;
        if (const auto unit = tree.unit_position()) {
            tree.abandon_unit(cause_of(error));
            tree.has_stray_markup = false;
            has_damage = true;
            // Where a start tag is lost, the wrapper passes for the unit, and holds units that are done.
            next = find_landmark(std::max({*unit + 1, last_unit_end_, window.start()}));
            is_cut_short = !next && is_at_end_of_file(error);
        } else {
            next = recover_between_units(error);
        }
        is_done_ = true;
        if (next) restart_at(*next);
    }

    std::optional<std::uint64_t> recover_between_units(XML_Error error) {
        const std::uint64_t at = position();
        const std::uint64_t at_line = line();
        const bool is_after_root = tree.depth() == 0 && !tree.response.root.empty();
        const bool is_blank = trim(window.from(at).substr(0, 4)).empty();
        const bool is_at_nuls = window.from(at).starts_with('\0');
        const bool is_at_tag = window.from(at).starts_with('<');
        // Of an end tag that matches nothing, Expat points at the name.
        const std::string_view end_tag = window.from(at).substr(0, 200);
        const bool ends_unit = tree.is_landmark(end_tag.substr(0, end_tag.find('>')));
        // The fault may show only at a sound tag, as where two files were joined end to end.
        const bool may_go_on_here = at > origin_ && !is_at_end_of_file(error);
        const auto next = find_landmark(std::min(may_go_on_here ? at : at + 1, window.end()));
        if (!next && !tree.has_found_unit() && !is_after_root) {
            throw Error{Location{window.name(), at_line},
                        is_at_end_of_file(error)
                            ? std::string{"the XML is cut short"}
                            : fmt::format("this is not well-formed XML: {}", XML_ErrorString(error))};
        }
        if (is_at_nuls || passed_.has_nuls) {
            note_loss(at_line, "A block of NUL bytes has replaced a part of the file");
        } else if (is_after_root) {
            if (next != at && !is_blank) note_text_after_root(at_line, is_at_tag);
        } else if (is_at_end_of_file(error)) {
            is_cut_short = has_damage = true;
            findings.push_back(cut_short_finding(window.name(), at_line));
        } else if (passed_.has_unit_end && error != XML_ERROR_TAG_MISMATCH) {
            has_damage = true;
            tree.units.push_back(
                {{.line = static_cast<std::uint32_t>(at_line)}, "its start tag is not well-formed XML"});
        } else if (!has_damage || error != XML_ERROR_TAG_MISMATCH || ends_unit) {
            // After damage, the end tags of the wrappers need not match what is thought to be open.
            note_loss(
                at_line,
                fmt::format("This is not well-formed XML ({}); all up to the next record was passed over",
                            XML_ErrorString(error)));
        }
        return next;
    }

    /// A server's warning after a whole list is harmless. Markup among records that have no wrapper is not.
    void note_text_after_root(std::uint64_t at_line, bool is_at_tag) {
        constexpr std::string_view fault = "Text after the end of the XML was passed over";
        if (passed_.has_unit_end || (tree.is_root_a_unit && (is_at_tag || passed_.has_tag))) {
            note_loss(at_line, fault);
        } else if (findings.size() < findings_limit) {
            findings.push_back({.file = window.name(),
                                .line = at_line,
                                .rule = "damaged-file",
                                .message = std::string{fault}});
        }
    }

    /// What lay on the way to the last landmark.
    struct Passed {
        bool has_tag = false;
        bool has_unit_end = false;
        bool has_nuls = false;
    };

    std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_{nullptr, XML_ParserFree};
    std::exception_ptr failure_;
    std::uint64_t origin_ = 0;      ///< where the present parser started
    std::uint64_t first_line_ = 1;  ///< likewise
    std::size_t reopened_ = 0;      ///< bytes of start tags that it was given first
    std::uint64_t fed_ = 0;
    std::uint64_t last_event_ = 0;
    std::uint64_t last_unit_end_ = 0;
    std::uint64_t parsed_ = 0;
    std::uint64_t text_ = 0;
    bool has_lost_end_ = false;
    Passed passed_;
    bool is_done_ = false;
};

bool is_xml(std::string_view start) {
    if (!start.starts_with('<') || start.size() < 2) return false;
    if (start[1] == '?' || start[1] == '!') return true;
    // A sheet's first header may be "<Title>", but then a separator follows it.
    const std::size_t end = start.find('>');
    const std::string_view after = end == npos ? "" : trim(start.substr(end + 1));
    return is_letter(start[1]) && (after.empty() || after.starts_with('<'));
}

Scanner::Scanner(std::unique_ptr<Input> input, std::string_view encoding)
    : state_{std::make_unique<State>(std::move(input), encoding)} {}

Scanner::~Scanner() = default;

std::optional<Unit> Scanner::next() {
    std::deque<Unit>& units = state_->tree.units;
    while (units.empty()) {
        if (!state_->advance()) return std::nullopt;
    }
    Unit unit = std::move(units.front());
    units.pop_front();
    return unit;
}

const Response& Scanner::response() const {
    return state_->tree.response;
}

std::vector<Finding> Scanner::findings() const {
    std::vector<Finding> findings = state_->window.findings();
    findings.insert(findings.end(), state_->findings.begin(), state_->findings.end());
    return findings;
}

bool Scanner::is_cut_short() const {
    return state_->is_cut_short;
}

bool Scanner::has_damage() const {
    return state_->has_damage;
}

const Names& Scanner::wrapper_names() const {
    return state_->tree.wrapper_names;
}

}  // namespace lodpress::records::xml
