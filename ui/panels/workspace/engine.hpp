// `guldin serve` in child processes, so that neither slow work nor a fault in the kernel reaches the window.
#pragma once

#include <QObject>
#include <any>
#include <functional>
#include <memory>

#include "plugin/protocol/json.hpp"
#include "plugin/protocol/requests.hpp"

namespace guldin {

// The codes of a failure that the user has asked for, and of one that is not the input's fault.
inline constexpr const char* kCancelledCode = "cancelled";
inline constexpr const char* kFaultCode = "engine-fault";

template <class Result>
struct Answer {
  Result result{};
  std::optional<protocol::RefusalData> failure{};  // a refusal, a fault of the engine, or a cancellation
  QByteArray response{};                           // as the engine wrote it

  [[nodiscard]] bool ok() const { return !failure; }
  [[nodiscard]] bool failed_as(std::string_view code) const { return failure && failure->code == code; }
};

template <class Result>
using Receiver = std::function<void(Answer<Result>)>;
using RunAnswer = Answer<protocol::RunResult>;

// A study that is refused may have marks too.
std::vector<Mark> marks_in(const RunAnswer& answer);

class Engine : public QObject {
  Q_OBJECT

 public:
  // What becomes of a request that is being worked on when its channel is asked again.
  enum class Older { cancelled, answered };
  // Each has a process, so that a click or a changed model never waits for a solve.
  enum class Lane { clicks, solves };

  // By default the program is $GULDIN_ENGINE, or `guldin` beside this program, or on the PATH. It starts at once.
  explicit Engine(const QString& program = {}, QObject* parent = nullptr);
  ~Engine() override;

  // The requests of a lane are worked on in order. A channel has at most one waiting, the newest; the receiver of one
  // that was replaced or dropped is never called, and neither is one whose `owner` is gone.
  template <class Request>
  void ask(QObject* owner, const QString& channel, const Request& request, Receiver<typename Request::Result> receiver,
           Older older = Older::cancelled, Lane lane = Lane::clicks) {
    using Result = typename Request::Result;
    Call call{Request::kMethod, protocol::encode_text(request), "", &decoded<Result>, typed(std::move(receiver))};
    if constexpr (std::is_base_of_v<protocol::Input, Request>) call.file = request.file.value_or("");
    enqueue(owner, channel, std::move(call), older, lane);
  }
  void drop(const QString& channel);
  // For the Cancel button: every open request is answered as cancelled.
  void cancel_all();
  [[nodiscard]] bool busy() const;
  // 0 while the lane has no process.
  [[nodiscard]] qint64 process_id(Lane lane = Lane::clicks) const;
  [[nodiscard]] const QString& program() const { return program_; }

 signals:
  void busy_changed(bool busy);
  // The share is negative if it is unknown.
  void progressed(const QString& step, double share);

 private:
  using AnyAnswer = Answer<std::any>;
  using Decoder = std::any (*)(const nlohmann::json&);

  struct Call {
    std::string method;
    std::string params;  // as JSON
    std::string file;    // to name it if the engine crashes
    Decoder decoder = nullptr;
    Receiver<std::any> receiver;  // empty once nobody wants the answer
  };

  class Queue;

  void enqueue(QObject* owner, const QString& channel, Call call, Older older, Lane lane);
  void tell_if_busy();

  template <class Result>
  static std::any decoded(const nlohmann::json& json) {
    return protocol::decode<Result>(json);
  }

  template <class Result>
  static Receiver<std::any> typed(Receiver<Result> receiver) {
    return [receiver = std::move(receiver)](AnyAnswer answer) {
      receiver(
          {answer.ok() ? std::any_cast<Result>(std::move(answer.result)) : Result(), answer.failure, answer.response});
    };
  }

  QString program_;
  std::unique_ptr<Queue> clicks_;
  std::unique_ptr<Queue> solves_;
  bool was_busy_ = false;
};

}  // namespace guldin
