#include "readers/match.hpp"

#include "readers/words.hpp"

namespace bicert_check {
namespace {

class Matcher {
public:
    Matcher(const Model& certified, const Model& model)
        : certified_(certified), model_(model), coefficients_(model.variables.size()) {}

    [[nodiscard]] std::size_t line() const { return line_; }

    void match() {
        variables_ = pair_up(certified_.variables, model_.variables, "variable");
        for (std::size_t j = 0; j < variables_.size(); ++j) {
            const Variable& ours = certified_.variables[j];
            const Variable& theirs = model_.variables[variables_[j]];
            match_level_and_bounds("variable ", ours, theirs);
            match_text("the type", ours.integer ? "integer" : "real",
                       theirs.integer ? "integer" : "real");
        }
        const std::vector<std::size_t> rows = pair_up(certified_.rows, model_.rows, "row");
        for (std::size_t i = 0; i < rows.size(); ++i) {
            match_level_and_bounds("row ", certified_.rows[i], model_.rows[rows[i]]);
            match_terms(certified_.rows[i].terms, model_.rows[rows[i]].terms);
        }
        match_objective("the leader's objective", certified_.leader, model_.leader);
        match_objective("the follower's objective", certified_.follower, model_.follower);
    }

private:
    /// For each of our items, the position of theirs with the same name. It is one to one and onto.
    template <class Items>
    std::vector<std::size_t> pair_up(const Items& ours, const Items& theirs,
                                     std::string_view kind) {
        line_ = 0;
        const Names names = names_of(theirs, kind);
        std::vector<std::size_t> positions;
        std::vector<bool> paired(theirs.size());
        for (const auto& item : ours) {
            line_ = item.line;
            const auto position = names.find(item.name);
            REQUIRE(position.has_value(), kind, " ", quote(item.name), " is not in the model");
            positions.push_back(*position);
            paired[*position] = true;
        }
        line_ = 0;
        for (std::size_t k = 0; k < theirs.size(); ++k) {
            REQUIRE(paired[k], kind, " ", quote(theirs[k].name), " is not in the certificate");
        }
        return positions;
    }

    template <class Value>
    [[noreturn]] void differ(std::string_view what, const Value& ours, const Value& theirs) const {
        reject(what, " of ", subject_, " is ", ours, " in the certificate and ", theirs,
               " in the model");
    }

    void match_text(std::string_view what, std::string_view ours, std::string_view theirs) const {
        if (ours != theirs) differ(what, ours, theirs);
    }

    template <class Item>
    void match_level_and_bounds(std::string_view kind, const Item& ours, const Item& theirs) {
        line_ = ours.line;
        subject_ = join(kind, quote(ours.name));
        match_text("the level", ours.follower ? "follower" : "leader",
                   theirs.follower ? "follower" : "leader");
        if (ours.range != theirs.range) differ("the range", ours.range, theirs.range);
    }

    void match_objective(std::string_view subject, const Objective& ours, const Objective& theirs) {
        line_ = ours.line;
        subject_ = subject;
        match_text("the sense", ours.maximize ? "maximize" : "minimize",
                   theirs.maximize ? "maximize" : "minimize");
        if (ours.constant != theirs.constant)
            differ("the constant", ours.constant, theirs.constant);
        match_terms(ours.terms, theirs.terms);
    }

    /// Each of our terms strikes out one of theirs, and none of theirs may be left.
    void match_terms(const RationalTerms& ours, const RationalTerms& theirs) {
        const Rational zero;
        const auto differ_at = [this](std::size_t j, const Rational& a, const Rational& b) {
            differ(join("the coefficient on ", quote(model_.variables[j].name)), a, b);
        };
        for (const auto& [j, coefficient] : theirs) coefficients_[j] = &coefficient;
        for (const auto& [our_j, coefficient] : ours) {
            const std::size_t j = variables_[our_j];
            const Rational* other = std::exchange(coefficients_[j], nullptr);
            if (other == nullptr) differ_at(j, coefficient, zero);
            if (*other != coefficient) differ_at(j, coefficient, *other);
        }
        for (const auto& [j, coefficient] : theirs) {
            if (coefficients_[j] != nullptr) differ_at(j, zero, coefficient);
        }
    }

    const Model& certified_;
    const Model& model_;
    std::vector<std::size_t> variables_;         // the model's number for each of the certificate's
    std::vector<const Rational*> coefficients_;  // by the model's variable; null between calls
    std::string subject_;                        // what is being compared
    std::size_t line_ = 0;
};

}  // namespace

std::optional<Difference> find_difference(const Model& certified, const Model& model) {
    Matcher matcher(certified, model);
    try {
        matcher.match();
    } catch (const Rejection& rejection) {
        return Difference{matcher.line(), rejection.what()};
    }
    return std::nullopt;
}

}  // namespace bicert_check
