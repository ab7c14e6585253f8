// The follower's known improving moves.
#pragma once

#include <set>
#include <vector>

#include "search/node.hpp"

namespace bicert {

/// A follower at its optimum has no improving move left, so each move is stopped by some side.
/// Where only a few sides could stop it, that is a strong disjunction, and it holds at every node.
/// The list starts with single steps and exchanges, and learns from the follower's replies.
class Moves {
public:
    Moves(const Problem& problem, Context& context);

    /// Whether this follower's side is an upper bound that one of its rows and the lower bounds
    /// imply. It then never stops a move alone.
    [[nodiscard]] bool is_implied(int side_number) const { return implied_[side_number] != 0; }

    /// The moves that at most one side can stop in the box.
    std::vector<Form> nearly_open(const Box& box);
    /// Moves that have few cases in the box, each of which excludes the point; the best first.
    std::vector<Form> open_at(const Doubles& point, const Box& box, int wanted);
    /// Splits an improving move that is open at the point into parts that are so too, and keeps
    /// and returns them.
    std::vector<Form> learn(const Form& shift, const Doubles& point);

private:
    struct Move {
        Form shift;
        FloatForm needs;  ///< The slack that it takes from each side that is not implied.
        std::uint64_t last_use = 0;
    };
    struct SideState {
        FloatForm terms;
        double rhs = 0;
        double step = 0;  ///< 1 if the slack is an integer: a case then lacks a whole unit.
        double size = 0;  ///< Its largest coefficient.
        bool is_implied = false;
        bool is_equation = false;
        const Entry* own_variable = nullptr;  ///< Of an equation: a term that is in no other row.
        double slack = 0;
        double least_slack = 0;  ///< In the box.
        std::uint64_t measured_at = 0;
    };

    void find_implied_bounds();
    void find_own_variables();
    void add_steps();
    void add_exchanges();
    [[nodiscard]] Form balanced(Form shift) const;
    Move move_by(Form shift);
    void add_if_improving(Form shift);
    const SideState& measured(int side, const Doubles& point, const Box& box);
    std::vector<Form> parts_of(const Form& shift, const Doubles& point);

    const Problem& problem_;
    Context& context_;
    IntVector psi_;
    std::vector<SideState> sides_;
    std::vector<FloatForm> columns_;  ///< By variable of the follower, its terms in the sides.
    Flags implied_;
    std::vector<Move> moves_;
    std::size_t first_learned_ = 0;
    std::set<std::size_t> learned_;  ///< Hashes.
    std::uint64_t clock_ = 0;
    Doubles change_;  ///< By side; zero between calls.
};

}  // namespace bicert
