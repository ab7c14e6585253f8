#include "bicert/files.hpp"
#include "formats/output_file.hpp"

namespace bicert {

void write_certificate(const Certificate& certificate, const std::filesystem::path& path) {
    write_file(path, [&certificate](std::ostream& out) { certificate.write(out); });
}

}  // namespace bicert
