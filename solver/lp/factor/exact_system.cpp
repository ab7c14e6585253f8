#include "lp/factor/exact_system.hpp"

#include <optional>

namespace bicert {
namespace {

std::uint64_t residue_of(const Int& number, const PrimeField& field) {
    const std::int64_t prime = field.prime();
    const std::int64_t rest = number.is_word() ? number.word() % prime
                                               : (number - floor_div(number, prime) * prime).word();
    return rest < 0 ? rest + prime : rest;
}

std::uint64_t product_work(const Int& a, const Int& b) {
    if (a.is_word() && b.is_word()) return 3;
    return 50 + static_cast<std::uint64_t>(1 + a.bits() / 64) * (1 + b.bits() / 64);
}

/// A p-adic number for each unknown, to as many digits as are known.
class Expansions {
public:
    Expansions(int size, std::int64_t prime, Pace& pace)
        : size_(size), prime_(prime), pace_(pace) {}

    [[nodiscard]] int length() const { return count(digits_); }
    /// Digits lie on both sides of zero, so that an integer has only a few.
    const std::vector<std::int64_t>& push(const std::vector<std::uint64_t>& residues) {
        std::vector<std::int64_t>& digits = digits_.emplace_back(residues.begin(), residues.end());
        for (std::int64_t& digit : digits) digit -= digit > prime_ / 2 ? prime_ : 0;
        modulus_ *= prime_;
        return digits;
    }

    [[nodiscard]] Int integer(int j) const {
        Int sum;
        for (int place = length() - 1; place >= 0; --place) {
            if (!sum.is_zero()) sum *= prime_;
            sum += digits_[place][j];
        }
        pace_.spend_or_throw(length() * product_work(sum, prime_));
        return sum;
    }

    /// Fractions with these digits, if they are much shorter than the digits. Most need no more
    /// than the common denominator of those before them.
    std::optional<Point> fractions() {
        Point point{IntVector(size_), 1};
        IntVector growth(size_, 1);
        const auto unknown = [&](int turn) { return (hardest_ + turn) % size_; };
        for (int turn = 0; turn < size_; ++turn) {
            Int& numerator = point.numerators[unknown(turn)] = integer(unknown(turn));
            if (numerator.is_zero()) continue;
            pace_.spend(4 * product_work(numerator, point.denominator));
            numerator *= point.denominator;
            if (!is_short(numerator.bits())) numerator -= round_div(numerator, modulus_) * modulus_;
            if (is_short(numerator.bits())) continue;
            if (!reconstruct(numerator, growth[turn])) {
                hardest_ = unknown(turn);
                return std::nullopt;
            }
            point.denominator *= growth[turn];
        }
        Int factor = 1;
        for (int turn = size_ - 1; turn >= 0; --turn) {
            if (factor != 1) point.numerators[unknown(turn)] *= factor;
            if (growth[turn] != 1) factor *= growth[turn];
        }
        return point;
    }

private:
    /// By a margin that grows with the modulus, so that chance cannot meet it for ever.
    [[nodiscard]] bool is_short(int bits) const { return bits + 24 + length() < modulus_.bits(); }

    /// Wang's method: each remainder of Euclid's algorithm is the value times its cofactor, modulo
    /// the modulus. The value becomes the numerator.
    bool reconstruct(Int& value, Int& denominator) const {
        Int previous = modulus_;
        Int previous_cofactor = 0;
        Int remainder = abs(value);
        Int cofactor = value.sign();
        while (!is_short(remainder.bits() + cofactor.bits())) {
            if (remainder.is_zero()) return false;
            const Int quotient = quotient_or_less(previous, remainder);
            previous.subtract_product(quotient, remainder);
            previous_cofactor.subtract_product(quotient, cofactor);
            pace_.spend_or_throw(100 + 3 * length());
            if (previous >= remainder) continue;
            std::swap(previous, remainder);
            std::swap(previous_cofactor, cofactor);
        }
        value = remainder * cofactor.sign();
        denominator = abs(cofactor);
        return true;
    }

    /// For a >= b > 0. A small quotient comes from the leading digits, without a long division.
    static Int quotient_or_less(const Int& a, const Int& b) {
        if (a.is_word() || a.bits() > b.bits() + 40) return floor_div(a, b);
        return std::max<std::int64_t>(
            1, static_cast<std::int64_t>(approximate_ratio(a, b) * (1 - 1e-14)));
    }

