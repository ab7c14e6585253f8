#include "readers/peers/peers.hpp"

#include <fcntl.h>
#include <glpk.h>
#include <sys/wait.h>
#include <unistd.h>

#include <CoinLpIO.hpp>
#include <CoinMpsIO.hpp>
#include <algorithm>
#include <csignal>
#include <fstream>
#include <memory>
#include <sstream>
#include <vector>

namespace bicert::test {
namespace {

template <class CoinReader>
PlainModel from_coin(const CoinReader& reader) {
    PlainModel model;
    for (int j = 0; j < reader.getNumCols(); ++j) {
        model.columns[reader.columnName(j)] = {reader.isInteger(j), reader.getColLower()[j],
                                               reader.getColUpper()[j]};
        model.rows[""].terms[reader.columnName(j)] = reader.getObjCoefficients()[j];
    }
    for (int i = 0; i < reader.getNumRows(); ++i) {
        PlainModel::Row& row = model.rows[reader.rowName(i)];
        row = {reader.getRowLower()[i], reader.getRowUpper()[i], {}};
        const CoinShallowPackedVector entries = reader.getMatrixByRow()->getVector(i);
        for (int k = 0; k < entries.getNumElements(); ++k) {
            row.terms[reader.columnName(entries.getIndices()[k])] += entries.getElements()[k];
        }
    }
    return model;
}

std::optional<PlainModel> coin_model(const std::string& path, PeerFormat format) {
    try {
        if (format == PeerFormat::lp) {
            CoinLpIO reader;
            reader.readLp(path.c_str());
            return from_coin(reader);
        }
        CoinMpsIO reader;
        if (reader.readMps(path.c_str(), "") != 0) return std::nullopt;
        return from_coin(reader);
    } catch (...) {
        return std::nullopt;
    }
}

}  // namespace

std::string PlainModel::text() const {
    const auto shown = [](double value) { return std::clamp(value, -1e20, 1e20) + 0.0; };
    std::ostringstream out;
    out.precision(12);
    for (const auto& [name, column] : columns) {
        out << name << (column.integer ? " integer " : " real ") << shown(column.lower) << ' '
            << shown(column.upper) << '\n';
    }
    for (const auto& [name, row] : rows) {
        out << name << ": " << shown(row.lower) << ' ' << shown(row.upper);
        for (const auto& [column, value] : row.terms) {
            if (value != 0) out << ", " << value << ' ' << column;
        }
        out << '\n';
    }
    return out.str();
}

std::optional<std::string> read_with_glpk(const std::string& path, PeerFormat format) {
    glp_term_out(GLP_OFF);
    const std::unique_ptr<glp_prob, void (*)(glp_prob*)> owner(glp_create_prob(), glp_delete_prob);
    glp_prob* const problem = owner.get();
    const int layout = format == PeerFormat::fixed_mps ? GLP_MPS_DECK : GLP_MPS_FILE;
    if ((format == PeerFormat::lp ? glp_read_lp(problem, nullptr, path.c_str())
                                  : glp_read_mps(problem, layout, nullptr, path.c_str())) != 0) {
        return std::nullopt;
    }
    PlainModel model;
    const int n = glp_get_num_cols(problem);
    for (int j = 1; j <= n; ++j) {
        const std::string name = glp_get_col_name(problem, j);
        model.columns[name] = {glp_get_col_kind(problem, j) != GLP_CV, glp_get_col_lb(problem, j),
                               glp_get_col_ub(problem, j)};
        model.rows[""].terms[name] = glp_get_obj_coef(problem, j);
    }
    std::vector<int> columns(static_cast<std::size_t>(n) + 1);
    std::vector<double> values(columns.size());
    for (int i = 1; i <= glp_get_num_rows(problem); ++i) {
        PlainModel::Row& row = model.rows[glp_get_row_name(problem, i)];
        row = {glp_get_row_lb(problem, i), glp_get_row_ub(problem, i), {}};
        const int count = glp_get_mat_row(problem, i, columns.data(), values.data());
        for (std::size_t k = 1; k <= static_cast<std::size_t>(count); ++k) {
            row.terms[glp_get_col_name(problem, columns[k])] = values[k];
        }
    }
    return model.text();
}

/// In a process of its own, since the library prints its complaints and crashes on some files.
std::optional<std::string> read_with_coin(const std::string& path, PeerFormat format) {
    const std::string answer = path + ".coin";
    const pid_t child = fork();
    if (child == 0) {
        for (const int crash : {SIGSEGV, SIGABRT, SIGBUS, SIGFPE}) {
            std::signal(crash, [](int) { _exit(1); });
        }
        const int null = open("/dev/null", O_WRONLY);
        dup2(null, STDOUT_FILENO);
        dup2(null, STDERR_FILENO);
        const std::optional<PlainModel> model = coin_model(path, format);
        if (model) std::ofstream(answer) << model->text();
        _exit(model ? 0 : 1);
    }
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) != child) throw std::runtime_error("cannot fork");
    if (status != 0) return std::nullopt;
    std::ifstream in(answer);
    return std::string(std::istreambuf_iterator<char>(in), {});
}

}  // namespace bicert::test
