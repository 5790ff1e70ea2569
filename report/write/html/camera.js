
// A parallel projection with z up, as the figures have.
class Camera {
  lookFrom([x, y, z]) {
    this.azimuth = Math.atan2(y, x);
    this.elevation = Math.atan2(z, Math.hypot(x, y));
  }

  // To the right, upwards and toward the eye.
  axes() {
    const {cos, sin} = Math;
    const right = [-sin(this.azimuth), cos(this.azimuth), 0];
    const toEye = [right[1] * cos(this.elevation), -right[0] * cos(this.elevation), sin(this.elevation)];
    return [right, cross(toEye, right), toEye];
  }

  // It then turns about the middle of these points, and shows them all.
  fit(points) {
    const axes = this.axes();
    const low = [Infinity, Infinity, Infinity];
    const high = [-Infinity, -Infinity, -Infinity];
    for (const point of points) {
      for (let i = 0; i < 3; ++i) {
        low[i] = Math.min(low[i], dot(axes[i], point));
        high[i] = Math.max(high[i], dot(axes[i], point));
      }
    }
    const middle = low.map((least, i) => (least + high[i]) / 2);
    this.centre = [0, 1, 2].map((i) => dot(middle, axes.map((axis) => axis[i])));
    const size = minus(high, low);
    this.extent = size.map((side) => Math.max(side, Math.hypot(...size) / 4, 1));
    this.magnification = 1;
    this.shift = [0, 0];
  }

  turn(right, down) {
    const radiansPerPixel = 0.008;
    this.azimuth -= radiansPerPixel * right;
    this.elevation = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, this.elevation + radiansPerPixel * down));
  }

  move(right, down) {
    this.shift = [this.shift[0] + right, this.shift[1] + down];
  }

  // The point `about` stays, in pixels from the middle of the picture.
  zoom(factor, about = [0, 0]) {
    const before = this.magnification;
    this.magnification = Math.max(0.25, Math.min(100, before * factor));
    this.shift = this.shift.map((shift, i) => about[i] + (shift - about[i]) * this.magnification / before);
  }

  // Onto a picture of this size in pixels, whose `margin` on the right is kept free.
  projection(width, height, margin) {
    const axes = this.axes();
    const scale = 0.8 * this.magnification * Math.min((width - margin) / this.extent[0], height / this.extent[1]);
    const origin = [(width - margin) / 2 + this.shift[0], height / 2 + this.shift[1]];
    const place = (point) => {
      const offset = minus(point, this.centre);
      return [origin[0] + scale * dot(axes[0], offset), origin[1] - scale * dot(axes[1], offset)];
    };
    return {axes, centre: this.centre, scale, origin, width, height, place};
  }
}
