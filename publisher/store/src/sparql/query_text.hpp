#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/base/error.hpp"
#include "lodpress/rdf/syntax.hpp"

namespace lodpress::store {

/// Why a query got no answer.
class QueryError : public Error {
public:
    enum class Cause : std::uint8_t { query, time_limit, size_limit, unavailable, store };

    QueryError(Cause cause, const std::string& message) : Error{message}, cause_{cause} {}
    [[nodiscard]] Cause cause() const { return cause_; }

private:
    Cause cause_;
};

/// What can be told of a query from its tokens. Parsing it is the engine's work.
class QueryText {
public:
    struct Token {
        enum class Kind : std::uint8_t { word, prefixed_name, iri, string, variable, number, other };
        Kind kind;
        std::size_t start;
        std::size_t size;
    };

    /// Throws a QueryError for an update, and for what has no query form at all.
    QueryText(std::string text, std::string name);

    /// CONSTRUCT and DESCRIBE do; SELECT and ASK do not.
    [[nodiscard]] bool gives_graph() const { return gives_graph_; }
    /// Whether it has FROM.
    [[nodiscard]] bool has_dataset() const { return has_dataset_; }
    /// The prefixes that it uses and does not declare.
    [[nodiscard]] std::vector<std::string> missing_prefixes() const;

    /// Declares the missing prefixes that are among these. Line numbers stay as they are.
    void declare(const rdf::Prefixes& prefixes);
    /// For a store, which would resolve a relative IRI against its own address.
    void declare_base(std::string_view base);
    /// Throws if a prefix is still missing.
    void check_prefixes(const rdf::Prefixes& known) const;
    void refuse_service() const;
    /// For a store that we do not control: throws at anything that it might take for SERVICE, an update
    /// or a call of its own procedures, however it reads the tokens.
    void refuse_doubtful() const;

    /// With the declarations.
    [[nodiscard]] std::string text() const;
    /// The message for a fault some characters before a place in text(), with its place in what the user
    /// wrote.
    [[nodiscard]] std::string syntax_error(std::uint64_t line, std::uint64_t column,
                                           std::size_t characters_before) const;
    /// The same for a fault at a token, or past the last.
    [[nodiscard]] std::string syntax_error_at(std::size_t token) const;

    [[nodiscard]] const std::vector<Token>& tokens() const { return tokens_; }
    [[nodiscard]] std::string_view spelling(const Token& token) const;
    /// Those that declare() has added.
    [[nodiscard]] const rdf::Prefixes& supplied_prefixes() const { return supplied_; }
    [[noreturn]] void fail(std::size_t offset, std::string_view message) const;

private:
    void tokenize();
    [[nodiscard]] Token token_at(std::size_t start) const;
    void read_prologue();
    [[nodiscard]] std::string_view prefix_of(const Token& token) const;
    [[nodiscard]] bool is_word(const Token& token, std::string_view keyword) const;
    [[nodiscard]] Location locate(std::size_t offset) const;

    std::string text_;
    std::string name_;
    std::vector<Token> tokens_;
    std::vector<Token> missing_;  // the first use of each
    rdf::Prefixes supplied_;
    std::string declarations_;
    std::size_t declarations_at_ = 0;
    bool gives_graph_ = false;
    bool has_dataset_ = false;
};

}  // namespace lodpress::store
