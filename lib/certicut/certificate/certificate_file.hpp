// Certificates as text, version 1 for Max-Cut and version 2 for other models: see
// docs/certificates.md.
#pragma once

#include <string>

#include "certicut/certificate/certificate.hpp"
#include "certicut/io/labels.hpp"

namespace certicut {

void write_certificate(const std::string& path, const Certificate& certificate,
                       const Labels& labels);

/// Throws `ParseError` if the file is malformed, fails its checksum, or has other labels. Whether
/// its claim is true is for `verify` to say.
Certificate read_certificate(const std::string& path, const Labels& labels);

}  // namespace certicut
