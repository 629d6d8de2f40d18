#include "sheets/part_parser.hpp"

#include <expat.h>
#include <fmt/core.h>

#include <new>

#include "lodpress/base/error.hpp"

namespace lodpress::records {
namespace {

constexpr std::size_t chunk_size = 32 << 10;
constexpr std::size_t max_depth = 100;
constexpr std::size_t max_tag_size = 1 << 20;

std::string_view local_name(std::string_view name) {
    return name.substr(name.find(':') + 1);
}

}  // namespace

/// They only queue events, so that no Error is thrown through Expat's C frames.
struct PartParser::Handlers {
    static PartParser& queue(void* data, Event event, std::string_view text) {
        auto& parser = *static_cast<PartParser*>(data);
        parser.queue_.push_back({event, parser.string_ends_.size(), 1});
        parser.add_string(text);
        return parser;
    }

    static void start(void* data, const char* name, const char** attributes) {
        PartParser& parser = queue(data, Event::start, local_name(name));
        for (; *attributes != nullptr; attributes += 2) {
            parser.add_string(local_name(attributes[0]));
            parser.add_string(attributes[1]);
            parser.queue_.back().count += 2;
        }
    }

    static void end(void* data, const char* name) { queue(data, Event::end, local_name(name)); }

    static void text(void* data, const char* text, int size) {
        queue(data, Event::text, {text, static_cast<std::size_t>(size)});
    }

    /// No workbook needs declarations, and they can expand without end.
    static void doctype(void* data, const char* /*name*/, const char* /*system_id*/,
                        const char* /*public_id*/, int has_declarations) {
        if (has_declarations != 0) XML_StopParser(static_cast<PartParser*>(data)->expat_.get(), XML_FALSE);
    }
};

PartParser::PartParser(const Package& package, std::string part)
    : part_{std::move(part)}, input_{package.open(part_)}, expat_{XML_ParserCreate(nullptr), XML_ParserFree} {
    if (!expat_) throw std::bad_alloc{};
    XML_SetUserData(expat_.get(), this);
    XML_SetElementHandler(expat_.get(), Handlers::start, Handlers::end);
    XML_SetCharacterDataHandler(expat_.get(), Handlers::text);
    XML_SetStartDoctypeDeclHandler(expat_.get(), Handlers::doctype);
}

PartParser::~PartParser() = default;

PartParser::Event PartParser::next() {
    for (std::size_t eventless = 0; next_ == queue_.size(); eventless += chunk_size) {
        if (is_done_) return Event::finish;
        if (eventless > max_tag_size)
            refuse(fmt::format("a tag is longer than the limit of {} MB", max_tag_size >> 20U));
        parse_chunk();
    }
    current_ = queue_[next_++];
    if (current_.event == Event::end) --depth_;
    if (current_.event == Event::start && ++depth_ > max_depth) {
        refuse(fmt::format("elements nest deeper than the limit of {}", max_depth));
    }
    return current_.event;
}

bool PartParser::next_within(std::size_t depth) {
    while (depth_ >= depth) {
        const Event event = next();
        if (event == Event::start) return true;
        if (event == Event::finish) break;
    }
    return false;
}

void PartParser::skip() {
    for (const std::size_t depth = depth_; next_within(depth);) {
    }
}

void PartParser::read_text(std::string& out, std::size_t most) {
    for (const std::size_t depth = depth_; depth_ >= depth;) {
        if (next() == Event::text && out.size() <= most) out.append(text());
    }
}

std::string_view PartParser::attribute(std::string_view name) const {
    for (std::size_t index = current_.first + 1; index < current_.first + current_.count; index += 2) {
        if (string(index) == name) return string(index + 1);
    }
    return {};
}

std::string_view PartParser::string(std::size_t index) const {
    const std::size_t start = index == 0 ? 0 : string_ends_[index - 1];
    return std::string_view{strings_}.substr(start, string_ends_[index] - start);
}

void PartParser::add_string(std::string_view text) {
    string_ends_.push_back(strings_.append(text).size());
}

void PartParser::parse_chunk() {
    queue_.clear();
    strings_.clear();
    string_ends_.clear();
    next_ = 0;
    void* buffer = XML_GetBuffer(expat_.get(), chunk_size);
    if (buffer == nullptr) throw std::bad_alloc{};
    const std::size_t size = input_->read({static_cast<char*>(buffer), chunk_size});
    is_done_ = size < chunk_size;
    if (XML_ParseBuffer(expat_.get(), static_cast<int>(size), is_done_ ? 1 : 0) != XML_STATUS_OK) {
        const XML_Error error = XML_GetErrorCode(expat_.get());
        refuse(error == XML_ERROR_ABORTED ? "it declares entities or defaults of its own"
                                          : XML_ErrorString(error));
    }
}

void PartParser::refuse(std::string_view cause) const {
    throw Error{{input_->name()}, fmt::format("the workbook's part {} cannot be read: {}", part_, cause)};
}

}  // namespace lodpress::records
