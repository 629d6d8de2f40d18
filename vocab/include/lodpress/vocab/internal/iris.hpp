#pragma once

#include <string>
#include <string_view>

// From text to IRI. Published IRIs depend on every detail here, so none of it can change.
namespace lodpress::vocab {

/// Appends a name as `slug_hash`. It must be trimmed, in NFC, and have single spaces.
void append_name_key(std::string& out, std::string_view name);
/// Appends an id as it stands if it is safe as a file's name everywhere, else as a name.
void append_id_key(std::string& out, std::string_view id);
/// ASCII letters, digits and hyphens: at most 48, and `x` if there are none.
std::string slug(std::string_view text);

/// The folder under `subjects/` for a scheme: `trt` for `ntl:TRT`, `keywords` for none.
std::string scheme_folder(std::string_view scheme);

}  // namespace lodpress::vocab
