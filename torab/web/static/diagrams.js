// Diagrams along the beam, which give their values under the pointer.
const figures = (value) => String(Number(value.toPrecision(4))).replace("-", "−");

function svg(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

// Places on the scale, 1, 2 or 5 times a power of ten apart.
function ticksOf(first, last) {
  const rough = (last - first) / 10, power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((each) => each * power >= rough * (1 - 1e-9));
  const ticks = [];
  for (let n = Math.ceil(first / step - 1e-9); n <= last / step + 1e-9; n++) ticks.push(Number((n * step).toPrecision(12)));
  return ticks;
}

const placeText = (z) => String(Number(z.toPrecision(7))).replace("-", "−");

// The curves are only drawn. `readAt(z)` asks the solution for the values that are written.
// Returns a function that marks a reading as the chosen one.
function drawDiagrams(host, { z, supports, breaks, unit, curves }, readAt, onChoose) {
  const first = z[0], length = z.at(-1) - first, ticks = ticksOf(first, z.at(-1));
  const x = (at) => (1000 * (at - first)) / length;
  const upright = (kind, at) => svg("line", { class: kind, x1: x(at), x2: x(at), y1: 0, y2: 100 });

  const rows = curves.map((curve) => {
    const low = Math.min(0, ...curve.values), high = Math.max(0, ...curve.values);
    const y = (value) => 96 - (92 * (value - low)) / (high - low);
    const points = [`0,${y(0)}`, ...curve.values.map((value, n) => `${x(z[n])},${y(value)}`), `1000,${y(0)}`];
    const [pointer, chosen] = [upright("pointer", first), upright("chosen", first)];
    const output = element("output");
    const range = element("span", "note", `${figures(low)} to ${figures(high)} ${curve.unit}`);
    const picture = svg("svg", { viewBox: "0 0 1000 100", preserveAspectRatio: "none", role: "img", "aria-label": curve.label },
      ...ticks.map((at) => upright("gridline", at)), ...supports.map((at) => upright("axis", at)),
      svg("polygon", { class: "area", points: points.join(" ") }), chosen, pointer);
    return { curve, pointer, chosen, output, parts: [element("p", "", curve.label, output, range), picture] };
  });

  const scale = element("div", "scale", unit ? `z, ${unit}` : "z", ...ticks.map((at) => {
    const tick = element("span", "", placeText(at));
    tick.style.left = `${x(at) / 10}%`;
    return tick;
  }));

  function move(kind, at) {
    for (const row of rows) {
      row[kind].setAttribute("visibility", at === null ? "hidden" : "visible");
      for (const end of ["x1", "x2"]) row[kind].setAttribute(end, x(at ?? first));
    }
  }

  function write(reading) {
    for (const { curve, output } of rows) {
      const sides = reading ? [...new Set(reading.values[curve.name].map(figures))] : [];
      output.textContent = reading ? `${sides.join(" then ")} ${curve.unit} at z = ${placeText(reading.z)} ${unit}` : "";
    }
  }

  let station = null, wanted = null, isReading = false;
  async function point(at) {
    move("pointer", (wanted = at));
    if (at === null) write(station);
    if (at === null || isReading) return;
    isReading = true;
    const reading = await readAt(at).catch(() => null);
    isReading = false;
    if (wanted !== null) write(reading);
    if (wanted !== at) point(wanted);
  }

  // A support or load that is within a few pixels, or else a round number.
  function under(event) {
    const box = host.getBoundingClientRect(), pixel = length / box.width;
    const at = first + pixel * Math.min(Math.max(event.clientX - box.left, 0), box.width);
    const near = [first, z.at(-1), ...supports, ...breaks].find((each) => Math.abs(each - at) < 3 * pixel);
    const step = 10 ** Math.floor(Math.log10(2.5 * pixel));
    return near ?? Number((Math.round(at / step) * step).toPrecision(12));
  }

  host.replaceChildren(...rows.flatMap((row) => row.parts), scale);
  host.onpointermove = (event) => point(under(event));
  host.onpointerleave = () => point(null);
  host.onclick = (event) => onChoose(under(event));
  const mark = (reading) => {
    move("chosen", (station = reading)?.z ?? null);
    point(null);
  };
  mark(null);
  return mark;
}
