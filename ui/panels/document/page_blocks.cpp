#include "ui/panels/document/page_blocks.hpp"

#include <QLabel>
#include <QPainter>
#include <QRegularExpression>
#include <QScreen>

#include "ui/panels/common/background.hpp"
#include "ui/panels/document/figure_image.hpp"

namespace guldin {
namespace {

constexpr int kWrapped = Qt::AlignLeft | Qt::AlignTop | Qt::TextWordWrap;

QFont scaled(QFont font, double factor) {
  if (font.pointSizeF() > 0) font.setPointSizeF(font.pointSizeF() * factor);
  return font;
}

int wrapped_height(const QString& text, const QFont& font, int width) {
  return QFontMetrics(font).boundingRect(QRect(0, 0, width, 0), kWrapped, text).height();
}

class TextBlock : public PageBlock {
 public:
  TextBlock(QString text, TextStyle style) : text_(std::move(text)), style_(style) {}

  int lay_out(int width, const QFont& font) override {
    font_ = scaled(font, style_ == TextStyle::heading ? 1.15 : style_ == TextStyle::note ? 0.92 : 1);
    font_.setBold(style_ == TextStyle::heading);
    const int pad = is_boxed() || style_ == TextStyle::hint ? 8 : 0;
    // A path has no spaces to break at, so it may break after each folder.
    shown_ = QString(text_).replace('/', QString("/") + QChar(0x200B));
    inner_ = QRect(pad + (is_boxed() ? 4 : 0), pad, 0, 0);
    inner_.setWidth(width - inner_.left() - pad);
    inner_.setHeight(wrapped_height(shown_, font_, inner_.width()));
    whole_ = QRect(0, 0, width, inner_.height() + 2 * pad);
    return whole_.height();
  }

  void paint(QPainter& painter, const QRect& /*visible*/, const QPalette& palette) override {
    if (is_boxed()) {
      QColor accent(style_ == TextStyle::problem ? 0xd6453d : kWarningColour);
      painter.fillRect(QRect(0, 0, 3, whole_.height()), accent);
      accent.setAlpha(36);
      painter.fillRect(whole_, accent);
    }
    painter.setFont(font_);
    painter.setPen(faded(palette, is_boxed() || style_ == TextStyle::heading ? 1 : 0.68));
    painter.drawText(inner_, kWrapped, shown_);
  }

  [[nodiscard]] std::optional<HitArea> hit_test(QPoint /*point*/) const override {
    return is_boxed() ? std::optional(HitArea{whole_, {}, text_, {}}) : std::nullopt;
  }
  [[nodiscard]] std::optional<int> find(const QString& text) const override {
    return style_ == TextStyle::heading && text_.contains(text) ? std::optional(0) : std::nullopt;
  }
  [[nodiscard]] QString plain_text(Digits /*digits*/) const override { return text_; }

 private:
  [[nodiscard]] bool is_boxed() const { return style_ == TextStyle::warning || style_ == TextStyle::problem; }

  QString text_;
  QString shown_;
  TextStyle style_;
  QFont font_;
  QRect inner_;
  QRect whole_;
};

class FoldBlock : public PageBlock {
 public:
  FoldBlock(QString title, bool has_remarks, std::function<bool()> is_open)
      : title_(std::move(title)), has_remarks_(has_remarks), is_open_(std::move(is_open)) {}

  int lay_out(int width, const QFont& font) override {
    font_ = font;
    font_.setBold(true);
    const int room = width - 2 * kIndent;
    text_ = QRect(kIndent, kPad, room, wrapped_height(title_, font_, room));
    whole_ = QRect(0, 0, width, text_.height() + 2 * kPad);
    return whole_.height();
  }

  void paint(QPainter& painter, const QRect& /*visible*/, const QPalette& palette) override {
    painter.fillRect(whole_, faded(palette, 0.08));
    painter.setFont(font_);
    painter.setPen(faded(palette, 1));
    painter.drawText(text_, kWrapped, title_);
    const double middle = kPad + painter.fontMetrics().height() / 2.0;
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(QColor(kWarningColour));
    if (has_remarks_) painter.drawEllipse(QPointF(whole_.right() - 9, middle), 4, 4);
    painter.setBrush(faded(palette, 0.7));
    painter.translate(9, middle);
    if (is_open_()) painter.rotate(90);
    painter.drawPolygon(QPolygonF{QPointF(-2, -4), QPointF(3, 0), QPointF(-2, 4)});
  }

  [[nodiscard]] std::optional<HitArea> hit_test(QPoint /*point*/) const override {
    return HitArea{whole_, has_remarks_ ? "A figure in this group has a remark" : "", {}};
  }
  [[nodiscard]] std::optional<int> find(const QString& text) const override {
    return title_.contains(text) ? std::optional(0) : std::nullopt;
  }
  [[nodiscard]] QString plain_text(Digits /*digits*/) const override { return {}; }

 private:
  static constexpr int kIndent = 20;
  static constexpr int kPad = 3;

  QString title_;
  bool has_remarks_;
  std::function<bool()> is_open_;
  QFont font_;
  QRect text_;
  QRect whole_;
};

FigureTheme theme_of(const QPalette& palette) { return {palette.color(QPalette::Base), palette.color(QPalette::Text)}; }

// It is drawn when it first comes into sight.
class FigureBlock : public PageBlock {
 public:
  FigureBlock(const protocol::FigureBlock& figure, QWidget& page)
      : page_(page),
        svg_(QString::fromStdString(figure.svg)),
        caption_(QString::fromStdString(figure.caption)),
        natural_(figure.width, figure.height) {}

