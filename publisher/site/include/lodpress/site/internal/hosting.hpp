#pragma once

#include <string>

namespace lodpress::site {

/// `hosting/nginx.conf`, to include in a server block. `site_folder` is the absolute path of `site/`.
std::string nginx_rules(const std::string& base, const std::string& site_folder);
/// `hosting/.htaccess`.
std::string apache_rules(const std::string& base);

}  // namespace lodpress::site
