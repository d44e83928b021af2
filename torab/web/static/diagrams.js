// Diagrams along the beam, which give their values under the pointer.
const figures = (value) => String(Number(value.toPrecision(4))).replace("-", "−");

function svg(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

function drawDiagrams(host, { z, supports, unit, curves }, onChoose) {
  const first = z[0], length = z.at(-1) - first;
  const x = (at) => (1000 * (at - first)) / length;
  const upright = (kind, at) => svg("line", { class: kind, x1: x(at), x2: x(at), y1: 0, y2: 100 });

  function valueAt(values, at) {
    const n = Math.min(Math.max(z.findLastIndex((each) => each <= at), 0), z.length - 2);
    const share = z[n + 1] > z[n] ? (at - z[n]) / (z[n + 1] - z[n]) : 1;
    return values[n] + share * (values[n + 1] - values[n]);
  }

  const rows = curves.map((curve) => {
    const low = Math.min(0, ...curve.values), high = Math.max(0, ...curve.values);
    const y = (value) => 96 - (92 * (value - low)) / (high - low);
    const points = [`0,${y(0)}`, ...curve.values.map((value, n) => `${x(z[n])},${y(value)}`), `1000,${y(0)}`];
    const [pointer, chosen] = [upright("pointer", first), upright("chosen", first)];
    const reading = element("output");
    const range = element("span", "note", `${figures(low)} to ${figures(high)} ${curve.unit}`);
    const picture = svg("svg", { viewBox: "0 0 1000 100", preserveAspectRatio: "none", role: "img", "aria-label": curve.label },
      ...supports.map((at) => upright("axis", at)), svg("polygon", { class: "area", points: points.join(" ") }), chosen, pointer);
    return { curve, pointer, chosen, reading, parts: [element("p", "", curve.label, reading, range), picture] };
  });

  function move(kind, at) {
    for (const row of rows) {
      row[kind].setAttribute("visibility", at === null ? "hidden" : "visible");
      for (const end of ["x1", "x2"]) row[kind].setAttribute(end, x(at ?? first));
    }
  }

  let station = null;
  function read(at) {
    move("pointer", at);
    at ??= station;
    for (const { curve, reading } of rows) {
      const most = Math.max(...curve.values.map(Math.abs)), value = valueAt(curve.values, at);
      const shown = figures(Math.abs(value) < 1e-9 * most ? 0 : value);
      reading.textContent = at === null ? "" : `${shown} ${curve.unit} at z = ${figures(at)} ${unit}`;
    }
  }

  function under(event) {
    const box = host.getBoundingClientRect();
    return first + length * Math.min(Math.max((event.clientX - box.left) / box.width, 0), 1);
  }

  host.replaceChildren(...rows.flatMap((row) => row.parts));
  host.onpointermove = (event) => read(under(event));
  host.onpointerleave = () => read(null);
  host.onclick = (event) => onChoose(Number(under(event).toPrecision(4)));
  return (at) => {
    move("chosen", (station = at));
    read(null);
  };
}
