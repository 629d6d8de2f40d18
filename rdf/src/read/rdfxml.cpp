#include <expat.h>
#include <fmt/core.h>
#include <unicode/ucnv.h>

#include <array>
#include <memory>
#include <span>
#include <vector>

#include "lexical.hpp"
#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "read/raptor.hpp"
#include "read/readers.hpp"

namespace lodpress::rdf {
namespace {

constexpr char separator = '\1';
constexpr std::string_view xml_namespace = "xml:"_iri;
constexpr std::string_view its_namespace = "http://www.w3.org/2005/11/its";
// Under Raptor, each attribute and namespace is compared with all the others.
constexpr int most_attributes = 10'000;

struct Name {
    /// From Expat's `namespace, local name, prefix`.
    explicit Name(std::string_view text) {
        if (const std::size_t end = text.find(separator); end != std::string_view::npos) {
            space = text.substr(0, end);
            text.remove_prefix(end + 1);
        }
        local = text.substr(0, text.find(separator));
        if (local.size() < text.size()) prefix = text.substr(local.size() + 1);
    }

    void append_to(std::string& xml) const {
        xml.append(prefix).append(prefix.empty() ? "" : ":").append(local);
    }
    [[nodiscard]] bool is_xml(std::string_view name) const { return space == xml_namespace && local == name; }
    /// Old documents leave out the prefix.
    [[nodiscard]] bool is_rdf(std::string_view name) const {
        return local == name && (space.empty() || space == "rdf:"_iri);
    }

    std::string_view space;
    std::string_view local;
    std::string_view prefix;
};

/// Expat knows only UTF-8, UTF-16 and Latin-1. This adds the encodings of one byte a character.
int on_unknown_encoding(void* /*handle*/, const char* name, XML_Encoding* encoding) {
    UErrorCode status = U_ZERO_ERROR;
    const std::unique_ptr<UConverter, decltype(&ucnv_close)> converter{ucnv_open(name, &status), ucnv_close};
    if (!converter || ucnv_getMaxCharSize(converter.get()) != 1) return XML_STATUS_ERROR;
    for (int byte = 0; byte < 256; ++byte) {
        const char c = static_cast<char>(byte);
        const char* next = &c;
        const UChar32 code_point = ucnv_getNextUChar(converter.get(), &next, &c + 1, &status);
        const bool is_unassigned = code_point == 0xFFFD || code_point == 0x1A;
        const UChar32 mapped = is_unassigned ? -1 : code_point;
        encoding->map[byte] = byte < 0x80 ? byte : mapped;
    }
    return XML_STATUS_OK;
}

/// Expat reads the XML and passes it to Raptor a tag at a time, as Raptor itself knows no columns,
/// has no limits, and leaves out external entities without a word.
class XmlGuard {
public:
    XmlGuard(Input& input, const std::string& base, QuadSink& sink)
        : input_{input}, sink_{sink}, raptor_{sink} {
        if (!expat_) throw std::bad_alloc{};
        scopes_.push_back({std::make_shared<std::string>(base), std::make_shared<std::string>()});
        XML_Parser expat = expat_.get();
        XML_SetUserData(expat, this);
        XML_SetReturnNSTriplet(expat, 1);
        XML_SetUnknownEncodingHandler(expat, on_unknown_encoding, nullptr);
        XML_SetElementHandler(expat, handler<&XmlGuard::start>, handler<&XmlGuard::end>);
        XML_SetCharacterDataHandler(expat, handler<&XmlGuard::text>);
        XML_SetNamespaceDeclHandler(expat, handler<&XmlGuard::declaration>,
                                    handler<&XmlGuard::end_declaration>);
        XML_SetCommentHandler(expat, handler<&XmlGuard::comment>);
        XML_SetProcessingInstructionHandler(expat, handler<&XmlGuard::instruction>);
        XML_SetNotStandaloneHandler(expat, [](void*) -> int { return XML_STATUS_ERROR; });
        XML_SetExternalEntityRefHandler(
            expat, [](XML_Parser, const char*, const char*, const char*, const char*) -> int {
                return XML_STATUS_ERROR;
            });
    }

