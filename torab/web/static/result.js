// Shows a result: its verdict, tables, diagrams and pictures.
const CAPTIONS = { local: "Local buckling", flows: "Shear flows", twisted: "The twisted member" };
const shown = { draft: null, case: null, z: null, markStation: () => {} };
let station = null; // as it was chosen: { z }, or { what } where it was typed

const aboutShown = (more) => ({ ...shown.draft, case: shown.case, ...more });

function say(text, isStale = false) {
  byId("state").textContent = text;
  byId("state").classList.toggle("stale", isStale);
}

function outOfDate(reason) {
  byId("result").classList.add("stale");
  say(shown.draft === null ? reason : `Out of date: this is the last good result. ${reason}`, true);
}

async function loadPicture(image, what) {
  image.turn?.abort();
  const turn = (image.turn = new AbortController());
  image.classList.add("waiting");
  try {
    const picture = await (await request("/picture", aboutShown({ what, z: what === "stress" ? shown.z : null }), { signal: turn.signal })).blob();
    if (turn !== image.turn) return;
    URL.revokeObjectURL(image.src);
    image.src = URL.createObjectURL(picture);
    image.classList.remove("waiting");
  } catch (error) {
    if (turn !== image.turn) return;
    image.removeAttribute("src");
    if (error.status !== 409 && !byId("result").classList.contains("stale")) say(error.message, true);
  }
}

// Without a station, or with one that is refused, the picture is of the largest stresses.
async function chooseStation(chosen) {
  const turn = (chooseStation.turn = {}), note = byId("station-note");
  station = chosen;
  byId("stress").turn = null;
  byId("stress").classList.add("waiting");
  const answer = chosen && (await ask("/reading", aboutShown(chosen)).catch((error) => error));
  if (turn !== chooseStation.turn || answer?.status === 409) return;
  const reading = answer instanceof Error ? null : answer;
  note.textContent = answer?.message ?? answer?.doubt ?? "";
  note.className = reading ? "" : "fail";
  shown.z = reading?.z ?? null;
  byId("slider").value = shown.z ?? byId("slider").min;
  shown.markStation(reading);
  if (!byId("stress").hidden) loadPicture(byId("stress"), "stress");
}

function chooseZ(z) {
  byId("station").value = Number(z.toPrecision(10));
  chooseStation({ z });
}

function morePicture(what, isOpen) {
  const caption = CAPTIONS[what] ?? what[0].toUpperCase() + what.slice(1).replace(/[-:]/, " ");
  const image = Object.assign(element("img"), { alt: caption });
  const part = element("details", "", element("summary", "", caption), image);
  part.dataset.what = what;
  part.ontoggle = () => part.open && !image.src && loadPicture(image, what);
  part.open = isOpen;
  return part;
}

function showResult(draft, result) {
  const { verdict, diagrams, pictures } = result;
  Object.assign(shown, { draft, case: result.case, z: null });
  byId("result").hidden = false;
  byId("result").classList.remove("stale");
  say("");
  byId("title").textContent = result.title;
  byId("verdict").className = `verdict ${verdict.status}`;
  byId("verdict").replaceChildren(verdict.text, element("small", "", verdict.reason));
  for (const part of ["summary", "working", "tables"]) byId(part).innerHTML = result[part];
  byId("working-part").hidden = !result.working;
  byId("case-row").hidden = result.cases.length < 2;
  byId("case").replaceChildren(...result.cases.map((each) => new Option(each, each, false, each === result.case)));
  const lead = pictures.includes("loads") ? "loads" : "section";
  byId("loads").hidden = !pictures.includes(lead);
  if (pictures.includes(lead)) loadPicture(byId("loads"), lead);
  byId("along").hidden = !diagrams;
  if (diagrams) {
    const [min, max] = [diagrams.z[0], diagrams.z.at(-1)];
    Object.assign(byId("slider"), { min, max, step: (max - min) / 100 });
    byId("caption").textContent = diagrams.caption;
    byId("station-unit").textContent = diagrams.unit;
    byId("stress").hidden = !pictures.includes("stress");
    const question = aboutShown(), readAt = (z) => ask("/reading", { ...question, z });
    shown.markStation = drawDiagrams(byId("diagrams"), diagrams, readAt, chooseZ);
    chooseStation(station);
  }
  const open = [...byId("more").querySelectorAll("[open]")].map((each) => each.dataset.what);
  const others = pictures.filter((what) => what !== lead && what !== "stress");
  byId("more").replaceChildren(...others.map((what) => morePicture(what, open.includes(what) || !diagrams)));
}

function showMessages({ messages, sketch }) {
  editor.mark(messages.filter((each) => each.severity !== "note"));
  byId("messages").replaceChildren(...messages.map(({ line, column, severity, message, remedy }) => {
    const button = element("button", severity, element("b", "", `Line ${line}, ${severity}: `), message, element("small", "", remedy));
    button.onclick = () => editor.goTo(line, column);
    return element("li", "", button);
  }));
  byId("sketch").hidden = !sketch;
  if (sketch) byId("sketch").src = `data:image/png;base64,${sketch}`;
}
