#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <string_view>

struct sqlite3;
struct sqlite3_stmt;

// As much of SQLite as the ledger needs. Failures throw an Error that names the file.
namespace lodpress::catalog {

class Database;

/// Bytes to bind as a BLOB, where a plain string is TEXT.
struct Blob {
    std::string_view bytes;
};

/// One use of a prepared statement. What is bound must outlive it.
class Query {
public:
    template <typename... Values>
    Query(const Database& database, sqlite3_stmt* statement, const Values&... values)
        : database_{database}, statement_{statement} {
        (bind(values), ...);
    }
    Query(const Query&) = delete;
    Query& operator=(const Query&) = delete;
    ~Query();

    /// Moves to the next row; false if there is none.
    bool next();
    [[nodiscard]] std::int64_t number(int column) const;
    [[nodiscard]] std::uint64_t hash(int column) const { return static_cast<std::uint64_t>(number(column)); }
    [[nodiscard]] std::string_view bytes(int column) const;
    [[nodiscard]] std::string text(int column) const { return std::string{bytes(column)}; }

private:
    void bind(std::int64_t number);
    void bind(std::uint64_t hash) { bind(static_cast<std::int64_t>(hash)); }
    void bind(std::string_view text);
    void bind(Blob blob);

    const Database& database_;
    sqlite3_stmt* statement_;
    int bound_ = 0;
};

class Database {
public:
    enum class Mode : std::uint8_t { read, write };

    /// An empty path gives a database in memory. Errors call it `name`.
    Database(const std::filesystem::path& file, Mode mode, std::string name);

    /// Any number of statements, with no parameters.
    void execute(const std::string& script);
    /// `sql` must be a string literal: its address finds the statement again.
    template <typename... Values>
    Query query(const char* sql, const Values&... values) {
        return Query{*this, prepared(sql), values...};
    }
    /// The first number that a query gives, or 0.
    std::int64_t number(const char* sql);
    [[nodiscard]] bool has_table(std::string_view name);
    [[nodiscard]] std::int64_t last_row() const;

    [[noreturn]] void fail(std::string_view message) const;
    void check(int status) const;

private:
    struct Close {
        void operator()(sqlite3* connection) const;
        void operator()(sqlite3_stmt* statement) const;
    };
    sqlite3_stmt* prepared(const char* sql);

    std::string name_;
    std::unique_ptr<sqlite3, Close> connection_;
    std::map<const char*, std::unique_ptr<sqlite3_stmt, Close>> statements_;
};

}  // namespace lodpress::catalog
