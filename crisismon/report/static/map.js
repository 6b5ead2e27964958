// Scale against intensity: each firm, its last move, and the zone of a latent crisis.
const MOST_LABELS = 8;
const LONGEST_LABEL = 26;

function drawMap(section) {
  const { points, lines, rings } = dataOf(section);
  const { svg, width, height } = canvas(section.querySelector(".chart"), (w) => Math.min(Math.max(w * 0.68, 300), 440));
  const x = d3.scaleLinear().domain([0, 100]).range([44, width - 16]);
  const y = d3.scaleLinear().domain([0, 100]).range([height - 38, 12]);
  const [scaleLine, intensityLine] = lines;

  add(svg, "rect", { class: "zone", x: x(scaleLine), y: y(100), width: x(100) - x(scaleLine), height: y(intensityLine || 0) - y(100) });
  add(svg, "line", { class: "limit", x1: x(scaleLine), x2: x(scaleLine), y1: y(0), y2: y(100) });
  if (intensityLine !== null) add(svg, "line", { class: "limit", x1: x(0), x2: x(100), y1: y(intensityLine), y2: y(intensityLine) });
  add(svg, "g", { transform: `translate(0,${y(0)})` }).call(d3.axisBottom(x).ticks(5).tickSizeOuter(0));
  add(svg, "g", { transform: `translate(${x(0)},0)` }).call(d3.axisLeft(y).ticks(5).tickSizeOuter(0));
  add(svg, "text", { x: x(50), y: height - 4, "text-anchor": "middle" }, `${words.scale}, %`);
  add(svg, "text", { transform: `translate(11,${y(50)}) rotate(-90)`, "text-anchor": "middle" }, `${words.intensity}, %`);
  if (!points.length) add(svg, "text", { class: "halo", x: x(50), y: y(55), "text-anchor": "middle" }, words.noFigures);

  const size = points.length > 400 ? 18 : points.length > 40 ? 38 : 70;
  const layer = add(svg, "g", { class: points.length > 400 ? "crowded thronged" : points.length > 40 ? "crowded" : "" });
  // The worst are drawn last, on top. The table gives the keyboard the same links.
  for (const point of [...points].reverse()) {
    const [cx, cy] = [x(point.at[0]), y(point.at[1])];
    const href = document.getElementById(point.anchor) ? `#${point.anchor}` : null;
    const mark = add(layer, "a", { class: point.stage, href, tabindex: -1 });
    const figures = `${words.scale} ${percent(point.at[0])}, ${words.intensity} ${percent(point.at[1])}`;
    add(mark, "title", {}, [point.name, point.words, figures, ...(point.late ? [words.late] : [])].join("\n"));
    if (point.from) add(mark, "line", { class: "tail", x1: x(point.from[0]), y1: y(point.from[1]), x2: cx, y2: cy });
    if (point.late && rings) add(mark, "circle", { class: "ring", cx, cy, r: Math.sqrt(size) });
    add(mark, "path", { class: `dot ${point.stage}`, d: stageShape(point.stage, size), transform: `translate(${cx},${cy})` });
  }
  if (points.length <= 40) label(svg, points, x, y);
}

// Each name takes the first place beside its point that no other name or point has.
function label(svg, points, x, y) {
  const taken = points.map(({ at }) => ({ x: x(at[0]) - 6, y: y(at[1]) - 6, width: 12, height: 12 }));
  const meet = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
  const places = [[12, 4, "start"], [-12, 4, "end"], [0, -13, "middle"], [0, 21, "middle"], [-6, -12, "start"], [6, -12, "end"], [-6, 21, "start"], [6, 21, "end"]];
  for (const point of points.filter((each) => each.stage !== "potential" || each.late).slice(0, MOST_LABELS)) {
    const name = point.name.length > LONGEST_LABEL + 2 ? `${point.name.slice(0, LONGEST_LABEL)}…` : point.name;
    const text = add(svg, "text", { class: "label halo" }, name);
    const placed = places.some(([dx, dy, anchor]) => {
      const box = text.attr("x", x(point.at[0]) + dx).attr("y", y(point.at[1]) + dy).attr("text-anchor", anchor).node().getBBox();
      const inside = box.x > x(0) && box.x + box.width < x(100) + 14 && box.y > 0 && box.y + box.height < y(0);
      return inside && !taken.some((other) => meet(box, other)) && taken.push(box);
    });
    if (!placed) text.remove();
  }
}
