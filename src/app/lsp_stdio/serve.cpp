#include <condition_variable>
#include <list>

#include "app/lsp/server.hpp"
#include "core/host/thread.hpp"
#include "platform/process.hpp"

namespace oddsmith::lsp {
namespace {

using Clock = std::chrono::steady_clock;

/// The server runs on the calling thread. One more thread reads standard input, and each download
/// has its own.
class StandardStreams : public Transport {
 public:
  StandardStreams(ValidateRequest call, Host& host)
      : host_(host), server_(std::move(call), host, *this) {}

  std::string take_input() override {
    const std::scoped_lock lock(mutex_);
    return std::exchange(input_, {});
  }
  void send(std::string_view bytes) override { host_.print(StandardStream::output, bytes); }
  void start_download(const std::string& url) override {
    threads_.emplace_back([this, url] { download(url); }, [] {});
  }

  int run() {
    threads_.emplace_back([this] { read_input(); }, [] {});
    Clock::time_point next_poll = Clock::now();
    for (;;) {
      const Events events =
          wait_until(server_.has_work() ? Clock::now() + Server::quiet_time : next_poll);
      for (const auto& task : events.tasks) task();
      if (!events.has_input && server_.has_work()) {
        server_.work();
      } else if (!events.has_input && Clock::now() >= next_poll) {
        next_poll = Clock::now() + server_.poll();
      }
      server_.answer();
      if (server_.exit_status() || events.has_ended) return server_.exit_status().value_or(1);
    }
  }

 private:
  struct Events {
    bool has_input;
    bool has_ended;
    std::vector<std::function<void()>> tasks;
  };

  Events wait_until(Clock::time_point time) {
    std::unique_lock lock(mutex_);
    changed_.wait_until(lock, time,
                        [&] { return !input_.empty() || has_ended_ || !tasks_.empty(); });
    return {!input_.empty() || has_ended_, has_ended_, std::exchange(tasks_, {})};
  }

  void read_input() {
    std::vector<char> buffer(std::size_t{1} << 16U);
    for (std::size_t count = 1; count > 0; changed_.notify_one()) {
      count = platform::read_some_standard_input(buffer);
      const std::scoped_lock lock(mutex_);
      input_.append(buffer.data(), count);
      has_ended_ = count == 0;
    }
  }

  void post(std::function<void()> task) {
    const std::scoped_lock lock(mutex_);
    tasks_.push_back(std::move(task));
    changed_.notify_one();
  }

  void download(const std::string& url) {
    Clock::time_point next_report;
    const auto report = [&](std::uint64_t received, std::uint64_t total) {
      if (received == 0 || Clock::now() < next_report) return;
      next_report = Clock::now() + std::chrono::milliseconds(200);
      post([this, url, received, total] { server_.report_download(url, received, total); });
    };
    workspace::DownloadResult result;
    try {
      result = host_.fetch(url, report);
    } catch (const TransientError& error) {
      result = workspace::DownloadFailure{error.what(), true};
    } catch (const std::exception& error) {
      result = workspace::DownloadFailure{error.what()};
    }
    post([this, url, result = std::move(result)] { server_.finish_download(url, result); });
  }

  Host& host_;
  Server server_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::string input_;
  bool has_ended_ = false;
  std::vector<std::function<void()>> tasks_;
  std::list<ScopedThread> threads_;
};

}  // namespace

int serve(ValidateRequest call, Host& host) {
  StandardStreams streams(std::move(call), host);
  // A thread that waits for input or for a server cannot be joined. Nothing is left unwritten.
  std::_Exit(streams.run());
}

}  // namespace oddsmith::lsp
