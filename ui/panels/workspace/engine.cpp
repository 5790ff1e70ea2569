#include "ui/panels/workspace/engine.hpp"

#include <QCoreApplication>
#include <QFileInfo>
#include <QPointer>
#include <QProcess>
#include <QStandardPaths>
#include <QTimer>
#include <list>
#include <optional>

#include "platform/priority.hpp"
#include "ui/panels/common/background.hpp"

namespace guldin {
namespace {

// How long a cancelled request may go on before the process is ended, which costs the models that it keeps.
constexpr int kCancelTimeoutMs = 700;
constexpr int kReplaceTimeoutMs = 4000;
// A longer response is decoded on another thread. It takes about a millisecond to decode one of this size.
constexpr qsizetype kLongResponseBytes = 100'000;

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

// A process gets one request at a time, so that those which wait can still be replaced.
class Engine::Queue {
 public:
  struct Request {
    QPointer<QObject> owner;
    QString channel;
    Call call;

    void answer(AnyAnswer answer) const {
      if (owner && call.receiver) call.receiver(std::move(answer));
    }
  };

  Queue(Engine& engine, Lane lane) : engine_(engine), lane_(lane) {
    timeout_.setSingleShot(true);
    connect(&timeout_, &QTimer::timeout, &engine, [this] { lose_process(cancelled()); });
  }

  ~Queue() { end_process(); }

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

  void start() {
    process_ = new QProcess(&engine_);
    process_->setStandardErrorFile(QProcess::nullDevice());
    // A solve takes every core, and must leave the window its turn.
    if (lane_ == Lane::solves) process_->setChildProcessModifier(lower_priority);
    connect(process_, &QProcess::readyReadStandardOutput, &engine_, [this] { read(); });
    connect(process_, &QProcess::finished, &engine_, [this] { lose_process(crash()); });
    // Queued, as it may be emitted within start().
    const auto failed = [this, process = QPointer(process_)](QProcess::ProcessError error) {
      if (error != QProcess::FailedToStart || process != process_) return;
      lose_process(failure(kFaultCode, QString("The engine, %1, could not be started.").arg(engine_.program_)));
    };
    connect(process_, &QProcess::errorOccurred, &engine_, failed, Qt::QueuedConnection);
    process_->start(engine_.program_, {"serve", "--time-limit", "600"});  // the user cannot raise it, but can cancel
  }

 private:
  struct Decoded {
    std::optional<int> id{};
    std::optional<protocol::ProgressNote> progress{};
    AnyAnswer answer{};
    bool is_readable = true;
  };

  static Decoded decode(const QByteArray& line, Decoder decoder) try {
    const protocol::Response response =
        protocol::parse_response({line.constData(), static_cast<std::size_t>(line.size())});
    Decoded decoded{response.id, response.progress, {.response = line}};
    if (response.error) decoded.answer.failure = failure_of(*response.error);
    if (response.result && decoder != nullptr) decoded.answer.result = decoder(*response.result);
    return decoded;
  } catch (const std::exception& error) {
    const QString cause = QString("The engine's answer could not be read: %1.").arg(error.what());
    return {.answer = {{}, failure(kFaultCode, cause)}, .is_readable = false};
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
    engine_.tell_if_busy();
  }

  void read() {
    while (process_ != nullptr && process_->canReadLine()) {
      const QByteArray line = process_->readLine();
      const Decoder decoder = running_ ? running_->call.decoder : nullptr;
      if (line.size() < kLongResponseBytes) {
        take(decode(line, decoder));
        continue;
      }
      in_background(
          process_, [line, decoder] { return decode(line, decoder); },
          [this, process = process_](Decoded decoded) {
            if (process == process_) take(std::move(decoded));
          });
    }
  }

  void take(Decoded decoded) {
    if (!decoded.is_readable) return lose_process(*decoded.answer.failure);
    if (const auto& progress = decoded.progress) {
      emit engine_.progressed(QString::fromStdString(progress->step), progress->share.value_or(-1));
    } else if (decoded.id.value_or(id_) == id_) {
      finish(std::move(decoded.answer));
    }
  }

  // The next request leaves before the answer is shown, so that the engine works meanwhile.
  void finish(AnyAnswer answer) {
    timeout_.stop();
    const std::optional<Request> done = std::exchange(running_, std::nullopt);
    if (!waiting_.empty()) send_next();
    const QPointer<Engine> alive(&engine_);
    if (done) done->answer(std::move(answer));
    if (alive) send_next();
  }

  Engine& engine_;
  Lane lane_;
  QProcess* process_ = nullptr;
  QTimer timeout_;
  std::optional<Request> running_;
  std::list<Request> waiting_;
  int id_ = 0;
};

Engine::Engine(const QString& program, QObject* parent)
    : QObject(parent),
      program_(program.isEmpty() ? default_program() : program),
      clicks_(std::make_unique<Queue>(*this, Lane::clicks)),
      solves_(std::make_unique<Queue>(*this, Lane::solves)) {
  clicks_->start();
}

Engine::~Engine() = default;

void Engine::enqueue(QObject* owner, const QString& channel, Call call, Older older, Lane lane) {
  (lane == Lane::clicks ? clicks_ : solves_)->ask({owner, channel, std::move(call)}, older);
}

void Engine::tell_if_busy() {
  if (std::exchange(was_busy_, busy()) != busy()) emit busy_changed(busy());
}

void Engine::drop(const QString& channel) {
  clicks_->drop(channel);
  solves_->drop(channel);
}

void Engine::cancel_all() {
  clicks_->cancel_all();
  solves_->cancel_all();
}

bool Engine::busy() const { return clicks_->busy() || solves_->busy(); }
qint64 Engine::process_id(Lane lane) const { return (lane == Lane::clicks ? clicks_ : solves_)->process_id(); }

}  // namespace guldin
