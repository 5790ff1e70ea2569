// A line of text on a tinted ground, in colours that suit a light and a dark theme.
#pragma once

#include <QLabel>

namespace guldin {

enum class Tone { neutral, prompt, good, caution, bad, unknown };

// Legible as text on the palette's window.
QColor colour_of(Tone tone, const QPalette& palette);

class Notice : public QLabel {
 public:
  explicit Notice(QWidget* parent = nullptr);

  // An empty text hides it.
  void show_text(const QString& text, Tone tone = Tone::neutral);

 protected:
  void paintEvent(QPaintEvent* event) override;

 private:
  Tone tone_ = Tone::neutral;
};

}  // namespace guldin
