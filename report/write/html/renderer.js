
const PART_COLOURS = ['#dde5ec', '#ecdcc0', '#c5dcc8', '#e6c8c4', '#c4cfea', '#e4e2b8', '#d9c8e2', '#bddfe0', '#d2cbc2',
                      '#b9c4ce'];

const VERTEX_SHADER = `
  attribute vec3 place;
  attribute vec3 normal;
  attribute float value;
  uniform mat3 axes;
  uniform vec3 centre;
  uniform vec3 scale;
  uniform vec2 origin;
  varying vec3 facing;
  varying float share;
  void main() {
    facing = normal * axes;
    share = value;
    gl_Position = vec4(scale * ((place - centre) * axes) + vec3(origin, 0), 1);
  }`;

const FRAGMENT_SHADER = `
  precision highp float;
  uniform vec3 colours[${BANDS}];
  uniform float shading;
  varying vec3 facing;
  varying float share;
  void main() {
    vec3 colour = colours[0];
    for (int i = 1; i < ${BANDS}; ++i) if (share * ${BANDS}.0 >= float(i)) colour = colours[i];
    float light = dot(facing.z < 0.0 ? -facing : facing, vec3(-0.35, 0.7, 0.62));
    gl_FragColor = vec4(colour * (1.0 - shading * min(1.0 - light, 1.0)), 1);
  }`;

const channelsOf = (colour) => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16) / 255);

// One serves all the viewers of a page, as browsers allow few WebGL contexts.
class Renderer {
  // Null without WebGL.
  static create(onRestored) {
    const gl = document.createElement('canvas').getContext('webgl');
    return gl && new Renderer(gl, onRestored);
  }

  constructor(gl, onRestored) {
    this.gl = gl;
    this.setUp();
    gl.canvas.addEventListener('webglcontextlost', (event) => event.preventDefault());
    gl.canvas.addEventListener('webglcontextrestored', () => {
      this.setUp();
      onRestored();
    });
  }

  setUp() {
    const gl = this.gl;
    this.program = gl.createProgram();
    for (const [type, source] of [[gl.VERTEX_SHADER, VERTEX_SHADER], [gl.FRAGMENT_SHADER, FRAGMENT_SHADER]]) {
      const shader = gl.createShader(type);
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(this.program, shader);
    }
    ['place', 'normal', 'value'].forEach((name, i) => gl.bindAttribLocation(this.program, i, name));
    gl.linkProgram(this.program);
    gl.useProgram(this.program);
    gl.enable(gl.DEPTH_TEST);
    gl.enable(gl.POLYGON_OFFSET_FILL);
    gl.clearColor(1, 1, 1, 1);
    this.buffers = {surface: gl.createBuffer(), edges: gl.createBuffer(), mark: gl.createBuffer()};
    this.loaded = null;
  }

  uniform(name) {
    return this.gl.getUniformLocation(this.program, name);
  }

  // Returns a canvas of this many device pixels for each of the projection's.
  draw(shape, projection, ratio) {
    const gl = this.gl;
    const {axes, centre, scale, width, height} = projection;
    const size = [Math.round(ratio * width), Math.round(ratio * height)];
    if (gl.canvas.width !== size[0] || gl.canvas.height !== size[1]) [gl.canvas.width, gl.canvas.height] = size;
    gl.viewport(0, 0, ...size);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.uniformMatrix3fv(this.uniform('axes'), false, axes.flat());
    gl.uniform3fv(this.uniform('centre'), centre);
    gl.uniform3f(this.uniform('scale'), 2 * scale / width, 2 * scale / height, -0.5 / GRID_STEPS);
    this.shift(projection, 0, 0);
    if (this.loaded !== shape) for (const name of ['surface', 'edges']) this.load(name, shape[name]);
    this.loaded = shape;

    gl.polygonOffset(1.5, 2);  // so that lines on the surface show
    // Bands are shaded so lightly that none can be taken for its neighbour.
    this.paint(shape.bands ?? PART_COLOURS, shape.bands ? 0.15 : 0.35);
    this.drawBuffer('surface', gl.TRIANGLES, shape.surface.length, [3, 3, 1]);
    gl.polygonOffset(0, 0);
    this.paint(['#1a1a1a']);
    this.drawBuffer('edges', gl.LINES, shape.edges.length, [3]);
    for (const mark of shape.marks) if (mark.kind === 'shape') this.drawMark(mark, projection);
    return gl.canvas;
  }

  drawMark(mark, projection) {
    this.paint([mark.colour]);
    this.load('mark', new Float32Array(mark.corners.flat()));
    this.drawBuffer('mark', this.gl.TRIANGLES, 3 * mark.corners.length, [3]);
    this.load('mark', new Float32Array(mark.ends.flat()));
    // WebGL's lines are one pixel wide.
    for (const [right, down] of [[-0.5, 0], [0.5, 0], [0, -0.5], [0, 0.5], [0, 0]]) {
      this.shift(projection, right, down);
      this.drawBuffer('mark', this.gl.LINES, 3 * mark.ends.length, [3]);
    }
  }

  shift({origin, width, height}, right, down) {
    this.gl.uniform2f(this.uniform('origin'), 2 * (origin[0] + right) / width - 1, 1 - 2 * (origin[1] + down) / height);
  }

  paint(colours, shading = 0) {
    this.gl.uniform3fv(this.uniform('colours'), colours.flatMap(channelsOf));
    this.gl.uniform1f(this.uniform('shading'), shading);
  }

  load(name, floats) {
    const gl = this.gl;
    gl.bindBuffer(gl.ARRAY_BUFFER, this.buffers[name]);
    gl.bufferData(gl.ARRAY_BUFFER, floats, gl.DYNAMIC_DRAW);
  }

  // `sizes` are those of the attributes that each vertex has. The others are zero.
  drawBuffer(name, mode, floats, sizes) {
    if (floats === 0) return;
    const gl = this.gl;
    const stride = sizes.reduce((sum, size) => sum + size);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.buffers[name]);
    for (let i = 0; i < 3; ++i) gl.disableVertexAttribArray(i);
    sizes.forEach((size, i) => {
      gl.enableVertexAttribArray(i);
      gl.vertexAttribPointer(i, size, gl.FLOAT, false, 4 * stride, 12 * i);
    });
    gl.drawArrays(mode, 0, floats / stride);
  }
}
