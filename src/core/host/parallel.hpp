#pragma once

#include <atomic>
#include <future>
#include <list>
#include <memory>
#include <vector>

#include "core/host/thread.hpp"

/// This header has a parallel map whose results come in the order of the tasks.
namespace oddsmith {

/// Does tasks 0 to count - 1 on several threads, and hands the results to `deliver` in that order,
/// on this thread. Each thread gets from `make_worker` the function that does its tasks.
template <class MakeWorker, class Deliver>
void parallel_map_ordered(std::size_t count, std::size_t threads, const MakeWorker& make_worker,
                          const Deliver& deliver) {
  if (threads < 2 || count < 2) {
    auto work = make_worker();
    for (std::size_t task = 0; task < count; ++task) deliver(task, work(task));
    return;
  }
  std::vector<std::promise<decltype(make_worker()(0))>> results(count);
  std::vector<decltype(results.front().get_future())> awaited;
  awaited.reserve(count);
  for (auto& result : results) awaited.push_back(result.get_future());
  std::atomic<std::size_t> next = 0;
  std::list<ScopedThread> workers;
  while (workers.size() < std::min(threads, count)) {
    workers.emplace_back(
        [&, work = std::make_shared<decltype(make_worker())>(make_worker())] {
          for (std::size_t task = next++; task < count; task = next++) {
            auto result = std::move(results[task]);
            try {
              result.set_value((*work)(task));
            } catch (...) {
              result.set_exception(std::current_exception());
            }
          }
        },
        [&] { next = count; });
  }
  for (std::size_t task = 0; task < count; ++task) deliver(task, awaited[task].get());
}

/// Does tasks that have no results. If some of them throw, the first of those in order counts.
template <class Work>
void parallel_for(std::size_t count, std::size_t threads, const Work& work) {
  const auto make_worker = [&] {
    return [&](std::size_t task) {
      work(task);
      return true;
    };
  };
  parallel_map_ordered(count, threads, make_worker, [](std::size_t /*task*/, bool /*is_done*/) {});
}

}  // namespace oddsmith