  int lay_out(int width, const QFont& font) override {
    font_ = scaled(font, 0.92);
    const double pixels_per_point = std::min(4.0 / 3, (width - 2 * kPad) / natural_.width());
    const QSize size = (natural_ * pixels_per_point).toSize();
    if (size != picture_.size()) image_.reset();
    picture_ = QRect(QPoint((width - size.width()) / 2, kPad), size);
    sheet_ = QRect(0, 0, width, size.height() + 2 * kPad);
    below_ = QRect(0, sheet_.height() + 3, width, wrapped_height(caption_, font_, width));
    return below_.bottom();
  }

  void paint(QPainter& painter, const QRect& /*visible*/, const QPalette& palette) override {
    const double ratio = painter.device()->devicePixelRatioF();
    if (!image_ || ratio != ratio_ || theme_of(palette) != theme_) draw(ratio, theme_of(palette));
    painter.setPen(faded(palette, 0.18));
    painter.setBrush(theme_.ground.lightness() < 128 ? theme_.ground : Qt::white);
    painter.drawRect(sheet_.adjusted(0, 0, -1, -1));
    painter.drawImage(picture_.topLeft(), *image_);
    painter.setFont(font_);
    painter.setPen(faded(palette, 0.68));
    painter.drawText(below_, kWrapped, caption_);
  }

  [[nodiscard]] std::optional<int> find(const QString& text) const override {
    return caption_.contains(text) ? std::optional(0) : std::nullopt;
  }
  [[nodiscard]] QString plain_text(Digits /*digits*/) const override { return {}; }
  [[nodiscard]] std::optional<HitArea> hit_test(QPoint /*point*/) const override {
    return HitArea{sheet_, "Double-click to enlarge", {}, {}};
  }

  void enlarge(QWidget* parent) const override {
    const QSize size = natural_.scaled(QSizeF(parent->screen()->availableSize()) * 0.7, Qt::KeepAspectRatio).toSize();
    auto* window = new QLabel(parent, Qt::Dialog);
    window->setAttribute(Qt::WA_DeleteOnClose);
    window->setWindowTitle(caption_);
    window->setPixmap(
        QPixmap::fromImage(figure_image(svg_, size, parent->devicePixelRatioF(), theme_of(parent->palette()))));
    window->setFixedSize(size);
    window->addAction("Close", QKeySequence::Cancel, window, &QWidget::close);
    window->show();
  }

 private:
  static constexpr int kPad = 4;
  static constexpr qsizetype kQuickSvgSize = 30'000;  // a longer one would stall the interface

  void draw(double ratio, const FigureTheme& theme) {
    ratio_ = ratio;
    theme_ = theme;
    const auto work = [svg = svg_, size = picture_.size(), ratio, theme] {
      return figure_image(svg, size, ratio, theme);
    };
    const bool is_quick = svg_.size() < kQuickSvgSize;
    image_ = std::make_shared<QImage>(is_quick ? work() : QImage());
    if (is_quick) return;
    in_background(&page_, work, [image = image_, page = &page_](QImage drawn) {
      *image = std::move(drawn);
      page->update();
    });
  }

  QWidget& page_;
  QString svg_;
  QString caption_;
  QSizeF natural_;
  QFont font_;
  QRect sheet_;
  QRect picture_;
  QRect below_;
  std::shared_ptr<QImage> image_;  // none until it is wanted, and empty while it is being drawn
  double ratio_ = 1;
  FigureTheme theme_;
};

}  // namespace

std::unique_ptr<PageBlock> text_block(const QString& text, TextStyle style) {
  return std::make_unique<TextBlock>(text, style);
}

std::unique_ptr<PageBlock> figure_block(const protocol::FigureBlock& figure, QWidget& page) {
  return std::make_unique<FigureBlock>(figure, page);
}

std::unique_ptr<PageBlock> fold_block(const QString& title, bool has_remarks, std::function<bool()> is_open) {
  return std::make_unique<FoldBlock>(title, has_remarks, std::move(is_open));
}

QString without_folder(QString text) {
  static const QRegularExpression kFolder(R"(^/[^:]*/(?=[^/]*\.\w+[: ]))");
  return text.remove(kFolder);
}

QString as_sentence(const QString& message) {
  static const QRegularExpression kAdviceOnFlags("; [^;]*--[a-z][^;]*$");
  QString text = without_folder(message).remove(kAdviceOnFlags);
  // A file's name keeps its case.
  if (!text.isEmpty() && !text.section(' ', 0, 0).contains('.')) text[0] = text[0].toUpper();
  return text;
}

QColor faded(const QPalette& palette, double share_of_text) {
  const QColor text = palette.color(QPalette::Text);
  const QColor ground = palette.color(QPalette::Base);
  const auto mix = [=](int a, int b) { return qRound(a * share_of_text + b * (1 - share_of_text)); };
  return {mix(text.red(), ground.red()), mix(text.green(), ground.green()), mix(text.blue(), ground.blue())};
}

}  // namespace guldin
