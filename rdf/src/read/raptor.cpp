#include "read/raptor.hpp"

#include <raptor2.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstring>

#include "lexical.hpp"
#include "lodpress/base/internal/text.hpp"
#include "read/readers.hpp"

namespace lodpress::rdf {
namespace {

/// U+FDD0, a noncharacter. After it come two hex digits, `=` for itself, or `@` and a language.
constexpr std::string_view escape = "\xEF\xB7\x90";
/// No valid IRI has these.
constexpr char disguised_dot = '^';
constexpr char disguised_question_mark = '`';

/// Freeing a world would also clean up libxml2 for the whole process, so there is one, for good.
raptor_world* world() {
    static raptor_world* const instance = [] {
        raptor_world* made = raptor_new_world();
        if (made == nullptr) throw std::bad_alloc{};
        raptor_world_set_flag(made, RAPTOR_WORLD_FLAG_WWW_SKIP_INIT_FINISH, 1);
        raptor_world_set_flag(made, RAPTOR_WORLD_FLAG_URI_INTERNING, 0);
        return made;
    }();
    return instance;
}

std::recursive_mutex& world_mutex() {
    static std::recursive_mutex mutex;
    return mutex;
}

std::string_view text_of(const unsigned char* bytes, std::size_t size) {
    return {reinterpret_cast<const char*>(bytes), size};
}

Term restored_iri(raptor_uri* uri, std::string& storage) {
    std::size_t size = 0;
    const unsigned char* bytes = raptor_uri_as_counted_string(uri, &size);
    storage = text_of(bytes, size);
    std::ranges::replace(storage, disguised_dot, '.');
    std::ranges::replace(storage, disguised_question_mark, '?');
    return iri(storage);
}

Term restored_literal(std::string_view text, std::string_view language, std::string& storage) {
    for (std::size_t found = text.find(escape); found != std::string_view::npos; found = text.find(escape)) {
        storage += text.substr(0, found);
        text.remove_prefix(found + escape.size());
        if (text.starts_with('@')) return literal(storage, text.substr(1));
        if (text.starts_with('=')) {
            storage += escape;
            text.remove_prefix(1);
        } else {
            const std::string_view digits = text.substr(0, 2);
            char c = 0;
            std::from_chars(digits.data(), digits.data() + digits.size(), c, 16);
            storage += c;
            text.remove_prefix(digits.size());
        }
    }
    return literal(storage.append(text), language);
}

/// With its other warnings, Raptor leaves something out.
bool is_harmless(const raptor_log_message& message) {
    constexpr std::array<std::string_view, 4> remarks{"unknown rdf namespace", "normal form c", "deprecated",
                                                      "ignoring the language"};
    const std::string text = to_lower(message.text);
    return message.level < RAPTOR_LOG_LEVEL_ERROR &&
           std::ranges::any_of(remarks, [&](auto remark) { return contains(text, remark); });
}

struct RestoredTerm {
    explicit RestoredTerm(const raptor_term& given) {
        if (given.type == RAPTOR_TERM_TYPE_URI) {
            term = restored_iri(given.value.uri, text);
        } else if (given.type == RAPTOR_TERM_TYPE_BLANK) {
            term = blank(text_of(given.value.blank.string, given.value.blank.string_len));
        } else {
            const raptor_term_literal_value& value = given.value.literal;
            term = restored_literal(text_of(value.string, value.string_len),
                                    text_of(value.language, value.language_len), text);
            if (value.datatype != nullptr)
                term = typed(term.text, restored_iri(value.datatype, datatype).text);
        }
    }

    std::string text;
    std::string datatype;
    Term term;
};

}  // namespace

void append_disguised(std::string& xml, std::string_view text, std::string_view hidden) {
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char c = text[i];
        if (!hidden.empty() && hidden.find(c) != std::string_view::npos) {
            append_hex_byte(xml.append(escape), c);
        } else if (c == '&' || c == '<' || c == '>' || c == '"' || c == '\r') {
            xml.append("&#").append(std::to_string(c)).append(";");
        } else if (c == escape[0] && text.substr(i).starts_with(escape)) {
            xml.append(escape).append("=");
            i += escape.size() - 1;
        } else {
            xml += c;
        }
    }
}

void append_disguised_language(std::string& xml, std::string_view language) {
    xml.append(escape).append("@").append(language);
}

