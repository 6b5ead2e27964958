"use strict";
// Users' text only ever goes through d3's text() and attr(), never into markup.
const shared = JSON.parse(document.getElementById("shared").textContent);
const words = shared.words;
const SHAPES = { acute: d3.symbolDiamond, latent: d3.symbolTriangle };

function dataOf(element) {
  const script = element.querySelector('script[type="application/json"]');
  return script && JSON.parse(script.textContent);
}

function fill(template, values) {
  return template.replace(/\{(\w+)\}/g, (_, slot) => values[slot]);
}

const formats = new Map();

// Rounds as the rest of the product does, so that a chart and a table never differ in the last digit.
function number(value, least = 0, most = least) {
  if (value === null) return "–";
  const key = `${least} ${most}`;
  if (!formats.has(key)) {
    const options = { minimumFractionDigits: least, maximumFractionDigits: most, roundingMode: "halfEven" };
    formats.set(key, new Intl.NumberFormat(document.documentElement.lang, options));
  }
  return formats.get(key).format(value);
}

function percent(value) {
  return `${number(value, 1)}%`;
}

function stageShape(stage, size) {
  return d3.symbol().type(SHAPES[stage] || d3.symbolCircle).size(SHAPES[stage] ? size * 1.25 : size)();
}

// The drawing scales with its box, which is how it fits a printed page.
function canvas(box, heightOf) {
  const width = Math.max(box.clientWidth, 280);
  const height = heightOf(width);
  box.replaceChildren();
  return { width, height, svg: d3.select(box).append("svg").attr("viewBox", `0 0 ${width} ${height}`) };
}

function add(parent, tag, attributes = {}, text = null) {
  const element = parent.append(tag);
  for (const [name, value] of Object.entries(attributes)) element.attr(name, value);
  return text === null ? element : element.text(text);
}
