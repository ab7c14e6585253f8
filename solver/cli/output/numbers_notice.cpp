#include "cli/output/numbers_notice.hpp"

#include "cli/output/result_text.hpp"
#include "formats/source.hpp"

namespace bicert::cli {

std::string NumbersNotice::in_words() const {
    if (count == 0) return {};
    const std::string which = bicert::counted(count, "number");
    if (numbers == Numbers::rounded) return which + " rounded to a short decimal or fraction";
    return which + " read as written; --numbers rounded would give another model";
}

void NumbersNotice::print(std::ostream& out) const {
    if (count > 0) print_field(out, numbers == Numbers::exact ? "CAUTION" : "numbers", in_words());
}

void NumbersNotice::add_to(Json& fields) const {
    if (count == 0) return;
    fields["numbers"] = numbers == Numbers::exact ? "exact" : "rounded";
    fields["rounded_numbers"] = count;
}

}  // namespace bicert::cli
