#include "ui/panels/workspace/engine.hpp"

#include <QCoreApplication>
#include <QFileInfo>
#include <QPointer>
#include <QProcess>
#include <QStandardPaths>
#include <QTimer>
#include <list>
#include <optional>

namespace guldin {
namespace {

// How long a cancelled request may go on before the process is ended, which costs the models that it keeps.
constexpr int kCancelTimeoutMs = 700;
constexpr int kReplaceTimeoutMs = 4000;
constexpr const char* kFaultCode = "engine-fault";

QString default_program() {
  QString named = qEnvironmentVariable("GULDIN_ENGINE");
  if (!named.isEmpty()) return named;
  const QString beside = QStandardPaths::findExecutable("guldin", {QCoreApplication::applicationDirPath()});
  return beside.isEmpty() ? "guldin" : beside;
}

protocol::RefusalData failure(const char* code, const QString& cause) {
  return {.code = code, .message = cause.toStdString(), .cause = cause.toStdString()};
}

protocol::RefusalData cancelled() { return failure(kCancelledCode, "Cancelled."); }

protocol::RefusalData failure_of(const protocol::Error& error) {
  if (error.code == protocol::RpcCode::cancelled) return cancelled();
  return error.data.value_or(failure(kFaultCode, QString::fromStdString(error.message)));
}

}  // namespace

std::vector<Mark> marks_in(const RunAnswer& answer) {
  return answer.ok() ? answer.result.marks : answer.failure->marks.value_or(std::vector<Mark>());
}

// The engine gets one request at a time, so that those which wait can still be replaced.
class Engine::State {
 public:
  struct Request {
    QPointer<QObject> owner;
    QString channel;
    Call call;

    void answer(const JsonAnswer& answer) const {
      if (owner && call.receiver) call.receiver(answer);
    }
  };

  State(Engine& engine, QString program) : engine_(engine), program_(std::move(program)) {
    timeout_.setSingleShot(true);
    connect(&timeout_, &QTimer::timeout, &engine, [this] { lose_process(cancelled()); });
    start();
  }

  ~State() { end_process(); }

  void ask(Request request, Older older) {
    drop_waiting(request.channel);
    if (older == Older::cancelled) drop_running(request.channel);
    waiting_.push_back(std::move(request));
    send_next();
  }

  void drop(const QString& channel) {
    drop_waiting(channel);
    drop_running(channel);
    send_next();
  }

  void cancel_all() {
    std::list<Request> open = std::exchange(waiting_, {});
    if (running_) {
      open.push_front(*running_);
      cancel_running(kCancelTimeoutMs);
    }
    for (const Request& request : open) request.answer({{}, cancelled()});
    send_next();
  }

  [[nodiscard]] bool busy() const { return running_ || !waiting_.empty(); }
  [[nodiscard]] qint64 process_id() const { return process_ ? process_->processId() : 0; }

 private:
  void start() {
    process_ = new QProcess(&engine_);
    process_->setStandardErrorFile(QProcess::nullDevice());
    connect(process_, &QProcess::readyReadStandardOutput, &engine_, [this] { read(); });
    connect(process_, &QProcess::finished, &engine_, [this] { lose_process(crash()); });
    // Queued, as it may be emitted within start().
    const auto failed = [this, process = QPointer(process_)](QProcess::ProcessError error) {
      if (error != QProcess::FailedToStart || process != process_) return;
      lose_process(failure(kFaultCode, QString("The engine, %1, could not be started.").arg(program_)));
    };
    connect(process_, &QProcess::errorOccurred, &engine_, failed, Qt::QueuedConnection);
    process_->start(program_, {"serve", "--time-limit", "600"});  // the user cannot raise it, but can cancel
  }

  void end_process() {
    if (process_ == nullptr) return;
    process_->disconnect(&engine_);
    process_->kill();
    process_->waitForFinished(1000);
    std::exchange(process_, nullptr)->deleteLater();
  }

  [[nodiscard]] protocol::RefusalData crash() const {
    const QString file = running_ ? QFileInfo(QString::fromStdString(running_->call.file)).fileName() : QString();
    return failure(
        kFaultCode,
        QString("The engine crashed while it worked on %1. Nothing is lost; it starts again with the next change.")
            .arg(file.isEmpty() ? "the model" : file));
  }

  void lose_process(const protocol::RefusalData& why) {
    end_process();
    finish({{}, why});
  }

  // With no id it is a notification.
  void send(std::optional<int> id, const std::string& method, const std::string& params) {
    process_->write(QByteArray::fromStdString(R"({"jsonrpc":"2.0",)" +
                                              (id ? R"("id":)" + std::to_string(*id) + "," : "") + R"("method":")" +
                                              method + R"(","params":)" + params + "}\n"));
    // Otherwise it would wait for the event loop, and so for any drawing that is due.
    process_->waitForBytesWritten(0);
  }

  void drop_waiting(const QString& channel) {
    waiting_.remove_if([&](const Request& request) { return request.channel == channel; });
  }

  void drop_running(const QString& channel) {
    if (running_ && running_->channel == channel && running_->call.receiver) cancel_running(kReplaceTimeoutMs);
  }

  void cancel_running(int timeout_ms) {
    running_->call.receiver = {};
    timeout_.start(timeout_ms);
    send({}, "cancel", R"({"id":)" + std::to_string(id_) + "}");
  }

  void send_next() {
    if (!running_ && !waiting_.empty()) {
      running_ = std::move(waiting_.front());
      waiting_.pop_front();
      if (process_ == nullptr) start();
      send(++id_, running_->call.method, running_->call.params);
    }
    if (std::exchange(was_busy_, busy()) != busy()) emit engine_.busy_changed(busy());
  }

  void read() {
    while (process_ != nullptr && process_->canReadLine()) {
      protocol::Response response;
      try {
        response = protocol::parse_response(process_->readLine().toStdString());
      } catch (const std::exception& error) {
        return lose_process(unreadable(error));
      }
      if (const auto& progress = response.progress) {
        emit engine_.progressed(QString::fromStdString(progress->step), progress->share.value_or(-1));
      } else if (response.id.value_or(id_) == id_) {
        finish({response.result, response.error ? std::optional(failure_of(*response.error)) : std::nullopt});
      }
    }
  }

  // The next request leaves before the answer is shown, so that the engine works meanwhile.
  void finish(const JsonAnswer& answer) {
    timeout_.stop();
    const std::optional<Request> done = std::exchange(running_, std::nullopt);
    if (!waiting_.empty()) send_next();
    const QPointer<Engine> alive(&engine_);
    if (done) done->answer(answer);
    if (alive) send_next();
  }

  Engine& engine_;
  QString program_;
  QProcess* process_ = nullptr;
  QTimer timeout_;
  std::optional<Request> running_;
  std::list<Request> waiting_;
  int id_ = 0;
  bool was_busy_ = false;
};

Engine::Engine(const QString& program, QObject* parent)
    : QObject(parent), state_(std::make_unique<State>(*this, program.isEmpty() ? default_program() : program)) {}

Engine::~Engine() = default;

void Engine::enqueue(QObject* owner, const QString& channel, Call call, Older older) {
  state_->ask({owner, channel, std::move(call)}, older);
}

protocol::RefusalData Engine::unreadable(const std::exception& error) {
  return failure(kFaultCode, QString("The engine's answer could not be read: %1.").arg(error.what()));
}

void Engine::drop(const QString& channel) { state_->drop(channel); }
void Engine::cancel_all() { state_->cancel_all(); }
bool Engine::busy() const { return state_->busy(); }
qint64 Engine::process_id() const { return state_->process_id(); }

}  // namespace guldin
