#include "cluster/link.hpp"

#include <mpi.h>

#include <cstdlib>
#include <stdexcept>
#include <thread>
#include <utility>

namespace bicert {

struct Link::Sending {
    std::shared_ptr<const std::string> bytes;
    MPI_Request request = MPI_REQUEST_NULL;
};

Link::Link() {
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
    if (provided < MPI_THREAD_SERIALIZED)
        throw std::runtime_error("this MPI does not allow threads");
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks_);
}

Link::~Link() {
    while (backlog() > 0) std::this_thread::sleep_for(pause);
    MPI_Finalize();
}

// NOLINTBEGIN(clang-analyzer-optin.mpi.MPI-Checker): `backlog` completes the request.
void Link::send(int rank, Subject subject, std::shared_ptr<const std::string> bytes) {
    if (!std::in_range<int>(bytes->size())) throw std::runtime_error("a message exceeds 2 GB");
    Sending& sending = sendings_.emplace_back(Sending{std::move(bytes)});
    MPI_Isend(sending.bytes->data(), static_cast<int>(sending.bytes->size()), MPI_BYTE, rank,
              static_cast<int>(subject), MPI_COMM_WORLD, &sending.request);
}
// NOLINTEND(clang-analyzer-optin.mpi.MPI-Checker)

std::size_t Link::backlog() {
    std::erase_if(sendings_, [](Sending& sending) {
        int is_done = 0;
        MPI_Test(&sending.request, &is_done, MPI_STATUS_IGNORE);
        return is_done != 0;
    });
    return sendings_.size();
}

std::optional<Message> Link::receive(int rank) {
    int is_there = 0;
    MPI_Status status{};
    // The first probe may only fetch what the second then finds.
    for (int probe = 0; probe < 2 && is_there == 0; ++probe)
        MPI_Iprobe(rank == any_rank ? MPI_ANY_SOURCE : rank, MPI_ANY_TAG, MPI_COMM_WORLD, &is_there,
                   &status);
    if (is_there == 0) {
        backlog();
        return std::nullopt;
    }
    int length = 0;
    MPI_Get_count(&status, MPI_BYTE, &length);
    Message message{status.MPI_SOURCE, static_cast<Subject>(status.MPI_TAG),
                    std::string(length, '\0')};
    MPI_Recv(message.bytes.data(), length, MPI_BYTE, status.MPI_SOURCE, status.MPI_TAG,
             MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    return message;
}

void Link::abort(int status) {
    MPI_Abort(MPI_COMM_WORLD, status);
    std::_Exit(status);
}

}  // namespace bicert
