// One measure of one firm over time, on its bands, with the outlook.
const SHOWN = { scale: percent, intensity: percent, pas: (value) => number(value), z: (value) => number(value, 2) };
const TICK_ROOM = 44;

function drawTimeline(box, { periods, outlook, lines }) {
  const measure = box.dataset.measure;
  const shown = SHOWN[measure];
  const isKnown = (period) => period[measure] !== null;
  const known = periods.filter(isKnown);
  if (!known.length) {
    box.replaceChildren();
    add(d3.select(box), "p", { class: "note" }, words.noFigures);
    return;
  }
  const last = known[known.length - 1];
  const past = periods.slice(Math.min(periods.indexOf(known[0]), Math.max(periods.length - 2, 0)));
  const ahead = outlook.filter((step) => step[measure] && step[measure][0] !== null);
  const moments = [...past, ...ahead];

  const { svg, width, height } = canvas(box, () => 230);
  const [left, right] = [36, width - 4];
  const x = d3.scaleLinear().domain(d3.extent(moments, (each) => each.day)).range([left + 16, right - 22]);
  const y = d3.scaleLinear().domain([0, 100]).range([height - 34, 14]);
  if (measure === "z") {
    y.domain(d3.extent([0, lines.safe + 0.5, ...known.map((p) => p.z), ...ahead.flatMap((step) => step.z)])).nice(5);
  }
  const names = drawBands(svg, measure, lines, y, left, right);
  drawAxes(svg, moments, x, y, left);

  if (ahead.length) {
    const fan = [{ day: last.day, [measure]: Array(3).fill(last[measure]) }, ...ahead];
    const along = (part) => (step) => y(step[measure][part]);
    add(svg, "path", { class: "fan", d: d3.area().x((step) => x(step.day)).y0(along(1)).y1(along(2))(fan) });
    add(svg, "path", { class: "ahead", d: d3.line().x((step) => x(step.day)).y(along(0))(fan) });
    for (const step of ahead) {
      const [value, low, high] = step[measure].map(shown);
      const dot = add(svg, "circle", { class: "guess", cx: x(step.day), cy: along(0)(step), r: 3 });
      add(dot, "title", {}, `${words.outlook}, ${step.date}: ${fill(words.range, { value, low, high })}`);
    }
  }
  names.raise();
  add(svg, "path", { class: "line", d: d3.line().defined(isKnown).x((p) => x(p.day)).y((p) => y(p[measure]))(past) });

  const staged = measure === "scale" || measure === "intensity";
  for (const period of known) {
    const mark = add(svg, "g", { class: "period", transform: `translate(${x(period.day)},${y(period[measure])})` });
    add(mark, "title", {}, `${period.date}: ${shown(period[measure])}, ${words.stages[period.stage]}`);
    add(mark, "path", staged ? { class: `dot ${period.stage}`, d: stageShape(period.stage, 46) } : { class: "plain", d: stageShape(null, 36) });
    if (!staged && period.crossing) add(mark, "circle", { class: "crossing", r: 6.5 });
    if (measure === "pas" && period.turn) {
      const below = period[measure] > 12 && (period.turn === "recovery" || period === last);
      const dy = below ? 18 : period === last ? -23 : -9;
      add(mark, "text", { class: "turn", y: dy, "text-anchor": "middle" }, period.turn === "decline" ? "▼" : "▲");
    }
    if (period === last) add(mark, "text", { class: "last halo", y: y(period[measure]) < 22 ? 19 : -10, "text-anchor": "middle" }, shown(period[measure]));
  }
}

// Returns the layer of the bands' names.
function drawBands(svg, measure, lines, y, left, right) {
  const [bottom, top] = y.domain();
  const shades = add(svg, "g");
  const names = add(svg, "g");
  const band = (from, to, kind, name) => {
    if (kind) add(shades, "rect", { class: kind, x: left, width: right - left, y: y(to), height: y(from) - y(to) });
    if (name && y(from) - y(to) > 15) add(names, "text", { class: "band-name", x: left + 5, y: y(to) + 12 }, name);
  };
  const limit = (value, kind, name) => {
    add(shades, "line", { class: `limit ${kind}`, x1: left, x2: right, y1: y(value), y2: y(value) });
    add(names, "text", { class: "band-name halo", x: left + 5, y: y(value) - 4 }, `${name}: ${number(value, 0, measure === "z" ? 2 : 0)}`);
  };
  if (measure === "z") {
    band(bottom, lines.distress, "danger", words.zones.distress);
    band(lines.distress, lines.safe, "band", y(lines.distress) - y(lines.safe) > 30 && words.zones.grey);
    band(lines.safe, top, null, y(lines.distress) - y(top) > 30 && words.zones.safe);
    limit(lines.distress, "critical", words.critical);
  } else if (measure === "pas") {
    if (lines.pas !== null) {
      band(bottom, lines.pas, "danger");
      limit(lines.pas, "critical", words.critical);
    }
  } else {
    const edges = [bottom, ...lines.levels, top];
    const line = lines[measure];
    d3.pairs(edges).forEach(([from, to], level) => band(from, to, level % 2 ? "band" : null, words.levels[level]));
    if (line !== null) limit(line, "", words.latentLine);
  }
  return names;
}

// Periods are named from the latest back, as many as there is room for.
function drawAxes(svg, moments, x, y, left) {
  const named = [];
  for (const moment of [...moments].reverse()) {
    if (!named.length || x(named[0].day) - x(moment.day) >= TICK_ROOM) named.unshift(moment);
  }
  const axis = d3.axisBottom(x).tickValues(named.map((each) => each.day)).tickFormat((_, i) => named[i].tick[0]).tickSizeOuter(0);
  const ticks = add(svg, "g", { transform: `translate(0,${y.range()[0]})` }).call(axis).selectAll(".tick");
  ticks.append("text").attr("y", 29).text((_, i) => named[i].tick[1]);
  const values = d3.axisLeft(y).ticks(5).tickFormat((value) => number(value, 0, 1)).tickSize(3).tickSizeOuter(0);
  add(svg, "g", { transform: `translate(${left},0)` }).call(values);
}
