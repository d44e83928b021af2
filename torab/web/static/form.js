// The short form for a new beam. The server reads its numbers and writes the deck.
const FORM_UNITS = {
  US: { along: "ft", across: "in", force: "kip", line: "kip/ft" },
  SI: { along: "m", across: "mm", force: "kN", line: "kN/m" },
};
const FORM_STARTS = {
  US: { shape: "W10X49", steel: "A992", spans: "15", code: "AISC LRFD" },
  SI: { shape: "IPE300", steel: "S355", spans: "5", code: "EC3" },
};

function prepareForm(form, shapes, onDeck) {
  const { units, code, own, weight } = form.elements;
  let system = units.value;

  function relabel() {
    for (const label of form.querySelectorAll("[data-unit]")) label.textContent = FORM_UNITS[units.value][label.dataset.unit];
    for (const [name, value] of Object.entries(units.value === system ? {} : FORM_STARTS[units.value])) {
      if (form.elements[name].value === FORM_STARTS[system][name]) form.elements[name].value = value;
    }
    system = units.value;
    weight.disabled = !own.checked;
    weight.placeholder = own.checked ? `${code.selectedOptions[0].dataset.factor}, for ${code.value}` : "";
  }

  function showFaults(faults) {
    for (const old of form.querySelectorAll(".fail")) old.remove();
    for (const field of form.elements) field.ariaInvalid = field.name in faults ? "true" : null;
    for (const [name, reason] of Object.entries(faults)) {
      form.elements[name].after(Object.assign(element("span", "fail", reason), { role: "alert" }));
    }
    form.querySelector("[aria-invalid]")?.focus();
  }

  form.onchange = relabel;
  form.onsubmit = async (event) => {
    if (!event.submitter.value) return;
    event.preventDefault();
    const asked = ask("/form", Object.fromEntries(new FormData(form)));
    const { text, faults } = await asked.catch((error) => ({ faults: { code: error.message } }));
    showFaults(faults ?? {});
    if (faults) return;
    form.closest("dialog").close();
    onDeck(text);
  };
  relabel();
  byId("shapes").append(...shapes.map((name) => new Option(name)));
}
