#include "lookup.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "conditions.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/program.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/url.hpp"
#include "lodpress/rdf/reader.hpp"
#include "lodpress/rdf/writer.hpp"
#include "lodpress/site/internal/hosting.hpp"
#include "lodpress/store/internal/accept.hpp"
#include "lodpress/vocab/internal/addresses.hpp"

namespace lodpress::server {
namespace {

using site::FileType;

/// Deriving a document holds up the other connections of its thread.
constexpr std::uint64_t largest_derivable = std::uint64_t{4} << 20U;

const FileType* type_of(std::string_view name, std::span<const FileType> types) {
    const std::size_t dot = name.rfind('.');
    if (dot == std::string_view::npos) return nullptr;
    const auto found = std::ranges::find(types, name.substr(dot + 1), &FileType::extension);
    return found == types.end() ? nullptr : &*found;
}

/// The syntax of a document that can be made from Turtle.
std::optional<rdf::Syntax> derived_syntax(const FileType& type) {
    if (type.extension == site::rdfxml_type.extension) return rdf::Syntax::rdfxml;
    if (type.extension == site::ntriples_type.extension) return rdf::Syntax::ntriples;
    return std::nullopt;
}

std::string file_name(std::string_view stem, const FileType& type) {
    return std::string{stem}.append(".").append(type.extension);
}

/// One request for one name in one folder. The documents of an IRI are the files that share a stem.
class Lookup {
public:
    /// `prefix` is the folder's path below the base: empty, or with a final slash.
    Lookup(const Edition& edition, const Request& request, const Folder& folder, std::string_view prefix)
        : edition_{edition}, request_{request}, folder_{folder}, prefix_{prefix} {}

    [[nodiscard]] Response answer(const std::string& name) const {
        if (name.empty()) {
            if (auto tombstone = folder_.open("index.gone")) return gone(std::move(*tombstone));
            return folder_.has("index.ttl") ? choose_document("index") : answer("index.html");
        }
        const FileType* document = type_of(name, site::document_types);
        const std::string stem = document == nullptr ? name : name.substr(0, name.rfind('.'));

        if (auto file = folder_.open(name)) {
            Response response = headers_for(name, stem, document);
            const Version version = version_of(*file);
            response.set_body(std::move(*file));
            return apply_conditions(request_, version, std::move(response));
        }
        if (document != nullptr && can_derive(stem, *document)) return derive(stem, *document);
        if (auto tombstone = folder_.open(stem + ".gone")) return gone(std::move(*tombstone));
        if (const auto moved = folder_.open(name + std::string{site::moved_extension}))
            return move_on(*moved);
        const std::string aside = name + vocab::aside_mark;
        const std::string& own = has(aside, site::turtle_type) || folder_.has(aside + ".gone") ? aside : name;
        if (auto tombstone = folder_.open(own + ".gone")) return gone(std::move(*tombstone));
        if (has(own, site::html_type) || has(own, site::turtle_type)) return choose_document(own);
        if (const auto inner = folder_.subfolder(name); inner && inner->has("index.html"))
            return redirect(301, path_of(name) + "/");
        return not_found();
    }

private:
    [[nodiscard]] bool has(std::string_view stem, const FileType& type) const {
        return folder_.has(file_name(stem, type));
    }

    [[nodiscard]] std::string path_of(std::string_view name) const {
        return edition_.encoded_path + url_path(prefix_) + url_path(name);
    }

    /// Dumps have no page, and are never derived.
    [[nodiscard]] bool can_derive(std::string_view stem, const FileType& type) const {
        if (!derived_syntax(type)) return false;
        const auto size = folder_.size_of(file_name(stem, site::turtle_type));
        return size && *size <= largest_derivable && has(stem, site::html_type);
    }

