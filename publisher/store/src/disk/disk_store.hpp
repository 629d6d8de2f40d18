#pragma once

#include <optional>

#include "content.hpp"
#include "disk/shelf.hpp"
#include "disk/virtuoso.hpp"
#include "lodpress/store/internal/engine_options.hpp"

namespace lodpress::store {

/// A running Virtuoso that holds one edition of a publication, and never changes once it is made.
class DiskStore {
public:
    /// Starts from what the shelf keeps, applies the difference or loads everything, and leaves the result
    /// there. `options.on_progress` may throw, to give up.
    DiskStore(const Content& content, const EngineOptions& options);

    [[nodiscard]] const Virtuoso& virtuoso() const { return *virtuoso_; }

private:
    class Loader;

    std::unique_ptr<WorkFolder> folder_;
    std::unique_ptr<Virtuoso> virtuoso_;
};

}  // namespace lodpress::store
