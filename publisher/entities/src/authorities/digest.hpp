#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

#include "lodpress/base/internal/descriptor.hpp"

namespace lodpress::entities {

/// One thing that an authority file says. Its subject is an IRI, or the label of a blank node.
struct Fact {
    enum class Role : std::uint8_t {
        preferred,  ///< `text` is its label
        variant,
        text,            ///< the subject is a label, with this text
        preferred_node,  ///< `object` is such a label
        variant_node,
        focus,  ///< `object` is the thing itself, whose kind is its own
        deprecated,
        // Its kind.
        person,
        body,
        place,
        topic,
        work,
    };

    Role role = Role::preferred;
    std::string_view subject;
    std::uint64_t object = 0;  ///< the hash of a label's comparison key, or of a node's name
    std::string_view text;
};

using FactSink = std::function<void(const Fact&)>;

/// The facts of an authority file, in a form that is read many times faster. Files list them in any order, so
/// matching takes several passes; and a digest that is kept spares the next run the file itself.
class Digest {
public:
    /// Reads `file`, unless `cache`, which may be empty, has its digest and it has not changed since.
    Digest(const std::filesystem::path& file, const std::filesystem::path& cache);

    void read(const FactSink& take) const;

    /// The name of a file's digest in a cache. It changes with the file's size and time.
    static std::string name_for(const std::filesystem::path& file);

private:
    std::filesystem::path path_;
    Descriptor unnamed_;
};

/// Reads SKOS or MADS/RDF in any syntax, or MARC authority records, gzipped or not.
void read_authority_file(const std::filesystem::path& file, const FactSink& take);

}  // namespace lodpress::entities
