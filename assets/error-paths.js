// Draws how one error class travels: a box for each function, from the throws on the left to the ends on the right.

export const ROLES = {
  starts: "Starts here",
  passes: "Passed on",
  handled: "Handled as a Result",
  caught: "Unwrapped and caught",
  unwrapped: "Thrown again",
};

const BOX = { width: 226, height: 44, gapX: 54, gapY: 10 };
const MAX_LABEL = 28;

export function drawErrorPath({ name, stops }) {
  const spots = layOut(stops);
  const width = Math.max(...spots.map(({ x }) => x)) + BOX.width + 4;
  const height = Math.max(...spots.map(({ y }) => y)) + BOX.height + 4;
  const arrow = { id: "arrow", viewBox: "0 0 8 8", refX: 7, refY: 4, markerWidth: 6, markerHeight: 6, orient: "auto" };
  return shape(
    "svg",
    { width, height, role: "list", "aria-label": `Where ${name} goes` },
    shape("marker", arrow, shape("path", { d: "M0 0 8 4 0 8z" })),
    ...stops.flatMap(({ next }, from) => next.map((to) => drawEdge(spots[from], spots[to]))),
    ...stops.map((stop, index) => drawStop(stop, spots[index], stops)),
  );
}

function drawEdge(from, to) {
  const [x1, y1, x2, y2] = [from.x + BOX.width, from.y + BOX.height / 2, to.x - 1, to.y + BOX.height / 2];
  const d = `M${x1} ${y1}C${x1 + BOX.gapX / 2} ${y1} ${x2 - BOX.gapX / 2} ${y2} ${x2} ${y2}`;
  return shape("path", { class: "edge", d, "marker-end": "url(#arrow)" });
}

function drawStop({ role, name, file, line, next }, { x, y }, stops) {
  const onward = next.length > 0 ? ` Goes to ${next.map((index) => stops[index].name).join(", ")}.` : "";
  return shape(
    "g",
    { class: `stop ${role}`, transform: `translate(${x} ${y})`, role: "listitem" },
    shape("title", {}, `${ROLES[role]}: ${name}, ${file}:${line}.${onward}`),
    shape("rect", { width: BOX.width, height: BOX.height, rx: role === "starts" || role === "passes" ? 4 : 16 }),
    shape("text", { x: 12, y: 18 }, shortened(name, /^[^.]*\./, MAX_LABEL)),
    shape("text", { x: 12, y: 34, class: "place" }, shortened(`${file}:${line}`, /^[^/]*\//, MAX_LABEL + 4)),
  );
}

/** Drops the leading parts of a name or a path first. */
function shortened(text, firstPart, most) {
  if (text.length <= most) return text;
  return firstPart.test(text) ? shortened(text.replace(firstPart, ""), firstPart, most) : `${text.slice(0, most - 1)}…`;
}

/** A stop stands one column after the last one that leads to it. Paths that never meet are drawn below one another, longest first. */
function layOut(stops) {
  const sources = stops.map((_, index) => stops.flatMap(({ next }, from) => (next.includes(index) ? [from] : [])));
  const columns = [];
  const columnOf = (index) => {
    if (columns[index] !== undefined) return columns[index];
    // Recursion leads back here.
    columns[index] = -1;
    return (columns[index] = Math.max(-1, ...sources[index].map(columnOf)) + 1);
  };
  const rows = [];
  let top = 0;
  for (const start of [...stops.keys()].sort((a, b) => columnOf(b) - columnOf(a))) {
    if (rows[start] !== undefined) continue;
    const linked = new Set([start]);
    for (const index of linked) for (const other of [...stops[index].next, ...sources[index]]) linked.add(other);
    const free = [];
    const wantedRow = (index) => Math.min(...sources[index].map((from) => rows[from] ?? Infinity));
    const members = [...linked].sort((a, b) => a - b);
    for (const column of new Set(members.map(columnOf).sort((a, b) => a - b))) {
      const own = members.filter((index) => columnOf(index) === column);
      for (const index of own.sort((a, b) => wantedRow(a) - wantedRow(b) || a - b)) {
        rows[index] = Math.max(free[column] ?? top, wantedRow(index) === Infinity ? top : wantedRow(index));
        free[column] = rows[index] + 1;
      }
    }
    top = Math.max(...free.filter(Boolean)) + 0.3;
  }
  return rows.map((row, index) => ({
    x: 2 + columnOf(index) * (BOX.width + BOX.gapX),
    y: 2 + row * (BOX.height + BOX.gapY),
  }));
}

function shape(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}
