// The short form that writes a deck.
const FORM_UNITS = {
  US: { along: "ft", across: "in", force: "kip", line: "kip/ft" },
  SI: { along: "m", across: "mm", force: "kN", line: "kN/m" },
};
const FORM_STARTS = {
  US: { shape: "W10X49", steel: "A992", spans: "15", line: "0.5", offset: "2", code: "AISC LRFD", weight: "1.2" },
  SI: { shape: "IPE300", steel: "S355", spans: "5", line: "8", offset: "50", code: "EC3", weight: "1.35" },
};

function deckOf(form) {
  const given = Object.fromEntries(new FormData(form));
  const numbers = (text) => text.split(/[\s,]+/).filter(Boolean).map(Number);
  const spans = numbers(given.spans), length = Number(spans.reduce((a, b) => a + b).toPrecision(12));
  const place = `OFFSET ${Number(given.offset)} ${given.height}`;
  const ends = [[1, given.left], [spans.length + 1, given.right]].filter(([, kind]) => kind !== "PINNED");
  const hasWeight = Number(given.weight) > 0;
  const loads = [
    Number(given.line) && `LINE Y 0 ${length} ${-given.line} ${place}`,
    Number(given.force) && `FORCE Y ${given.at === "" ? spans[0] / 2 : Number(given.at)} ${-given.force} ${place}`,
  ].filter(Boolean);
  return [
    `UNITS ${given.units}`,
    `SHAPE ${given.shape.trim()}`,
    `STEEL ${given.steel}`,
    `SPANS ${spans.join(" ")}`,
    ...ends.map(([joint, kind]) => `SUPPORT ${joint} ${kind}`),
    ...numbers(given.braces).flatMap((z) => [`BRACE LATERAL ${z}`, `BRACE TWIST ${z}`]),
    given.slab && `BRACE LATERAL 0 TO ${length} OFFSET 0 TOP`,
    loads.length && "LOADING applied",
    ...loads,
    ...(hasWeight ? ["LOADING own", "SELF WEIGHT", `COMBINATION design${loads.length ? " 1 applied" : ""} ${Number(given.weight)} own`] : []),
    `CHECK ${given.code}`,
    "END\n",
  ].filter(Boolean).join("\n");
}

function prepareForm(form, shapes) {
  let system = form.elements.units.value;
  function relabel() {
    const next = form.elements.units.value;
    for (const label of form.querySelectorAll("[data-unit]")) label.textContent = FORM_UNITS[next][label.dataset.unit];
    for (const [name, value] of Object.entries(FORM_STARTS[next])) {
      if (form.elements[name].value === FORM_STARTS[system][name]) form.elements[name].value = value;
    }
    system = next;
  }
  form.elements.units.onchange = relabel;
  relabel();
  byId("shapes").append(...shapes.map((name) => new Option(name)));
}