    [[nodiscard]] Response headers_for(std::string_view name, std::string_view stem,
                                       const FileType* document) const {
        const bool is_void = prefix_ == ".well-known/" && name == "void";
        const FileType* type = is_void ? &site::turtle_type : type_of(name, site::file_types());
        Response response;
        response.add("Content-Type", type == nullptr ? "application/octet-stream" : type->content_type);
        if (document == nullptr) return response;
        if (document->extension != site::html_type.extension) {
            if (has(stem, site::html_type)) response.add("Link", site::links_of_data(path_of(stem)));
        } else if (has(stem, site::turtle_type)) {
            std::string_view own = stem == "index" ? "" : stem;
            if (own.ends_with(vocab::aside_mark)) own.remove_suffix(1);
            const std::string iri = edition_.base + url_path(prefix_) + url_path(own);
            response.add("Link", site::links_of_page(path_of(stem), iri));
        }
        return response;
    }

    [[nodiscard]] Response derive(std::string_view stem, const FileType& type) const {
        const auto source = folder_.open(file_name(stem, site::turtle_type));
        if (!source) return not_found();
        std::string turtle;
        source->read(0, source->size, turtle);
        const std::string name = file_name(stem, type);
        Response response = headers_for(name, stem, &type);
        try {
            const rdf::Graph graph =
                rdf::parse(turtle, rdf::Syntax::turtle, edition_.base + url_path(prefix_));
            response.set_body(rdf::to_string(graph, derived_syntax(type).value_or(rdf::Syntax::ntriples),
                                             {.prefixes = edition_.prefixes}));
        } catch (const Error& error) {
            return plain_response(
                500, fmt::format("This cannot be had as {}: {}", type.media_type(), error.what()));
        }
        return apply_conditions(request_,
                                version_of(*source, fmt::format("-{}-{}", type.extension, version())),
                                std::move(response));
    }

    [[nodiscard]] Response move_on(const File& moved) const {
        std::string path;
        moved.read(0, moved.size, path);
        Response response = redirect(301, edition_.encoded_path + url_path(trim(path)));
        response.add("Cache-Control", "no-cache");  // a cataloger may part them again
        return response;
    }

    static Response gone(File tombstone) {
        Response response{410};
        response.add("Content-Type", site::html_type.content_type);
        response.add("Cache-Control", "no-cache");  // the record may come back
        response.set_body(std::move(tombstone));
        return response;
    }

    [[nodiscard]] Response choose_document(std::string_view stem) const {
        std::vector<const FileType*> types;
        std::vector<std::string_view> offers;
        for (const FileType& type : site::document_types) {
            if (!has(stem, type) && !can_derive(stem, type)) continue;
            types.push_back(&type);
            offers.push_back(type.media_type());
        }
        const auto choice = store::best_offer(request_.accept, offers);
        Response response =
            choice ? redirect(303, path_of(file_name(stem, *types[*choice]))) : not_acceptable(offers);
        response.add("Vary", "Accept");
        if (has(stem, site::jsonld_type)) response.add("Link", site::links_of_iri(path_of(stem)));
        return response;
    }

    static Response not_acceptable(std::span<const std::string_view> offers) {
        const std::vector<std::string> names{offers.begin(), offers.end()};
        return plain_response(406, "Accept allows none of the types that this has: " + join(names, ", "));
    }

    const Edition& edition_;
    const Request& request_;
    const Folder& folder_;
    std::string_view prefix_;
};

Response answer_for(const Edition& edition, std::string_view name, const Request& request) {
    const std::size_t slash = name.rfind('/');
    if (slash == std::string_view::npos)
        return Lookup{edition, request, edition.root, ""}.answer(std::string{name});
    const auto folder = edition.root.subfolder(name.substr(0, slash));
    if (!folder) return not_found();
    return Lookup{edition, request, *folder, name.substr(0, slash + 1)}.answer(
        std::string{name.substr(slash + 1)});
}

}  // namespace

Response look_up(const Edition& edition, std::string_view name, const Request& request) {
    Response response = answer_for(edition, name, request);
    if (response.status != 404 || !contains(request.accept, "text/html")) return response;
    auto page = edition.root.open("404.html");
    if (!page) return response;
    Response for_reader{404};
    for_reader.add("Content-Type", site::html_type.content_type);
    for_reader.set_body(std::move(*page));
    return for_reader;
}

Response redirect(unsigned status, const std::string& path) {
    Response response = plain_response(status, "See " + path);
    response.add("Location", path);
    return response;
}

Response not_found() {
    return plain_response(404, "Nothing is published at this address.");
}

}  // namespace lodpress::server
