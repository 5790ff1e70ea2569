
// Lets the mouse, fingers and keys steer the camera of a viewer.
function steer(viewer) {
  const {canvas, camera} = viewer;
  const pointers = new Map();
  const placeOf = (event) => viewer.fromMiddle(event.offsetX, event.offsetY);

  canvas.addEventListener('pointerdown', (event) => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, placeOf(event));
  });
  for (const name of ['pointerup', 'pointercancel']) {
    canvas.addEventListener(name, (event) => pointers.delete(event.pointerId));
  }
  canvas.addEventListener('pointermove', (event) => {
    const before = pointers.get(event.pointerId);
    if (!before) return;
    const now = placeOf(event);
    const other = [...pointers.values()].find((place) => place !== before);
    pointers.set(event.pointerId, now);
    const step = [now[0] - before[0], now[1] - before[1]];
    if (other) {
      const span = (place) => Math.max(1, Math.hypot(place[0] - other[0], place[1] - other[1]));
      camera.move(step[0] / 2, step[1] / 2);
      camera.zoom(span(now) / span(before), [(now[0] + other[0]) / 2, (now[1] + other[1]) / 2]);
    } else if (event.shiftKey || event.buttons > 1) {
      camera.move(...step);
    } else {
      camera.turn(...step);
    }
    viewer.redraw();
  });
  canvas.addEventListener('contextmenu', (event) => event.preventDefault());

  canvas.addEventListener('wheel', (event) => {
    // Someone who scrolls through the report is not to be caught here. A pinch on a touchpad comes with Ctrl.
    if (document.activeElement !== canvas && !event.ctrlKey) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    camera.zoom(Math.exp(-0.002 * pixels), placeOf(event));
    viewer.redraw();
  }, {passive: false});

  canvas.addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const step = {ArrowLeft: [-20, 0], ArrowRight: [20, 0], ArrowUp: [0, -20], ArrowDown: [0, 20]}[event.key];
    const factor = {'+': 1.25, '=': 1.25, '-': 0.8}[event.key];
    if (step && event.shiftKey) camera.move(...step);
    else if (step) camera.turn(...step);
    else if (factor) camera.zoom(factor);
    else if (event.key === 'Home') viewer.reset();
    else return;
    event.preventDefault();
    viewer.redraw();
  });
}