    void read() {
        const auto storage = std::make_unique_for_overwrite<std::array<char, std::size_t{1} << 20U>>();
        const std::span<char> block{*storage};
        for (bool is_last = false; !is_last;) {
            const std::size_t size = input_.read(block);
            is_last = size < block.size();
            const XML_Status status =
                XML_Parse(expat_.get(), block.data(), static_cast<int>(size), is_last ? 1 : 0);
            if (failure_) std::rethrow_exception(failure_);
            if (status != XML_STATUS_OK) fail(problem());
            bytes_since_tag_ += size;
            if (bytes_since_tag_ > longest_text) fail("this text or tag is longer than the limit of 256 MB");
        }
        raptor_.parse({}, place());
    }

private:
    struct Scope {
        std::shared_ptr<const std::string> base;
        std::shared_ptr<const std::string> language;
        std::uint64_t line = 0;
        std::uint64_t column = 0;
        bool is_literal = false;  // its content is an XML literal
    };

    /// An exception may not pass through Expat's frames.
    template <auto method, typename... Values>
    static void handler(void* handle, Values... values) {
        auto& self = *static_cast<XmlGuard*>(handle);
        try {
            if (!self.failure_) (self.*method)(values...);
        } catch (...) {
            self.failure_ = std::current_exception();
            XML_StopParser(self.expat_.get(), XML_FALSE);
        }
    }

    void declaration(const char* prefix, const char* space) {
        if (++namespaces_ > most_attributes) fail("more namespaces are in scope than the limit of 10,000");
        const std::string_view iri = space == nullptr ? "" : space;
        declarations_.append(prefix == nullptr ? " xmlns" : " xmlns:")
            .append(prefix == nullptr ? "" : prefix)
            .append("=\"");
        append_disguised(declarations_, iri);
        declarations_ += '"';
        if (scopes_.size() == 1 && is_iri(iri)) sink_.prefix(prefix == nullptr ? "" : prefix, iri);
    }

    void end_declaration(const char* /*prefix*/) { --namespaces_; }

    void start(const char* tag, const char** attributes) {
        if (scopes_.size() > deepest_nesting) fail("elements are nested deeper than the limit of 1,000");
        const Name name{tag};
        const bool is_in_literal = scopes_.back().is_literal;
        if (!is_in_literal) check_namespace(name);
        open_scope(attributes);
        name.append_to(xml_.append("<"));
        xml_ += declarations_;
        declarations_.clear();
        for (int count = 1; *attributes != nullptr; attributes += 2, ++count) {
            if (count > most_attributes) fail("this element has more attributes than the limit of 10,000");
            if (is_in_literal) {
                literal_attribute(Name{attributes[0]}, attributes[1]);
            } else {
                attribute(Name{attributes[0]}, attributes[1]);
            }
        }
        xml_ += '>';
        hand_on();
    }

    void open_scope(const char** attributes) {
        Scope scope = scopes_.back();
        scope.line = XML_GetCurrentLineNumber(expat_.get());
        scope.column = XML_GetCurrentColumnNumber(expat_.get()) + 1;
        for (; !scopes_.back().is_literal && *attributes != nullptr; attributes += 2) {
            const Name name{attributes[0]};
            const std::string_view value = attributes[1];
            if (name.is_xml("base")) {
                scope.base = std::make_shared<std::string>(absolute(value));
            } else if (name.is_xml("lang")) {
                if (!value.empty() && !is_language_tag(value)) fail(bad_language_message(value));
                scope.language = std::make_shared<std::string>(value);
            } else if (name.is_rdf("parseType")) {
                scope.is_literal = value != "Resource" && value != "Collection";
            }
        }
        scopes_.push_back(std::move(scope));
    }

    void attribute(const Name& name, std::string_view value) {
        if (name.is_xml("base")) return;
        refuse_rdf_12(name, value);
        if (name.is_rdf("ID")) {
            if (scopes_.back().base->empty()) fail(needs_base_message("#" + std::string{value}));
            append_disguised_iri(xml_.append(" xml:base=\""), absolute(""));
            xml_ += '"';
        }
        name.append_to(xml_.append(" "));
        xml_ += "=\"";
        if (name.is_rdf("about") || name.is_rdf("resource") || name.is_rdf("datatype") ||
            name.is_rdf("type")) {
            append_disguised_iri(xml_, absolute(value));
        } else if (name.is_rdf("parseType") && scopes_.back().is_literal) {
            xml_ += "Literal";
        } else if (name.is_rdf("ID") || name.is_rdf("nodeID") || name.is_rdf("parseType") ||
                   name.space == xml_namespace) {
            append_disguised(xml_, value);
        } else {
            if (!to_lower(name.prefix.empty() ? name.local : name.prefix).starts_with("xml"))
                check_namespace(name);
            append_disguised(xml_, value, " \t\n\r");
            append_disguised_language(xml_, *scopes_.back().language);
        }
        xml_ += '"';
    }

