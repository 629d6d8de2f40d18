#include "read/guard.hpp"

#include <algorithm>
#include <unordered_map>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/text.hpp"
#include "read/readers.hpp"
#include "read/scanner.hpp"

namespace lodpress::rdf {
namespace {

constexpr std::size_t piece_size = std::size_t{1} << 16U;
constexpr std::size_t most_predicate_stand_ins = 4096;

bool is_keyword(std::string_view name) {
    return equal_ignoring_case(name, "base") || equal_ignoring_case(name, "prefix") ||
           equal_ignoring_case(name, "graph");
}

/// Its methods are named after the grammar. A space follows every token that it writes, because Serd
/// takes the full stop in `1.` for part of the number.
class Guard {
public:
    Guard(Input& input, Syntax syntax, bool has_base, const std::function<void(GuardedText&)>& on_text)
        : in_{input},
          on_text_{on_text},
          syntax_{syntax},
          is_line_based_{syntax == Syntax::ntriples || syntax == Syntax::nquads},
          has_base_{has_base && !is_line_based_} {}

    void document() {
        while (in_.peek() != Scanner::end_of_input) {
            if (is_line_based_) {
                line();
            } else if (!directive()) {
                block();
            }
            if (out_.size() >= piece_size) hand_on();
        }
        hand_on();
    }

private:
    void hand_on() {
        on_text_(piece_);
        piece_.text.clear();
        piece_.declared_prefixes.clear();
        piece_.lines.clear();
    }

    char peek() { return is_line_based_ ? in_.peek_in_line() : in_.peek(); }
    void note_triple() { piece_.lines.push_back(in_.line()); }

    void put(std::string_view token) {
        out_ += token;
        out_ += ' ';
    }

    bool accept(char mark) {
        if (peek() != mark || (mark == '.' && in_.is_at_number())) return false;
        in_.skip();
        return true;
    }

    void expect(char mark, std::string_view what) {
        if (!accept(mark)) in_.fail_expecting(what);
        put({&mark, 1});
    }

    bool accept_keyword(std::string_view keyword) {
        const std::string_view word = in_.word();
        if (!equal_ignoring_case(word, keyword) || in_.after(word) == ':') return false;
        in_.skip(word.size());
        return true;
    }

    void line() {
        const std::size_t start = out_.size();
        if (!node()) in_.fail_expecting("a subject: <IRI> or _:label");
        if (peek() != '<') in_.fail_expecting("a predicate: <IRI>");
        const std::string_view predicate = in_.iri(true, false);
        syntax_ == Syntax::ntriples ? put_abbreviated(start, predicate) : put(predicate);
        note_triple();
        if (peek() == '"' && !in_.is_at(R"(""")")) {
            literal();
        } else if (!node()) {
            in_.fail_expecting("an object: <IRI>, _:label or \"text\"");
        }
        if (syntax_ == Syntax::nquads) node();
        expect('.', "\".\"");
        if (peek() != '\n' && peek() != Scanner::end_of_input) in_.fail_expecting("the end of the line");
    }

    /// Serd's time goes by the byte, and N-Triples made into Turtle has a third as many.
    void put_abbreviated(std::size_t subject_start, std::string_view predicate) {
        const bool is_same_subject =
            subject_start != 0 && std::string_view{out_}.substr(subject_start) == last_subject_;
        if (!is_same_subject) last_subject_.assign(out_, subject_start);
        auto stand_in = stand_ins_.find(predicate);
        if (stand_in == stand_ins_.end() && stand_ins_.size() < most_predicate_stand_ins) {
            stand_in = stand_ins_.emplace(predicate, next_stand_in()).first;
            out_.insert(subject_start, "@prefix " + stand_in->second + std::string{predicate} + ". ");
        } else if (is_same_subject) {
            out_.resize(subject_start - std::string_view{". "}.size());
            out_ += ';';
        }
        put(stand_in == stand_ins_.end() ? predicate : stand_in->second);
    }

    std::string next_stand_in() { return "p" + std::to_string(prefix_count_++) + ":"; }

    bool directive() {
        const bool has_at_sign = accept('@');
        const bool is_lower_case = in_.is_at("prefix") || in_.is_at("base");
        if (has_at_sign && !is_lower_case) in_.fail_expecting("@prefix or @base");
        if (accept_directive("prefix", has_at_sign)) {
            prefix_name();
        } else if (accept_directive("base", has_at_sign)) {
            put("@base");
        } else {
            return false;
        }
        const bool is_base = out_.ends_with("@base ");
        if (peek() != '<') in_.fail_expecting("an <IRI>");
        iri();
        has_base_ = has_base_ || is_base;
        if (has_at_sign && !accept('.')) in_.fail_expecting("\".\"");
        put(".");
        return true;
    }

    bool accept_directive(std::string_view name, bool has_at_sign) {
        if (!has_at_sign) return accept_keyword(name);
        if (!in_.is_at(name)) return false;
        if (in_.word() != name) in_.fail_expecting("@prefix or @base");
        in_.skip(name.size());
        return true;
    }

    /// Serd takes a prefix such as `true1:` for a keyword, so it gets numbers instead.
    void prefix_name() {
        peek();
        const std::string_view name = in_.word();
        if (in_.after(name) != ':') in_.fail_expecting("a prefix, such as dc:");
        const std::string stand_in = next_stand_in();
        stand_ins_[std::string{name}] = stand_in;
        piece_.declared_prefixes.emplace_back(name);
        in_.skip(name.size() + 1);
        put("@prefix");
        put(stand_in);
    }

