// Where all steps go: one section of a proof, written through a buffer.
#pragma once

#include <string>

#include "proof/steps.hpp"
#include "proof/store.hpp"

namespace bicert {

class StepSink {
public:
    /// Steps go to that section from now on, or nowhere if there is no store.
    void open(ProofStore* store, int section) {
        store_ = store;
        section_ = section;
        buffer_.clear();
        stored_ = 0;
    }
    [[nodiscard]] bool is_on() const { return store_ != nullptr; }

    void put(const ProofStep& step) {
        constexpr std::size_t flush_size = 1U << 16U;
        if (!is_on()) return;
        append_step(step, buffer_);
        if (buffer_.size() > flush_size) flush();
    }
    /// Leaves room here for steps that come later, and returns that new section.
    int leave_gap() {
        if (!is_on()) return section_ + 1;
        flush();
        ++stored_;
        return store_->append_gap(section_);
    }
    void flush() {
        if (!is_on()) return;
        store_->append(section_, buffer_);
        stored_ += buffer_.size();
        buffer_.clear();
    }

    /// The length of the section, as ProofStore::truncate counts it.
    [[nodiscard]] std::uint64_t length() const { return stored_ + buffer_.size(); }
    /// Takes back all that came after the section had that length.
    void rewind(std::uint64_t length) {
        if (!is_on()) return;
        if (length < stored_) store_->truncate(section_, stored_ = length);
        buffer_.resize(length - stored_);
    }

private:
    ProofStore* store_ = nullptr;
    int section_ = 0;
    std::string buffer_;
    std::uint64_t stored_ = 0;
};

}  // namespace bicert
