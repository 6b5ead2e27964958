// One measure of one firm over time, on its bands, with the outlook.
const SHOWN = { scale: percent, intensity: percent, pas: (value) => number(value), z: (value) => number(value, 2) };
const TICK_ROOM = 40;
const LONGEST_BAND_NAME = 11;
const WIDEST_PLAIN_Z = 40;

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

  const { svg, width, height } = canvas(box, () => 245);
  const [left, right] = [42, width - (measure === "pas" ? 4 : document.documentElement.lang === "ru" ? 80 : 56)];
  const x = d3.scaleLinear().domain(d3.extent(moments, (each) => each.day)).range([left + 16, right - 18]);
  const y = d3.scalePow().domain([0, 100]).range([height - 34, 26]);
  let levels = y.ticks(5);
  if (measure === "z") {
    y.domain(d3.extent([0, lines.safe + 0.5, ...known.map((p) => p.z), ...ahead.flatMap((step) => step.z)])).nice(5);
    levels = y.ticks(5);
    // One wild Z would flatten the zones to a line, so a wide range is drawn on a cube-root scale.
    const [low, high] = y.domain();
    if (high - low > WIDEST_PLAIN_Z) {
      const powers = d3.range(9).flatMap((power) => [10 ** power, -(10 ** power)]);
      levels = spaced([0, ...powers].filter((z) => low <= z && z <= high), y.exponent(1 / 3), 16);
    }
  }
  svg.classed("distressed", last.z !== null && last.z < lines.distress);
  drawBands(svg, measure, lines, y, left, right);
  drawAxes(svg, moments, levels, x, y, left);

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
    if (period === last) add(mark, "text", { class: "last halo", y: y(period[measure]) < 34 ? 19 : -10, "text-anchor": "middle" }, shown(period[measure]));
  }
}

// Bands are named in the margin, and the threshold above the chart, where no line can run through them.
function drawBands(svg, measure, lines, y, left, right) {
  const [bottom, top] = y.domain();
  const band = (from, to, kind, name) => {
    const height = y(from) - y(to);
    if (kind) add(svg, "rect", { class: kind, x: left, width: right - left, y: y(to), height });
    const parts = !name ? [] : name.length > LONGEST_BAND_NAME ? name.split(/ (?=\S+$)/) : [name];
    if (height < 11 * parts.length) return;
    parts.forEach((part, i) => {
      add(svg, "text", { class: "band-name", x: right + 5, y: y(to) + height / 2 + 9 + 11 * (i - parts.length / 2) }, part);
    });
  };
  const limit = (value, kind, name) => {
    add(svg, "line", { class: `limit ${kind}`, x1: left, x2: right, y1: y(value), y2: y(value) });
    add(svg, "line", { class: `limit ${kind}`, x1: left, x2: left + 18, y1: 7, y2: 7 });
    add(svg, "text", { x: left + 24, y: 11 }, `${name}: ${number(value, 0, measure === "pas" ? 0 : 2)}`);
  };
  if (measure === "z") {
    band(bottom, lines.distress, "danger", words.zones.distress);
    band(lines.distress, lines.safe, "band", words.zones.grey);
    band(lines.safe, top, null, words.zones.safe);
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
}

function spaced(candidates, placeOf, room) {
  const kept = [];
  for (const each of candidates) {
    if (kept.every((other) => Math.abs(placeOf(other) - placeOf(each)) >= room)) kept.push(each);
  }
  return kept;
}

// Periods are named from the latest back, as many as there is room for.
function drawAxes(svg, moments, levels, x, y, left) {
  const named = spaced([...moments].reverse(), (moment) => x(moment.day), TICK_ROOM);
  const axis = d3.axisBottom(x).tickValues(named.map((each) => each.day)).tickFormat((_, i) => named[i].tick[0]).tickSizeOuter(0);
  const ticks = add(svg, "g", { transform: `translate(0,${y.range()[0]})` }).call(axis).selectAll(".tick");
  ticks.append("text").attr("y", 29).text((_, i) => named[i].tick[1]);
  const values = d3.axisLeft(y).tickValues(levels).tickFormat((value) => number(value, 0, 1)).tickSize(3).tickSizeOuter(0);
  add(svg, "g", { transform: `translate(${left},0)` }).call(values);
}
