// Choosing a format by the file's name, and the number format that the writers share.
#include <stdexcept>

#include "bicert/files.hpp"
#include "formats/output_file.hpp"
#include "formats/paths.hpp"
#include "formats/writers.hpp"
#include "model/terms.hpp"

namespace bicert {

std::string to_exact_text(const Rational& value) {
    if (value.denominator() == 1) return to_string(value);
    // A decimal has as many places as the larger power of 2 and of 5 in the denominator.
    constexpr std::size_t most_places = 20'000;
    const std::size_t twos = lsb(value.denominator());
    Integer rest = value.denominator() >> twos;
    std::size_t fives = 0;
    for (; fives <= most_places && rest % 5 == 0; ++fives) rest /= 5;
    const std::size_t places = std::max(twos, fives);
    if (rest != 1 || places > most_places) return to_string(value);

    const Integer scale = pow(Integer(10), static_cast<unsigned>(places));
    std::string digits = Integer(abs(value.numerator()) * scale / value.denominator()).str();
    if (digits.size() <= places) digits.insert(0, places + 1 - digits.size(), '0');
    digits.insert(digits.size() - places, 1, '.');
    return value.numerator().sign() < 0 ? "-" + digits : digits;
}

std::vector<std::string> write_model(const Model& model, const std::filesystem::path& path) {
    if (has_extension(path, ".lp") || has_extension(path, ".aux")) {
        throw std::runtime_error("cannot write " + path.string() +
                                 ": name it .mps for MPS with an aux file, or .bilevel");
    }
    validate(model);
    Model normalized = model;
    normalize(normalized);

    OutputFile file(path);
    if (!has_extension(path, ".mps")) {
        write_native(normalized, file.stream());
        file.commit();
        return {};
    }
    OutputFile aux(default_aux_path(path));
    std::vector<std::string> notes =
        write_mps(normalized, file.stream(), aux.stream(), path.filename().string());
    file.finish();
    aux.finish();
    aux.commit();
    file.commit();
    return notes;
}

}  // namespace bicert
