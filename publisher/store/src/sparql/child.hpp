#pragma once

#include <sys/types.h>

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/base/internal/descriptor.hpp"

namespace lodpress::store {

/// A program that exchanges frames with this one on its standard input and output: a length in four
/// bytes, least significant first, and then the bytes. It is killed when the object goes.
class Child {
public:
    explicit Child(std::vector<std::string> arguments);
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    ~Child();

    /// False if the child has gone.
    bool send(std::string_view frame) const;
    /// Nothing if the child has gone. `while_waiting` is called several times a second, with the
    /// frame's size once that is known, and may throw.
    std::optional<std::string> receive(const std::function<void(std::size_t)>& while_waiting) const;
    /// 0 where the system does not say.
    [[nodiscard]] std::size_t resident_bytes() const;

private:
    bool send_bytes(std::string_view bytes) const;
    bool fill(std::string& buffer, const std::function<void()>& while_waiting) const;

    pid_t id_ = 0;
    Descriptor socket_;
};

}  // namespace lodpress::store
