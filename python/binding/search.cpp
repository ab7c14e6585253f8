// A search on a thread of its own, which never touches Python. The calling thread waits in short
// steps, and so can take signals and call back between them.
#include <future>
#include <mutex>
#include <thread>

#include "cli/output/result_text.hpp"
#include "formats/option_words.hpp"
#include "parts.hpp"

namespace bicert::python {
namespace {

class Search {
public:
    /// Audits the claim, or solves if there is none.
    Search(const Model& model, Options options, std::optional<Claim> claim) {
        options.cancel = &shared_->cancelled;
        options.on_progress = [shared = shared_](const Progress& progress) {
            const std::lock_guard lock(shared->mutex);
            shared->progress = progress;
        };
        std::packaged_task task([model, options = std::move(options), claim = std::move(claim)] {
            if (claim) return audit(model, *claim, options);
            Audit outcome;
            outcome.result = solve(model, options);
            return outcome;
        });
        outcome_ = task.get_future();
        // The thread owns all that it uses, so a second Ctrl-C need not wait for it.
        std::thread(std::move(task)).detach();
    }
    Search(const Search&) = delete;
    Search& operator=(const Search&) = delete;
    ~Search() { cancel(); }

    void cancel() { shared_->cancelled = true; }

    [[nodiscard]] bool ends_within(double seconds) const {
        return outcome_.wait_for(std::chrono::duration<double>(seconds)) ==
               std::future_status::ready;
    }

    std::optional<Progress> take_progress() {
        const std::lock_guard lock(shared_->mutex);
        return std::exchange(shared_->progress, std::nullopt);
    }

    Audit take_outcome() { return outcome_.get(); }

private:
    struct Shared {
        std::atomic<bool> cancelled = false;
        std::mutex mutex;
        std::optional<Progress> progress;
    };

    std::shared_ptr<Shared> shared_ = std::make_shared<Shared>();
    std::future<Audit> outcome_;
};

void set_method(Options& options, const std::string& name) {
    const auto method = method_named(name);
    if (!method) {
        throw std::invalid_argument("method takes 'auto', 'branch' or 'bisect', not '" + name +
                                    "'");
    }
    options.method = *method;
}

void set_memory_limit(Options& options, const std::string& size) {
    options.memory_limit = bytes_in(size);
    if (!options.memory_limit) {
        throw std::invalid_argument(
            "memory_limit takes a positive size such as '500M' or '2G', not '" + size + "'");
    }
}

nb::list parameter_rows() {
    nb::list rows;
    for (const ParameterInfo& p : parameters()) {
        rows.append(nb::make_tuple(p.name, p.default_value, p.least, p.greatest, p.help));
    }
    return rows;
}

}  // namespace

void bind_search(nb::module_& core) {
    nb::class_<Options>(core, "Options")
        .def(nb::init<>())
        .def("set_method", &set_method)
        .def("set_memory_limit", &set_memory_limit)
        .def_rw("time_limit", &Options::time_limit)
        .def_rw("node_limit", &Options::node_limit)
        .def_rw("threads", &Options::threads)
        .def_rw("epsilon", &Options::epsilon)
        .def_rw("certificate", &Options::certificate)
        .def_rw("scratch_directory", &Options::scratch_directory)
        .def_rw("checkpoint", &Options::checkpoint)
        .def_rw("checkpoint_every", &Options::checkpoint_every)
        .def_rw("settings", &Options::settings);

    nb::class_<Progress>(core, "Progress")
        .def_ro("seconds", &Progress::seconds)
        .def_ro("nodes", &Progress::nodes)
        .def_ro("lower", &Progress::lower)
        .def_ro("upper", &Progress::upper)
        .def_ro("unbounded_variables", &Progress::unbounded_variables)
        .def("line", &cli::progress_line);

    nb::class_<Search>(core, "Search")
        .def(nb::init<const Model&, Options, std::optional<Claim>>(), nb::arg(), nb::arg(),
             nb::arg().none())
        .def("cancel", &Search::cancel)
        .def("ends_within", &Search::ends_within, nb::call_guard<WithoutGil>())
        .def("take_progress", &Search::take_progress)
        .def("take_outcome", &Search::take_outcome);

    core.def("list_of_names", &cli::list_of_names);
    core.def("parameters", &parameter_rows);
}

}  // namespace bicert::python