    void block() {
        const std::size_t start = out_.size();
        if (syntax_ == Syntax::trig && accept_keyword("graph")) {
            const bool is_anonymous = accept('[') && accept(']');
            if (is_anonymous) put(fresh_label());
            if (!is_anonymous && !node()) in_.fail_expecting("the graph's name");
            if (peek() != '{') in_.fail_expecting("\"{\"");
        }
        if (!is_at_graph() && triples(true)) {
            expect('.', R"(",", ";" or ".")");
        } else {
            wrapped_graph(out_.substr(start));
        }
    }

    bool is_at_graph() { return syntax_ == Syntax::trig && peek() == '{'; }

    /// One that neither Serd nor the document can have.
    std::string fresh_label() { return "_:B" + std::to_string(++label_count_); }

    void wrapped_graph(const std::string& name) {
        expect('{', "\"{\"");
        while (!accept('}')) {
            if (out_.size() >= piece_size + name.size()) {
                put("}");
                hand_on();
                put(name + "{");
            }
            triples(false);
            if (!accept('.') && peek() != '}') in_.fail_expecting(R"(",", ";", "." or "}")");
            put(".");
        }
        put("}");
    }

    /// False if what looked like a subject is the name of a graph.
    bool triples(bool may_name_graph) {
        const std::size_t start = out_.size();
        if (peek() == '(') {
            collection();
        } else if (peek() == '[') {
            if (blank_node_property_list()) {
                if (peek() != '.' && peek() != '}') predicate_object_list();
                return true;
            }
            if (may_name_graph && is_at_graph()) {
                out_.resize(start);
                put(fresh_label());
                return false;
            }
        } else {
            if (!node()) in_.fail_expecting("a subject");
            if (may_name_graph && is_at_graph()) return false;
        }
        predicate_object_list();
        return true;
    }

    void predicate_object_list() {
        while (true) {
            verb();
            object();
            while (accept(',')) {
                put(",");
                object();
            }
            if (peek() != ';') return;
            while (accept(';')) {
            }
            if (const char c = peek(); c == '.' || c == ']' || c == '}') return;
            put(";");
        }
    }

    void verb() {
        if (iri()) return;
        if (in_.word() != "a") in_.fail_expecting("a predicate");
        in_.skip();
        put("a");
    }

    void object() {
        const char c = peek();
        note_triple();
        if (c == '"' || c == '\'') {
            literal();
        } else if (c == '[') {
            blank_node_property_list();
        } else if (c == '(') {
            collection();
        } else if (in_.is_at_number()) {
            put(in_.number());
        } else if (!node()) {
            const std::string_view word = in_.word();
            if (word != "true" && word != "false") in_.fail_expecting("an object");
            put(word);
            in_.skip(word.size());
        }
    }

    void open(char bracket) {
        if (++depth_ > deepest_nesting) in_.fail("brackets are nested deeper than the limit of 1,000");
        expect(bracket, {});
    }

    /// Whether it has properties.
    bool blank_node_property_list() {
        open('[');
        const bool has_properties = peek() != ']';
        if (has_properties) predicate_object_list();
        expect(']', R"(",", ";" or "]")");
        --depth_;
        return has_properties;
    }

    void collection() {
        open('(');
        while (peek() != ')') {
            object();
            note_triple();  // its rdf:rest
        }
        expect(')', {});
        --depth_;
    }

    void literal() {
        in_.append_string(out_);
        if (peek() == '@') {
            put(in_.language_tag());
        } else if (in_.is_at("^^")) {
            in_.skip(2);
            out_ += "^^";
            if (!iri()) in_.fail_expecting("a datatype");
        } else {
            out_ += ' ';
        }
    }

    bool node() {
        if (peek() != '_') return iri();
        const std::string_view label = in_.blank_label();
        // Serd would make one node of `_:b1` and `_:B1`.
        const bool is_respelled = needs_setting_apart(label) || is_keyword_label(label);
        out_ += syntax_ != Syntax::nquads && is_respelled ? "_:x" : "_:";
        put(label);
        return true;
    }

    bool iri() {
        if (peek() == '<') {
            const std::string_view token = in_.iri(!has_base_, !is_line_based_);
            // Serd would take the subject `<base>` for a keyword.
            if (is_keyword(token.substr(1, token.size() - 2))) {
                put("<./" + std::string{token.substr(1)});
            } else {
                put(token);
            }
            return true;
        }
        const std::string_view prefix = in_.word();
        if (is_line_based_ || in_.after(prefix) != ':') return false;
        const auto found = stand_ins_.find(prefix);
        if (found == stand_ins_.end()) in_.fail("the prefix \"" + excerpt(prefix) + ":\" is not declared");
        in_.skip(prefix.size() + 1);
        out_ += found->second;
        put(in_.local_name());
        return true;
    }

    Scanner in_;
    const std::function<void(GuardedText&)>& on_text_;
    Syntax syntax_;
    bool is_line_based_;
    bool has_base_;
    GuardedText piece_;
    std::string& out_ = piece_.text;
    std::unordered_map<std::string, std::string, TextHash, std::equal_to<>> stand_ins_;
    std::string last_subject_;
    std::size_t prefix_count_ = 0;
    std::size_t label_count_ = 0;
    std::size_t depth_ = 0;
};

}  // namespace

bool is_keyword_label(std::string_view label) {
    return is_keyword(label.substr(std::min(label.find_first_not_of('x'), label.size())));
}

void guard(Input& input, Syntax syntax, bool has_base, const std::function<void(GuardedText&)>& on_text) {
    Guard{input, syntax, has_base, on_text}.document();
}

}  // namespace lodpress::rdf
