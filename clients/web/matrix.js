/** The adjacency matrix. Ordered by layer, each layer is a dense block on the diagonal. */
import { byId } from "./dom.js";
import { colourOf } from "./view.js";

const SIDE = 1100;
const BAND = 14; // of the stripes along two edges that say who is in which layer
const CAPTION = "ordered by layer";

/** @type {(view: View, select: (id: string) => void) => void} */
export function drawMatrix(view, select) {
  /** @type {HTMLCanvasElement} */
  const canvas = byId("matrix");
  canvas.width = canvas.height = SIDE;
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  const start = BAND * view.layers.length + 8;
  const cell = (SIDE - start) / view.people.length;
  const dot = cell > 8 ? cell - 2 : Math.max(cell, 1.5);
  /** @type {(x: number, y: number, width: number, height: number) => void} */
  const mirrored = (x, y, width, height) => {
    context.fillRect(x, y, width, height);
    context.fillRect(y, x, height, width);
  };

  context.fillStyle = "#f4f6f9";
  context.fillRect(start, start, SIDE, SIDE);
  view.people.forEach((person, position) => person.layers.forEach((layer) => {
    context.fillStyle = colourOf(layer);
    mirrored(start + position * cell, BAND * view.layers.indexOf(layer), cell + 1, BAND - 3);
  }));
  for (const link of view.links) {
    context.fillStyle = link.layer ? colourOf(link.layer) : "#1c2430";
    mirrored(start + link.from * cell, start + link.to * cell, dot, dot);
  }

  /** @type {(offset: number) => Person | undefined} */
  const personAt = (offset) =>
    view.people[Math.floor((offset * SIDE / canvas.clientWidth - start) / cell)];
  canvas.onmousemove = (event) => {
    const [row, column] = [personAt(event.offsetY), personAt(event.offsetX)];
    byId("cell").textContent = row && column ? `${row.name} × ${column.name}`.slice(0, 34) : CAPTION;
  };
  canvas.onmouseleave = () => { byId("cell").textContent = CAPTION; };
  canvas.onclick = (event) => {
    const row = personAt(event.offsetY);
    if (row) select(row.id);
  };
}
