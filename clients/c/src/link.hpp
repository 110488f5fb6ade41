#pragma once

#include <condition_variable>
#include <deque>
#include <map>
#include <mutex>
#include <string>
#include <thread>

#include "dial.hpp"
#include "simoom/v1/coupler.grpc.pb.h"

namespace simoom {

using Arrays = std::map<std::string, std::string>;

template <typename Word>
std::string bytes_of(const Word *values, size_t length) {
    static_assert(sizeof(Word) == 8, "arrays hold float64 or int64");
    return length ? std::string(reinterpret_cast<const char *>(values), length * sizeof(Word)) : std::string();
}

struct Message {
    v1::Envelope envelope;
    Arrays arrays;
};

/** The stream to the coupler: chunks, epochs, heartbeats and the silence timeout. No call blocks for ever. */
class Link {
public:
    Link(const std::string &address, const Options &options);
    /** Gives the coupler a moment to read what was sent. */
    ~Link();

    /** Starts the heartbeats, and sets how long the coupler may be silent. */
    void watch(double silence_limit);
    /** Repeats the epoch of the last message received. If the stream has broken, the next receive tells. */
    void send(v1::Envelope envelope, const Arrays &arrays = {});
    Message receive();

private:
    void read();
    void write();
    void tick();
    [[noreturn]] void explain_end();

    const std::string peer;
    const Route route;
    grpc::ClientContext context;
    std::unique_ptr<grpc::ClientReaderWriter<v1::Envelope, v1::Envelope>> stream;
    uint32_t epoch = 0;

    std::mutex mutex;
    std::condition_variable readable, writable, timer;
    std::deque<Message> inbox;
    std::deque<v1::Envelope> outbox;
    double limit;
    int silent_ticks = 0;
    bool beating = false, closing = false, ended = false;
    std::thread reader, writer, ticker;
};

}  // namespace simoom