    /// RDF/XML 1.1 would take each of these for a property, or for an XML literal.
    void refuse_rdf_12(const Name& name, std::string_view value) const {
        if (name.is_rdf("parseType") && value == "Triple") fail(rdf_12_message(R"(rdf:parseType="Triple")"));
        if (name.is_rdf("annotation") || name.is_rdf("annotationNodeID") || name.is_rdf("version"))
            fail(rdf_12_message("rdf:" + std::string{name.local}));
        if (name.space == its_namespace && (name.local == "dir" || name.local == "version"))
            fail(rdf_12_message("its:" + std::string{name.local} + ", for the direction of text,"));
    }

    void literal_attribute(const Name& name, std::string_view value) {
        name.append_to(xml_.append(" "));
        xml_ += "=\"";
        for (std::size_t end = 0; (end = value.find_first_of("\t\n\r")) != std::string_view::npos;
             value.remove_prefix(end + 1)) {
            append_disguised(xml_, value.substr(0, end), " ");
            append_disguised(xml_, fmt::format("&#x{:X};", static_cast<int>(value[end])), "&");
        }
        append_disguised(xml_, value, " ");
        xml_ += '"';
    }

    void end(const char* tag) {
        Name{tag}.append_to(xml_.append("</"));
        xml_ += '>';
        hand_on();
        scopes_.pop_back();
    }

    void text(const char* bytes, int size) {
        append_disguised(xml_, {bytes, static_cast<std::size_t>(size)});
    }

    void comment(const char* content) { markup("<!--" + std::string{content} + "-->"); }

    void instruction(const char* target, const char* data) {
        markup("<?" + std::string{target} + (*data == '\0' ? "" : " ") + data + "?>");
    }

    void markup(std::string_view text) {
        if (scopes_.back().is_literal) append_disguised(xml_, text, "<>&");
    }

    void hand_on() {
        tag_place_.line = scopes_.back().line;
        tag_place_.column = scopes_.back().column;
        raptor_.parse(xml_, tag_place_);
        xml_.clear();
        bytes_since_tag_ = 0;
    }

    void check_namespace(const Name& name) const {
        if (is_iri(name.space)) return;
        fail("not RDF/XML: \"" + excerpt(name.local) + "\" needs a namespace that is an absolute IRI");
    }

    [[nodiscard]] std::string absolute(std::string_view reference) const {
        const std::string& base = *scopes_.back().base;
        if (base.empty() && scheme_length(reference) == 0) fail(needs_base_message(reference));
        std::string result = resolve(reference, base);
        if (!is_iri(result)) fail(bad_iri_message(result));
        return result;
    }

    [[nodiscard]] std::string problem() const {
        const XML_Error code = XML_GetErrorCode(expat_.get());
        if (code == XML_ERROR_EXTERNAL_ENTITY_HANDLING || code == XML_ERROR_NOT_STANDALONE) {
            return "the XML needs an external entity, a parameter entity or an external DTD, and these are "
                   "never read";
        }
        if (code == XML_ERROR_INVALID_TOKEN) {
            return "the XML cannot be read: a character is out of place, or not in the encoding that is "
                   "declared";
        }
        return std::string{"the XML cannot be read: "} + XML_ErrorString(code);
    }

    [[nodiscard]] Location place() const {
        return {input_.name(), XML_GetCurrentLineNumber(expat_.get()),
                XML_GetCurrentColumnNumber(expat_.get()) + 1};
    }

    [[noreturn]] void fail(std::string_view message) const { throw Error{place(), message}; }

    Input& input_;
    QuadSink& sink_;
    RaptorParser raptor_;
    std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> expat_{
        XML_ParserCreateNS(nullptr, separator), XML_ParserFree};
    std::vector<Scope> scopes_;
    std::string xml_ = "<?xml version=\"1.0\"?>";
    std::string declarations_;
    Location tag_place_{input_.name()};
    std::size_t bytes_since_tag_ = 0;
    int namespaces_ = 0;
    std::exception_ptr failure_;
};

}  // namespace

void read_rdfxml(Input& input, const std::string& base, QuadSink& sink) {
    XmlGuard{input, base, sink}.read();
}

}  // namespace lodpress::rdf
