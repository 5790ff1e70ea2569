// `guldin serve` as a child process, so that neither slow work nor a fault in the kernel reaches the window.
#pragma once

#include <QObject>
#include <functional>
#include <memory>

#include "plugin/protocol/json.hpp"
#include "plugin/protocol/requests.hpp"

namespace guldin {

// The code of a failure that the user has asked for.
inline constexpr const char* kCancelledCode = "cancelled";

template <class Result>
struct Answer {
  Result result{};
  std::optional<protocol::RefusalData> failure{};  // a refusal, a fault of the engine, or a cancellation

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

  // By default the program is $GULDIN_ENGINE, or `guldin` beside this program, or on the PATH. It starts at once.
  explicit Engine(const QString& program = {}, QObject* parent = nullptr);
  ~Engine() override;

  // Requests are worked on in order. A channel has at most one waiting, the newest; the receiver of one that was
  // replaced or dropped is never called, and neither is one whose `owner` is gone.
  template <class Request>
  void ask(QObject* owner, const QString& channel, const Request& request, Receiver<typename Request::Result> receiver,
           Older older = Older::cancelled) {
    Call call{Request::kMethod, protocol::encode_text(request), "", decoding(std::move(receiver))};
    if constexpr (std::is_base_of_v<protocol::Input, Request>) call.file = request.file.value_or("");
    enqueue(owner, channel, std::move(call), older);
  }
  void drop(const QString& channel);
  // For the Cancel button: every open request is answered as cancelled.
  void cancel_all();
  [[nodiscard]] bool busy() const;
  // Of the child process; 0 if there is none.
  [[nodiscard]] qint64 process_id() const;

 signals:
  void busy_changed(bool busy);
  // The share is negative if it is unknown.
  void progressed(const QString& step, double share);

 private:
  using JsonAnswer = Answer<std::shared_ptr<const nlohmann::json>>;

  struct Call {
    std::string method;
    std::string params;                               // as JSON
    std::string file;                                 // to name it if the engine crashes
    std::function<void(const JsonAnswer&)> receiver;  // empty once nobody wants the answer
  };

  class State;

  void enqueue(QObject* owner, const QString& channel, Call call, Older older);
  static protocol::RefusalData unreadable(const std::exception& error);

  template <class Result>
  static auto decoding(Receiver<Result> receiver) {
    return [receiver = std::move(receiver)](const JsonAnswer& json) {
      Answer<Result> answer{{}, json.failure};
      try {
        if (json.ok()) answer.result = protocol::decode<Result>(*json.result);
      } catch (const std::exception& error) {
        answer.failure = unreadable(error);
      }
      receiver(std::move(answer));
    };
  }

  std::unique_ptr<State> state_;
};

}  // namespace guldin