    int size_;
    std::int64_t prime_;
    Pace& pace_;
    std::vector<std::vector<std::int64_t>> digits_;
    Int modulus_ = 1;
    int hardest_ = 0;  ///< Where the last attempt failed, and the next will fail soonest.
};

/// (residual - equation·digits) / prime, which is an integer.
void advance(Int& residual, const Form& equation, bool is_narrow,
             const std::vector<std::int64_t>& digits, const PrimeField& field) {
    if (is_narrow && residual.is_word()) {
        // The quotient fits a word, so all that overflows on the way cancels.
        auto rest = static_cast<std::uint64_t>(residual.word());
        for (const auto& [j, value] : equation)
            rest -=
                static_cast<std::uint64_t>(value.word()) * static_cast<std::uint64_t>(digits[j]);
        residual = static_cast<std::int64_t>(field.divide_exactly(rest));
        return;
    }
    for (const auto& [j, value] : equation) residual.subtract_product(value, digits[j]);
    residual = floor_div(residual, field.prime());
}

}  // namespace

ExactSystem::ExactSystem(std::vector<Form> rows, int columns, Meter& meter, int prime_ordinal)
    : meter_(&meter),
      field_(prime_ordinal),
      factors_(field_),
      rows_(std::move(rows)),
      columns_(columns),
      has_pivot_(rows_.size()),
      column_has_pivot_(columns) {
    Lists<Indexed<std::uint64_t>> by_row;
    Lists<Indexed<std::uint64_t>> by_column;
    for (int i = 0; i < count(rows_); ++i) {
        by_row.add_list(count(rows_[i]));
        for (const auto& [j, value] : rows_[i])
            by_row.append(i, {j, field_.from_residue(residue_of(value, field_))});
    }
    std::vector<int> counts;
    by_row.transpose_into(by_column, columns, counts);
    Pace pace(meter);
    factors_.factorise(by_column, count(rows_), pace);
    for (const auto& pivot : factors_.pivots())
        has_pivot_[pivot.row] = column_has_pivot_[pivot.column] = 1;
    for (int j = 0; j < columns; ++j) columns_[j].reserve(counts[j]);
    for (int i = 0; i < count(rows_); ++i) {
        std::erase_if(rows_[i], [&](const Entry& entry) {
            return !is_independent_row(i) || !is_independent_column(entry.index);
        });
        for (const auto& [j, value] : rows_[i]) columns_[j].push_back({i, value});
    }
    pace.spend(2000 + 40 * by_row.extent() + 50 * columns);
}

void ExactSystem::solve_modulo(Residues& rhs, Residues& solution) const {
    for (int step = 0; step < rank(); ++step) {
        const std::uint64_t value = rhs[factors_.pivots()[step].row];
        if (value == 0) continue;
        for (const auto& [i, multiplier] : factors_.lower()[step])
            rhs[i] = field_.minus(rhs[i], field_.times(multiplier, value));
    }
    for (int step = rank() - 1; step >= 0; --step) {
        const auto& pivot = factors_.pivots()[step];
        std::uint64_t rest = rhs[pivot.row];
        for (const auto& [j, entry] : factors_.upper()[step])
            rest = field_.minus(rest, field_.times(entry, solution[j]));
        solution[pivot.column] = field_.times(pivot.inverse, rest);
    }
}

void ExactSystem::solve_transposed_modulo(Residues& rhs, Residues& solution) const {
    for (int step = 0; step < rank(); ++step) {
        const auto& pivot = factors_.pivots()[step];
        const std::uint64_t value = solution[pivot.row] =
            field_.times(pivot.inverse, rhs[pivot.column]);
        if (value == 0) continue;
        for (const auto& [j, entry] : factors_.upper()[step])
            rhs[j] = field_.minus(rhs[j], field_.times(entry, value));
    }
    for (int step = rank() - 1; step >= 0; --step) {
        std::uint64_t& value = solution[factors_.pivots()[step].row];
        for (const auto& [i, multiplier] : factors_.lower()[step])
            value = field_.minus(value, field_.times(multiplier, solution[i]));
    }
}

Point ExactSystem::lift(const IntVector& rhs, bool transposed) const {
    const std::vector<Form>& equations = transposed ? columns_ : rows_;
    const int unknowns = count(transposed ? rows_ : columns_);
    Pace pace(*meter_);
    IntVector residuals(equations.size());
    Flags is_narrow(equations.size());
    std::uint64_t digit_work = 100 + 3 * (factors_.lower().extent() + factors_.upper().extent());
    for (int i = 0; i < count(equations); ++i) {
        if (!equations[i].empty()) residuals[i] = rhs[i];
        is_narrow[i] = static_cast<char>(
            coefficient_bits(equations[i]) + Int(count(equations[i])).bits() <= 63);
        digit_work += 25 + equations[i].size() * (is_narrow[i] != 0 ? 2 : 60);
    }
    const auto solves = [&](const Point& point) {
        for (int i = 0; i < count(equations); ++i) {
            if (equations[i].empty()) continue;
            if (dot(equations[i], point.numerators) != rhs[i] * point.denominator) return false;
            pace.spend_or_throw((1 + equations[i].size()) * product_work(point.denominator, 1));
        }
        return true;
    };

    Expansions expansions(unknowns, field_.prime(), pace);
    Residues residues(equations.size());
    Residues solution(unknowns);
    for (int next_attempt = 1; !std::ranges::all_of(residuals, &Int::is_zero);) {
        if (expansions.length() == next_attempt) {
            std::optional<Point> point = expansions.fractions();
            if (point && solves(*point)) return std::move(*point);
            next_attempt += 1 + next_attempt / 3;
        }
        for (int i = 0; i < count(equations); ++i) residues[i] = residue_of(residuals[i], field_);
        transposed ? solve_transposed_modulo(residues, solution) : solve_modulo(residues, solution);
        const std::vector<std::int64_t>& digits = expansions.push(solution);
        for (int i = 0; i < count(equations); ++i)
            advance(residuals[i], equations[i], is_narrow[i] != 0, digits, field_);
        pace.spend_or_throw(digit_work);
    }
    Point point;
    for (int j = 0; j < unknowns; ++j) point.numerators.push_back(expansions.integer(j));
    return point;
}

}  // namespace bicert
