// A node's rows and bounds in floating point, with bound propagation. It only ever suggests.
#pragma once

#include <vector>

#include "lp/matrix.hpp"
#include "proof/ledger.hpp"

namespace bicert {

struct FloatTerm {
    int index;
    double value;
};

using FloatForm = std::vector<FloatTerm>;

FloatForm to_floats(const Form& form);

inline double dot(const FloatForm& form, const Doubles& point) {
    double sum = 0;
    for (const auto& [j, value] : form) sum += value * point[j];
    return sum;
}

/// Keeps each row's least value in the box up to date, and a queue of the rows whose least value
/// has grown enough to matter. It tightens bounds by the ledger's rule, so the ledger can repeat
/// what it finds.
class FloatDomain {
public:
    struct Row {
        FloatForm terms;  ///< Empty if the numbers are beyond doubles.
        double rhs = 0;
        bool strict = false;
        bool is_integer = false;  ///< All its variables are.
    };
    struct Change {
        int variable;
        End end;
        double value;
        int reason = -1;  ///< The row that implied it, if any.
    };
    /// A row, and the variables whose bounds it is to tighten.
    struct Reason {
        int row;
        std::vector<int> variables;
    };
    struct Mark {
        int changes = 0;
        int rows = 0;
        std::vector<int> queue;
    };

    explicit FloatDomain(Meter& meter) : meter_(meter) {}

    /// Takes over the rows and the box, with all rows in the queue.
    void start(const Knowledge& knowledge);
    void push(const Fact& fact);

    [[nodiscard]] int size() const { return count(lower_); }
    [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }
    /// By row.
    [[nodiscard]] const FloatForm& column(int j) const { return columns_[j]; }
    [[nodiscard]] const Doubles& lower() const { return lower_; }
    [[nodiscard]] const Doubles& upper() const { return upper_; }
    [[nodiscard]] double bound(int j, End end) const {
        return (end == End::lower ? lower_ : upper_)[j];
    }
    [[nodiscard]] bool is_integer(int j) const { return integer_[j] != 0; }
    [[nodiscard]] bool is_fixed(int j) const { return lower_[j] == upper_[j]; }
    [[nodiscard]] bool is_binary(int j) const {
        return is_integer(j) && upper_[j] - lower_[j] == 1;
    }

    /// Does nothing unless the bound is tighter.
    void tighten(int j, End end, double value, int reason = -1);
    /// Each bound as it was before it was tightened, in order.
    [[nodiscard]] const std::vector<Change>& trail() const { return trail_; }
    void mark(Mark& mark) const;
    void undo(const Mark& mark);

    /// The next row of the queue that is violated or tightens a bound; -1 if there is none.
    int next_active_row();
    /// Tightens bounds until nothing changes. Returns false if a row is violated.
    bool propagate();
    /// After `propagate` has failed: the steps since the mark on which that rests, in order. The
    /// last is the violated row.
    std::vector<Reason> explain(const Mark& mark);
    /// Propagation is cut short after so many rows, since unbounded ranges could shrink for ever.
    [[nodiscard]] int patience() const { return 2 * count(rows_) + 10; }

private:
    struct Activity {
        double least = 0;   ///< Without the terms in `unbounded`.
        double room = 0;    ///< A least value above this may tighten a bound.
        int unbounded = 0;  ///< Terms whose bound is missing, or too large to add and subtract.
        bool queued = false;
    };

    void truncate(int rows);
    void measure(int row);
    void enqueue_if_tight(int row);
    void clear_queue();
    template <bool tightening>
    void move_bound(int j, End end, double value);
    bool scan(int row);

    Meter& meter_;
    Flags integer_;
    Doubles lower_;
    Doubles upper_;
    std::vector<Fact> facts_;
    std::vector<Row> rows_;
    std::vector<Activity> activities_;
    std::vector<FloatForm> columns_;
    std::vector<Change> trail_;
    std::vector<int> queue_;
    std::size_t head_ = 0;
    std::vector<Change> found_;  ///< By the last scan.
    bool violated_ = false;
    int last_row_ = -1;
    Flags needed_;  ///< By bound; all zero between calls.
};

}  // namespace bicert