void append_disguised_iri(std::string& xml, std::string_view iri) {
    const std::size_t scheme = scheme_length(iri);
    xml += iri.substr(0, scheme);
    for (const char c : iri.substr(scheme)) {
        switch (c) {
            case '.': xml += disguised_dot; break;
            case '?': xml += disguised_question_mark; break;
            case '&': xml += "&amp;"; break;
            default: xml += c;
        }
    }
}

/// An exception may not pass through Raptor's frames.
struct RaptorParser::Handlers {
    static void on_statement(void* handle, raptor_statement* statement) {
        auto& self = *static_cast<RaptorParser*>(handle);
        if (self.failure_) return;
        try {
            self.sink_.quad({RestoredTerm{*statement->subject}.term, RestoredTerm{*statement->predicate}.term,
                             RestoredTerm{*statement->object}.term, std::nullopt, self.place_->line});
        } catch (...) {
            self.failure_ = std::current_exception();
        }
    }

    static void on_message(void* handle, raptor_log_message* message) {
        auto& self = *static_cast<RaptorParser*>(handle);
        if (self.failure_ || is_harmless(*message)) return;
        self.failure_ =
            std::make_exception_ptr(Error{*self.place_, "not RDF/XML: " + excerpt(message->text, 200)});
    }

    /// Raptor's own labels could be the same as a document's.
    static unsigned char* on_blank_node(void* handle, unsigned char* given) {
        std::string label;
        if (given == nullptr) {
            label = "b" + std::to_string(++static_cast<RaptorParser*>(handle)->blank_count_);
        } else {
            label = reinterpret_cast<const char*>(given);
            if (!needs_setting_apart(label)) return given;
            label.insert(0, "x");
            raptor_free_memory(given);
        }
        void* copy = raptor_alloc_memory(label.size() + 1);
        return static_cast<unsigned char*>(
            copy == nullptr ? copy : std::memcpy(copy, label.c_str(), label.size() + 1));
    }
};

RaptorParser::RaptorParser(QuadSink& sink)
    : lock_{world_mutex()}, parser_{raptor_new_parser(world(), "rdfxml")}, sink_{sink} {
    if (parser_ == nullptr) throw Error{"this Raptor library has no RDF/XML parser"};
    for (const auto option :
         {RAPTOR_OPTION_NO_NET, RAPTOR_OPTION_NO_FILE, RAPTOR_OPTION_ALLOW_OTHER_PARSETYPES}) {
        raptor_parser_set_option(parser_, option, nullptr, 1);
    }
    for (const auto option : {RAPTOR_OPTION_ALLOW_BAGID, RAPTOR_OPTION_NORMALIZE_LANGUAGE}) {
        raptor_parser_set_option(parser_, option, nullptr, 0);
    }
    raptor_parser_set_statement_handler(parser_, this, Handlers::on_statement);
    // It insists on a base, but is given no reference that needs this one.
    raptor_uri* base = raptor_new_uri(world(), reinterpret_cast<const unsigned char*>("about:blank"));
    raptor_parser_parse_start(parser_, base);
    raptor_free_uri(base);
}

RaptorParser::~RaptorParser() {
    raptor_free_parser(parser_);
    raptor_world_set_log_handler(world(), nullptr, nullptr);
    raptor_world_set_generate_bnodeid_handler(world(), nullptr, nullptr);
}

void RaptorParser::parse(std::string_view xml, const Location& place) {
    place_ = &place;
    raptor_world_set_log_handler(world(), this, Handlers::on_message);
    raptor_world_set_generate_bnodeid_handler(world(), this, Handlers::on_blank_node);
    // libxml2 refuses a piece of more than 10 MB.
    constexpr std::size_t most = std::size_t{1} << 20U;
    const int is_end = xml.empty() ? 1 : 0;
    do {
        const std::string_view piece = xml.substr(0, most);
        xml.remove_prefix(piece.size());
        const int status = raptor_parser_parse_chunk(
            parser_, reinterpret_cast<const unsigned char*>(piece.data()), piece.size(), is_end);
        if (failure_) std::rethrow_exception(failure_);
        if (status != 0) throw Error{place, "not RDF/XML"};
    } while (!xml.empty());
}

}  // namespace lodpress::rdf
