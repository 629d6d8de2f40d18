#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "foreign.hpp"
#include "lodpress/base/internal/input.hpp"
#include "lodpress/records/finding.hpp"
#include "node.hpp"

namespace lodpress::records::xml {

/// The outermost element that belongs to one record: an OAI or SRU `record`, a METS, or the record itself.
struct Unit {
    Node root;
    std::string damage;  ///< why it is not whole; empty if it is
};

/// What an OAI-PMH response says outside its records.
struct Response {
    std::string root;  ///< the name of the document's element
    std::string date;
    std::optional<std::string> token;
    std::string list_size;
    std::string error_code;
    std::string error_message;
};

bool is_xml(std::string_view start);

/// Streams the units of an XML file, whatever wraps them. After a fault it goes on at the next unit.
/// It loads nothing from outside the file.
class Scanner {
public:
    /// An empty `encoding` leaves it to the file.
    Scanner(std::unique_ptr<Input> input, std::string_view encoding);
    Scanner(const Scanner&) = delete;
    Scanner& operator=(const Scanner&) = delete;
    ~Scanner();

    std::optional<Unit> next();

    // These are complete once next() has returned nothing.
    [[nodiscard]] const Response& response() const;
    [[nodiscard]] std::vector<Finding> findings() const;
    /// Whether the file ended before its elements did.
    [[nodiscard]] bool is_cut_short() const;
    /// Whether there was a fault anywhere, except in text after a whole document.
    [[nodiscard]] bool has_damage() const;
    /// The first few names of elements outside the units, to tell what format this is.
    [[nodiscard]] const Names& wrapper_names() const;

private:
    class State;
    std::unique_ptr<State> state_;
};

}  // namespace lodpress::records::xml
