
// One section of the class "viewer": its choices, its picture, and what is written over that.
class Viewer {
  constructor(section, renderer) {
    this.section = section;
    this.renderer = renderer;
    this.canvas = section.querySelector('canvas');
    this.camera = new Camera();
    this.views = [...section.querySelectorAll('.view')];
    [this.subject, this.combination] = section.querySelectorAll('select');
    section.hidden = false;
    this.show(section.querySelector('.view.first') ?? this.views[0]);
    this.reset();

    steer(this);
    section.addEventListener('change', () => this.choose());
    section.querySelector('button').addEventListener('click', () => this.reset());
    new ResizeObserver(() => this.redraw()).observe(this.canvas);
    // A file may hold hundreds of reports, so a model is unpacked only when it comes into sight.
    new IntersectionObserver((entries) => {
      this.isInSight = entries.at(-1).isIntersecting;
      this.redraw();
    }, {rootMargin: '100%'}).observe(this.canvas);
  }

  viewsOf(subject) {
    return this.views.filter((view) => Number(view.dataset.subject) === subject);
  }

  choose() {
    const views = this.viewsOf(this.subject.selectedIndex);
    this.show(views.find((view) => Number(view.dataset.combination) === this.combination.selectedIndex) ?? views[0]);
  }

  show(view) {
    // Between combinations the model stays where it is, so that they can be compared.
    if (this.view?.dataset.subject !== view.dataset.subject || this.view.dataset.of !== view.dataset.of) {
      this.isFitted = false;
    }
    this.view = view;
    this.shape = null;
    for (const each of this.views) each.hidden = each !== view;
    this.subject.selectedIndex = Number(view.dataset.subject);
    this.combination.selectedIndex = Number(view.dataset.combination);
    const offered = this.viewsOf(this.subject.selectedIndex).map((each) => Number(each.dataset.combination));
    for (const option of this.combination.options) option.disabled = !offered.includes(option.index);
    this.redraw();
  }

  reset() {
    this.camera.lookFrom(this.view.dataset.eye.split(' ').map(Number));
    this.isFitted = false;
    this.redraw();
  }

  scaleWidth() {
    return this.view.querySelector('.scale')?.offsetWidth ?? 0;
  }

  fromMiddle(x, y) {
    return [x - (this.canvas.clientWidth - this.scaleWidth()) / 2, y - this.canvas.clientHeight / 2];
  }

  redraw() {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.draw());
  }

  draw() {
    const {clientWidth: width, clientHeight: height} = this.canvas;
    if (!this.isInSight || width * height === 0) return;
    this.shape ??= shapeOf(this.section.querySelector(`[data-model="${this.view.dataset.of}"]`), this.view);
    const {points, marks} = this.shape;
    if (!this.isFitted) this.camera.fit(points.concat(marks.flatMap((mark) => [mark.at, ...mark.ends])));
    this.isFitted = true;

    const projection = this.camera.projection(width, height, this.scaleWidth());
    const picture = this.renderer.draw(this.shape, projection, devicePixelRatio);
    [this.canvas.width, this.canvas.height] = [picture.width, picture.height];
    const context = this.canvas.getContext('2d');
    context.drawImage(picture, 0, 0);
    context.scale(picture.width / width, picture.height / height);
    for (const mark of marks) if (mark.kind !== 'point') drawLinesInFront(context, mark, projection);
    for (const mark of marks) if (mark.kind === 'point') drawPoint(context, mark, projection);
    drawTriad(context, projection);
    placeLabels(this.shape, projection, width - this.scaleWidth());
  }
}

// The ends come in pairs.
function drawLines(context, ends, colour, dashes = []) {
  context.beginPath();
  ends.forEach((end, i) => i % 2 ? context.lineTo(...end) : context.moveTo(...end));
  context.strokeStyle = colour;
  context.lineWidth = 1.3;
  context.setLineDash(dashes);
  context.stroke();
}

// Axes lie inside the material, and so do many reactions. Those show through it faintly.
function drawLinesInFront(context, {kind, ends, colour}, {place}) {
  if (kind === 'axis') drawLines(context, ends.map(place), colour, [12, 3, 2, 3]);
  else drawLines(context, ends.map(place), colour + '70');
}

function drawPoint(context, {at, colour}, {place}) {
  for (const [radius, fill] of [[5.5, '#fff'], [4, colour]]) {
    context.beginPath();
    context.arc(...place(at), radius, 0, 2 * Math.PI);
    context.fillStyle = fill;
    context.fill();
  }
}

function drawTriad(context, {axes, height}) {
  Object.assign(context, {fillStyle: '#1a1a1a', font: '12px sans-serif', textAlign: 'center', textBaseline: 'middle'});
  [...'xyz'].forEach((name, i) => {
    const along = (length) => [48 + length * axes[0][i], height - 48 - length * axes[1][i]];
    drawLines(context, [along(0), along(28)], '#1a1a1a');
    context.fillText(name, ...along(38));
  });
}

// Each takes a spot at its place and within `width` that no earlier label covers, or is left out.
function placeLabels(shape, {place, axes, height}, width) {
  const marks = shape.marks.filter(({label}) => label.textContent);
  // A stress must not be taken for that of the face in front of it.
  if (shape.bands) for (const {label, at} of marks) label.classList.toggle('covered', isCovered(shape, at, axes[2]));
  const sizes = marks.map(({label}) => [label.offsetWidth, label.offsetHeight]);
  const taken = [];
  marks.forEach(({label, kind, at, colour}, i) => {
    const [x, y] = place(at);
    const [w, h] = sizes[i];
    const isFree = ([left, top]) => left >= 0 && top >= 0 && left + w <= width && top + h <= height &&
        taken.every((box) => left > box[2] || left + w < box[0] || top > box[3] || top + h < box[1]);
    const beside = [[x + 6, y - h - 4], [x + 6, y + 4], [x - w - 6, y - h - 4], [x - w - 6, y + 4]];
    const corner = (kind === 'shape' ? [[x - w / 2, y - h / 2], ...beside] : beside).find(isFree);
    label.style.visibility = corner ? '' : 'hidden';
    if (!corner) return;
    taken.push([...corner, corner[0] + w, corner[1] + h]);
    label.style.transform = `translate(${Math.round(corner[0])}px, ${Math.round(corner[1])}px)`;
    label.style.borderColor = colour;
  });
}

const viewers = [];
const renderer = Renderer.create(() => viewers.forEach((viewer) => viewer.redraw()));
if (renderer) for (const section of document.querySelectorAll('.viewer')) viewers.push(new Viewer(section, renderer));
