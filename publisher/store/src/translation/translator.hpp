#pragma once

#include <map>
#include <optional>
#include <set>

#include "translation/outline.hpp"
#include "translation/translation.hpp"

namespace lodpress::store {

/// Reads a query by recursive descent, and writes it for Virtuoso as it goes.
class Translator {
public:
    Translator(const QueryText& query, const catalog::Publication& publication);
    /// For outline() alone, so what only Virtuoso lacks is not refused.
    explicit Translator(const QueryText& query);

    Translation translate(const Dataset& requested);
    Outline outline();

private:
    using Variables = std::set<std::string>;  // as Virtuoso gets them

    enum class Type : std::uint8_t { unknown, boolean, number, text, time, other };
    struct Expression {
        std::string text;
        Type type = Type::unknown;
        std::optional<Constant> constant;
    };

    /// Counts how deep the descent is, for as long as it lives.
    class Level {
    public:
        explicit Level(Translator& translator);
        Level(const Level&) = delete;
        Level& operator=(const Level&) = delete;
        ~Level() { --depth_; }

    private:
        unsigned& depth_;
    };

    // Queries: translation.cpp
    struct Use {
        std::string variable;
        std::size_t position;
    };
    struct Projection {
        std::string text;
        std::vector<std::string> columns;  // none for *
        std::map<std::string, Expression> computed;
        std::vector<Use> uses;
        std::size_t position = 0;
    };
    struct Select {
        std::string text;
        std::vector<std::string> columns;
    };
    /// Stands for DISTINCT in a count until the whole SELECT is read. No query's own text has it unescaped.
    static constexpr char distinct_mark = '\1';
    Select select(bool is_outermost);
    Projection projection();
    /// From WHERE to the end.
    Select solutions(const Projection& head, const std::string& modifier = {});
    std::string grouping(Variables& keys);
    std::string grouping_key(Variables& keys);
    void check_grouping(const Projection& head, const Variables& keys);
    std::string ordering();
    std::string slice(bool is_ordered);
    void construct(Translation& translation);
    void describe(Translation& translation);
    void read_dataset();
    [[nodiscard]] Dataset dataset() const;
    [[nodiscard]] std::string dataset_pragmas() const;
    std::string variable();
    std::string fresh_variable();
    [[nodiscard]] const std::string& name_of(const std::string& variable) const {
        return names_.at(variable);
    }
    [[nodiscard]] std::string checked(std::string text);
    void spend(std::size_t bytes);

    // Graph patterns: patterns.cpp
    struct Path {
        enum class Kind : std::uint8_t {
            link,
            inverse,
            sequence,
            alternative,
            excluded,
            star,
            plus,
            optional
        };
        Kind kind = Kind::link;
        Node link;
        std::vector<Path> parts;
    };
    struct Pattern {
        Node subject;
        Path path;
        Node object;
    };
    using Patterns = std::vector<Pattern>;
    std::string group(Variables& scope);
    std::string group_member(Variables& scope);
    std::string named_graph(Variables& scope);
    std::string minus(const Variables& scope);
    std::string values(Variables& scope);
    std::string triple_patterns(Variables& scope);
    void triples(Patterns& out);
    void properties(const Node& subject, Patterns& out);
    Node node(Patterns& out);
    Node collection(Patterns& out);
    Node variable_or_iri();
    Node fresh_node() { return {Node::Kind::blank, fresh_variable()}; }
    static Node node_of(Constant constant);
    [[nodiscard]] bool sees_verb() const;

    // Property paths: paths.cpp
    Path path();
    Path path_sequence();
    Path path_step();
    Path path_link();
    std::string walk(const Node& from, const Path& path, const Node& to);
    std::string walk_excluding(const Node& from, const Path& path, const Node& to);
    std::string repeat(const Node& from, const Path& step, const Node& to, std::string_view bounds);
    std::string repeat_at_least_once(const Node& from, const Path& step, const Node& to);

    // Expressions: expressions.cpp and functions.cpp
    using Expressions = std::vector<Expression>;
    Expression expression();
    Expression conjunction();
    Expression relation();
    Expression membership(const Expression& member);
    static std::string comparison(const Expression& left, std::string_view relation, const Expression& right);
    Expression sum();
    Expression product();
    Expression unary();
    Expression primary();
    Expression constraint();
    Expressions arguments();
    Expression call();
    Expression cast();
    Expression aggregate(const std::string& name);
    Expression exists();
    std::optional<Expression> mended_call(const std::string& name, const Expressions& given);
    static std::string as_value(const Expression& expression);
    static std::string as_number(const Expression& expression);
    static std::string as_text(const Expression& expression);
    static std::string as_bare_text(const Expression& expression);
    static std::string as_comparable(const Expression& expression);

    // Notes for the outline: outline.cpp
    void note_select(Outline::Select select, const std::vector<std::string>& columns, const Variables& keys);
    void note_path(const Path& path);
    void note_patterns(std::size_t start, const Patterns& patterns);
    void note_steps(const Node& from, const Path& path, const Node& to);
    [[nodiscard]] std::string standard_path(const Path& path) const;
    void note_call(std::string_view name, const Expressions& given);

    Cursor in_;
    bool is_outlining_ = false;
    Outline outline_;
    std::size_t group_start_ = 0;
    std::vector<std::string> graphs_;  // the publication's
    Dataset requested_;
    std::optional<Dataset> dataset_;  // the query's
    std::map<std::string, std::string, std::less<>> variables_;
    std::map<std::string, std::string> names_;
    std::map<std::string, Node, std::less<>> blank_nodes_;
    Translation::Slice late_slice_;
    std::size_t spent_ = 0;
    unsigned fresh_count_ = 0;
    unsigned depth_ = 0;
    // Of the SELECT that is being read.
    std::vector<Use> uses_;  // outside aggregates
    std::vector<std::string>
        aggregates_;  // for each, the variable whose distinct values it counts, if it does
    std::map<std::string, Expression> aliases_;  // while its ORDER BY is read
};

/// A variable that nothing binds, which stands for an expression's error.
inline constexpr std::string_view no_value = "?none";

}  // namespace lodpress::store
